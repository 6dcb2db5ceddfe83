package agent

import (
	"context"
	"errors"
	"fmt"

	"wedgelab/builtins/internal/geometry"
	"wedgelab/builtins/internal/vm"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

// A Place is a line of a script, and the function that it is in.
type Place struct {
	Function string `json:"function"`
	File     string `json:"file"`
	Line     int    `json:"line"`
}

func (p Place) String() string { return fmt.Sprintf("%s:%d", p.File, p.Line) }

// Places returns the places of some calls in progress.
func Places(frames []vm.Frame) []Place {
	stack := make([]Place, len(frames))
	for i, f := range frames {
		stack[i] = Place{f.Function, f.Pos.Filename(), int(f.Pos.Line)}
	}
	return stack
}

// A Reason says why a script makes no move.
type Reason uint8

// The reasons.
const (
	Halted      Reason = iota + 1 // it reached its end
	Illegal                       // it tried what the model forbids
	Failed                        // it raised an error, or computes without moving
	TooLarge                      // one of its values outgrew the limits
	Declined                      // one of its assumptions does not hold
	OutOfStates                   // its table has spent the state budget
	Interrupted                   // the context ended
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

// A refusal is an error of a builtin that is more than a failure of the script.
type refusal struct {
	reason  Reason
	message string
}

func (r refusal) Error() string { return r.message }

// StopFor returns the stop that an error of the machine means.
func StopFor(err error) *Stop {
	stop := &Stop{Reason: Failed, Message: err.Error(), Limit: errors.Is(err, vm.ErrLimit), TooFine: errors.Is(err, geometry.ErrTooFine)}
	if failure, ok := errors.AsType[*vm.Error](err); ok {
		stop.Stack = Places(failure.Stack)
	}
	if r, ok := errors.AsType[refusal](err); ok {
		stop.Reason = r.reason
	} else if errors.Is(err, vm.ErrTooLarge) {
		stop.Reason = TooLarge
	} else if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		stop.Reason = Interrupted
	}
	return stop
}
