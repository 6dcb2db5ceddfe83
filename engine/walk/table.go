package walk

import (
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

// An edge is a transition packed for the inner loop. Zero is one not yet fetched.
type edge uint32

const (
	edgePort    edge = 3
	edgeActBits      = 2
	edgeAct     edge = 3 << edgeActBits
	edgeSpeaks  edge = 1 << 4
	edgeTraced  edge = 1 << 5
	edgeKnown   edge = 1 << 6
	edgeNext         = 7 // the shift of the next state
)

// MaxStates bounds the states that one walk can pass through.
const MaxStates = 1 << (32 - edgeNext)

// plain reports that the edge is known, and does nothing but move.
func (e edge) plain() bool { return e&(edgeKnown|edgeAct|edgeSpeaks|edgeTraced) == edgeKnown }

func (e edge) move() automaton.Move {
	return automaton.Move{Act: automaton.Act(e & edgeAct >> edgeActBits), Port: grid.Port(e & edgePort)}
}

// A table holds the transitions that one walk has taken, with states numbered
// in the order that it met them. So the walk takes no lock and chases no
// pointer, and what it reports does not depend on other walks of its machine.
type table struct {
	machine automaton.Machine
	columns [automaton.Inputs][]edge // by input, then by state
	states  []automaton.State
	numbers map[automaton.State]uint32
	flags   edge // set in every edge
}

func newTable(machine automaton.Machine, traced bool) table {
	t := table{
		machine: machine, flags: edgeKnown,
		states: []automaton.State{automaton.Start}, numbers: map[automaton.State]uint32{automaton.Start: 0},
	}
	if traced {
		t.flags |= edgeTraced
	}
	return t
}

// fetchWork is the cost of asking the machine, in plain steps.
const fetchWork = 64

// fetch asks the machine for a transition. It returns zero if that ends the walk.
func (w *Walker) fetch(state uint32, in automaton.Input) edge {
	t := &w.table
	w.work += fetchWork
	answer := t.machine.Step(t.states[state], in)
	if answer.Stops {
		w.status = Stopped
		return 0
	}
	// A transition always meets the same ports and pebble, so one check serves every time that it is taken.
	if !w.allows(answer.Move, in) {
		return 0
	}
	next, known := t.numbers[answer.Next]
	if !known {
		if len(t.states) == MaxStates {
			w.status = OutOfStates
			return 0
		}
		next = uint32(len(t.states))
		t.numbers[answer.Next], t.states = next, append(t.states, answer.Next)
	}
	e := t.flags | edge(answer.Port) | edge(answer.Act)<<edgeActBits | edge(next)<<edgeNext
	if answer.Speaks && w.config.OnSpeak != nil {
		e |= edgeSpeaks
	}
	column := t.columns[in]
	if missing := int(state) + 1 - len(column); missing > 0 {
		column = append(column, make([]edge, missing)...)
	}
	column[state], t.columns[in] = e, column
	return e
}
