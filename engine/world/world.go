// Package world is where an agent walks. A world gives the free ports of each
// node, the target of a run, and the inputs that can occur. A wedge is a world,
// and so is a wedge with obstacles.
package world

import (
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/patch"
	"wedgelab/engine/wedge"
)

// A World is a wedge, less any obstacles in it. It is immutable.
type World interface {
	grid.Lined
	// Class returns all that an automaton may know of the world.
	Class() Class
	// Wedge returns the walls, the boundaries and the origin. Its ports and targets ignore obstacles.
	Wedge() *wedge.Wedge
	// Obstacles lists the nodes that are taken out of the grid. The caller must not change it.
	Obstacles() []grid.Node
	// Blocked reports whether n is one of the obstacles.
	Blocked(n grid.Node) bool
	// Target returns the nodes that a run from start must visit.
	Target(start grid.Node, radius int64) Target
	// Component returns a test for the wedge nodes of a box that an agent at n, in that box, can reach.
	Component(n grid.Node, within grid.Rect) func(grid.Node) bool
	// Endless reports whether an agent at n can reach infinitely many nodes.
	Endless(n grid.Node) bool
}

// A Target is the nodes that a run must visit.
type Target interface {
	grid.Region
	Contains(grid.Node) bool
	// Patches returns disjoint patches for the nodes.
	Patches(patch.Meter) []patch.Patch
}

// A Class is the worlds that one automaton serves: a shape of wedge, at any
// origin, and perhaps with any obstacles.
type Class struct {
	wedge.Shape
	Obstacles bool
}

// PortSets lists every set of free ports that a node of such a world may have.
func (c Class) PortSets() []grid.Ports {
	if !c.Obstacles {
		return c.Shape.PortSets()
	}
	var all []grid.Ports
	for set := range grid.AllPorts + 1 {
		all = append(all, set)
	}
	return all
}

// Inputs returns what an agent with so many pebbles can sense in such a world.
func (c Class) Inputs(pebbles int) automaton.InputSet {
	var inputs automaton.InputSet
	for _, free := range c.PortSets() {
		inputs |= automaton.Sense(free, false).Set() | automaton.Sense(free, pebbles > 0).Set()
	}
	return inputs
}
