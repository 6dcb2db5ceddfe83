// Package given holds what a user has said about a case, an agent, or the cases to try.
// What was not said is nil or zero, and each job decides what that means: a run
// takes a default, a check varies it, and a proof covers every value.
//
// The flags end at the command, which cuts them into these parts and hands each job
// the ones that it needs. A part can be written back as flags, to reproduce a result:
//
//	w, start, err := given.Case{Kind: new(wedge.Walled), H1: &north, H2: &east}.World()
//	given.WorldArgs(w, start) // --kind walled --h1 N --h2 E --origin 0,0 --start 0,0
package given

import (
	"fmt"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

// A Case is a world, a start, a target and a budget, as far as they are given.
type Case struct {
	Kind   *wedge.Kind
	H1, H2 *exact.Direction
	// A range stands in place of its direction.
	H1Range, H2Range *exact.Arc
	Origin           *wedge.Point
	Start            *grid.Node
	Blocked          *world.Obstacles
	Radius, Steps    *int64
}

// An Agent is what is given of the automaton, and what it is held to.
type Agent struct {
	Pebbles, MaxStates *int
	Params             map[string]string // a Starlark expression for each name
	Strict             bool              // it must be proved finite
	NoSkip             bool              // it may turn no case down
}

// A Family is the cases that an adversary chooses from: all that agree with Case.
type Family struct {
	Case
	Size  string // "small" or "large"
	Cases *int
	Seed  *int64
	// Obstacles is how many may be placed, each within ObstacleSize nodes across.
	Obstacles, ObstacleSize *int
	// Touching lets those touch, hold holes and shut the start in.
	Touching bool
	// Mazes, if it is given, makes every case a maze within so many nodes across.
	Mazes *int
}

// A Shard is one share of some work. Index counts from 1.
type Shard struct{ Index, Of int }

// Or returns a value, or fallback if it was not given.
func Or[T any](value *T, fallback T) T {
	if value == nil {
		return fallback
	}
	return *value
}

// Shape returns the kind and directions, which by default make the whole grid.
func (c Case) Shape() wedge.Shape {
	north := exact.Toward(grid.North.Shift())
	return wedge.Shape{Kind: Or(c.Kind, wedge.Free), H1: Or(c.H1, north), H2: Or(c.H2, north)}
}

// On returns the case with its kind and directions fixed.
func (c Case) On(shape wedge.Shape) Case {
	c.Kind, c.H1, c.H2, c.H1Range, c.H2Range = &shape.Kind, &shape.H1, &shape.H2, nil, nil
	return c
}

// Ranged reports whether a direction is given as a range.
func (c Case) Ranged() bool { return c.H1Range != nil || c.H2Range != nil }

// Place returns the wedge and the start, with defaults for what was not given.
func (c Case) Place() (*wedge.Wedge, grid.Node, error) {
	shape, origin := c.Shape(), Or(c.Origin, wedge.PointAt(grid.Node{}))
	if shape.Kind == wedge.Free && c.Origin == nil && c.Start != nil {
		origin = wedge.PointAt(*c.Start)
	}
	w, err := wedge.New(shape, origin)
	if err != nil {
		return nil, grid.Node{}, fmt.Errorf("--origin: %w", err)
	}
	start := Or(c.Start, grid.Node{})
	if c.Start == nil {
		start, err = w.DefaultStart()
	} else {
		err = w.CheckStart(start)
	}
	if err != nil {
		return nil, start, fmt.Errorf("--start: %w", err)
	}
	return w, start, nil
}

// World is Place, with the obstacles.
func (c Case) World() (world.World, grid.Node, error) {
	w, start, err := c.Place()
	if err != nil {
		return nil, start, err
	}
	placed := world.New(w, c.Blocked)
	err = world.CheckStart(placed, start)
	if err != nil {
		return nil, start, fmt.Errorf("--start: %w", err)
	}
	return placed, start, nil
}

// Check finds an origin or a start that no case can have. Where the start is open, any free one may serve.
func (c Case) Check() (err error) {
	if c.Start == nil && c.Shape().Kind != wedge.Free {
		_, _, err = c.Place()
	} else {
		_, _, err = c.World()
	}
	return err
}

// ClassOf returns all that an automaton may know of the family's worlds of one shape.
func (f Family) ClassOf(shape wedge.Shape) world.Class {
	return world.Class{Shape: shape, Obstacles: f.Blocked.Len() > 0 || Or(f.Obstacles, 0) > 0 || f.Mazes != nil}
}
