package trial

import (
	"context"
	"fmt"
	"strings"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/words"
)

// missedShown is how many missed nodes a result lists.
const missedShown = 10

// Hooks watch a run.
type Hooks struct {
	OnPrint    func(line string)
	OnProgress func(*walk.Walker)
}

// Run walks one case. If ctx ends, it returns both the result so far and the
// error. A script that turns the case down gives a Declined.
func (a *Automaton) Run(ctx context.Context, c Case, hooks Hooks) (*Result, error) {
	table, err := a.Table(ctx)
	if err != nil {
		return nil, err
	}
	target := c.Target()
	config := walk.Config{Terrain: c.Wedge, Start: c.Start, Target: target, OnProgress: hooks.OnProgress}
	say := func(lines []string) {
		for i := 0; i < len(lines) && hooks.OnPrint != nil; i++ {
			hooks.OnPrint(lines[i])
		}
	}
	if hooks.OnPrint != nil {
		config.OnSpeak = func(s automaton.State, in automaton.Input) { say(table.Prints(s, in)) }
	}
	w := walk.New(table, config)
	repetition := w.Run(ctx, c.Budget())
	r := &Result{
		Steps: w.Steps(), Position: w.Position(), PebblesUsed: w.PebblesUsed(), Target: target.Size(), Visited: w.Visited(),
		Script: a.Script.Name(), Wedge: Describe(c.Wedge, c.Start), Radius: c.Radius, Pebbles: a.Pebbles,
		Case: c, Automaton: a, Walker: w, Table: table,
	}
	r.Missed = r.NearestMissed(missedShown)
	var stop *builtins.Stop
	switch {
	case w.Status() == walk.Covered:
		r.Verdict = Covered
		r.Outcome = c.Covered(r.Target, r.Steps)
	case w.Status() == walk.Stopped && ctx.Err() == nil:
		step := table.Explain(w.State(), w.Input())
		if stop = step.Stop; stop.Reason == builtins.Declined {
			return nil, a.declined(stop)
		}
		say(step.Prints)
		r.stopped(stop)
	case repetition == nil || !r.prove(ctx, repetition):
		r.Verdict = Incomplete
		r.Outcome = fmt.Sprintf("the step budget ended after %s with %s unvisited, which proves nothing: --steps raises it",
			words.Count(r.Steps, "step"), r.unvisited())
	}
	r.judgeMemory(ctx, stop)
	if ctx.Err() != nil && r.Verdict == Incomplete {
		r.Outcome = fmt.Sprintf("interrupted after %s with %s unvisited", words.Count(r.Steps, "step"), r.unvisited())
	}
	if r.Message = r.Outcome; r.Remembers != "" {
		r.Message += "; " + r.Remembers
	}
	return r, ctx.Err()
}

// Covered says that a target of so many nodes was visited.
func (c Case) Covered(nodes, steps int64) string {
	return fmt.Sprintf("visited the whole target, %s within radius %s, in %s", words.Count(nodes, "node"), words.Number(c.Radius), words.Count(steps, "step"))
}

// NearestMissed returns up to limit unvisited nodes of the target, nearest the origin first.
func (r *Result) NearestMissed(limit int) []grid.Node {
	dx, dy := r.Case.Wedge.Origin().Offset()
	return r.Walker.Missed(r.Case.Wedge.Corner(), dx, dy, limit)
}

func (r *Result) unvisited() string {
	return fmt.Sprintf("%s of %s", words.Number(r.Target-r.Visited), words.Count(r.Target, "target node"))
}

func (r *Result) stopped(stop *builtins.Stop) {
	in := r.Walker.Input()
	r.Stack, r.Sensed = stop.Stack, &Sensed{in.Free().String(), in.HasPebble(), r.Table.Carried(r.Walker.State())}
	when := fmt.Sprintf("at %v after %s", r.Position, words.Count(r.Steps, "step"))
	switch stop.Reason {
	case builtins.Halted:
		r.Verdict, r.Outcome = Halted, fmt.Sprintf("the script ended %s, with %s unvisited", when, r.unvisited())
	case builtins.Illegal:
		r.Verdict, r.Outcome = Illegal, fmt.Sprintf("%s, %s (%v)", stop.Message, when, r.Sensed)
		if strings.Contains(stop.Message, "no pebble carried") {
			r.Outcome += fmt.Sprintf("; the agent was given %d, which --pebbles changes", r.Pebbles)
		}
	case builtins.OutOfStates:
		r.Verdict, r.Outcome = Unbounded, fmt.Sprintf("the run spent the state budget %s (--max-states raises it)", when)
	default:
		r.Verdict, r.Outcome = Error, fmt.Sprintf("%s, %s", stop.Message, when)
	}
	if len(stop.Stack) > 0 {
		r.Outcome = fmt.Sprintf("%v: %s", stop.Stack[len(stop.Stack)-1], r.Outcome)
	}
}

func (s *Sensed) String() string {
	free, pebble := "free ports "+s.Free, "no pebble here"
	if s.Free == "" {
		free = "no free port"
	}
	if s.Pebble {
		pebble = "a pebble here"
	}
	return fmt.Sprintf("%s, %s, %d carried", free, pebble, s.Carried)
}

// Replay returns a walker at the start of the run's case, with its target. It
// makes the same walk, and shares the run's table: use one at a time unless that is closed.
func (r *Result) Replay(config walk.Config) *walk.Walker {
	config.Terrain, config.Start, config.Target = r.Case.Wedge, r.Case.Start, r.Case.Target()
	return walk.New(r.Table, config)
}

// As returns the result that an Equal automaton has on the same case.
func (r *Result) As(a *Automaton) *Result {
	twin := *r
	twin.Script, twin.Pebbles, twin.Automaton, twin.Table = a.Script.Name(), a.Pebbles, a, a.table
	return &twin
}
