package trial

// A script that keeps a growing list or dict has states that grow too, so that its
// walk costs the square of its steps. It would take seconds and a gigabyte to spend
// the state budget. This file ends such a walk once the growth is plain to see.

import (
	"context"

	"wedgelab/engine/automaton"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/load"
)

const (
	// firstGuess is the effort at which a walk is first looked at for growth.
	firstGuess = 1 << 13
	// largeState is the effort of a state that is large, where a usual one costs 1.
	largeState = 4
)

// LargeStates reports whether memory keeps growing, and in the size of its states more than in their number.
func (r *Run) LargeStates() bool {
	return r.Memory == Growing && r.Machine.Effort() > largeState*r.States
}

// A growthWatch is a machine that stops once its states are large and outgrow every bound.
type growthWatch struct {
	load.Machine
	walker    *walk.Walker
	nextGuess int
	grows     bool
}

func (g *growthWatch) Step(s automaton.State, in automaton.Input) automaton.Transition {
	// A guess reads every state, so it is made only when the effort has doubled.
	if effort := g.Effort(); effort >= g.nextGuess && !g.grows {
		seen := g.walker.Seen()
		g.grows, g.nextGuess = effort > largeState*len(seen) && g.Outgrows(seen) && !g.Capped(seen), 2*effort
	}
	if g.grows {
		return automaton.Transition{Stops: true}
	}
	return g.Machine.Step(s, in)
}

// runBriefly makes a run of so many steps, which the run command can repeat. Unless that is unbounded, it makes the whole run.
func (c Case) runBriefly(ctx context.Context, a *load.Automaton, hooks Hooks, steps int64) (*Run, error) {
	brief := c
	brief.Steps, brief.Work, brief.Sure, hooks.EndGrowth = &steps, 0, 0, false
	r, err := brief.Run(ctx, a, hooks)
	if err != nil || r.Memory == Growing {
		return r, err
	}
	return c.Run(ctx, a, hooks)
}
