// Package layout reduces a scene of any length to a few charts of bounded size:
// which nodes are what, and when the walk first came to each. It knows nothing
// of how they are drawn.
package layout

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/words"
)

const (
	// maxSearchedShift is the largest cell, as a power of two, whose every node is looked at.
	maxSearchedShift = 2
	// Asking whether a node is missed costs memory for its whole tile, so a vast view has few cells.
	vastSide  = 1 << 15
	vastCells = 256
)

// A Resolution is how much a picture can show across a view.
type Resolution struct {
	Cells int // of a map
	Nodes int // that are drawn one by one
}

// Fine is the resolution of a screen, or of a printed page.
var Fine = Resolution{Cells: 1400, Nodes: 150}

// A Mark says what a cell holds. In a chart of single nodes, its low bits are the free ports.
type Mark uint8

// The marks.
const (
	InWedge  Mark = 16 << iota
	InTarget      // some node is
	Missed        // some node is
	Apart         // a node of the wedge that the agent cannot reach
)

// Has reports whether any of the given marks is set.
func (m Mark) Has(marks Mark) bool { return m&marks != 0 }

// Free returns the free ports of a single node.
func (m Mark) Free() grid.Ports { return grid.Ports(m) & grid.AllPorts }

// A Chart is one view of the grid, cut into square cells of one node or more.
type Chart struct {
	Name          string
	View          grid.Rect
	Columns, Rows int
	Marks         []Mark // by cell: row by row, from the South-West
	Visits               // empty until Trace

	shift    int // a cell is 1<<shift nodes across
	detailed bool
	maxEdges int // that are drawn as lines, if it is not detailed
}

// Charts chooses the views of a scene and marks their cells.
func Charts(ctx context.Context, s *scene.Scene, r Resolution) ([]*Chart, error) {
	var charts []*Chart
	for _, v := range chooseViews(ctx, s) {
		c := newChart(v, int64(r.Cells))
		c.detailed = side(c.View) <= int64(r.Nodes)
		c.mark(ctx, s)
		charts = append(charts, c)
	}
	return charts, ctx.Err()
}

func newChart(v view, maxCells int64) *Chart {
	c := &Chart{Name: v.name, View: v.Rect}
	if side(v.Rect) > vastSide {
		maxCells = min(maxCells, vastCells)
	}
	for side(v.Rect)>>c.shift > maxCells {
		c.shift++
	}
	last := v.Max.Sub(v.Min)
	c.Columns, c.Rows = int(last.X>>c.shift)+1, int(last.Y>>c.shift)+1
	c.maxEdges = maxSparseEdges
	if c.shift > 0 {
		c.maxEdges = min(c.maxEdges, sparseCrossings*int(maxCells))
	}
	c.Marks = make([]Mark, c.Columns*c.Rows)
	c.View.Max = c.Nodes(len(c.Marks) - 1).Max
	return c
}

// CellSide is how many nodes a cell is across.
func (c *Chart) CellSide() int64 { return 1 << c.shift }

// Detailed reports whether there is room to draw each node.
func (c *Chart) Detailed() bool { return c.detailed }

// sampled reports whether one node stands for each cell in its marks.
func (c *Chart) sampled() bool { return c.shift > maxSearchedShift }

// Has reports whether some cell has any of the marks.
func (c *Chart) Has(marks Mark) bool {
	return slices.ContainsFunc(c.Marks, func(m Mark) bool { return m.Has(marks) })
}

// MissedNote says how the marks of missed nodes fall short of exact, if they do.
func (c *Chart) MissedNote() string {
	switch side := words.Number(c.CellSide()); {
	case c.shift == 0 || !c.Has(Missed):
		return ""
	case c.sampled():
		return fmt.Sprintf("The missed area is sampled at one node in %s × %[1]s.", side)
	default:
		return fmt.Sprintf("A cell of %s × %[1]s nodes counts as missed if one of them is.", side)
	}
}

// Cell returns the cell of a node in view.
func (c *Chart) Cell(n grid.Node) int {
	return int((n.Y-c.View.Min.Y)>>c.shift)*c.Columns + int((n.X-c.View.Min.X)>>c.shift)
}

// Nodes returns the nodes of a cell.
func (c *Chart) Nodes(cell int) grid.Rect {
	corner := c.View.Min.Add(grid.Node{X: int64(cell % c.Columns), Y: int64(cell / c.Columns)}.Times(c.CellSide()))
	return grid.Rect{Min: corner, Max: corner.Add(grid.Node{X: 1, Y: 1}.Times(c.CellSide() - 1))}
}

// Middle returns the node that stands for a cell.
func (c *Chart) Middle(cell int) grid.Node { return c.Snap(c.Nodes(cell).Min) }

// Snap returns the node that stands for the cell of n, which need not be in view.
func (c *Chart) Snap(n grid.Node) grid.Node {
	inView, low, half := n.Sub(c.View.Min), c.CellSide()-1, c.CellSide()/2
	return c.View.Min.Add(grid.Node{X: inView.X&^low + half, Y: inView.Y&^low + half})
}

// All yields the middle node and the mark of each cell.
func (c *Chart) All() iter.Seq2[grid.Node, Mark] {
	return func(yield func(grid.Node, Mark) bool) {
		for cell, mark := range c.Marks {
			if !yield(c.Middle(cell), mark) {
				return
			}
		}
	}
}

func (c *Chart) mark(ctx context.Context, s *scene.Scene) {
	reachable := c.reachable(s)
	for cell := range c.Marks {
		if cell%c.Columns == 0 && ctx.Err() != nil {
			return
		}
		nodes := c.Nodes(cell)
		if c.sampled() {
			nodes = grid.Around(c.Middle(cell), 0)
		}
		c.Marks[cell] = targetMarks(s, nodes)
		if n := nodes.Min; c.shift == 0 {
			c.Marks[cell] |= Mark(s.World.Free(n))
			if s.World.Wedge().Contains(n) && !s.World.Blocked(n) {
				c.Marks[cell] |= InWedge
				if !reachable(n) {
					c.Marks[cell] |= Apart
				}
			}
		}
	}
}

func targetMarks(s *scene.Scene, nodes grid.Rect) (mark Mark) {
	for y := nodes.Min.Y; y <= nodes.Max.Y; y++ {
		for x := nodes.Min.X; x <= nodes.Max.X; x++ {
			switch n := (grid.Node{X: x, Y: y}); {
			case !s.Target.Contains(n):
			case s.Walk == nil || s.Walk.Missed == 0:
				return InTarget
			case s.Walk.Misses(n):
				return InTarget | Missed
			default:
				mark = InTarget
			}
		}
	}
	return mark
}

// reachable returns a test for the wedge nodes in view that are of the start's component.
func (c *Chart) reachable(s *scene.Scene) func(grid.Node) bool {
	switch {
	case c.shift > 0:
	case c.View.Contains(s.Start):
		return s.World.Component(s.Start, c.View)
	case s.Walk != nil && c.View.Contains(s.Walk.End.At):
		return s.World.Component(s.Walk.End.At, c.View)
	case s.Walk == nil || c.View.Contains(s.World.Wedge().Corner()):
		// A target is cut to the start's component, so take one that spans the view.
		if radius := c.View.Min.Distance(s.World.Wedge().Corner()) + side(c.View); radius <= wedge.MaxRadius {
			return s.World.Target(s.Start, radius).Contains
		}
	}
	return func(grid.Node) bool { return true }
}
