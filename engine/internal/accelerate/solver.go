package accelerate

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
)

// Within runs a part of a search on at most so much more work. A limit that its arithmetic meets is its error.
func Within(s *linear.Solver, work int64, part func() error) (err error) {
	before := s.Allow(0)
	s.Allow(min(before, s.Spent()+work))
	defer s.Allow(before)
	defer linear.Catch(&err)
	return part()
}

// Least returns the least value of f within bounds, if that is below ceiling, and else ceiling.
// It stops at any value that is at most floor.
func Least(s *linear.Solver, bounds []linear.Form, f linear.Form, floor, ceiling int64) int64 {
	atMost := func(value int64) (int64, bool) {
		p, found := s.Find(bounds, f.Times(-1).Offset(value))
		return f.At(&p), found
	}
	var best int64
	var found bool
	if ceiling == grid.Forever {
		p, has := s.Find(bounds)
		best, found = f.At(&p), has
	} else {
		best, found = atMost(ceiling - 1)
	}
	if !found {
		return ceiling
	}
	// The solver's first point is mostly the least, or near it. So step down by doubling, and then halve.
	for low, stride := floor-1, int64(1); best > floor && best-low > 1; stride = min(2*stride, 1<<60) {
		probe := best - min(stride, (best-low)/2)
		value, found := atMost(probe)
		if found {
			best = value
		} else {
			low = probe
		}
	}
	return best
}
