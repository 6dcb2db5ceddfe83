package prover

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/accelerate"
)

const (
	// With fewer than manyObstacles, or in a box wider than widestMap, the walk among them has loops that are worth folding.
	manyObstacles, widestMap = 8, 512
)

// workFactor multiplies the work of a search among so many obstacle nodes.
func workFactor(obstacles int) float64 {
	const perWork, most = 20, 32
	return float64(min(1+obstacles/perWork, most))
}

// stepAmongObstacles has a walk step through the box around the obstacles, if they are a map's worth.
func (s *search) stepAmongObstacles(w *accelerate.Walk) {
	nodes := s.layout.Obstacles()
	if len(nodes) < manyObstacles {
		return
	}
	box := grid.Around(nodes[0], 0)
	for _, n := range nodes {
		box = box.Include(n)
	}
	if box.Min.Distance(box.Max) <= widestMap {
		s.mapped = new(box.Grown(1))
		w.StepThrough(*s.mapped)
	}
}
