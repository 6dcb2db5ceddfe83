package check

// Some faults show only far out: a counter that runs out, or a pebble that sinks
// into the wedge. Running every case that far would take too long. So one walk of
// each wedge is followed for a fixed amount of work, to find a radius worth a run.

import (
	"math"

	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/trial"
)

const lookaheadRadius = 2000

// lookFarther judges a passing case again at a wider radius, if its walk goes on to stop, or to leave a node behind.
func (j *judgement) lookFarther(work int64) error {
	// Most faults show early, and their walks would spend all the work to no purpose.
	for stage := min(work, budget.FirstLookahead); work > 0; stage = min(8*stage, work) {
		ended, err := j.lookFor(stage)
		if err != nil || ended || j.failure != nil || stage == work {
			return err
		}
	}
	return nil
}

// lookFor is lookFarther for one amount of work. It reports whether the walk ended within that.
func (j *judgement) lookFor(work int64) (ended bool, err error) {
	c := j.script.Case
	machine, err := j.script.Automaton.Machine(j.ctx)
	if err != nil {
		return false, err
	}
	target, pebbles := c.World.Target(c.Start, lookaheadRadius), j.script.Pebbles
	// The run's memory was judged on a longer walk. If that stopped, this one gets there whatever it costs.
	stopsAt := j.script.Later
	late := c.Walker(machine, pebbles, walk.Config{Target: target, StopWhen: func(w *walk.Walker) bool { return w.Work() > work && w.Steps() > stopsAt }})
	j.follow(late)
	if late.Status() == walk.Covered {
		j.followed = lookaheadRadius
		return true, j.ctx.Err()
	}
	missed := firstMissed(late, c)
	j.followed = max(coveredRadius(late, c), c.Radius)
	if late.Status() == walk.Walking {
		early := c.Walker(machine, pebbles, walk.Config{Target: target})
		early.Advance(j.ctx, late.Steps()/8)
		if firstMissed(early, c) != missed {
			return false, j.ctx.Err() // it is still getting on
		}
	}
	narrow := j.runs
	c.Radius, c.Steps = radiusOf(missed, c), nil
	if c.Radius > narrow.script.Radius {
		err = j.runAll(c)
	}
	if j.failure == nil {
		// The case itself has passed, whether or not the wider one could be decided.
		j.runs, j.undecided = narrow, ""
	}
	return late.Status() != walk.Walking, err
}

func firstMissed(w *walk.Walker, c trial.Case) grid.Node {
	return w.Missed(c.Corner(), 0, 0, 1)[0]
}

// coveredRadius returns a radius whose target a walk has visited whole.
func coveredRadius(w *walk.Walker, c trial.Case) int64 {
	radius := int64(lookaheadRadius)
	for _, centre := range []grid.Node{c.Corner(), c.Start} {
		// The nearest missed node is found in a straight line, and the corners of a square lie √2 times its radius out.
		offset := w.Missed(centre, 0, 0, 1)[0].Sub(centre)
		x, y := float64(offset.X), float64(offset.Y)
		radius = min(radius, int64(math.Sqrt(max(x*x+y*y-1, 0)/2)))
	}
	return radius
}

// radiusOf returns the least radius whose target has a node.
func radiusOf(n grid.Node, c trial.Case) int64 {
	return min(n.Distance(c.Corner()), n.Distance(c.Start))
}

// follow walks until its StopWhen holds, which is asked at least each time that the steps have doubled.
func (j *judgement) follow(w *walk.Walker) {
	for until := int64(1); j.ctx.Err() == nil && !w.GaveUp() && w.Status() == walk.Walking && w.Steps() < walk.MaxSteps; until *= 2 {
		w.Advance(j.ctx, until)
	}
	j.work += w.Work()
}
