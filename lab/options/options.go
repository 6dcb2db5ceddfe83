// Package options reads the flags of wedgelab's commands, as people give them.
package options

import (
	"fmt"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

// Options holds the flags of a command. What was not given is nil or zero.
type Options struct {
	Kind   *wedge.Kind
	H1, H2 *exact.Direction
	Origin *wedge.Point
	Start  *grid.Node
	// Blocked holds the obstacles of --block and --map. See world.NewObstacles and world.ReadMap.
	Blocked *world.Obstacles

	Pebbles   *int
	Radius    *int64
	Steps     *int64
	MaxStates *int
	Strict    bool
	Params    map[string]string // a Starlark expression for each name

	Trace, Picture string
	MorePictures   []string // those of each --picture after the first
	Framing        Framing
	JSON           bool
	Format         string // "json" or "dot"
	Color          string // "auto", "always" or "never"

	Size    string // "small" or "large"
	Cases   *int
	Seed    *int64
	Shard   *Shard
	Against string
	NoSkip  bool
	Test    string // the only one to run
	Watch   bool
	// Obstacles is how many a check may place, each within ObstacleSize nodes across.
	Obstacles, ObstacleSize *int

	Certificate string // the file that prove writes
	Effort      *int   // multiplies the work of a proof
	Dump        bool   // verify writes the certificate as text too
}

// A Shard is one share of the cases of a check. Index counts from 1.
type Shard struct{ Index, Of int }

// Or returns the value of a flag, or fallback if it was not given.
func Or[T any](given *T, fallback T) T {
	if given == nil {
		return fallback
	}
	return *given
}

// Shape returns the kind and directions, which by default make the whole grid.
func (o *Options) Shape() wedge.Shape {
	north := exact.Toward(grid.North.Shift())
	return wedge.Shape{Kind: Or(o.Kind, wedge.Free), H1: Or(o.H1, north), H2: Or(o.H2, north)}
}

// Place returns the wedge and the start, with defaults for what was not given.
func (o *Options) Place() (*wedge.Wedge, grid.Node, error) {
	shape, origin := o.Shape(), Or(o.Origin, wedge.PointAt(grid.Node{}))
	if shape.Kind == wedge.Free && o.Origin == nil && o.Start != nil {
		origin = wedge.PointAt(*o.Start)
	}
	w, err := wedge.New(shape, origin)
	if err != nil {
		return nil, grid.Node{}, fmt.Errorf("--origin: %w", err)
	}
	start := Or(o.Start, grid.Node{})
	if o.Start == nil {
		start, err = w.DefaultStart()
	} else {
		err = w.CheckStart(start)
	}
	if err != nil {
		return nil, start, fmt.Errorf("--start: %w", err)
	}
	return w, start, nil
}

// ClassOf returns the class of the worlds that the options make of a shape.
func (o *Options) ClassOf(shape wedge.Shape) world.Class {
	return world.Class{Shape: shape, Obstacles: o.Blocked.Len() > 0 || Or(o.Obstacles, 0) > 0}
}

// Class returns all that an automaton may know of the world.
func (o *Options) Class() world.Class { return o.ClassOf(o.Shape()) }

// World returns the world and the start, with defaults for what was not given.
func (o *Options) World() (world.World, grid.Node, error) {
	w, start, err := o.Place()
	if err != nil {
		return nil, start, err
	}
	placed := world.New(w, o.Blocked)
	err = world.CheckStart(placed, start)
	if err != nil {
		return nil, start, fmt.Errorf("--start: %w", err)
	}
	return placed, start, nil
}

// WorldArgs returns the flags that name a world and a start, each flag and value a string of its own.
func WorldArgs(w world.World, start grid.Node) []string {
	return append(WedgeArgs(w.Wedge(), start), ObstacleArgs(world.ObstaclesOf(w))...)
}

// WedgeArgs returns the flags that name a wedge and a start, each flag and value a string of its own.
func WedgeArgs(w *wedge.Wedge, start grid.Node) []string {
	shape := w.Shape()
	return []string{
		"--kind", shape.Kind.String(), "--h1", shape.H1.String(), "--h2", shape.H2.String(),
		"--origin", w.Origin().String(), "--start", wedge.PointAt(start).String(),
	}
}
