package recording

import (
	"context"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
)

// pastStates bounds the states of a past. A script that is no finite automaton spends them in well under a second.
const pastStates = 250_000

// A Past is a walk made by the engine, which is far quicker than the interpreter
// and keeps no moves. Unlike a run, it goes on once the target is covered.
type Past struct {
	*walk.Walker
	Machine load.Resumable

	of      *load.Automaton
	task    trial.Case
	config  walk.Config
	covered int64 // the size of the target, once it is dropped
}

// NewPast puts an automaton at the start of a case. Only the hooks of config count, and the target may be nil.
// The walk can go on until ctx ends.
func NewPast(ctx context.Context, a *load.Automaton, c trial.Case, target world.Target, config walk.Config) (*Past, error) {
	machine, err := a.Source.Resumable(ctx, pastStates)
	if err != nil {
		return nil, err
	}
	p := &Past{Machine: machine, of: a, task: c, config: config}
	p.begin(target)
	return p, nil
}

func (p *Past) begin(target world.Target) {
	p.Walker = p.task.Walker(p.Machine, p.of.Pebbles, p.task.Skipping(target, p.config))
}

// Again returns the same walk at its start.
func (p *Past) Again(ctx context.Context, target world.Target, config walk.Config) (*Past, error) {
	return NewPast(ctx, p.of, p.task, target, config)
}

// Advance walks until the count of steps is until, or the automaton stops, or ctx ends.
func (p *Past) Advance(ctx context.Context, until int64) {
	p.Walker.Advance(ctx, until)
	if p.Steps() < until && p.dropTarget() {
		p.Walker.Advance(ctx, until)
	}
}

// Step makes one move, if the automaton has one.
func (p *Past) Step(ctx context.Context) (automaton.Move, bool) {
	if steps := p.Steps(); p.dropTarget() {
		p.Walker.Advance(ctx, steps)
	}
	return p.Walker.Step()
}

// dropTarget begins again without the target, if that has ended the walk.
func (p *Past) dropTarget() bool {
	if p.Status() != walk.Covered {
		return false
	}
	p.covered = p.Walker.Visited()
	p.begin(nil)
	return true
}

// Visited counts the nodes of the target that the agent has been on.
func (p *Past) Visited() int64 { return p.covered + p.Walker.Visited() }

func (p *Past) cursor(target world.Target) Cursor {
	c := Cursor{
		Target: target, steps: p.Steps(), at: p.Position(), pebbles: slices.Clone(p.Pebbles()),
		track: grid.Set{}, visited: p.Visited(), extent: grid.Around(p.Position(), 0), past: p,
	}
	c.track.Add(c.at)
	return c
}
