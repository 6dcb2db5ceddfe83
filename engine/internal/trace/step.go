// Package trace is symbolic execution. It follows an automaton along a path scheme, for all values of some variables
// at once, and lists the nodes that it visits.
//
// A step takes the transition at one value of the variables, and asks the solver whether any other value gives another.
// A loop is an induction on its rounds. So if the path is "n steps North" from (0,0), the one step of its body is traced
// once, at (0,i) for 0 ≤ i < n. That set is the step's footprint.
package trace

import (
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
)

// An Agent is one configuration, to be stepped plainly.
type Agent struct {
	State   mealy.State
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
func (a *Agent) Input(l *layout.Layout) mealy.Input {
	return mealy.Sense(l.Free(a.Node), slices.Contains(a.Pebbles, a.Node))
}

// Step makes one move. It reports false if the walk ends here: the automaton has no move, or an illegal one.
func (a *Agent) Step(m *mealy.Automaton, l *layout.Layout) (mealy.Move, bool) {
	in := a.Input(l)
	t := m.Step(a.State, in)
	return t.Move, a.Take(t, in, m.Pebbles)
}

// Take makes a transition on an input, for an agent that was given so many pebbles. It reports false if the walk ends here.
func (a *Agent) Take(t mealy.Transition, in mealy.Input, pebbles int) bool {
	if !legal(t, in, pebbles-len(a.Pebbles)) {
		return false
	}
	switch t.Act {
	case mealy.Drop:
		a.Pebbles = append(a.Pebbles, a.Node)
	case mealy.Pick:
		i := slices.Index(a.Pebbles, a.Node)
		a.Pebbles = slices.Delete(a.Pebbles, i, i+1)
	}
	a.State, a.Node = t.Next, a.Node.Add(t.Port.Shift())
	return true
}

// legal keeps out walks through walls, and walks with more pebbles than the theorem states.
func legal(t mealy.Transition, in mealy.Input, carried int) bool {
	return !t.Stops && in.Free().Has(t.Port) &&
		(t.Act == mealy.Keep || t.Act == mealy.Drop && carried > 0 && !in.HasPebble() || t.Act == mealy.Pick && in.HasPebble())
}

// Positions returns those of the agent, and then of each pebble.
func (a *Agent) Positions() []layout.Position {
	at := append(make([]layout.Position, 0, 1+len(a.Pebbles)), layout.Fixed(a.Node))
	for _, p := range a.Pebbles {
		at = append(at, layout.Fixed(p))
	}
	return at
}

// ShiftsTo returns how far the agent and each pebble move from a to b, which have as many pebbles down.
func (a *Agent) ShiftsTo(b *Agent) []grid.Node {
	shifts := []grid.Node{b.Node.Sub(a.Node)}
	for i := range a.Pebbles {
		shifts = append(shifts, b.Pebbles[i].Sub(a.Pebbles[i]))
	}
	return shifts
}

// Shifted returns some positions, each moved so many times by its shift.
func Shifted(at []layout.Position, shifts []grid.Node, times linear.Form) []layout.Position {
	after := make([]layout.Position, len(at))
	for i := range at {
		after[i] = at[i].Along(shifts[i], times)
	}
	return after
}

// inputsFor returns the inputs on which a state makes the transition t, and may.
func inputsFor(m *mealy.Automaton, s mealy.State, t mealy.Transition) mealy.InputSet {
	var inputs mealy.InputSet
	for _, e := range m.Edges[s] {
		if e.Move == t.Move && e.To == t.Next {
			inputs |= e.On
		}
	}
	port := mealy.Input(t.Port.Set())
	switch t.Act {
	case mealy.Drop:
		return inputs & port.Agreeing(port|mealy.Pebble)
	case mealy.Pick:
		return inputs & (port | mealy.Pebble).Agreeing(port|mealy.Pebble)
	}
	return inputs & port.Agreeing(port)
}

// AgentAt returns the configuration that positions have for some values of their variables.
func AgentAt(state mealy.State, at []layout.Position, values *linear.Point) Agent {
	a := Agent{State: state, Node: at[0].At(values)}
	for i := range at[1:] {
		a.Pebbles = append(a.Pebbles, at[i+1].At(values))
	}
	return a
}
