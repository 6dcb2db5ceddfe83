// Package automaton is the waist of wedgelab: the Mealy automaton that a script
// becomes and that a walk runs. Nothing here knows of scripts or of positions.
package automaton

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/minimal"
)

type (
	// An Input is what the agent senses at a node: the free ports in its low four bits, and Pebble.
	// Its methods are Free, HasPebble, Set, and Agreeing, which gives the inputs that equal it on some bits.
	Input = mealy.Input
	// An InputSet has one bit for each Input. Its methods are Has and First.
	InputSet = mealy.InputSet
	// An Act is the net effect of a step on the pebbles: Keep, Drop or Pick.
	Act = mealy.Act
	// A Move is one step: an Act, and then a Port taken. It prints as a trace spells it.
	Move = mealy.Move
	// A State names a state of a Machine.
	State = mealy.State
	// A Transition is a machine's answer to one input: a Move and the Next state, unless it Stops.
	Transition = mealy.Transition
	// A Machine has the method Step(State, Input) Transition. Its states may be built on demand and be without end.
	Machine = mealy.Machine
	// An Edge is the Move that a state makes On a set of inputs, and the state that it leads To.
	Edge = mealy.Edge
)

// The values of the model.
const (
	Pebble    = mealy.Pebble    // is set in an Input when a pebble lies on the node
	Inputs    = mealy.Inputs    // counts the values of an Input
	AllInputs = mealy.AllInputs // holds every input
	Start     = mealy.Start     // is the state that every Machine starts in

	Keep = mealy.Keep
	Drop = mealy.Drop
	Pick = mealy.Pick
)

// Sense builds an Input.
func Sense(free grid.Ports, pebble bool) Input { return mealy.Sense(free, pebble) }

// A Mealy is a finite automaton, written out. The edges of one state have disjoint inputs; on any
// other input the agent stops. The number of pebbles carried is part of the state: see Paper.
type Mealy struct {
	Pebbles  int
	Alphabet InputSet // the inputs that can occur
	Edges    [][]Edge // by state
}

func (m *Mealy) plain() *mealy.Automaton { return (*mealy.Automaton)(m) }

// States counts the states.
func (m *Mealy) States() int { return len(m.Edges) }

// Step implements Machine.
func (m *Mealy) Step(s State, in Input) Transition { return m.plain().Step(s, in) }

// Validate reports what makes m no automaton at all: a state, port or act out of range, or
// two edges on one input. Whether its moves are legal depends on the walk, and is not checked.
func (m *Mealy) Validate() error { return m.plain().Validate() }

// Within returns a copy of m that has another alphabet, and no edge on any input outside that.
func (m *Mealy) Within(alphabet InputSet) *Mealy {
	kept := &Mealy{Pebbles: m.Pebbles, Alphabet: alphabet, Edges: make([][]Edge, m.States())}
	for s, edges := range m.Edges {
		kept.Edges[s] = make([]Edge, 0, len(edges))
		for _, e := range edges {
			if e.On &= alphabet; e.On != 0 {
				kept.Edges[s] = append(kept.Edges[s], e)
			}
		}
	}
	return kept
}

// Minimal returns the automaton with the fewest states that answers every
// sequence of inputs as m does. Its states are numbered breadth first, so two
// automata that behave alike have equal minimal forms.
func (m *Mealy) Minimal() *Mealy { return (*Mealy)(minimal.Of(m.plain())) }
