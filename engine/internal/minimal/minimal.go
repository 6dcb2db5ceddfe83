// Package minimal minimises a Mealy automaton. Two states are equivalent if no
// sequence of inputs tells them apart, and the classes of equivalent states are
// the states of the one smallest automaton that behaves alike. Two states that
// both take North and hand over to each other, for example, become one.
package minimal

import (
	"slices"

	"wedgelab/engine/internal/mealy"
)

// Of returns the automaton with the fewest states that answers every
// sequence of inputs as m does. Its states are numbered breadth first, so two
// automata that behave alike have equal minimal forms.
func Of(m *mealy.Automaton) *mealy.Automaton {
	classes := refine(m)
	number := make([]mealy.State, len(classes.blocks)) // one more than the new number
	number[classes.blockOf[mealy.Start]] = 1
	members := []mealy.State{mealy.Start}
	minimal := &mealy.Automaton{Pebbles: m.Pebbles, Alphabet: m.Alphabet, Edges: make([][]mealy.Edge, 0, len(number))}
	for i := 0; i < len(members); i++ {
		edges := slices.Clone(m.Edges[members[i]])
		slices.SortFunc(edges, func(a, b mealy.Edge) int { return int(a.On.First()) - int(b.On.First()) })
		merged := edges[:0]
		for _, e := range edges {
			class := classes.blockOf[e.To]
			if number[class] == 0 {
				members = append(members, e.To)
				number[class] = mealy.State(len(members))
			}
			e.To = number[class] - 1
			if j := slices.IndexFunc(merged, func(f mealy.Edge) bool { return f.Move == e.Move && f.To == e.To }); j >= 0 {
				merged[j].On |= e.On
			} else {
				merged = append(merged, e)
			}
		}
		minimal.Edges = append(minimal.Edges, merged)
	}
	return minimal
}
