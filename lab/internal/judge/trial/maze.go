package trial

// A maze is finite. So its target is all of it, and a search of it may halt.

import (
	"context"
	"fmt"

	"wedgelab/builtins"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/words"
)

// InMaze reports whether the case has obstacles, and the agent can reach only finitely many nodes.
func (c Case) InMaze() bool { return c.World.Class().Obstacles && !c.World.Endless(c.Start) }

// obstaclesReach is how far from the start the obstacles extend, up to the side of the largest map.
func (c Case) obstaclesReach() int64 {
	box := world.ObstaclesOf(c.World).Bounds()
	return min(max(box.Min.Distance(c.Start), box.Max.Distance(c.Start)), world.MaxMapSide)
}

// WholeMaze widens the target of a case in a maze to all of that.
func (c Case) WholeMaze() Case {
	if c.InMaze() {
		for _, box := range c.World.Target(c.Start, c.obstaclesReach()).Bounds() {
			c.Radius = max(c.Radius, box.Min.Distance(c.Start), box.Max.Distance(c.Start))
		}
	}
	return c
}

// Allowing widens a budget for the obstacles of the case, if it has any.
func (c Case) Allowing(b walk.Budget) walk.Budget {
	if !c.World.Class().Obstacles {
		return b
	}
	return budget.AmongObstacles(b, c.Reach()+c.obstaclesReach())
}

// Afterwards is what becomes of a walk after it has covered its target in a maze.
type Afterwards struct {
	// Ending is Halted, Loops, Illegal or Error, or else Incomplete if the walk was not followed to its end.
	Ending   Verdict   `json:"ending"`
	Steps    int64     `json:"steps"`
	Position grid.Node `json:"position"`
	Left     int       `json:"pebbles_left"` // on the ground
	Message  string    `json:"message"`
}

// followToEnd makes the walk again with no target, to see whether it halts.
func (r *Run) followToEnd(ctx context.Context) {
	allowed := r.Case.Budget()
	if !r.Automaton.Finite() {
		allowed = budget.ForAfterwards(r.Walker.Work())
	} else if allowed.Work > 0 {
		// A walk without a target gains nothing, and so is given as much again as a run may have.
		allowed.Work += walk.Patience * r.Walker.Work()
	}
	w := r.Case.Walker(r.Machine, r.Pebbles, walk.Config{})
	repetition := w.Run(ctx, allowed)
	if ctx.Err() != nil {
		return
	}
	s := &Afterwards{Ending: Incomplete, Steps: w.Steps(), Position: w.Position(), Left: len(w.Pebbles())}
	s.Message = "not known: it still walks after " + words.Count(s.Steps, "step")
	if repetition != nil {
		s.Ending = Loops
		s.Message = fmt.Sprintf("never: from step %s on, it repeats every %s", words.Number(repetition.First), words.Count(repetition.Period, "step"))
	} else if w.Status() == walk.Stopped || w.Status() == walk.Illegal {
		s.stopped(Run{Result: Result{Position: s.Position, Pebbles: r.Pebbles}, Case: r.Case, Automaton: r.Automaton, Walker: w}, r.Explain(w).Stop)
	}
	r.Afterwards = s
	if s.Ending != Incomplete {
		r.Halts = new(s.Ending == Halted)
	}
}

// stopped describes a stop at the end of a run.
func (s *Afterwards) stopped(end Run, stop *builtins.Stop) {
	if stop.Limit || stop.Reason == builtins.OutOfStates || stop.Reason == builtins.TooLarge {
		return // a limit of ours says nothing of the script
	}
	end.stopped(stop)
	s.Ending, s.Left = end.Verdict, len(end.Ground())
	when := fmt.Sprintf("at %v after %s", s.Position, words.Count(s.Steps, "step"))
	switch {
	case s.Ending != Halted:
		s.Message = fmt.Sprintf("no: it ends in a fault %s: %s", when, end.Stop.Message)
	case s.Left == 0:
		s.Message = when + ", with no pebble left behind"
	default:
		s.Message = fmt.Sprintf("%s, with %s left behind", when, words.Count(s.Left, "pebble"))
	}
}
