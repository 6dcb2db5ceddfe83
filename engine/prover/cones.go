package prover

// This file puts directions into cones with integer ends, which is all that a proof by zones knows of them.

import (
	"slices"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/zone"
	"wedgelab/engine/internal/zonecheck"
	"wedgelab/engine/wedge"
)

// compass has the axes and the diagonals, clockwise.
var compass = []grid.Node{{Y: 1}, {X: 1, Y: 1}, {X: 1}, {X: 1, Y: -1}, {Y: -1}, {X: -1, Y: -1}, {X: -1}, {X: -1, Y: 1}}

// coneAround returns the narrowest cone that holds d, among those whose ends have components up to a size.
func coneAround(d exact.Direction, size int64) zone.Cone {
	var c zone.Cone
	for i, from := range compass {
		c = zone.Cone{From: from, To: compass[(i+1)%len(compass)]}
		if exact.Equal(exact.Toward(from), d) {
			return zone.Cone{From: from, To: from}
		} else if c.Arc().Has(d) {
			break
		}
	}
	// This is a descent of the Stern–Brocot tree, which takes a run of equal turns by doubling.
	for stride := int64(1); c.From.Add(c.To).Distance(grid.Node{}) <= size; {
		near, far := c.From.Add(c.To.Times(stride)), c.To.Add(c.From.Times(stride))
		switch {
		case near.Distance(grid.Node{}) <= size && exact.Cross(exact.Toward(near), d) < 0:
			c.From, stride = near, 2*stride
		case far.Distance(grid.Node{}) <= size && exact.Cross(d, exact.Toward(far)) < 0:
			c.To, stride = far, 2*stride
		case stride == 1:
			return zone.Cone{From: near, To: near}
		default:
			stride = 1
		}
	}
	return c
}

// coneOver returns a cone that holds an arc within an octant, if the arc leaves out each of its ends that is rational.
func coneOver(a exact.Arc, size int64) *zone.Cone {
	if a.Single() {
		return new(coneAround(a.From, size))
	}
	end := func(d exact.Direction) zone.Cone {
		if c := coneAround(d, zone.MaxComponent); c.From == c.To {
			return c
		}
		return coneAround(d, size)
	}
	return &zone.Cone{From: end(a.From).From, To: end(a.To).To}
}

// usualSize is the size of the cones that are tried first. The signs that a proof needs are those of short vectors.
const usualSize = 60

// wedgesOver returns cones for two arcs, at least as narrow as a size makes them, with none of some lines inside a wall's.
// A free boundary is moved out to one direction, unless it is parallel to the other.
func wedgesOver(kind wedge.Kind, h1, h2 exact.Arc, lines []grid.Node, size int64) (zone.Wedges, bool) {
	for ; size < 4*zone.MaxComponent; size *= 4 {
		size := min(size, zone.MaxComponent)
		w := zone.Wedges{Kind: kind, H1: coneOver(h1, size), H2: coneOver(h2, size)}
		parallel := h1.Single() && h2.Single() && exact.Cross(h1.From, h2.From) == 0
		if kind != wedge.Walled && !parallel {
			w.H2.From = w.H2.To
		}
		if kind == wedge.Free && !parallel {
			w.H1.To = w.H1.From
		}
		crossed := slices.ContainsFunc(lines, func(v grid.Node) bool {
			return slices.ContainsFunc([]zone.Cone{*w.H1, *w.H2, w.H1.Negated(), w.H2.Negated()}, func(c zone.Cone) bool {
				return c.From != c.To && c.Arc().Has(exact.Toward(v))
			})
		})
		small, agree := w.Small()
		sameSize := small == (exact.Cross(inside(h1), inside(h2)) < 0)
		if agree && zonecheck.Covers(w, h1, h2) && (!crossed && sameSize || size == zone.MaxComponent) {
			return w, true
		}
	}
	return zone.Wedges{}, false
}

// inside returns the simplest direction of an arc, or an end of one too thin for that.
func inside(a exact.Arc) exact.Direction {
	if a.Single() {
		return a.From
	}
	if v, found := exact.Simplest(a.From, a.To); found {
		return exact.Toward(v)
	}
	return a.From
}

// wholeGrid returns the wedges that have the walls of w and hold the whole grid, if w is large and has a free boundary.
// An automaton for a large wedge usually explores those, and one proof then serves for any free boundary.
func wholeGrid(w zone.Wedges) (zone.Wedges, bool) {
	small, _ := w.Small()
	if w.H2 = nil; w.Kind == wedge.Free {
		w.H1 = nil
	}
	return w, !small && w.Kind != wedge.Walled
}
