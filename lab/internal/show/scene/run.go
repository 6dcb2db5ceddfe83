package scene

import (
	"context"
	"fmt"
	"sync"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/trial"
)

const (
	// fewMissed is how many missed nodes are few enough to list them all.
	fewMissed = 300
	// maxRetraced bounds the walks that are made again to show their nodes beyond the target.
	maxRetraced = 1 << 18
)

// OfRun returns the scene of a run. It shares the run's machine, so draw it in one place at a time.
func OfRun(r *trial.Run) *Scene {
	s := &Scene{
		Title: fmt.Sprintf("%s: %s", r.Script, r.Verdict), Summary: r.Outcome(),
		World: r.Case.World, Start: r.Case.Start, Radius: r.Radius, Target: r.Nodes,
	}
	if r.Verdict == trial.Unbounded {
		s.Summary = r.Message
	}
	track := sync.OnceValue(func() grid.Set { return retrace(r) })
	s.Walk = &Walk{
		Script: r.Script, Verdict: r.Verdict, Pebbles: r.Pebbles,
		End: Pose{r.Steps, r.Position, r.Ground()}, Stopped: r.Stop != nil,
		Visited: r.Visited, Missed: r.Target - r.Visited, Misses: r.Walker.Misses, SomeMissed: r.Missed,
		Visits: func(n grid.Node) bool { return track().Has(n) || r.Nodes.Contains(n) && !r.Walker.Misses(n) },
		Last:   func() Detail { return lastDetail(r) },
		Source: r.Automaton.Source.Text,
		Replay: func(ctx context.Context) Agent {
			config := r.Case.Skipping(r.Nodes, walk.Config{StopWhen: tooLongToReplay})
			return &rerun{r.Replay(config), ctx, r}
		},
	}
	if s.Walk.Missed <= fewMissed {
		s.Walk.SomeMissed = r.NearestMissed(fewMissed)
	}
	if r.Stop != nil {
		s.Walk.Blocked = r.Stop.Blocked
	}
	if r.Certificate != nil {
		s.Walk.Repetition, s.Walk.Witness = r.Repetition, r.Certificate.Unvisited
	}
	return s
}

func tooLongToReplay(w *walk.Walker) bool { return w.Work() > budget.Replay }

func lastDetail(r *trial.Run) Detail {
	detail := Detail{State: r.EndState(), Stack: r.Stack}
	if r.Stop != nil {
		detail.Prints = r.Explain(r.Walker).Prints
	}
	return detail
}

// retrace returns the nodes of a short walk, since a walker keeps only those of its target.
func retrace(r *trial.Run) grid.Set {
	if r.Steps > maxRetraced {
		return nil
	}
	at, track := r.Case.Start, grid.Set{}
	track.Add(at)
	r.Replay(walk.Config{OnMove: func(m automaton.Move) {
		at = at.Add(m.Port.Shift())
		track.Add(at)
	}}).Advance(context.Background(), r.Steps)
	return track
}

// A rerun is the Agent of a run.
type rerun struct {
	*walk.Walker
	ctx context.Context
	of  *trial.Run
}

func (r *rerun) Skip(to int64) bool {
	r.Advance(r.ctx, to)
	return r.Steps() >= to
}

func (r *rerun) Situation() uint64 { return situationOf(r.Walker) }

func situationOf(w *walk.Walker) uint64 {
	return uint64(w.State())*automaton.Inputs + uint64(w.Input())
}

func (r *rerun) Detail() Detail {
	state, in, machine := r.State(), r.Input(), r.of.Machine
	step := machine.Explain(state, in)
	return Detail{r.of.Automaton.StateName(state), step.Stack, machine.Prints(state, in), step.Compass}
}
