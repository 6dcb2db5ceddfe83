package wedge

import "wedgelab/engine/grid"

// WholeRow is the part of a row that Runs looks at. It holds every node that a walk can reach.
func WholeRow() Span { return Span{-farthest, farthest} }

// Runs appends to spans the stretches of row y that an agent can walk along,
// West to East. Unlike Row, it follows the walls and ignores a free boundary.
func (w *Wedge) Runs(spans []Span, y int64) []Span {
	first := len(spans)
	if w.shape.Kind == Walled {
		spans = w.Row(spans, y, WholeRow())
	} else {
		spans = append(spans, WholeRow())
	}
	if len(w.walls) == 0 || len(spans) != first+1 {
		return spans
	}
	// A wall may also pass between two nodes of the stretch, but only where the line of H1 does.
	run := spans[first]
	inner := w.h1.halfRow(y, run, -1)
	if inner.empty() || inner == run {
		return spans
	}
	west := inner.Last
	if inner.Last == run.Last {
		west = inner.First - 1
	}
	if w.Free(grid.Node{X: west, Y: y}).Has(grid.East) {
		return spans
	}
	return append(spans[:first], Span{run.First, west}, Span{west + 1, run.Last})
}
