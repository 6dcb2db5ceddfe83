package check

import (
	"context"
	"fmt"
	"math"

	"wedgelab/engine/automaton"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/budget"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/trial"
)

var comparedRadii = []int64{10, 20, 40, 80, 160}

// comparedSteps bounds the moves of two walks that are compared one by one.
const comparedSteps = 50_000_000

// compare sets the two scripts side by side on one case.
func (k *checker) compare(ctx context.Context, t *tally) error {
	if t.example != nil {
		c := *t.example
		b := k.automata(ctx, c.Wedge().Shape()).on(c)
		if t.Shown == nil {
			j := &judgement{automata: b, ctx: ctx}
			if err := j.runAll(c); err != nil {
				return err
			}
			t.Shown, t.ShownBeside = j.script, j.beside()
		}
		t.Reference.Args = c.Args()
		cases := []trial.Case{c, c}
		if k.Against == nil {
			cases[1] = withoutObstacles(c)
		}
		for i, side := range []*Side{&t.Reference.Script, &t.Reference.Reference} {
			if err := side.measure(ctx, []builder{b.quickScript, b.rivalScript}[i], cases[i]); err != nil {
				return err
			}
		}
		t.Reference.Radii = comparedRadii[:max(len(t.Reference.Script.Steps), len(t.Reference.Reference.Steps))]
	}
	if k.OneCase() && t.Shown != nil && t.ShownBeside != nil {
		t.Reference.Walks = compareWalks(ctx, t.Shown, t.ShownBeside)
	}
	return nil
}

// measure finds the steps to cover growing radii.
func (s *Side) measure(ctx context.Context, build builder, c trial.Case) error {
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
			s.Exponent = math.Round(100*math.Log2(float64(r.Steps)/float64(s.Steps[n-1]))) / 100
		}
		s.Steps = append(s.Steps, r.Steps)
		if r.Walker.Work() > budget.Comparing {
			break
		}
	}
	return nil
}

// compareWalks follows two runs of one case until they part, or both are over.
func compareWalks(ctx context.Context, script, rival *trial.Run) *Walks {
	if script.Automaton.Equal(rival.Automaton) {
		return &Walks{Same: true, Proved: true, Steps: script.Steps}
	}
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
		p.Move = r.Machine.Step(state, in).String()
	}
	// Two scripts may part in one loaded procedure, so it is their own lines that tell why.
	for _, place := range p.Stack {
		if place.File == r.Script {
			p.Line, p.Source = place.String(), r.Automaton.Source.Line(place)
		}
	}
	return p
}
