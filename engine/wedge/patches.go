package wedge

// This file gives the wedge's nodes in a box as a few patches. That costs
// nothing for each row, unless a boundary with no small integer form cuts the box.

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/patch"
)

func (w *Wedge) patches(box grid.Rect) []patch.Patch {
	if box.Empty() {
		return nil
	}
	whole := []patch.Patch{patch.Box(box)}
	if w.full {
		return whole
	}
	first, second := w.h1.halfBox(box, -1), w.h2.halfBox(box, 1)
	if w.small {
		return patch.Without(first, patch.Without(whole, second))
	}
	return append(patch.Without(second, first), first...)
}

// halfBox returns the part of a box that lies on the line or on the given side of it.
func (r *ray) halfBox(box grid.Rect, side int) []patch.Patch {
	sides := r.side(box.Min) + r.side(box.Max) + r.side(grid.Node{X: box.Min.X, Y: box.Max.Y}) + r.side(grid.Node{X: box.Max.X, Y: box.Min.Y})
	switch {
	case sides == 4*side:
		return []patch.Patch{patch.Box(box)}
	case sides == -4*side:
		return nil
	case !r.integral:
		return patch.OfRows(patch.Unmetered{}, box, func(spans []Span, y int64, within Span) []Span {
			half := r.halfRow(y, within, side)
			return appendUnion(spans, half, half)
		})
	}
	// The line meets the box, so its form is small there, even if the products wrap around on the way.
	from := box.Min.Sub(r.corner)
	bound := linear.Form{r.a*from.X + r.b*from.Y + r.c, r.a, r.b}.Times(int64(side))
	patches := patch.Polygon(box.Add(box.Min.Times(-1)), grid.Node{}, patch.Lattice{Width: 1, Height: 1}, []linear.Form{bound})
	for i := range patches {
		patches[i] = patches[i].Add(box.Min)
	}
	return patches
}
