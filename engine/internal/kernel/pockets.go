package kernel

// A pocket is a finite component of the world. An agent that starts in one is stepped, and no other can enter it.

import (
	"cmp"
	"fmt"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/sector"
	"wedgelab/engine/internal/trace"
)

// Pockets returns the finite component of each seed.
func Pockets(s *linear.Solver, l *layout.Layout, seeds []grid.Node) ([][]grid.Node, error) {
	var pockets [][]grid.Node
	for i, seed := range seeds {
		// This refuses a node that is out of range.
		l.Free(seed)
		if !l.Contains(seed) {
			return nil, fmt.Errorf("pocket %d: %v is not a node of the wedge", i, seed)
		}
		nodes, finite := l.Flood(s, seed)
		// Pockets need no cover, so an infinite one would excuse the agent from nodes that it can reach.
		if !finite {
			return nil, fmt.Errorf("pocket %d: the component of %v is infinite", i, seed)
		}
		pockets = append(pockets, nodes)
	}
	return pockets, nil
}

// checkPockets steps the automaton from each start in a pocket, since no rule speaks of those. If one start
// is given, only that is tried, and the result says whether it lies in a pocket.
func checkPockets(s *linear.Solver, m *mealy.Automaton, l *layout.Layout, pockets [][]grid.Node, start *grid.Node) (shutIn bool, err error) {
	for i, pocket := range pockets {
		for _, n := range pocket {
			if !l.Contains(n) || start != nil && n != *start {
				continue
			}
			if missed, misses := MissedInPocket(s, m, l, pocket, n); misses {
				return false, fmt.Errorf("pocket %d: from %v, the walk never visits %v", i, n, missed)
			}
			shutIn = start != nil
		}
	}
	return shutIn, nil
}

// Exempt is the nodes that an agent need not visit, unless it starts in a pocket.
type Exempt struct {
	Outside []layout.Polygon
	Nodes   []grid.Node // the obstacles, and then each pocket, each by row and column
}

// NewExempt lists what is exempt, with a shape as the wedge. It reports false if a direction is not rational.
func NewExempt(l *layout.Layout, shape sector.Shape, pockets [][]grid.Node) (e Exempt, rational bool) {
	for _, nodes := range slices.Concat([][]grid.Node{l.Obstacles()}, pockets) {
		e.Nodes = append(e.Nodes, InRows(nodes)...)
	}
	e.Outside, rational = l.Outside(shape)
	return e, rational
}

// InRows returns nodes sorted by row, and then by column.
func InRows(nodes []grid.Node) []grid.Node {
	return slices.SortedFunc(slices.Values(nodes), func(a, b grid.Node) int {
		return cmp.Or(cmp.Compare(a.Y, b.Y), cmp.Compare(a.X, b.X))
	})
}

// Set returns the exempt set with a number below 0. It has so many coordinates,
// of which the one at x and the next are the node, and the others may be anything.
func (e *Exempt) Set(number, coords, x int) (linear.Set, error) {
	set := linear.Set{Coords: trace.Params(coords)}
	switch i := -(number + 1); {
	case i < len(e.Outside):
		node := layout.Position(set.Coords[x:])
		set.Bounds = node.In(e.Outside[i])
	case i-len(e.Outside) < len(e.Nodes):
		node := layout.Fixed(e.Nodes[i-len(e.Outside)])
		copy(set.Coords[x:], node[:])
	default:
		return set, fmt.Errorf("there is no exempt set %d", number)
	}
	return set, nil
}

// MissedInPocket steps the automaton until it has visited all the wedge's nodes
// in a pocket. If it ends or repeats itself before that, it returns one that it missed.
func MissedInPocket(s *linear.Solver, m *mealy.Automaton, l *layout.Layout, pocket []grid.Node, start grid.Node) (grid.Node, bool) {
	s.Spend(8 * len(pocket))
	left := map[grid.Node]bool{}
	for _, n := range pocket {
		if l.Contains(n) && n != start {
			left[n] = true
		}
	}
	agent := trace.Agent{State: mealy.Start, Node: start}
	earlier := agent
	for steps := 1; len(left) > 0; steps++ {
		s.Spend(4 + len(agent.Pebbles))
		_, moved := agent.Step(m, l)
		if !moved || agent.Equal(earlier) {
			return pocket[slices.IndexFunc(pocket, func(n grid.Node) bool { return left[n] })], true
		}
		delete(left, agent.Node)
		// Brent's method: any cycle is met by a configuration saved at a power of two.
		if steps&(steps-1) == 0 {
			earlier = agent.Clone()
		}
	}
	return grid.Node{}, false
}
