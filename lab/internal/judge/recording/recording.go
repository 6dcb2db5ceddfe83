// Package recording keeps a walk move by move, so that it can be taken back,
// played again and drawn. It is the walk of the prompt and of the debugger.
package recording

import (
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/trial"
)

// A Recording is one walk on one case. Its Cursor is at the end of that walk.
type Recording struct {
	Case trial.Case
	Cursor
	// Past is the first part of the walk, if that was skipped and has no moves here.
	Past *Past

	moves   []automaton.Move
	lines   []line     // for the first of the moves
	compass grid.Frame // of the next move
	// foundPebble tells whether a pebble lay here on arrival, which decides the act of the next move.
	foundPebble bool
}

// A line is where the script made a move, and the compass that it faced.
type line struct {
	number  int32
	compass grid.Frame
}

// New puts an agent at the start of a case.
func New(c trial.Case) *Recording { return &Recording{Case: c, Cursor: newCursor(c.Start, c.Target())} }

// After returns a recording of the same case with no moves, which goes on from a past, or from the start if that is nil.
func (r *Recording) After(past *Past) *Recording {
	fresh := &Recording{Case: r.Case, Past: past}
	fresh.Target = r.Target
	fresh.Cursor = fresh.Beginning()
	fresh.foundPebble = fresh.pebbleHere()
	return fresh
}

// Beginning returns a cursor before the first of the Moves.
func (r *Recording) Beginning() Cursor {
	if r.Past != nil {
		return r.Past.cursor(r.Target)
	}
	return newCursor(r.Case.Start, r.Target)
}

// Moves returns the moves. None of them tells of a drop or a pick since the last.
func (r *Recording) Moves() []automaton.Move { return r.moves }

// Line returns the line of the script that made a move, which is counted from 0, or else 0.
func (r *Recording) Line(move int64) int {
	if move < int64(len(r.lines)) {
		return int(r.lines[move].number)
	}
	return 0
}

// Compass returns the compass that the script faced for a move.
func (r *Recording) Compass(move int64) grid.Frame {
	if move < int64(len(r.lines)) {
		return r.lines[move].compass
	}
	return grid.Frame{}
}

// Face notes the compass that the script faces from now on.
func (r *Recording) Face(compass grid.Frame) { r.compass = compass }

// Sense returns what the agent senses.
func (r *Recording) Sense() automaton.Input {
	return automaton.Sense(r.Case.World.Free(r.at), r.pebbleHere())
}

// maxLines bounds the moves whose lines are kept for a picture.
const maxLines = 1 << 22

// Add takes a port, which must be free.
func (r *Recording) Add(port grid.Port, lineNumber int) {
	if len(r.lines) < maxLines {
		r.lines = append(r.lines, line{int32(lineNumber), r.compass})
	}
	r.moves = append(r.moves, automaton.Move{Act: r.pendingAct(), Port: port})
	r.Play(automaton.Move{Port: port}) // the act is already done
	r.foundPebble = r.pebbleHere()
}

// pendingAct returns the net effect of the drops and picks since the last move.
func (r *Recording) pendingAct() automaton.Act {
	switch here := r.pebbleHere(); {
	case here == r.foundPebble:
		return automaton.Keep
	case here:
		return automaton.Drop
	}
	return automaton.Pick
}

// A Moment is a point of a walk to go back to.
type Moment struct {
	moves  int
	pebble bool
}

// Now returns the present moment.
func (r *Recording) Now() Moment { return Moment{len(r.moves), r.pebbleHere()} }

// Rewind takes back all that has happened since a moment.
func (r *Recording) Rewind(to Moment) {
	if to.moves < len(r.moves) {
		// A set of visited nodes cannot be undone, so the walk is played again.
		r.Cursor, r.moves, r.lines = r.Beginning(), r.moves[:to.moves], r.lines[:min(len(r.lines), to.moves)]
		for _, move := range r.moves {
			r.Play(move)
		}
		r.foundPebble = r.pebbleHere()
	}
	r.SetPebble(to.pebble)
}

// A Cursor is how things stand after some moves.
type Cursor struct {
	Target world.Target

	steps   int64
	at      grid.Node
	pebbles []grid.Node
	track   grid.Set
	visited int64 // of the target
	extent  grid.Rect
	past    *Past
}

func newCursor(start grid.Node, target world.Target) Cursor {
	c := Cursor{Target: target, track: grid.Set{}, extent: grid.Around(start, 0)}
	c.arrive(start)
	return c
}

func (c *Cursor) arrive(n grid.Node) {
	c.at = n
	if c.track.Has(n) {
		return
	}
	c.track.Add(n)
	c.extent = c.extent.Include(n)
	if c.Target.Contains(n) && !c.visitedInPast(n) {
		c.visited++
	}
}

// Play makes a move, which must be legal.
func (c *Cursor) Play(move automaton.Move) {
	if move.Act != automaton.Keep {
		c.SetPebble(move.Act == automaton.Drop)
	}
	c.steps++
	c.arrive(c.at.Add(move.Port.Shift()))
}

func (c *Cursor) pebbleHere() bool { return slices.Contains(c.pebbles, c.at) }

// SetPebble says whether a pebble lies where the agent stands.
func (c *Cursor) SetPebble(here bool) {
	if i := slices.Index(c.pebbles, c.at); here && i < 0 {
		c.pebbles = append(c.pebbles, c.at)
	} else if !here && i >= 0 {
		c.pebbles = slices.Delete(c.pebbles, i, i+1)
	}
}

// Steps counts the moves.
func (c *Cursor) Steps() int64 { return c.steps }

// Position returns the agent's node.
func (c *Cursor) Position() grid.Node { return c.at }

// Pebbles returns the nodes that hold a pebble. The next move may change the slice.
func (c *Cursor) Pebbles() []grid.Node { return c.pebbles }

// Visited counts the nodes of the target that the agent has been on.
func (c *Cursor) Visited() int64 { return c.visited }

// Covered reports whether that is all of them.
func (c *Cursor) Covered() bool { return c.visited == c.Target.Size() }

// Visits reports whether the agent has been on a node. Of a Past, it knows only the nodes of the target.
func (c *Cursor) Visits(n grid.Node) bool { return c.track.Has(n) || c.visitedInPast(n) }

func (c *Cursor) visitedInPast(n grid.Node) bool {
	return c.past != nil && c.Target.Contains(n) && !c.past.Misses(n)
}

// Misses reports whether n is a node of the target that is not yet visited.
func (c *Cursor) Misses(n grid.Node) bool { return c.Target.Contains(n) && !c.Visits(n) }

// Extent bounds the nodes that the agent has been on, since the Past if there is one.
func (c *Cursor) Extent() grid.Rect { return c.extent }
