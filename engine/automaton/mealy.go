package automaton

import (
	"math/bits"
	"slices"
)

// An InputSet has one bit for each Input.
type InputSet uint32

// Set is the set that holds in alone.
func (in Input) Set() InputSet { return 1 << in }

// Has reports whether in is in the set.
func (s InputSet) Has(in Input) bool { return s&in.Set() != 0 }

// First returns the lowest input of a set that is not empty.
func (s InputSet) First() Input { return Input(bits.TrailingZeros32(uint32(s))) }

var withBit = [...]InputSet{0xAAAAAAAA, 0xCCCCCCCC, 0xF0F0F0F0, 0xFF00FF00, 0xFFFF0000}

// Agreeing returns the inputs that equal in on the bits of mask.
func (in Input) Agreeing(mask Input) InputSet {
	set := ^InputSet(0)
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

// An Edge is the transition that a state makes on a set of inputs.
type Edge struct {
	On InputSet
	Move
	To State
}

// A Mealy is a finite automaton, written out. The edges of one state have
// disjoint inputs; on any other input the agent stops.
type Mealy struct {
	Pebbles  int
	Alphabet InputSet // the inputs that can occur
	Edges    [][]Edge // by state
}

// States counts the states.
func (m *Mealy) States() int { return len(m.Edges) }

// Step implements Machine.
func (m *Mealy) Step(s State, in Input) Transition {
	for _, e := range m.Edges[s] {
		if e.On.Has(in) {
			return Transition{Move: e.Move, Next: e.To}
		}
	}
	return Transition{Stops: true}
}

// Minimal returns the automaton with the fewest states that answers every
// sequence of inputs as m does. Its states are numbered breadth first, so two
// automata that behave alike have equal minimal forms.
func (m *Mealy) Minimal() *Mealy {
	classes := refine(m)
	number := make([]State, len(classes.blocks)) // one more than the new number
	number[classes.blockOf[Start]] = 1
	members := []State{Start}
	minimal := &Mealy{Pebbles: m.Pebbles, Alphabet: m.Alphabet, Edges: make([][]Edge, 0, len(number))}
	for i := 0; i < len(members); i++ {
		edges := slices.Clone(m.Edges[members[i]])
		slices.SortFunc(edges, func(a, b Edge) int { return int(a.On.First()) - int(b.On.First()) })
		merged := edges[:0]
		for _, e := range edges {
			class := classes.blockOf[e.To]
			if number[class] == 0 {
				members = append(members, e.To)
				number[class] = State(len(members))
			}
			e.To = number[class] - 1
			if j := slices.IndexFunc(merged, func(f Edge) bool { return f.Move == e.Move && f.To == e.To }); j >= 0 {
				merged[j].On |= e.On
			} else {
				merged = append(merged, e)
			}
		}
		minimal.Edges = append(minimal.Edges, merged)
	}
	return minimal
}
