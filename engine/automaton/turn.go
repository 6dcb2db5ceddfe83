package automaton

import (
	"slices"

	"wedgelab/engine/grid"
)

// Turned returns the automaton that does, in a world turned by some quarters clockwise, what m does in the world itself.
func (m *Mealy) Turned(quarters int) *Mealy {
	frame := grid.Frame{}.Turned(quarters)
	turn := func(inputs InputSet) (turned InputSet) {
		for ; inputs != 0; inputs &= inputs - 1 {
			in := inputs.First()
			free := in.Free() << frame.Turns
			turned |= Sense((free|free>>4)&grid.AllPorts, in.HasPebble()).Set()
		}
		return turned
	}
	turned := &Mealy{Pebbles: m.Pebbles, Alphabet: turn(m.Alphabet), Edges: make([][]Edge, len(m.Edges))}
	for s, edges := range m.Edges {
		turned.Edges[s] = slices.Clone(edges)
		for i, e := range edges {
			turned.Edges[s][i].On, turned.Edges[s][i].Port = turn(e.On), frame.Port(e.Port)
		}
	}
	return turned
}
