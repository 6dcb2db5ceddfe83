package wedge

// This file tells how long a moving box keeps seeing the same ports. A wall
// makes no difference to it while it stays to one side of the wall's line, or
// behind the origin, or ahead of the origin while moving parallel to the wall.
// A wall that is nearly parallel to an axis does the same along each stair.
// Distances are rounded against the answer; "for ever" rests on exact signs.

import (
	"math"
	"sort"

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
	ahead := lasts(room.ahead, forwardSign > 0, forward)
	switch {
	case leftSign == 0:
		return max(repeats, ahead)
	case repeats < min(ahead, shortStair) && (shift.X == 0 || shift.Y == 0) && shortStair*math.Abs(leftward) < 1:
		return max(repeats, r.alongStair(box, shift, ahead))
	}
	return repeats
}

// shortStair is the repeats below which a stair of the wall is as quickly stepped.
const shortStair = 16

// alongStair returns how often, up to most, a box can be shifted along an axis while
// the line stays between the same two lines of the grid.
func (r *ray) alongStair(box grid.Rect, shift grid.Node, most int64) int64 {
	across, perLine := grid.Node{Y: 1}, r.unitX
	if shift.X == 0 {
		across, perLine = grid.Node{X: 1}, -r.unitY
	}
	// Of the nodes that the box senses, back is the first in the direction of the shift and front the last.
	sensed := box.Grown(1)
	left, _, _ := r.roughly(sensed.Min)
	back := sensed.Min.Add(across.Times(int64(math.Floor(-left / perLine))))
	front := back.Add(grid.Node{X: (sensed.Max.X - sensed.Min.X) * across.Y, Y: (sensed.Max.Y - sensed.Min.Y) * across.X})
	if shift.X+shift.Y < 0 {
		back, front = front, back
	}
	side := int(math.Copysign(1, perLine))
	between := func(n grid.Node) bool { return r.side(n) == -side && r.side(n.Add(across)) == side }
	if !between(back) || !between(front) {
		return 0
	}
	// The line is straight, so once it has left it stays away.
	most = min(most, farthest/shift.Distance(grid.Node{}), int64(min(2/math.Abs(r.unitX*float64(shift.Y)-r.unitY*float64(shift.X)), farthest)))
	return int64(sort.Search(int(most), func(k int) bool { return !between(front.Add(shift.Times(int64(k) + 1))) }))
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
