package walk

import (
	"math"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

// A Violation is the rule of the model that a move breaks.
type Violation uint8

// The violations.
const (
	Legal        Violation = iota
	NoSuchMove             // the act or the port is out of range
	DropNothing            // a drop with no pebble carried
	DropOnPebble           // a drop on a node that holds a pebble
	PickNothing            // a pick on a node that holds none
	BlockedPort            // a move through a port that is not free
)

func (v Violation) String() string {
	return [...]string{
		"a legal move", "no such move", "a drop with no pebble carried", "a drop on a node that holds a pebble",
		"a pick on a node with no pebble", "a move through a blocked port",
	}[v]
}

// Check holds a move to the model, given what the agent senses and how many pebbles it carries.
func Check(move automaton.Move, in automaton.Input, carried int) Violation {
	switch {
	case move.Act > automaton.Pick || move.Port > grid.West:
		return NoSuchMove
	case move.Act == automaton.Drop && carried <= 0:
		return DropNothing
	case move.Act == automaton.Drop && in.HasPebble():
		return DropOnPebble
	case move.Act == automaton.Pick && !in.HasPebble():
		return PickNothing
	case !in.Free().Has(move.Port):
		return BlockedPort
	}
	return Legal
}

// pebblesOf returns the pebbles that an agent starts with.
func pebblesOf(machine automaton.Machine, config Config) int {
	if config.Pebbles != nil {
		return *config.Pebbles
	}
	if m, written := machine.(*automaton.Mealy); written {
		return m.Pebbles
	}
	return math.MaxInt
}

// allows ends the walk, and reports false, if a move breaks a rule.
func (w *Walker) allows(move automaton.Move, in automaton.Input) bool {
	w.violation = Check(move, in, w.Carried())
	if w.violation != Legal {
		w.status = Illegal
	}
	return w.violation == Legal
}

// Violation returns the rule that the machine's next move breaks, if the walk has ended as Illegal.
func (w *Walker) Violation() Violation { return w.violation }

// Carried counts the pebbles that are not on the ground.
func (w *Walker) Carried() int { return w.pebbles - len(w.ground.nodes) }
