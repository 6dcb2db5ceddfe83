package exact

// This file descends the Stern–Brocot tree, taking each run of equal turns by
// doubling, so it makes O(log² n) comparisons to find a vector of length n.

import "wedgelab/engine/grid"

// maxComponent keeps the descent clear of overflow.
const maxComponent = 1 << 60

// between reports whether d lies strictly inside the clockwise sweep from a to
// b. Equal ends mean a whole turn.
func between(a, d, b Direction) bool {
	afterA, beforeB := Cross(a, d) < 0, Cross(d, b) < 0
	switch {
	case Equal(a, b):
		return !Equal(a, d)
	case Cross(a, b) < 0:
		return afterA && beforeB
	}
	return afterA || beforeB
}

// Simplest returns the shortest integer vector strictly inside the clockwise
// sweep from a to b. It fails only if that has a component beyond 2^60.
func Simplest(a, b Direction) (grid.Node, bool) {
	for p := grid.North; p <= grid.West; p++ {
		if between(a, Toward(p.Shift()), b) {
			return p.Shift(), true
		}
	}
	// The sweep lies in one closed quadrant: the one that begins at or before a.
	first := grid.North
	for Cross(Toward(first.Shift()), a) > 0 || Dot(Toward(first.Shift()), a) <= 0 {
		first++
	}
	low, high := first.Shift(), (first + 1).Shift()
	notAfterA := func(v grid.Node) bool { return Cross(a, Toward(v)) >= 0 }
	notBeforeB := func(v grid.Node) bool { return Cross(Toward(v), b) >= 0 }
	for {
		switch middle := low.Add(high); {
		case middle.Distance(grid.Node{}) > maxComponent:
			return grid.Node{}, false
		case notAfterA(middle):
			low = gallop(low, high, notAfterA)
		case notBeforeB(middle):
			high = gallop(high, low, notBeforeB)
		default:
			return middle, true
		}
	}
}

// gallop adds step, 2*step, 4*step and so on to v for as long as holds does.
func gallop(v, step grid.Node, holds func(grid.Node) bool) grid.Node {
	for next := v.Add(step); next.Distance(grid.Node{}) <= maxComponent && holds(next); next = v.Add(step) {
		v, step = next, step.Times(2)
	}
	return v
}
