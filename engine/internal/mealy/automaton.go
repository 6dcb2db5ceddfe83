package mealy

import (
	"errors"
	"fmt"
	"math/bits"
	"strings"

	"wedgelab/engine/grid"
)

// An InputSet has one bit for each Input.
type InputSet uint32

// AllInputs holds every input.
const AllInputs = ^InputSet(0)

// Set is the set that holds in alone.
func (in Input) Set() InputSet { return 1 << in }

// Has reports whether in is in the set.
func (s InputSet) Has(in Input) bool { return s&in.Set() != 0 }

// First returns the lowest input of a set that is not empty.
func (s InputSet) First() Input { return Input(bits.TrailingZeros32(uint32(s))) }

var withBit = [...]InputSet{0xAAAAAAAA, 0xCCCCCCCC, 0xF0F0F0F0, 0xFF00FF00, 0xFFFF0000}

// Agreeing returns the inputs that equal in on the bits of mask.
func (in Input) Agreeing(mask Input) InputSet {
	set := AllInputs
	for i, with := range withBit {
		switch bit := Input(1) << i; {
		case mask&in&bit != 0:
			set &= with
		case mask&bit != 0:
			set &^= with
		}
	}
	return set
}

// Senses names the bits of an Input, from the lowest.
var Senses = [...]string{"N", "E", "S", "W", "pebble"}

// Spell writes the bits of mask as a condition: "N & !pebble".
func (in Input) Spell(mask Input) string {
	var terms []string
	for i, sense := range Senses {
		switch bit := Input(1) << i; {
		case mask&in&bit != 0:
			terms = append(terms, sense)
		case mask&bit != 0:
			terms = append(terms, "!"+sense)
		}
	}
	return strings.Join(terms, " & ")
}

// An Edge is the transition that a state makes on a set of inputs.
type Edge struct {
	On InputSet
	Move
	To State
}

// An Automaton is a finite automaton, written out. The edges of one state have
// disjoint inputs; on any other input the agent stops.
type Automaton struct {
	Pebbles  int
	Alphabet InputSet // the inputs that can occur
	Edges    [][]Edge // by state
}

// States counts the states.
func (m *Automaton) States() int { return len(m.Edges) }

// Step implements Machine.
func (m *Automaton) Step(s State, in Input) Transition {
	for _, e := range m.Edges[s] {
		if e.On.Has(in) {
			return Transition{Move: e.Move, Next: e.To}
		}
	}
	return Transition{Stops: true}
}

// Validate reports what makes m no automaton at all: a state, port or act out of range, or
// two edges on one input. Whether its moves are legal depends on the walk, and is not checked.
func (m *Automaton) Validate() error {
	if m.States() == 0 {
		return errors.New("the automaton has no state")
	}
	if m.Pebbles < 0 {
		return fmt.Errorf("the automaton has %d pebbles", m.Pebbles)
	}
	for state, edges := range m.Edges {
		var matched InputSet
		for _, e := range edges {
			switch {
			case e.To < 0 || int(e.To) >= m.States():
				return fmt.Errorf("state %d has an edge to state %d, but the states are 0 to %d", state, e.To, m.States()-1)
			case e.Port > grid.West || e.Act > Pick:
				return fmt.Errorf("state %d has an edge with port %d and act %d, which is no move", state, e.Port, e.Act)
			case e.On&matched != 0:
				return fmt.Errorf("state %d has two edges on the input %s", state, (e.On & matched).First().Spell(Inputs-1))
			}
			matched |= e.On
		}
	}
	return nil
}
