// Package options reads the flags of wedgelab's commands, as people give them.
package options

import (
	"slices"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
)

// Options holds the flags of a command. What was not given is nil or zero.
type Options struct {
	Kind   *wedge.Kind
	H1, H2 *exact.Direction
	// H1Range and H2Range stand in place of H1 and H2, for prove and check. Each holds both its ends.
	H1Range, H2Range *exact.Arc
	Origin           *wedge.Point
	Start            *grid.Node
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
	JSON, Verbose  bool
	Format         string // "json", "dot", "aalpy" or "star"
	Carried        bool   // export an automaton that may test the number carried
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
	Touching                bool // they may touch, hold holes and shut the start in
	Mazes                   *int // the cases are mazes within so many nodes across

	// These hold a script to more than exploring.
	NoLibrary    bool
	AtMostStates *int
	AtMostRatio  *float64 // of its steps to the reference's
	CSV          string   // the file that gets a row for each script

	Certificate string // the file that prove writes
	Argument    string // the LaTeX file that prove writes
	Effort      *int   // multiplies the work of a proof
	Dump        bool   // verify writes the certificate as text too

	// These are for search.
	States *int     // the most to try, counted as in the paper
	Out    string   // the file that gets the automaton: .json, .dot or .star
	Shrink bool     // start from the script's automaton
	Vary   []string // each NAME=LIST, where the list is a Starlark expression
}

// A Shard is one share of the cases of a check. Index counts from 1.
type Shard = given.Shard

// Or returns the value of a flag, or fallback if it was not given.
func Or[T any](value *T, fallback T) T { return given.Or(value, fallback) }

// Case returns the options that name a world, a start, a target and a budget.
func (o *Options) Case() given.Case {
	return given.Case{Kind: o.Kind, H1: o.H1, H2: o.H2, H1Range: o.H1Range, H2Range: o.H2Range, Origin: o.Origin, Start: o.Start, Blocked: o.Blocked, Radius: o.Radius, Steps: o.Steps}
}

// Agent returns the options that shape the automaton.
func (o *Options) Agent() given.Agent {
	return given.Agent{Pebbles: o.Pebbles, MaxStates: o.MaxStates, Params: o.Params, Strict: o.Strict, NoSkip: o.NoSkip}
}

// Family returns the options that say which cases to try.
func (o *Options) Family() given.Family {
	return given.Family{
		Case: o.Case(), Size: o.Size, Cases: o.Cases, Seed: o.Seed,
		Obstacles: o.Obstacles, ObstacleSize: o.ObstacleSize, Touching: o.Touching, Mazes: o.Mazes,
	}
}

// Shape returns the kind and directions, which by default make the whole grid.
func (o *Options) Shape() wedge.Shape { return o.Case().Shape() }

// Place returns the wedge and the start, with defaults for what was not given.
func (o *Options) Place() (*wedge.Wedge, grid.Node, error) { return o.Case().Place() }

// World is Place, with the obstacles.
func (o *Options) World() (world.World, grid.Node, error) { return o.Case().World() }

// ClassOf returns the class of the worlds that the options make of a shape.
func (o *Options) ClassOf(shape wedge.Shape) world.Class { return o.Family().ClassOf(shape) }

// Class returns all that an automaton may know of the world.
func (o *Options) Class() world.Class { return o.ClassOf(o.Shape()) }

// An Output is a file to write, and the flag that names it.
type Output struct{ Flag, Path string }

// Outputs lists all the files that the options ask for.
func (o *Options) Outputs() []Output {
	outputs := []Output{{"trace", o.Trace}, {"certificate", o.Certificate}, {"argument", o.Argument}, {"csv", o.CSV}, {"out", o.Out}}
	for _, path := range o.Pictures() {
		outputs = append(outputs, Output{"picture", path})
	}
	return slices.DeleteFunc(outputs, func(out Output) bool { return out.Path == "" })
}
