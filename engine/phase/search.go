package phase

// This file finds the step of a path at which the target is covered: first the
// item, then the round of that, then the item of that round, and so on.

import (
	"slices"

	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/accelerate"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/trace"
	"wedgelab/engine/patch"
)

// passUntilCovered takes the agent along a path, to its end or onto the last unvisited node.
func (c *course) passUntilCovered(path certificate.Path) error {
	for {
		runs, err := c.runsOf(path)
		if err != nil {
			return err
		}
		items := c.passShortOfCover(int64(len(path)), func(from, to int64) []patch.Patch {
			return c.footprint(slices.Concat(runs[from:to]...))
		})
		c.pass(path[:items])
		if items == int64(len(path)) {
			return nil
		}
		switch item := path[items]; {
		case item.Loop != nil:
			round := c.passShortOfCover(item.Loop.Count[0]-1, func(from, to int64) []patch.Patch {
				return c.footprint(runs[items], linear.Form{-from, 1}, linear.Form{to - 1, -1})
			})
			c.pass(certificate.Path{firstRounds(item.Loop, round)})
			path = accelerate.Round(item.Loop, round)
		case item.Steps > 1:
			path = slices.Repeat(certificate.Path{{Steps: 1}}, int(item.Steps))
		default:
			return nil
		}
	}
}

// runsOf traces a path from where the agent is, and returns the runs of each item.
func (c *course) runsOf(path certificate.Path) ([][]trace.Run, error) {
	rule := certificate.Rule{State: c.agent.State, At: c.agent.Positions(), Path: path}
	t, err := c.Follow(&rule, linear.Point{})
	if err != nil {
		return nil, err
	}
	// The node at which the path ends counts as one more item.
	runs := make([][]trace.Run, len(path)+1)
	for _, run := range t.Runs {
		runs[run.Place[0]] = append(runs[run.Place[0]], run)
	}
	return runs, nil
}

// passShortOfCover visits as many as it can of n stretches while some node stays unvisited, and returns how many.
func (c *course) passShortOfCover(n int64, footprint func(from, to int64) []patch.Patch) int64 {
	// A corner tends to be visited last, and single nodes are cheap to follow.
	corners := c.unvisited.corners()
	guess := lastTrue(n, n, func(from, to int64) bool {
		holes := footprint(from, to)
		c.Solver.Spend(len(corners) * len(holes) / 4)
		rest := slices.DeleteFunc(slices.Clone(corners), func(n grid.Node) bool { return region(holes).Contains(n) })
		if len(rest) > 0 {
			corners = rest
		}
		return len(rest) > 0
	})
	return lastTrue(n, max(guess, 1), func(from, to int64) bool { return c.unvisited.visitUnlessAll(footprint(from, to)) })
}

// lastTrue returns how far from 0 it can get, up to n, by calls that try to
// go on from one number to a later one. The first tries to go as far as a guess.
func lastTrue(n, guess int64, goes func(from, to int64) bool) int64 {
	reached, beyond := int64(0), n+1
	for next, stride := guess, int64(1); beyond-reached > 1; stride = min(2*stride, n) {
		if goes(reached, next) {
			reached = next
		} else {
			beyond, stride = next, n
		}
		next = reached + min(stride, (beyond-reached)/2)
	}
	return reached
}

// footprint returns the nodes that some runs leave, within more bounds on their rounds. It may drop those off the target.
func (c *course) footprint(runs []trace.Run, within ...linear.Form) []patch.Patch {
	var patches []patch.Patch
	for i := range runs {
		run := &runs[i]
		// With y first, the echelon form has one vector along the rows.
		set := linear.Set{Coords: []linear.Form{run.First.Coords[1], run.First.Coords[0]}, Bounds: run.First.Bounds}.Where(within...)
		if !c.Solver.Any(set.Bounds) {
			continue
		}
		for _, z := range accelerate.ZPolyhedra(c.Solver, set) {
			for _, box := range c.boxes {
				first := patchesOf(z, box.Add(c.corner.Times(-1)).Grown(int64(len(run.Offsets))))
				c.Solver.Spend(100 + 4*len(first)*len(run.Offsets))
				if len(patches)+len(first)*len(run.Offsets) > maxPatches {
					panic(linear.OutOfWork)
				}
				for _, p := range first {
					for _, offset := range run.Offsets {
						patches = append(patches, p.Add(offset.Add(c.corner)))
					}
				}
			}
		}
	}
	return patches
}

// patchesOf returns the nodes of a Z-polyhedron, whose coordinates are y and x, within a box.
func patchesOf(z accelerate.ZPolyhedron, box grid.Rect) []patch.Patch {
	var bounds []linear.Form
	for _, b := range z.Sides {
		bounds = append(bounds, linear.Form{b[0], b[2], b[1]})
	}
	y, x := z.Coords[0], z.Coords[1]
	one, lattice := grid.Node{X: x[0], Y: y[0]}, patch.Lattice{Width: 1, Height: 1}
	// A line or a single node is a lattice too, between bounds that meet.
	row := linear.Var(2).Offset(-one.Y)
	if pivot := z.Pivots[0]; pivot > 0 {
		lattice.Skew, lattice.Height = x[pivot], y[pivot]
	} else {
		bounds = append(bounds, row, row.Times(-1))
	}
	if pivot := z.Pivots[1]; pivot > 0 {
		lattice.Width = x[pivot]
	} else {
		line := linear.Var(1).Offset(-one.X).Times(lattice.Height).Plus(-lattice.Skew, row)
		bounds = append(bounds, line, line.Times(-1))
	}
	return patch.Polygon(box, one, lattice, bounds)
}
