// Package story is what a picture tells: a wedge, and perhaps a walk on it that
// can be made again. It hides from the formats whether that walk is the run of
// an automaton or a list of recorded moves.
package story

import (
	"context"
	"fmt"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/report"
	"wedgelab/lab/internal/trial"
	"wedgelab/lab/internal/words"
)

// A Story is the subject of one picture.
type Story struct {
	Title, Summary string

	Wedge  *wedge.Wedge
	Start  grid.Node
	Radius int64
	Target *wedge.Target
	Walk   *Walk // nil for a wedge alone
}

// A Walk is what the agent did.
type Walk struct {
	Script  string
	Verdict trial.Verdict // empty for a walk that nobody has judged
	Pebbles int           // carried at the start
	End     Pose
	State   automaton.State // at the end

	// Visited and Missed count the nodes of the target, and Misses tells which are which.
	Visited, Missed int64
	Misses          func(grid.Node) bool
	// SomeMissed lists all of those if they are few, and else may list a few.
	SomeMissed []grid.Node

	// Repetition is the part that is proved to repeat for ever, and never to visit Witness.
	Repetition *walk.Repetition
	Witness    grid.Node
	// Stop is what the script did instead of another move, if it stopped.
	Stop *Cue

	// Source returns the text of a file that a Cue names.
	Source func(file string) string
	// Replay returns an agent at the start, which stops skipping when ctx ends.
	Replay func(ctx context.Context) Agent
}

// A Pose is where the agent and the dropped pebbles are after some steps.
type Pose struct {
	Step   int64
	At     grid.Node
	Ground []grid.Node
}

// A Cue is what the script does for one move.
type Cue struct {
	State  automaton.State  // Stateless if there is no automaton
	Stack  []builtins.Place // outermost first
	Prints []string
}

// Stateless is the State of a Cue that no automaton gave.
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

	// Situation is equal at two steps only if the next move and its cue are.
	Situation() uint64
	// Cue explains the next move. It is slow.
	Cue() Cue
}

// PoseOf returns the present pose of an agent.
func PoseOf(a Agent) Pose {
	return Pose{a.Steps(), a.Position(), append([]grid.Node{}, a.Pebbles()...)}
}

// OfWedge returns the story of a wedge with no walk on it.
func OfWedge(w *wedge.Wedge, start grid.Node, radius int64) *Story {
	shape := w.Shape()
	return &Story{
		Title:   fmt.Sprintf("A %s %s wedge of %s", shape.Size(), shape.Kind, report.Angle(shape)),
		Summary: fmt.Sprintf("a finite automaton needs %s to explore it", words.Count(shape.FewestPebbles(), "pebble")),
		Wedge:   w, Start: start, Radius: radius, Target: w.Target(start, radius),
	}
}

// Setting says where the story takes place.
func (s *Story) Setting() string {
	shape := s.Wedge.Shape()
	setting := fmt.Sprintf("%s %s wedge, %s clockwise from %s to %s; origin (%v), start %v",
		shape.Size(), shape.Kind, report.Angle(shape), shape.H1, shape.H2, s.Wedge.Origin(), s.Start)
	if s.Walk != nil {
		setting += "; " + words.Count(s.Walk.Pebbles, "pebble")
	}
	return setting
}

// Squares returns the two squares that the target is cut from: the origin's and the start's.
func (s *Story) Squares() [2]grid.Rect {
	return [2]grid.Rect{grid.Around(s.Wedge.Corner(), s.Radius), grid.Around(s.Start, s.Radius)}
}

// Drifts reports whether the walk is proved to move off in a band.
func (w *Walk) Drifts() bool { return w.Repetition != nil && w.Repetition.Shift != grid.Node{} }
