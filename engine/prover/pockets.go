package prover

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/trace"
	"wedgelab/engine/wedge"
)

func (s *search) addExempt(nodes []grid.Node) {
	for _, n := range kernel.InRows(nodes) {
		s.exempt[n] = len(s.exempt)
	}
}

// inPocket reports whether the component of a node of the wedge is finite, and notes it if so.
func (s *search) inPocket(n grid.Node) bool {
	if _, known := s.exempt[n]; known || !s.layout.MayPart() {
		return known
	}
	nodes, finite := s.layout.Flood(s.Solver, n)
	if finite {
		s.pockets = append(s.pockets, nodes)
		s.addExempt(nodes)
	}
	return finite
}

func (s *search) seeds() []grid.Node {
	var seeds []grid.Node
	for _, pocket := range s.pockets {
		seeds = append(seeds, pocket[0])
	}
	return seeds
}

// findPockets finds every finite component, and tries each start in it.
func (s *startSearch) findPockets() error {
	// Each pocket that obstacles close lies beside one.
	for _, obstacle := range s.layout.Obstacles() {
		for p := grid.North; p <= grid.West; p++ {
			if n := obstacle.Add(p.Shift()); s.layout.Contains(n) {
				s.inPocket(n)
			}
		}
	}
	// The others lie nearer to the origin than the infinite component does.
	if s.shape.Kind == wedge.Walled && s.shape.Small() {
		s.findLowPockets()
	}
	for _, pocket := range s.pockets {
		for _, n := range pocket {
			s.suspect = &trace.Agent{Node: n}
			if !s.layout.Contains(n) {
				continue
			}
			_, misses := kernel.MissedInPocket(s.Solver, s.machine, s.layout, pocket, n)
			if misses {
				return errMissed
			}
		}
	}
	return nil
}

func (s *startSearch) findLowPockets() {
	h1, _ := layout.Integers(s.shape.H1)
	h2, _ := layout.Integers(s.shape.H2)
	if h1.X*h1.Y == 0 || h1.X*h2.X <= 0 || h1.Y*h2.Y <= 0 {
		// Only a wedge strictly within one quadrant falls apart.
		return
	}
	outside, _ := s.layout.Outside(s.shape)
	inside := []linear.Form{outside[0][0].Not(), outside[1][0].Not()}
	// Each row is an interval, so one node stands for it.
	height := linear.Var(2).Times(h1.Y / linear.Abs(h1.Y))
	for row := int64(-1); ; row++ {
		p, found := s.Find(inside, equalTo([]linear.Form{height}, []int64{row})...)
		if found && !s.inPocket(grid.Node{X: p[1], Y: p[2]}) {
			return
		}
	}
}
