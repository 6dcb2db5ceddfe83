// Package world is a wedge with an agent that is moved by hand. It keeps every
// move, so that it can be taken back or drawn.
package world

import (
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/picture"
	"wedgelab/lab/internal/textmap"
	"wedgelab/lab/internal/trial"
)

// A World is one walk on one case.
type World struct {
	Case   trial.Case
	Target *wedge.Target

	moves   []automaton.Move
	lines   []int32 // of the script, for the first of the moves
	at      grid.Node
	pebbles []grid.Node
	// foundPebble tells whether a pebble lay here on arrival, which decides the act of the next move.
	foundPebble bool
	track       textmap.Track
	visited     int64 // of the target
	extent      grid.Rect
}

// New puts an agent at the start of a case.
func New(c trial.Case) *World { return (&World{Case: c, Target: c.Target()}).Fresh() }

// Fresh returns a world at the start of the same case.
func (w *World) Fresh() *World {
	fresh := &World{Case: w.Case, Target: w.Target, track: textmap.Track{}, extent: grid.Around(w.Case.Start, 0)}
	fresh.arrive(w.Case.Start)
	return fresh
}

func (w *World) arrive(n grid.Node) {
	w.at, w.foundPebble = n, slices.Contains(w.pebbles, n)
	if !w.track.Has(n) {
		w.track.Add(n)
		w.extent = w.extent.Include(n)
		if w.Target.Contains(n) {
			w.visited++
		}
	}
}

// Sense returns what the agent senses.
func (w *World) Sense() automaton.Input {
	return automaton.Sense(w.Case.Wedge.Free(w.at), w.pebbleHere())
}

func (w *World) pebbleHere() bool { return slices.Contains(w.pebbles, w.at) }

// SetPebble says whether a pebble lies where the agent stands.
func (w *World) SetPebble(here bool) {
	if i := slices.Index(w.pebbles, w.at); here && i < 0 {
		w.pebbles = append(w.pebbles, w.at)
	} else if !here && i >= 0 {
		w.pebbles = slices.Delete(w.pebbles, i, i+1)
	}
}

// maxLines bounds the moves whose lines are kept for a picture.
const maxLines = 1 << 22

// move takes a port, which must be free.
func (w *World) move(port grid.Port, line int) {
	if len(w.lines) < maxLines {
		w.lines = append(w.lines, int32(line))
	}
	w.moves = append(w.moves, automaton.Move{Act: w.pendingAct(), Port: port})
	w.arrive(w.at.Add(port.Shift()))
}

// pendingAct returns the net effect of the drops and picks since the last move.
func (w *World) pendingAct() automaton.Act {
	switch here := w.pebbleHere(); {
	case here == w.foundPebble:
		return automaton.Keep
	case here:
		return automaton.Drop
	}
	return automaton.Pick
}

// Steps counts the moves.
func (w *World) Steps() int64 { return int64(len(w.moves)) }

// Position returns the agent's node.
func (w *World) Position() grid.Node { return w.at }

// Visited counts the nodes of the target that the agent has been on.
func (w *World) Visited() int64 { return w.visited }

// Covered reports whether that is all of them.
func (w *World) Covered() bool { return w.visited == w.Target.Size() }

// A Moment is a point of a walk to go back to.
type Moment struct {
	moves  int
	pebble bool
}

// Now returns the present moment.
func (w *World) Now() Moment { return Moment{len(w.moves), w.pebbleHere()} }

// Rewind takes back all that has happened since a moment.
func (w *World) Rewind(to Moment) {
	if moves := w.moves[:to.moves]; len(moves) < len(w.moves) {
		lines := w.lines[:min(len(w.lines), len(moves))]
		*w = *w.Fresh()
		for _, move := range moves {
			if move.Act != automaton.Keep {
				w.SetPebble(move.Act == automaton.Drop)
			}
			w.move(move.Port, 0)
		}
		w.lines = lines
	}
	w.SetPebble(to.pebble)
}

// lookAhead is how much more is shown around an agent that has left the first view.
const lookAhead = 2

// Scene shows the wedge to a radius, and the walk, with the agent in view.
func (w *World) Scene(radius int64) textmap.Scene {
	scene := textmap.OfWedge(w.Case.Wedge, w.Case.Start, min(radius, w.Case.Radius))
	focus := []grid.Node{w.at}
	if around := grid.Around(w.at, lookAhead); !scene.Frame.Contains(w.at) {
		focus = append(focus, around.Min, around.Max)
	}
	scene.Agent, scene.Pebbles = w.at, w.pebbles
	scene.Frame, scene.Focus = scene.Frame.Union(w.extent), append(focus, scene.Focus...)
	scene.Visited = w.track.Has
	return scene
}

// Recording returns the walk for a picture, given how many pebbles the agent carries now.
func (w *World) Recording(name, source string, carried int) picture.Recording {
	return picture.Recording{
		Name: name, Wedge: w.Case.Wedge, Start: w.Case.Start, Radius: w.Case.Radius,
		Pebbles: carried + len(w.pebbles), Moves: w.moves, Ground: append([]grid.Node{}, w.pebbles...),
		Source: source, Lines: w.lines,
	}
}
