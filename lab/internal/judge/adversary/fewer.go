package adversary

// This file shrinks the obstacles that were placed. Those that were given stay, like any other flag.

import (
	"iter"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/trial"
)

// An obstacle is a connected set of nodes.
type obstacle []grid.Node

// pairedUpTo is the most obstacles of which every pair is tried alone.
const pairedUpTo = 8

// placedIn lists the nodes that the adversary has blocked in a case.
func (a Adversary) placedIn(c trial.Case) []grid.Node {
	return world.ObstaclesOf(c.World).Beyond(a.Blocked)
}

// CountPlaced counts the obstacles that the adversary has put in a case.
func (a Adversary) CountPlaced(c trial.Case) int { return len(obstaclesOf(a.placedIn(c))) }

// obstaclesOf splits nodes into the sets that edges connect.
func obstaclesOf(nodes []grid.Node) []obstacle {
	left := grid.Set{}
	for _, n := range nodes {
		left.Add(n)
	}
	var obstacles []obstacle
	for _, first := range nodes {
		if !left.Has(first) {
			continue
		}
		left.Remove(first)
		o := obstacle{first}
		for i := 0; i < len(o); i++ {
			for p := grid.North; p <= grid.West; p++ {
				if n := o[i].Add(p.Shift()); left.Has(n) {
					left.Remove(n)
					o = append(o, n)
				}
			}
		}
		obstacles = append(obstacles, o)
	}
	return obstacles
}

func (o obstacle) moved(by grid.Node) obstacle {
	moved := make(obstacle, len(o))
	for i, n := range o {
		moved[i] = n.Add(by)
	}
	return moved
}

// among returns a case with other obstacles placed in it. It fails if the adversary may not place them so.
func (a Adversary) among(c trial.Case, obstacles ...obstacle) (trial.Case, bool) {
	taken := grid.Set{}
	for _, o := range obstacles {
		if slices.ContainsFunc(o, func(n grid.Node) bool { return taken.Has(n) || !a.mayBlock(c, n) }) {
			return c, false
		}
		for _, n := range o {
			if taken.Add(n); a.Touching {
				continue
			}
			for _, step := range touching {
				taken.Add(n.Add(step))
			}
		}
	}
	return a.withPlaced(c, slices.Concat(obstacles...)), true
}

// fewer yields sets with fewer obstacles, and then with fewer nodes, the boldest cuts first.
func fewer(obstacles []obstacle, start grid.Node) iter.Seq[[]obstacle] {
	return func(yield func([]obstacle) bool) {
		var sets [][]obstacle
		count := len(obstacles)
		if count > 0 {
			sets = append(sets, nil)
		}
		for i := 0; i < count && count > 1 && count <= pairedUpTo; i++ {
			sets = append(sets, obstacles[i:i+1])
		}
		for i := 0; count > 2 && count <= pairedUpTo && i < count; i++ {
			for _, second := range obstacles[i+1:] {
				sets = append(sets, []obstacle{obstacles[i], second})
			}
		}
		for _, set := range sets {
			if !yield(set) {
				return
			}
		}
		for cut := count / 2; cut > 0; cut /= 2 {
			for from := 0; from < count; from += cut {
				if !yield(slices.Concat(obstacles[:from], obstacles[min(from+cut, count):])) {
					return
				}
			}
		}
		for i, o := range obstacles {
			for _, part := range o.smaller() {
				if !yield(replaced(obstacles, i, part)) {
					return
				}
			}
		}
		// Where no part of these obstacles will do, one node somewhere else still may.
		for _, offset := range nodesWithin(nearReach) {
			if count > 0 && count+len(obstacles[0]) > 2 && !yield([]obstacle{{start.Add(offset)}}) {
				return
			}
		}
	}
}

// smaller lists each node of an obstacle alone, and then the connected parts that are left without each.
func (o obstacle) smaller() []obstacle {
	var parts []obstacle
	for i := 0; i < len(o) && len(o) > 1; i++ {
		parts = append(parts, o[i:i+1])
	}
	for i := 0; i < len(o) && len(o) > 2; i++ {
		parts = append(parts, obstaclesOf(slices.Concat(o[:i], o[i+1:]))...)
	}
	return parts
}

func replaced(obstacles []obstacle, i int, with obstacle) []obstacle {
	return slices.Replace(slices.Clone(obstacles), i, i+1, with)
}

// closer yields sets that lie nearer the start, with all obstacles moved together or one alone.
func closer(obstacles []obstacle, start grid.Node) iter.Seq[[]obstacle] {
	return func(yield func([]obstacle) bool) {
		now := remoteness(obstacles, start)
		for i, o := range obstacles {
			offset := o[0].Sub(start)
			for _, to := range nearer(offset) {
				shift := to.Sub(offset)
				sets := [][]obstacle{replaced(obstacles, i, o.moved(shift))}
				if i == 0 && len(obstacles) > 1 {
					sets = append([][]obstacle{allMoved(obstacles, shift)}, sets...)
				}
				for _, set := range sets {
					if remoteness(set, start) < now && !yield(set) {
						return
					}
				}
			}
		}
	}
}

func allMoved(obstacles []obstacle, by grid.Node) []obstacle {
	moved := make([]obstacle, len(obstacles))
	for i, o := range obstacles {
		moved[i] = o.moved(by)
	}
	return moved
}

// remoteness sums the steps from the start to each node.
func remoteness(obstacles []obstacle, start grid.Node) int64 {
	var sum int64
	for _, n := range slices.Concat(obstacles...) {
		offset := n.Sub(start)
		sum += max(offset.X, -offset.X) + max(offset.Y, -offset.Y)
	}
	return sum
}
