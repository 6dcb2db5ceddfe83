package wedge

// This file tells how long a moving box keeps seeing the same ports. A wall
// makes no difference to it while it stays to one side of the wall's line, or
// behind the origin, or ahead of the origin while moving parallel to the wall.
// Distances are rounded against the answer; "for ever" rests on exact signs.

import (
	"math"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
)

// A clearance holds lower bounds on how far a box, with the edges that leave
// it, lies left and right of the line, and ahead of and behind the origin.
type clearance struct{ left, right, ahead, behind float64 }

func (r *ray) clearance(box grid.Rect) clearance {
	left, ahead, tolerance := r.roughly(box.Min)
	width, height := float64(box.Max.X-box.Min.X), float64(box.Max.Y-box.Min.Y)
	margin := max(math.Abs(r.unitX), math.Abs(r.unitY)) + 4*(tolerance+relativeError*(width+height))
	leftX, leftY, aheadX, aheadY := -r.unitY*width, r.unitX*height, r.unitX*width, r.unitY*height
	return clearance{
		left:   left + min(leftX, 0) + min(leftY, 0) - margin,
		right:  -left - max(leftX, 0) - max(leftY, 0) - margin,
		ahead:  ahead + min(aheadX, 0) + min(aheadY, 0) - margin,
		behind: -ahead - max(aheadX, 0) - max(aheadY, 0) - margin,
	}
}

// clearOf reports that no edge at a node of box touches the ray.
func (r *ray) clearOf(box grid.Rect) bool {
	room := r.clearance(box)
	return room.left > 0 || room.right > 0 || room.behind > 0
}

func (r *ray) repeats(box grid.Rect, shift grid.Node) int64 {
	if shift == (grid.Node{}) {
		return grid.Forever
	}
	x, y := float64(shift.X), float64(shift.Y)
	tolerance := relativeError * (math.Abs(x) + math.Abs(y))
	leftward, forward := r.unitX*y-r.unitY*x, r.unitX*x+r.unitY*y
	leftSign, forwardSign := r.signAlong(leftward, tolerance, shift, exact.Cross), r.signAlong(forward, tolerance, shift, exact.Dot)
	lasts := func(room float64, gaining bool, speed float64) int64 {
		switch {
		case room <= 0:
			return 0
		case gaining:
			return grid.Forever
		}
		return int64(min(room/(math.Abs(speed)+tolerance), 1<<60))
	}
	room := r.clearance(box)
	repeats := max(
		lasts(room.left, leftSign >= 0, leftward),
		lasts(room.right, leftSign <= 0, leftward),
		lasts(room.behind, forwardSign <= 0, forward),
	)
	if leftSign == 0 {
		repeats = max(repeats, lasts(room.ahead, forwardSign > 0, forward))
	}
	return repeats
}

// signAlong returns the sign of a product with shift, given its rough value.
func (r *ray) signAlong(rough, tolerance float64, shift grid.Node, product func(a, b exact.Direction) int) int {
	switch {
	case rough > tolerance:
		return 1
	case rough < -tolerance:
		return -1
	case r.integral && shift.Distance(grid.Node{}) < 1<<20:
		return 0 // with such small integers, any other product exceeds the tolerance
	}
	return product(r.direction, exact.Toward(shift))
}
