package world

// This file finds the first obstacle that a moving box meets, in a tree of
// bounding boxes. A box that is far from all obstacles is answered at the root.

import "wedgelab/engine/grid"

// A tree is one square of obstacles, or two smaller trees.
type tree struct {
	bounds grid.Rect
	leaf   square
	halves *[2]*tree
}

// newTree reorders squares, of which there must be one at least.
func newTree(squares []square) *tree {
	if len(squares) == 1 {
		return newLeaf(squares[0])
	}
	corners := grid.Around(squares[0].corner, 0)
	for _, s := range squares {
		corners = corners.Include(s.corner)
	}
	// Halving the longer side keeps clusters apart, and bounds the depth by the bits of a coordinate.
	size, lower := corners.Max.Sub(corners.Min), corners
	if size.X >= size.Y {
		lower.Max.X = corners.Min.X + size.X/2
	} else {
		lower.Max.Y = corners.Min.Y + size.Y/2
	}
	cut := 0
	for i, s := range squares {
		if lower.Contains(s.corner) {
			squares[i], squares[cut] = squares[cut], s
			cut++
		}
	}
	halves := [2]*tree{newTree(squares[:cut]), newTree(squares[cut:])}
	return &tree{bounds: halves[0].bounds.Union(halves[1].bounds), halves: &halves}
}

func newLeaf(s square) *tree {
	t := &tree{bounds: grid.Around(s.lowest(s.bits), 0), leaf: s}
	for rest := s.bits; rest != 0; rest &= rest - 1 {
		t.bounds = t.bounds.Include(s.lowest(rest))
	}
	return t
}

// firstMeeting returns the least k >= 0 for which box, shifted k times, holds
// an obstacle. If there is none below limit, it returns limit.
func (t *tree) firstMeeting(box grid.Rect, shift grid.Node, limit int64) int64 {
	earliest := meeting(box, t.bounds, shift)
	if earliest >= limit {
		return limit
	}
	if t.halves == nil {
		for rest := t.leaf.bits; rest != 0 && limit > earliest; rest &= rest - 1 {
			limit = min(limit, meeting(box, grid.Around(t.leaf.lowest(rest), 0), shift))
		}
		return limit
	}
	// What the nearer half finds mostly rules out the other.
	near, far := t.halves[0], t.halves[1]
	if meeting(box, far.bounds, shift) < meeting(box, near.bounds, shift) {
		near, far = far, near
	}
	return far.firstMeeting(box, shift, near.firstMeeting(box, shift, limit))
}

// meeting returns the least k >= 0 for which box, shifted k times, meets other, or grid.Forever.
func meeting(box, other grid.Rect, shift grid.Node) int64 {
	first, last := box.Overlaps(other, shift)
	if first > last {
		return grid.Forever
	}
	return first
}
