package world

import (
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/patch"
	"wedgelab/engine/wedge"
)

// A target is a wedge's target, less what obstacles take out or cut off from the start.
type target struct {
	whole  *wedge.Target
	parts  *parts
	own    part
	bounds []grid.Rect
	size   int64
}

func newTarget(whole *wedge.Target, parts *parts, start grid.Node) *target {
	t := &target{whole: whole, parts: parts, own: parts.of(start)}
	var spans []wedge.Span
	for _, box := range whole.Bounds() {
		// Tight bounds spare a run that is shut in from looking at the rest.
		tight, sizeBefore := grid.Rect{Min: box.Max, Max: box.Min}, t.size
		for y := box.Min.Y; y <= box.Max.Y; y++ {
			spans = t.row(spans[:0], y, wedge.Span{First: box.Min.X, Last: box.Max.X})
			for _, span := range spans {
				t.size += span.Last - span.First + 1
				tight = tight.Union(grid.Rect{Min: grid.Node{X: span.First, Y: y}, Max: grid.Node{X: span.Last, Y: y}})
			}
		}
		if t.size > sizeBefore {
			t.bounds = append(t.bounds, tight)
		}
	}
	return t
}

func (t *target) row(spans []wedge.Span, y int64, within wedge.Span) []wedge.Span {
	var buffer [4]wedge.Span
	for _, span := range t.whole.Row(buffer[:0], y, within) {
		spans = t.parts.within(spans, t.own, y, span)
	}
	return spans
}

func (t *target) Patches(m patch.Meter) (patches []patch.Patch) {
	for _, box := range t.bounds {
		patches = append(patches, patch.OfRows(m, box, t.row)...)
	}
	return patches
}

func (t *target) Size() int64         { return t.size }
func (t *target) Bounds() []grid.Rect { return slices.Clone(t.bounds) }

func (t *target) Contains(n grid.Node) bool {
	return t.own != noPart && t.whole.Contains(n) && t.parts.of(n) == t.own
}

func (t *target) Touches(box grid.Rect) bool {
	meets := func(bounds grid.Rect) bool { return !bounds.Intersect(box).Empty() }
	return slices.ContainsFunc(t.bounds, meets) && t.whole.Touches(box)
}

func (t *target) Tile(corner grid.Node) grid.Tile {
	const last = grid.TileSide - 1
	// Most tiles lie in one band, and are all in or all out.
	next, _ := t.parts.find(corner.Y)
	if next == len(t.parts.rows) || t.parts.rows[next].y > corner.Y+last {
		if t.parts.of(corner) != t.own {
			return grid.Tile{}
		}
		return t.whole.Tile(corner)
	}
	tile := t.whole.Tile(corner)
	var buffer [grid.TileSide]wedge.Span
	for y := range tile {
		var reached uint64
		for _, span := range t.parts.within(buffer[:0], t.own, corner.Y+int64(y), wedge.Span{First: corner.X, Last: corner.X + last}) {
			reached |= ^uint64(0) >> (last - (span.Last - span.First)) << (span.First - corner.X)
		}
		tile[y] &= reached
	}
	return tile
}
