// Package trace follows an automaton along a path, for all values of some
// variables at once, and lists the nodes that it visits.
package trace

import (
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/verifier/layout"
	"wedgelab/engine/verifier/linear"
	"wedgelab/engine/walk"
)

// An Agent is one configuration, to be stepped plainly.
type Agent struct {
	State   automaton.State
	Node    grid.Node
	Pebbles []grid.Node // on the ground, in the order of dropping
}

// Clone returns a copy that steps on its own.
func (a Agent) Clone() Agent {
	a.Pebbles = slices.Clone(a.Pebbles)
	return a
}

// Equal reports whether two configurations are the same.
func (a Agent) Equal(b Agent) bool {
	return a.State == b.State && a.Node == b.Node && slices.Equal(a.Pebbles, b.Pebbles)
}

// Input returns what the agent senses.
func (a *Agent) Input(l *layout.Layout) automaton.Input {
	return automaton.Sense(l.Free(a.Node), slices.Contains(a.Pebbles, a.Node))
}

// Step makes one move. It reports false if the walk ends here: the automaton has no move, or an illegal one.
func (a *Agent) Step(m *automaton.Mealy, l *layout.Layout) (automaton.Move, bool) {
	t, moves := transition(m, a.State, a.Input(l), len(a.Pebbles))
	if !moves {
		return t.Move, false
	}
	switch t.Act {
	case automaton.Drop:
		a.Pebbles = append(a.Pebbles, a.Node)
	case automaton.Pick:
		i := slices.Index(a.Pebbles, a.Node)
		a.Pebbles = slices.Delete(a.Pebbles, i, i+1)
	}
	a.State, a.Node = t.Next, a.Node.Add(t.Port.Shift())
	return t.Move, true
}

func transition(m *automaton.Mealy, s automaton.State, in automaton.Input, dropped int) (t automaton.Transition, moves bool) {
	t = m.Step(s, in)
	return t, !t.Stops && walk.Check(t.Move, in, m.Pebbles-dropped) == walk.Legal
}

// inputsFor returns the inputs on which a state makes the transition t, and may.
func inputsFor(m *automaton.Mealy, s automaton.State, t automaton.Transition) automaton.InputSet {
	var inputs automaton.InputSet
	for _, e := range m.Edges[s] {
		if e.Move == t.Move && e.To == t.Next {
			inputs |= e.On
		}
	}
	port := automaton.Input(t.Port.Set())
	switch t.Act {
	case automaton.Drop:
		return inputs & port.Agreeing(port|automaton.Pebble)
	case automaton.Pick:
		return inputs & (port | automaton.Pebble).Agreeing(port|automaton.Pebble)
	}
	return inputs & port.Agreeing(port)
}

// AgentAt returns the configuration that positions have for some values of their variables.
func AgentAt(state automaton.State, at []layout.Position, values *linear.Point) Agent {
	a := Agent{State: state, Node: at[0].At(values)}
	for i := range at[1:] {
		a.Pebbles = append(a.Pebbles, at[i+1].At(values))
	}
	return a
}
