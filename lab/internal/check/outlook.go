package check

// Some faults show only far out: a counter that runs out, or a pebble that sinks
// into the wedge. Running every case that far would take too long. So one walk of
// each wedge is followed for a fixed amount of work, to find a radius worth a run.

import (
	"context"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/trial"
)

const outlookRadius = 2000

// lookFarther judges a passing case again at a wider radius, if its walk goes on to stop, or to leave a node behind.
func (j *judgement) lookFarther(work int64) error {
	c := j.script.Case
	table, err := j.script.Automaton.Table(j.ctx)
	if err != nil {
		return err
	}
	config := walk.Config{Terrain: c.Wedge, Start: c.Start, Target: c.Wedge.Target(c.Start, outlookRadius)}
	late := j.follow(table, config, func(w *walk.Walker) bool { return w.Work() > work })
	if late.Status() == walk.Covered {
		return j.ctx.Err()
	}
	missed := firstMissed(late, c)
	if late.Status() == walk.Walking {
		early := walk.New(table, config)
		if early.Advance(j.ctx, late.Steps()/8); firstMissed(early, c) != missed {
			return j.ctx.Err() // it is still getting on
		}
	}
	narrow := j.heat
	if c.Radius, c.Steps = radiusOf(missed, c), nil; c.Radius > narrow.script.Radius {
		err = j.race(c)
	}
	if j.failure == nil {
		j.heat = narrow
	}
	return err
}

func firstMissed(w *walk.Walker, c trial.Case) grid.Node {
	return w.Missed(c.Wedge.Corner(), 0, 0, 1)[0]
}

// radiusOf returns the least radius whose target has a node.
func radiusOf(n grid.Node, c trial.Case) int64 {
	return min(n.Distance(c.Wedge.Corner()), n.Distance(c.Start))
}

// follow walks until done, which it asks at least each time that the steps have doubled.
func (j *judgement) follow(machine automaton.Machine, config walk.Config, done func(*walk.Walker) bool) *walk.Walker {
	walking, enough := context.WithCancel(j.ctx)
	defer enough()
	config.OnProgress = func(w *walk.Walker) {
		if done(w) {
			enough()
		}
	}
	w := walk.New(machine, config)
	for until := int64(1); walking.Err() == nil && w.Status() == walk.Walking && w.Steps() < walk.MaxSteps; until *= 2 {
		w.Advance(walking, until)
	}
	j.work += w.Work()
	return w
}
