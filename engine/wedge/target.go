package wedge

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/patch"
)

// MaxRadius bounds the radius of a target.
const MaxRadius = 1_000_000

// Row appends to spans the wedge's nodes in a part of row y, West to East.
func (w *Wedge) Row(spans []Span, y int64, within Span) []Span {
	if w.full || within.empty() {
		return appendUnion(spans, within, within)
	}
	first, second := w.h1.halfRow(y, within, -1), w.h2.halfRow(y, within, 1)
	if w.small {
		first = first.intersect(second)
		second = first
	}
	return appendUnion(spans, first, second)
}

// appendUnion appends the union of a and b as disjoint spans, West to East.
func appendUnion(spans []Span, a, b Span) []Span {
	if a.empty() || !b.empty() && b.First < a.First {
		a, b = b, a
	}
	switch {
	case a.empty():
		return spans
	case b.empty():
		return append(spans, a)
	case b.First <= a.Last+1:
		return append(spans, Span{a.First, max(a.Last, b.Last)})
	}
	return append(spans, a, b)
}

// A Target is what a run must visit: the nodes of the start's component within
// a radius of the start or of the wedge's corner. It is an immutable grid.Region.
type Target struct {
	wedge *Wedge
	boxes [2]grid.Rect // the second may be empty
	size  int64
}

// Target returns the target of a run from start, which must be a node of the wedge.
func (w *Wedge) Target(start grid.Node, radius int64) *Target {
	t := &Target{wedge: w, boxes: [2]grid.Rect{grid.Around(start, radius), grid.Around(w.Corner(), radius)}}
	// Only a thin walled wedge can fall apart, and each of its components is cut out by a box.
	if s, ok := w.sliver(); ok {
		reachable := s.component(start, t.boxes[0], t.boxes[1])
		t.boxes = [2]grid.Rect{t.boxes[0].Intersect(reachable), t.boxes[1].Intersect(reachable)}
	}
	t.size = patch.Size(t.Patches(nil))
	return t
}

// Size implements grid.Region.
func (t *Target) Size() int64 { return t.size }

// Patches returns disjoint patches for the nodes. They cost no more than the target did, so the meter is not told.
func (t *Target) Patches(patch.Meter) []patch.Patch {
	patches := t.wedge.patches(t.boxes[0])
	if t.boxes[1] != t.boxes[0] {
		patches = append(patches, patch.Without(t.wedge.patches(t.boxes[1]), patches)...)
	}
	return patches
}

// Contains reports whether n is a node of the target.
func (t *Target) Contains(n grid.Node) bool {
	return (t.boxes[0].Contains(n) || t.boxes[1].Contains(n)) && t.wedge.Contains(n)
}

// Bounds implements grid.Region.
func (t *Target) Bounds() []grid.Rect {
	switch a, b := t.boxes[0], t.boxes[1]; {
	case b.Empty():
		return []grid.Rect{a}
	case a.Intersect(b).Empty():
		return []grid.Rect{a, b}
	default:
		// The bounds must be disjoint, or a node in both would be counted twice.
		return []grid.Rect{a.Union(b)}
	}
}

// Row appends to spans the target's nodes in a part of row y, West to East.
func (t *Target) Row(spans []Span, y int64, within Span) []Span {
	parts := [2]Span{{0, -1}, {0, -1}}
	for i, box := range t.boxes {
		if box.Min.Y <= y && y <= box.Max.Y {
			parts[i] = within.intersect(Span{box.Min.X, box.Max.X})
		}
	}
	var merged [2]Span
	for _, part := range appendUnion(merged[:0], parts[0], parts[1]) {
		spans = t.wedge.Row(spans, y, part)
	}
	return spans
}

// uncut reports that box lies wholly inside or wholly outside the wedge.
func (w *Wedge) uncut(box grid.Rect) bool { return w.full || w.h1.clearOf(box) && w.h2.clearOf(box) }

// Touches implements grid.Region.
func (t *Target) Touches(box grid.Rect) bool {
	if box.Intersect(t.boxes[0]).Empty() && box.Intersect(t.boxes[1]).Empty() {
		return false
	}
	// One node speaks for a box that no boundary cuts.
	return !t.wedge.uncut(box) || t.wedge.Contains(box.Min)
}

// Holds reports whether every node of a box is in the target. Near a boundary it may say no though they are.
func (t *Target) Holds(box grid.Rect) bool {
	return (box.Intersect(t.boxes[0]) == box || box.Intersect(t.boxes[1]) == box) && t.wedge.uncut(box) && t.wedge.Contains(box.Min)
}

// Tile implements grid.Region.
func (t *Target) Tile(corner grid.Node) grid.Tile {
	var tile grid.Tile
	square := grid.Rect{Min: corner, Max: corner.Add(grid.Node{X: grid.TileSide - 1, Y: grid.TileSide - 1})}
	if !t.Touches(square) {
		return tile
	}
	if t.wedge.uncut(square) && (square.Intersect(t.boxes[0]) == square || square.Intersect(t.boxes[1]) == square) {
		for y := range tile {
			tile[y] = ^uint64(0)
		}
		return tile
	}
	var spans [4]Span
	for y := range tile {
		for _, span := range t.Row(spans[:0], corner.Y+int64(y), Span{square.Min.X, square.Max.X}) {
			tile[y] |= ^uint64(0) >> (grid.TileSide - 1 - (span.Last - span.First)) << (span.First - corner.X)
		}
	}
	return tile
}
