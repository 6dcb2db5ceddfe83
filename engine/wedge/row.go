package wedge

// This file finds where a boundary cuts a row.

import (
	"math"

	"wedgelab/engine/grid"
)

// A Span is the nodes of one row from X = First to X = Last.
type Span struct{ First, Last int64 }

func (s Span) empty() bool { return s.First > s.Last }

func (s Span) intersect(t Span) Span { return Span{max(s.First, t.First), min(s.Last, t.Last)} }

// halfRow returns the part of a row that lies on the line or on the given side of it.
func (r *ray) halfRow(y int64, within Span, side int) Span {
	eastern := int64(side)*r.rise < 0 // the part wanted lies East of the line
	first, sure := r.firstPast(y, eastern)
	if !sure {
		first = r.searchRow(y, within, side, eastern)
	}
	if eastern {
		return Span{min(max(first, within.First), within.Last+1), within.Last}
	}
	return Span{within.First, max(min(first-1, within.Last), within.First-1)}
}

// firstPast returns the first node of a row that lies East of the line, or with orOn on it, if that is quickly known.
func (r *ray) firstPast(y int64, orOn bool) (x int64, sure bool) {
	height := y - r.corner.Y
	if r.rise == 0 {
		return 0, false
	}
	if r.integral && max(height, -height) < maxIntegerReach {
		above, below := -r.b*height-r.c, r.a
		if below < 0 {
			above, below = -above, -below
		}
		if orOn {
			above--
		}
		// Division rounds towards zero.
		if above < 0 {
			above -= below - 1
		}
		return r.corner.X + above/below + 1, true
	}
	crossing := r.offsetX + (float64(height)-r.offsetY)*r.run
	whole := math.Floor(crossing)
	// This bounds the error of the side test, measured along the row.
	tolerance := 4 * relativeError * (math.Abs(crossing) + math.Abs(float64(height)) + 2) * (math.Abs(r.run) + 1)
	return r.corner.X + int64(whole) + 1, crossing-whole > tolerance && whole+1-crossing > tolerance
}

// searchRow returns the first node past the line by side tests, trying where it should be first.
func (r *ray) searchRow(y int64, within Span, side int, eastern bool) int64 {
	past := func(x int64) bool { return (r.side(grid.Node{X: x, Y: y}) != -side) == eastern }
	low, high := within.First, within.Last+1
	probe := low
	if r.rise != 0 {
		guess := float64(r.corner.X) + r.offsetX + (float64(y-r.corner.Y)-r.offsetY)*r.run
		if guess > float64(low) {
			probe = int64(math.Floor(min(guess, float64(high-1))))
		}
	} else if past(low) {
		high = low
	} else {
		low = high
	}
	for tries := 0; low < high; tries++ {
		if tries > 2 || probe < low || probe >= high {
			probe = low + (high-low)/2
		}
		if past(probe) {
			high, probe = probe, probe-1
		} else {
			low, probe = probe+1, probe+1
		}
	}
	return low
}
