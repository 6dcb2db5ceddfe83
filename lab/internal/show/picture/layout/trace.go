package layout

// This file finds when the walk first came to each cell. It is exact for as long
// as the walk can be followed. After that the walk is skipped through in slices,
// and after each the target is asked which of its cells are still missed.

import (
	"context"
	"fmt"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/words"
)

const (
	// Never is the first visit of a cell that has none.
	Never = -1
	// maxSparseEdges is the most edges that are worth drawing as lines where nodes are too small to draw.
	maxSparseEdges = 8000
	// sparseCrossings is how often lines between merged cells may cross a view. More would look like a walk with gaps.
	sparseCrossings = 9
	timeSlices      = 64
	// A slice of a vast walk costs about as much as its whole run did, so it has fewer.
	vastSlices = 12
)

// An Edge is the first time that the walk passed between two cells, in either direction.
type Edge struct {
	To   grid.Node
	Port grid.Port
	Step int64 // the steps made on arrival
}

// Visits is the part of a Chart that tells of the walk.
type Visits struct {
	First []int64 // by cell: the steps made on first arrival, or Never
	// Edges is in order of time. It is incomplete, and of no use, if Dense is set.
	Edges []Edge
	Dense bool
	// Earliest and Latest bound the steps at which the walk did something new here.
	Earliest, Latest int64

	// Slices has the pose after each slice of a vast walk, since those are slow to find again.
	Slices []scene.Pose

	crossed []grid.Ports // by cell
}

// Trace fills in the visits of the charts. It returns a sentence for each way in
// which they hold less than the whole walk.
func Trace(ctx context.Context, s *scene.Scene, charts []*Chart) (notes []string, err error) {
	views := make([]grid.Rect, len(charts))
	begin := s.Beginning()
	for i, c := range charts {
		views[i] = c.View
		c.Visits = Visits{First: slices.Repeat([]int64{Never}, len(c.Marks)), crossed: make([]grid.Ports, len(c.Marks)), Earliest: Never}
		if c.View.Contains(begin.At) {
			c.visit(c.Cell(begin.At), begin.Step)
		}
	}
	agent, end, seen := s.Walk.Replay(ctx), s.Walk.End.Step, int64(0)
	limit := int64(maxFollowed)
	if vast(s) && s.Walk.Begin == nil && s.View == nil {
		limit = maxGlimpsed
	}
	whole := follow(ctx, agent, end, limit, views, func(step int64, at grid.Node, move automaton.Move) {
		inView := false
		for _, c := range charts {
			inView = c.pass(Edge{at, move.Port, step}) || inView
		}
		if inView {
			seen++
		}
	})
	followed := agent.Steps() - begin.Step
	if seen < followed {
		notes = append(notes, fmt.Sprintf("The walk leaves the frame: %s of its first %s lie outside.", words.Number(followed-seen), words.Count(followed, "step")))
		if whole {
			notes[0] = fmt.Sprintf("The walk leaves the frame for %s of its %s.", words.Number(followed-seen), words.Count(followed, "step"))
		}
	}
	if !whole && s.Walk.Begin != nil {
		// The target cannot tell a visit in this part from one before it.
		notes = append(notes, fmt.Sprintf("The steps after step %s are too many to draw.", words.Number(agent.Steps())))
	} else if !whole {
		notes = append(notes, fmt.Sprintf("After step %s only the target is mapped, and its times are rounded up.", words.Number(followed)))
		if dated := sample(ctx, s, charts, agent); dated < end {
			notes = append(notes, fmt.Sprintf("All that was first visited after step %s has the last colour.", words.Number(dated)))
		}
	}
	return notes, ctx.Err()
}

// vast reports whether the walk visits more nodes than steps can be followed.
func vast(s *scene.Scene) bool { return s.Walk.Visited > maxFollowed }

// Visited reports whether the walk came into view.
func (v *Visits) Visited() bool { return v.First != nil && v.Earliest != Never }

func (v *Visits) visit(cell int, step int64) {
	if v.First[cell] == Never {
		v.First[cell] = step
		v.note(step)
	}
}

func (v *Visits) note(step int64) {
	v.Latest = step
	if v.Earliest == Never {
		v.Earliest = step
	}
}

// pass takes in a move, and reports whether it ends in view.
func (c *Chart) pass(e Edge) bool {
	arrives := c.View.Contains(e.To)
	if arrives {
		c.visit(c.Cell(e.To), e.Step)
	}
	if c.Dense {
		return arrives
	}
	from := e.To.Sub(e.Port.Shift())
	leaves, back := c.View.Contains(from), (e.Port+2)&3
	switch {
	case leaves && arrives && c.Cell(from) == c.Cell(e.To):
	case leaves && !c.crossed[c.Cell(from)].Has(e.Port), arrives && !c.crossed[c.Cell(e.To)].Has(back):
		if leaves {
			c.crossed[c.Cell(from)] |= e.Port.Set()
		}
		if arrives {
			c.crossed[c.Cell(e.To)] |= back.Set()
		}
		c.Edges = append(c.Edges, e)
		c.Dense = !c.Detailed() && len(c.Edges) > c.maxEdges
		c.note(e.Step)
	}
	return arrives
}

// sample dates the rest of the target's cells, and returns the last step that it could tell from the end.
func sample(ctx context.Context, s *scene.Scene, charts []*Chart, agent scene.Agent) int64 {
	type probe struct {
		chart *Chart
		cell  int
		node  grid.Node
	}
	var waiting []probe
	for _, c := range charts {
		for cell, first := range c.First {
			if n := c.Middle(cell); first == Never && s.Target.Contains(n) && (s.Walk.Missed == 0 || !s.Walk.Misses(n)) {
				waiting, c.Dense = append(waiting, probe{c, cell, n}), true
			}
		}
	}
	from, end, count := agent.Steps(), s.Walk.End.Step, int64(timeSlices)
	endOf := func(slice int64) int64 { return from + (end-from)*slice/count }
	if vast(s) {
		// Spaced as squares, the few slices make bands of one width.
		count = vastSlices
		endOf = func(slice int64) int64 { return end - (end-from)/(count*count)*(count*count-slice*slice) }
	}
	for slice := int64(1); slice <= count && len(waiting) > 0 && ctx.Err() == nil; slice++ {
		arrived := agent.Skip(endOf(slice))
		if vast(s) && agent.Steps() < end {
			charts[0].Slices = append(charts[0].Slices, scene.PoseOf(agent))
		}
		waiting = slices.DeleteFunc(waiting, func(p probe) bool {
			visited := !agent.Misses(p.node)
			if visited {
				p.chart.visit(p.cell, agent.Steps())
			}
			return visited
		})
		if !arrived {
			break
		}
	}
	if len(waiting) == 0 {
		return end
	}
	for _, p := range waiting {
		p.chart.visit(p.cell, end)
	}
	return agent.Steps()
}
