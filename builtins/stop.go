package builtins

// The types of this package's API are its own, and not aliases of those below
// it, so that go doc shows them and apidiff can hold them to the release.

import (
	"wedgelab/builtins/internal/agent"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

// A Place is a line of a script, and the function that it is in.
type Place struct {
	Function string `json:"function"`
	File     string `json:"file"`
	Line     int    `json:"line"`
}

func (p Place) String() string { return agent.Place(p).String() }

func placesOf(stack []agent.Place) []Place {
	return convert(stack, func(p agent.Place) Place { return Place(p) })
}

// convert applies f to each item, and keeps nil.
func convert[From, To any](items []From, f func(From) To) []To {
	if items == nil {
		return nil
	}
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = f(item)
	}
	return converted
}

// A Reason says why a script makes no move.
type Reason uint8

// The reasons.
const (
	Halted      = Reason(agent.Halted)      // it reached its end
	Illegal     = Reason(agent.Illegal)     // it tried what the model forbids
	Failed      = Reason(agent.Failed)      // it raised an error, or computes without moving
	TooLarge    = Reason(agent.TooLarge)    // one of its values outgrew the limits
	Declined    = Reason(agent.Declined)    // one of its assumptions does not hold
	OutOfStates = Reason(agent.OutOfStates) // its table has spent the state budget
	Interrupted = Reason(agent.Interrupted) // the context ended
)

// A Stop is a script's failure to make another move.
type Stop struct {
	Reason  Reason
	Message string
	Stack   []Place // outermost first; empty if no line is at fault
	// Limit says that the cause is a limit of wedgelab, and that the script itself might have gone on.
	Limit bool
	// Blocked is the port that a take found blocked, if that is why.
	Blocked grid.Ports
	// TooFine says that the limit is that on a count or a vector which was asked of a direction.
	TooFine bool
	// Act is the net drop or pick that the script made after its last move, and which no move has carried.
	Act automaton.Act
}

func stopOf(s *agent.Stop) *Stop {
	if s == nil {
		return nil
	}
	return &Stop{Reason(s.Reason), s.Message, placesOf(s.Stack), s.Limit, s.Blocked, s.TooFine, s.Act}
}
