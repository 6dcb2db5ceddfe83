// Package mealy is the model of an agent: a deterministic Mealy machine, which
// answers what it senses at a node with a move and a next state. The agent that
// goes North for ever has one state, with one edge: on every input with North
// free, take North and stay.
//
// The verifier trusts this package, so it holds the model alone. Package
// automaton gives it to users, together with minimising and the file formats.
package mealy

import "wedgelab/engine/grid"

// An Input is what the agent senses at a node: the free ports in its low four
// bits, and Pebble. The number of pebbles carried is part of the state.
type Input uint8

const (
	// Pebble is set in an Input when a pebble lies on the node.
	Pebble Input = 16
	// Inputs counts the values of an Input.
	Inputs = 32
)

// Sense builds an Input.
func Sense(free grid.Ports, pebble bool) Input {
	if pebble {
		return Input(free) | Pebble
	}
	return Input(free)
}

// Free returns the free ports.
func (in Input) Free() grid.Ports { return grid.Ports(in) & grid.AllPorts }

// HasPebble reports whether a pebble lies on the node.
func (in Input) HasPebble() bool { return in&Pebble != 0 }

// An Act is the net effect of a step on the pebbles.
type Act uint8

// The acts.
const (
	Keep Act = iota
	Drop
	Pick
)

func (a Act) String() string { return [...]string{"", "drop", "pick"}[a] }

// A Move is one step: an act, and then a port taken.
type Move struct {
	Act  Act
	Port grid.Port
}

// String is the move as a trace spells it: "N", "dE", "pS".
func (m Move) String() string { return moveNames[m.Act][m.Port] }

var moveNames = [3][4]string{{"N", "E", "S", "W"}, {"dN", "dE", "dS", "dW"}, {"pN", "pE", "pS", "pW"}}

// A State names a state of a Machine.
type State int32

// Start is the state that every Machine starts in.
const Start State = 0

// A Transition is a machine's answer to one input.
type Transition struct {
	Move
	Stops  bool // there is no move, and no next state
	Speaks bool // taking it has an effect outside the grid, so it is never skipped silently
	Next   State
}

// A Machine is a deterministic Mealy machine, whose states may be built on
// demand and may be without end. It only makes moves that are legal for the
// input and for the pebbles that it carries.
type Machine interface {
	Step(State, Input) Transition
}
