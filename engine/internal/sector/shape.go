// Package sector names a wedge: its kind and two directions, and the rational point at which it is placed.
// The walled quarter plane is Shape{Walled, N, E} at PointAt(grid.Node{}).
//
// It says nothing of nodes or ports. Package wedge works those out for a walk, and package layout for a proof.
package sector

import (
	"fmt"
	"math"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
)

// A Kind says which boundaries are walls.
type Kind uint8

// The kinds, by the pebbles that a small wedge of each needs.
const (
	Walled     Kind = iota // both boundaries are walls
	SemiWalled             // H1 is a wall
	Free                   // neither is
)

func (k Kind) String() string { return [...]string{"walled", "semi-walled", "free"}[k] }

// A Shape is all that an automaton may know of a wedge. The wedge runs
// clockwise from H1 to H2, and equal directions mean 360°.
type Shape struct {
	Kind   Kind
	H1, H2 exact.Direction
}

// Small reports whether the angle is below 180°.
func (s Shape) Small() bool { return exact.Cross(s.H1, s.H2) < 0 }

// Full reports whether the angle is 360°.
func (s Shape) Full() bool { return exact.Equal(s.H1, s.H2) }

// Size is "small" or "large".
func (s Shape) Size() string {
	if s.Small() {
		return "small"
	}
	return "large"
}

// Degrees approximates the angle.
func (s Shape) Degrees() float64 {
	x1, y1 := s.H1.Unit()
	x2, y2 := s.H2.Unit()
	apart := math.Atan2(math.Abs(x1*y2-y1*x2), x1*x2+y1*y2) * 180 / math.Pi
	if s.Small() {
		return apart
	}
	return 360 - apart
}

// FewestPebbles is the number of pebbles that the paper proves necessary and
// enough. The walled 360° wedge is the same graph as the semi-walled one, so it
// takes that one's number.
func (s Shape) FewestPebbles() int {
	switch {
	case s.Small():
		return int(s.Kind)
	case s.Kind == Walled && s.Full():
		return 2
	}
	return int(s.Kind) + 1
}

// Walls returns the directions of the distinct walls.
func (s Shape) Walls() []exact.Direction {
	switch {
	case s.Kind == Free:
		return nil
	case s.Kind == SemiWalled || s.Full():
		return []exact.Direction{s.H1}
	}
	return []exact.Direction{s.H1, s.H2}
}

// PortSets lists every set of free ports that a node of such a wedge may have.
func (s Shape) PortSets() []grid.Ports {
	if s.Kind == Free {
		return []grid.Ports{grid.AllPorts}
	}
	// Only a small walled wedge has walls on two opposite sides of one node:
	// elsewhere the obstacle is convex.
	narrow := s.Kind == Walled && s.Small()
	const vertical, horizontal grid.Ports = 1<<grid.North | 1<<grid.South, 1<<grid.East | 1<<grid.West
	var sets []grid.Ports
	for set := range grid.AllPorts + 1 {
		if narrow || set&vertical != 0 && set&horizontal != 0 {
			sets = append(sets, set)
		}
	}
	return sets
}

func (s Shape) String() string {
	return fmt.Sprintf("%s %s wedge from %s to %s", s.Size(), s.Kind, s.H1, s.H2)
}
