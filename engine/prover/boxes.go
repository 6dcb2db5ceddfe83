package prover

// This file cuts two ranges of directions into boxes.

import (
	"cmp"
	"container/heap"
	"slices"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/zone"
)

// A box is a node of the tree that cuts the ranges.
type box struct {
	arcs [2]exact.Arc
	size [2]float64 // in degrees
	// A box is cut into parts, or else is a piece.
	parts []*box
	piece zone.Piece
	Piece
	// patient says that a search with little work has failed on it, and that it is too narrow for its halves to be easier.
	patient bool
	serial  int
}

// measure is the area of a box, or its length if a range is one direction.
func (r *ranger) measure(b *box) float64 {
	measure := 1.0
	for axis, size := range b.size {
		if !r.fixed[axis] {
			measure *= size
		}
	}
	return measure
}

// boxes is a heap with the largest box first.
type boxes []*box

func (h boxes) Len() int      { return len(h) }
func (h boxes) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h boxes) Less(i, j int) bool {
	// The rounding keeps the order from resting on the last bits of a sine, and brings a box and its turns together.
	size := func(b *box) float32 { return float32((b.size[0] + 1e-6) * (b.size[1] + 1e-6)) }
	return cmp.Or(cmp.Compare(size(h[j]), size(h[i])), h[i].serial-h[j].serial) < 0
}
func (h *boxes) Push(b any) { *h = append(*h, b.(*box)) }
func (h *boxes) Pop() any {
	b := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return b
}

func (r *ranger) newBox(arcs [2]exact.Arc) *box {
	r.count++
	r.spent += boxWork
	return &box{arcs: arcs, size: [2]float64{arcs[0].Degrees(), arcs[1].Degrees()}, serial: r.count, Piece: Piece{H1: arcs[0], H2: arcs[1], Verdict: Undecided}}
}

// boxWork is what the exact comparisons on one box are worth, in polygons.
const boxWork = 150

// cut parts a box at a direction, if that is in it and is not all of it.
func (r *ranger) cut(b *box, axis int, d exact.Direction) bool {
	if b.arcs[axis].Single() || !b.arcs[axis].Has(d) {
		return false
	}
	if b.piece = (zone.Piece{H1: d.String()}); axis == 1 {
		b.piece = zone.Piece{H2: d.String()}
	}
	for _, part := range b.arcs[axis].Cut(d) {
		arcs := b.arcs
		arcs[axis] = part
		b.parts = append(b.parts, r.newBox(arcs))
		if last := b.parts[len(b.parts)-1]; !r.shareOnly || r.measure(last) > 0 {
			heap.Push(&r.open, last)
		}
	}
	return true
}

// thinnest is the width, in degrees, below which a box is not halved any more.
const thinnest = 0.004

// halve cuts a box at a simple direction near the middle of one of its arcs.
func (r *ranger) halve(b *box, axis int) bool {
	if b.size[axis] < thinnest {
		return false
	}
	from, to := along(b.arcs[axis], 0.2), along(b.arcs[axis], 0.8)
	return r.cut(b, axis, inside(exact.Arc{From: from, To: to}))
}

// cutAtCompass cuts a box at an axis or a diagonal, if it has one.
func (r *ranger) cutAtCompass(b *box) bool {
	return slices.ContainsFunc(compass, func(v grid.Node) bool { return r.cut(b, 0, exact.Toward(v)) || r.cut(b, 1, exact.Toward(v)) })
}

// cutCoarsely cuts a box that no two cones hold, whatever its automaton. It reports false if the box is one to prove as it is.
func (r *ranger) cutCoarsely(b *box) bool {
	if r.cutAtCompass(b) {
		return true
	}
	// A cone leaves out its own ends.
	for axis, arc := range b.arcs {
		for _, end := range []exact.Direction{arc.From, arc.To} {
			if _, _, rational := end.Integers(); rational && r.cut(b, axis, end) {
				return true
			}
		}
	}
	if r.separate(b, grid.Frame{}) {
		return true
	}
	small := exact.Cross(inside(b.arcs[0]), inside(b.arcs[1])) < 0
	return r.shareOnly && small != (r.Size == "small")
}

// wider returns the axis of the longer arc.
func (b *box) wider() int {
	if b.size[1] > b.size[0] {
		return 1
	}
	return 0
}
