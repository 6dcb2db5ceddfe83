package story

import (
	"context"
	"fmt"
	"sync"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/trial"
)

const (
	// maxWork bounds one replay, as walk.Walker.Work counts it: about two seconds.
	maxWork = 400_000_000
	// fewMissed is how many missed nodes are few enough to list them all.
	fewMissed = 300
)

// OfRun returns the story of a run. It shares the run's table, so tell one at a time.
func OfRun(r *trial.Result) *Story {
	s := OfWedge(r.Case.Wedge, r.Case.Start, r.Case.Radius)
	s.Title, s.Summary = fmt.Sprintf("%s: %s", r.Script, r.Verdict), r.Outcome
	if r.Verdict == trial.Unbounded {
		s.Summary = r.Message
	}
	name := stateNames(r)
	s.Walk = &Walk{
		Script: r.Script, Verdict: r.Verdict, Pebbles: r.Pebbles,
		End:     Pose{r.Steps, r.Position, r.Walker.Pebbles()},
		State:   name(r.Walker.State()),
		Visited: r.Visited, Missed: r.Target - r.Visited, Misses: r.Walker.Misses, SomeMissed: r.Missed,
		Source: r.Automaton.Script.Text,
		Replay: func(ctx context.Context) Agent { return newRerun(ctx, r.Table, s, name) },
	}
	if s.Walk.Missed <= fewMissed {
		s.Walk.SomeMissed = r.NearestMissed(fewMissed)
	}
	if r.Certificate != nil {
		s.Walk.Repetition, s.Walk.Witness = r.Repetition, r.Certificate.Unvisited
	}
	if r.Sensed != nil {
		s.Walk.Stop = &Cue{State: s.Walk.State, Stack: r.Stack, Prints: r.Table.Explain(r.Walker.State(), r.Walker.Input()).Prints}
	}
	return s
}

// stateNames numbers the states of a finite script as its export does.
func stateNames(r *trial.Result) func(automaton.State) automaton.State {
	if !r.Automaton.Finite() {
		return func(s automaton.State) automaton.State { return s }
	}
	names := sync.OnceValue(func() map[automaton.State]automaton.State {
		minimal := r.Automaton.Minimal()
		names := map[automaton.State]automaton.State{automaton.Start: automaton.Start}
		for queue := []automaton.State{automaton.Start}; len(queue) > 0; queue = queue[1:] {
			for _, edge := range minimal.Edges[names[queue[0]]] {
				for inputs := edge.On; inputs != 0; inputs &= inputs - 1 {
					t := r.Table.Step(queue[0], inputs.First())
					if _, named := names[t.Next]; !named && !t.Stops {
						names[t.Next], queue = edge.To, append(queue, t.Next)
					}
				}
			}
		}
		return names
	})
	return func(s automaton.State) automaton.State { return names()[s] }
}

// A rerun is the Agent of a run.
type rerun struct {
	*walk.Walker
	table    *builtins.Table
	name     func(automaton.State) automaton.State
	patience context.Context // ends when maxWork is spent
}

func newRerun(ctx context.Context, table *builtins.Table, s *Story, name func(automaton.State) automaton.State) *rerun {
	patience, giveUp := context.WithCancel(ctx)
	config := walk.Config{Terrain: s.Wedge, Start: s.Start, Target: s.Target, OnProgress: func(w *walk.Walker) {
		if w.Work() > maxWork {
			giveUp()
		}
	}}
	return &rerun{walk.New(table, config), table, name, patience}
}

func (r *rerun) Skip(to int64) bool {
	r.Advance(r.patience, to)
	return r.Steps() >= to
}

func (r *rerun) Situation() uint64 { return uint64(r.State())*automaton.Inputs + uint64(r.Input()) }

func (r *rerun) Cue() Cue {
	state, in := r.State(), r.Input()
	return Cue{r.name(state), r.table.Explain(state, in).Stack, r.table.Prints(state, in)}
}
