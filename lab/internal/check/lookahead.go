package check

// Some faults show only far out: a counter that runs out, or a pebble that sinks
// into the wedge. Running every case that far would take too long. So one walk of
// each wedge is followed for a fixed amount of work, to find a radius worth a run.

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/trial"
)

const lookaheadRadius = 2000

// lookFarther judges a passing case again at a wider radius, if its walk goes on to stop, or to leave a node behind.
func (j *judgement) lookFarther(work int64) error {
	c := j.script.Case
	machine, err := j.script.Automaton.Machine(j.ctx)
	if err != nil {
		return err
	}
	target, pebbles := c.World.Target(c.Start, lookaheadRadius), j.script.Pebbles
	late := c.Walker(machine, pebbles, walk.Config{Target: target, StopWhen: func(w *walk.Walker) bool { return w.Work() > work }})
	j.follow(late)
	if late.Status() == walk.Covered {
		return j.ctx.Err()
	}
	missed := firstMissed(late, c)
	if late.Status() == walk.Walking {
		early := c.Walker(machine, pebbles, walk.Config{Target: target})
		if early.Advance(j.ctx, late.Steps()/8); firstMissed(early, c) != missed {
			return j.ctx.Err() // it is still getting on
		}
	}
	narrow := j.runs
	if c.Radius, c.Steps = radiusOf(missed, c), nil; c.Radius > narrow.script.Radius {
		err = j.runAll(c)
	}
	if j.failure == nil {
		j.runs = narrow
	}
	return err
}

func firstMissed(w *walk.Walker, c trial.Case) grid.Node {
	return w.Missed(c.Wedge().Corner(), 0, 0, 1)[0]
}

// radiusOf returns the least radius whose target has a node.
func radiusOf(n grid.Node, c trial.Case) int64 {
	return min(n.Distance(c.Wedge().Corner()), n.Distance(c.Start))
}

// follow walks until its StopWhen holds, which is asked at least each time that the steps have doubled.
func (j *judgement) follow(w *walk.Walker) {
	for until := int64(1); j.ctx.Err() == nil && !w.GaveUp() && w.Status() == walk.Walking && w.Steps() < walk.MaxSteps; until *= 2 {
		w.Advance(j.ctx, until)
	}
	j.work += w.Work()
}
