// Package scene is what the terminal, the figures and the page all draw: a
// world, and perhaps a walk in it that can be made again. It hides from them
// whether that walk is the run of an automaton or a recording.
package scene

import (
	"context"
	"fmt"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/words"
)

// A Scene is the subject of one picture.
type Scene struct {
	Title, Summary string

	World  world.World
	Start  grid.Node
	Radius int64
	Target world.Target
	Walk   *Walk  // nil for a wedge alone
	Proof  *Proof // in place of a walk

	// NoTarget says that the walk had nothing to cover, so that Radius only frames it.
	NoTarget bool
	// Colours is what the colours of the walk mean, unless the user says otherwise. Empty is ByTime.
	Colours Meaning
	// View is the box of nodes to draw, or nil to have one chosen.
	View *grid.Rect
}

// A Walk is what the agent did.
type Walk struct {
	Script  string
	Verdict trial.Verdict // empty for a walk that nobody has judged
	Pebbles int           // carried at the start
	// Begin is nil, unless this is only a part of a walk.
	Begin *Pose
	End   Pose
	// Stopped says that the automaton has no further move.
	Stopped bool
	// Blocked holds the port that it tried to take there, if that is not free.
	Blocked grid.Ports

	// Visited and Missed count the nodes of the target, and Misses tells which are which.
	Visited, Missed int64
	Misses          func(grid.Node) bool
	// SomeMissed lists all of those if they are few, and else may list a few.
	SomeMissed []grid.Node
	// Visits tells the nodes that the agent has been on. Of a long run, it knows only the target's.
	Visits func(grid.Node) bool
	// Extent bounds those nodes, in a walk that nobody has judged.
	Extent grid.Rect

	// Repetition is the part that is proved to repeat for ever, and never to visit Witness.
	Repetition *walk.Repetition
	Witness    grid.Node

	// NeverVisited is a node that a proof other than the Repetition says so of, or nil.
	NeverVisited *grid.Node
	// Colouring is nil for a walk that is coloured by time.
	Colouring *Colouring

	// Last returns the state at the end, and what the script did there if it stopped.
	Last func() Detail
	// Source returns the text of a file that a Detail names.
	Source func(file string) string
	// Replay returns an agent at the beginning, which stops skipping when ctx ends.
	Replay func(ctx context.Context) Agent
}

// A Pose is where the agent and the dropped pebbles are after some steps.
type Pose struct {
	Step   int64
	At     grid.Node
	Ground []grid.Node
}

// A Detail is what the script does for one move.
type Detail struct {
	State  automaton.State  // Stateless if there is no automaton
	Stack  []builtins.Place // outermost first
	Prints []string
	// Compass takes the true ports to those that the script faces.
	Compass grid.Frame
}

// Stateless is the State of a Detail that no automaton gave.
const Stateless automaton.State = -1

// An Agent makes a walk again.
type Agent interface {
	Steps() int64
	Position() grid.Node
	Pebbles() []grid.Node
	Visited() int64
	Misses(grid.Node) bool

	// Step makes one move, if there is another.
	Step() (automaton.Move, bool)
	// Skip goes on to a step as fast as it can. It reports false if it gave up
	// on the way, as it does within seconds however long the walk is.
	Skip(to int64) bool

	// Situation is equal at two steps only if the next move and its detail are.
	Situation() uint64
	// Detail explains the next move. It is slow.
	Detail() Detail
}

// PoseOf returns the present pose of an agent.
func PoseOf(a Agent) Pose {
	return Pose{a.Steps(), a.Position(), append([]grid.Node{}, a.Pebbles()...)}
}

// OfWorld returns the scene of a world with no walk in it.
func OfWorld(w world.World, start grid.Node, radius int64) *Scene {
	shape := w.Wedge().Shape()
	s := &Scene{
		Title:   fmt.Sprintf("A %s %s wedge of %s", shape.Size(), shape.Kind, words.Angle(shape)),
		Summary: fmt.Sprintf("a finite automaton needs %s to explore it", words.Count(shape.FewestPebbles(), "pebble")),
		World:   w, Start: start, Radius: radius, Target: w.Target(start, radius),
	}
	if words.IsPlane(shape) {
		s.Title = "The plane"
	}
	if s.WholeMaze() {
		s.Title, s.Summary = "A maze", "the agent can reach "+words.Count(s.Target.Size(), "node")
	} else if w.Class().Obstacles {
		s.Title, s.Summary = s.Title+" with obstacles", "without them, "+s.Summary
	}
	return s
}

// Setting says where the scene takes place.
func (s *Scene) Setting() string {
	shape := s.World.Wedge().Shape()
	setting := fmt.Sprintf("%s %s wedge, %s", shape.Size(), shape.Kind, words.Place(s.World, s.Start))
	if words.IsPlane(shape) {
		setting = words.Setting(s.World, s.Start)
	}
	if s.Walk != nil {
		setting += "; " + words.Count(s.Walk.Pebbles, "pebble")
	}
	return setting
}

// Squares returns the two squares that the target is cut from: the origin's and the start's.
func (s *Scene) Squares() [2]grid.Rect {
	return [2]grid.Rect{grid.Around(s.World.Wedge().Corner(), s.Radius), grid.Around(s.Start, s.Radius)}
}

// Drifts reports whether the walk is proved to move off in a band.
func (w *Walk) Drifts() bool { return w.Repetition != nil && w.Repetition.Shift != grid.Node{} }
