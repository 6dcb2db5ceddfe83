package check

import (
	"context"
	"errors"
	"fmt"
	"math"

	"wedgelab/engine/automaton"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/formula"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/words"
)

var comparedRadii = []int64{10, 20, 40, 80, 160}

// comparedSteps bounds the moves of two walks that are compared one by one.
const comparedSteps = 50_000_000

// A Measure is the part of a comparison that is made on one case.
type Measure struct {
	Args   []string `json:"args,omitempty"`
	Script Growth   `json:"script"`
	Rival  Growth   `json:"against"`
	Walks  *Walks   `json:"walks,omitempty"`
}

// A Growth is the Steps, the Exponent and the Formula of a Side.
type Growth struct {
	Steps    []int64          `json:"steps"`
	Exponent float64          `json:"exponent"`
	Formula  *formula.Formula `json:"formula,omitempty"`
}

// compare sets the two scripts side by side on the best example, and their walks on the case that is shown.
func (k *checker) compare(ctx context.Context, t *tally) error {
	if t.Shown != nil {
		t.Reference.Walks = k.walksOf(ctx, t.Shown, t.ShownBeside)
	}
	for i, e := range t.examples {
		// One machine might have stopped before a shard's best example, and have had only an earlier one.
		best := i == len(t.examples)-1
		if !best && t.Shard == nil {
			continue
		}
		m, shown, err := k.measureOn(ctx, e.on, t.Failing == nil)
		if err != nil {
			return err
		}
		if t.Shard != nil {
			t.Shard.Measures[e.number] = m
		}
		if best {
			t.Reference.adopt(m, t.Failing == nil)
		}
		if best && t.Failing == nil {
			t.Shown, t.ShownBeside = shown.script, shown.beside()
		}
	}
	return nil
}

func (c *Comparison) adopt(m Measure, withWalks bool) {
	c.Args = m.Args
	c.Script.Steps, c.Script.Exponent, c.Script.Formula = m.Script.Steps, m.Script.Exponent, m.Script.Formula
	c.Reference.Steps, c.Reference.Exponent, c.Reference.Formula = m.Rival.Steps, m.Rival.Exponent, m.Rival.Formula
	c.Radii = comparedRadii[:min(max(len(m.Script.Steps), len(m.Rival.Steps)), len(comparedRadii))]
	if withWalks {
		c.Walks = m.Walks
	}
}

// measureOn compares the scripts on a passing case. If that is to be shown, it returns their runs too.
func (k *checker) measureOn(ctx context.Context, c trial.Case, shown bool) (Measure, runs, error) {
	m, b := Measure{Args: c.Args()}, k.automata(ctx, c.Wedge().Shape()).on(c)
	j := &judgement{automata: b, ctx: ctx}
	if shown {
		err := j.runAll(c)
		if err != nil {
			return m, j.runs, err
		}
		m.Walks = k.walksOf(ctx, j.script, j.beside())
	}
	if k.Mazes != nil {
		return m, j.runs, nil // a maze has no growing radii
	}
	err := m.Script.measure(ctx, b.quickScript, c)
	if err != nil {
		return m, j.runs, err
	}
	if k.Against == nil && b.twins() {
		m.Rival = m.Script
		return m, j.runs, nil
	}
	if k.Against == nil {
		c = withoutObstacles(c)
	}
	err = m.Rival.measure(ctx, b.rivalScript, c)
	return m, j.runs, err
}

func (k *checker) walksOf(ctx context.Context, script, rival *trial.Run) *Walks {
	if !k.OneCase() || rival == nil {
		return nil
	}
	return compareWalks(ctx, script, rival)
}

// measure finds the steps to cover growing radii.
func (s *Growth) measure(ctx context.Context, build builder, c trial.Case) error {
	j := &judgement{ctx: ctx}
	c.Steps = nil
	for _, c.Radius = range comparedRadii {
		r, err := j.run(build, c)
		if load.IsDeclined(err) || err == nil && r.Verdict != trial.Covered {
			break
		} else if err != nil {
			return err
		}
		if n := len(s.Steps); n > 0 && s.Steps[n-1] > 0 {
			// Each radius is twice the last, so the power is the logarithm of the ratio.
			s.Exponent = math.Round(100*math.Log2(float64(r.Steps)/float64(s.Steps[n-1]))) / 100
		}
		s.Steps = append(s.Steps, r.Steps)
		if r.Walker.Work() > budget.Comparing {
			break
		}
	}
	if len(s.Steps) < len(comparedRadii) {
		return nil
	}
	return s.findFormula(ctx, build, c)
}

func (s *Growth) findFormula(ctx context.Context, build builder, c trial.Case) (err error) {
	j := &judgement{ctx: ctx}
	j.hooks.StopWhen = func(w *walk.Walker) bool { return j.work+w.Work() > budget.Formula }
	// A formula begins only once the target reaches well beyond the start.
	base := 24 + 4*c.Start.Distance(c.Wedge().Corner())
	s.Formula = formula.Find(func(radius int64) (int64, formula.Outcome) {
		if radius > wedge.MaxRadius || j.work > budget.Formula {
			return 0, formula.TooCostly
		}
		c.Radius = radius
		r, failure := j.run(build, c)
		switch {
		case errors.Is(failure, trial.ErrGaveUp):
			j.work += budget.Formula
			return 0, formula.TooCostly
		case failure != nil:
			err = failure
		case r.Verdict == trial.Covered:
			return r.Steps, formula.Covered
		case r.Verdict == trial.Incomplete && r.Certificate == nil:
			return 0, formula.TooCostly
		}
		return 0, formula.NotCovered
	}, base)
	if load.IsDeclined(err) {
		return nil
	}
	return err
}

// compareWalks follows two runs of one case until they part, or both are over.
func compareWalks(ctx context.Context, script, rival *trial.Run) *Walks {
	if script.Automaton.Equal(rival.Automaton) {
		return &Walks{Same: true, Proved: true, Steps: script.Steps}
	}
	// Leaps would skip the very moves that are to be compared.
	a, b := script.Replay(walk.Config{NoLeaps: true}), rival.Replay(walk.Config{NoLeaps: true})
	for a.Status() == walk.Walking && a.Steps() < comparedSteps && (a.Steps()%(1<<16) != 0 || ctx.Err() == nil) {
		steps, at, stateA, stateB := a.Steps(), a.Position(), a.State(), b.State()
		in, carried := a.Input(), a.Carried()
		rivalCarried := b.Carried()
		moveA, movedA := a.Step()
		moveB, movedB := b.Step()
		if movedA == movedB && (!movedA || moveA == moveB) {
			continue
		}
		walks := &Walks{Steps: steps, PartAt: steps + 1, Position: &at}
		walks.Script, walks.Reference = parting(script, stateA, in, carried), parting(rival, stateB, in, rivalCarried)
		return walks
	}
	return &Walks{Same: true, Steps: a.Steps()}
}

func parting(r *trial.Run, state automaton.State, in automaton.Input, carried int) *Parting {
	step := load.Explain(r.Machine, state, in, carried)
	p := &Parting{Stack: step.Stack, Line: r.Script, Source: fmt.Sprint("state ", r.Automaton.StateName(state))}
	if step.Stop != nil {
		p.Stack, p.Source = step.Stop.Stack, step.Stop.Message
	} else {
		move := r.Machine.Step(state, in).Move
		p.Move, p.Spelt = move.String(), words.Move(move, step.Compass)
	}
	// Two scripts may part in one loaded procedure, so it is their own lines that tell why.
	for _, place := range p.Stack {
		if place.File == r.Script {
			p.Line, p.Source = place.String(), r.Automaton.Source.Line(place)
		}
	}
	return p
}
