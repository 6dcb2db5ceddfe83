// Package agent runs a script against the senses: it compiles the source, gives
// it take, drop, pick and the rest, and resumes it for one move at a time.
// Package builtins makes a table of those moves, and package session a prompt.
package agent

import (
	"context"
	"encoding/binary"
	"fmt"

	"go.starlark.net/starlark"

	"wedgelab/builtins/internal/vm"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// An Agent is a running script. It is given one input at a time, and runs to its next move.
type Agent struct {
	Program *Program
	Machine *vm.Machine
	Asked   map[string]bool // the names given to param
	shape   *wedge.Shape
	params  starlark.StringDict

	// These last from step to step, so they are part of a snapshot.
	Carried int
	Frame   grid.Frame // from the true ports to the script's
	port    grid.Port  // of the take in progress
	Pending int64      // its moves still to make

	// These belong to one step.
	input  automaton.Input
	Read   automaton.Input // the senses that the script has used
	pebble bool            // a pebble lies here, after the drops and picks so far
	Prints []string
	world  World // takes the prints at once instead, if the script runs for real
}

// New returns an agent before the first statement of a program.
func New(ctx context.Context, s *Program, shape wedge.Shape, pebbles int) (*Agent, error) {
	a := &Agent{Program: s, shape: &shape, Carried: pebbles, params: starlark.StringDict{}, Asked: map[string]bool{}}
	a.Machine = vm.NewMachine(s.code, s.main, a.Predeclared(), a)
	params := starlark.StringDict{}
	for name, unit := range s.params {
		var err error
		params[name], err = a.Machine.Import(ctx, unit, paramGlobal)
		if err != nil {
			return nil, fmt.Errorf("--set %s: %w", name, err)
		}
	}
	a.params = params
	return a, nil
}

// Step makes one transition. Afterwards, any input that agrees with in on the
// senses in a.Read gives the same result, provided that the port taken is free.
func (a *Agent) Step(ctx context.Context, in automaton.Input) (automaton.Move, *Stop) {
	a.input, a.Read, a.pebble, a.Prints = in, 0, in.HasPebble(), nil
	port, stop := a.nextPort(ctx)
	if stop != nil {
		stop.Act = a.netAct()
		return automaton.Move{Port: port}, stop
	}
	a.Pending--
	if a.Pending == 0 {
		a.port = grid.North // so that the last port does not tell states apart
	}
	return automaton.Move{Act: a.netAct(), Port: port}, nil
}

// nextPort runs the script to its next take, unless one is in progress.
func (a *Agent) nextPort(ctx context.Context) (grid.Port, *Stop) {
	if a.Pending == 0 {
		moves, err := a.Machine.Resume(ctx)
		if err != nil {
			return 0, StopFor(err)
		}
		if !moves {
			return 0, &Stop{Reason: Halted, Message: "the script ended"}
		}
	}
	if !a.input.Free().Has(a.port) {
		a.Read |= automaton.Input(a.port.Set())
		return a.port, &Stop{Reason: Illegal, Message: a.blockedMessage(), Stack: Places(a.Machine.Stack()), Blocked: a.port.Set()}
	}
	return a.port, nil
}

// netAct sums up the drops and picks of the step so far.
func (a *Agent) netAct() automaton.Act {
	switch {
	case a.pebble == a.input.HasPebble():
		return automaton.Keep
	case a.pebble:
		return automaton.Drop
	}
	return automaton.Pick
}

// AbandonTake drops the moves that a take has still to make.
func (a *Agent) AbandonTake() { a.port, a.Pending = grid.North, 0 }

func (a *Agent) blockedMessage() string {
	if seen := a.Frame.Port(a.port); seen != a.port {
		return fmt.Sprintf("take(%v) meets a wall: port %v, which the script faces as %[1]v, is blocked", seen, a.port)
	}
	return fmt.Sprintf("take(%v) meets a wall: the port is blocked", a.port)
}

// Save implements vm.Host.
func (a *Agent) Save(snapshot []byte) []byte {
	flags := byte(a.port) | a.Frame.Turns<<2
	if a.Frame.Mirror {
		flags |= 16
	}
	// Between moves, the carried count also tells whether a pebble lies here.
	snapshot = binary.BigEndian.AppendUint16(append(snapshot, flags), uint16(a.Carried))
	return binary.AppendUvarint(snapshot, uint64(a.Pending))
}

// CarriedIn returns the pebbles that the agent of a snapshot carries.
func CarriedIn(snapshot string) int { return int(snapshot[1])<<8 | int(snapshot[2]) }

// Load implements vm.Host.
func (a *Agent) Load(snapshot string) string {
	flags := snapshot[0]
	a.port, a.Frame, a.Carried = grid.Port(flags&3), grid.Frame{Turns: flags >> 2 & 3, Mirror: flags&16 != 0}, CarriedIn(snapshot)
	snapshot = snapshot[3:]
	pending, size := binary.Uvarint([]byte(snapshot[:min(len(snapshot), binary.MaxVarintLen64)]))
	a.Pending = int64(pending)
	return snapshot[size:]
}

// Print implements vm.Host.
func (a *Agent) Print(line string) {
	if a.world != nil {
		a.world.Print(line)
	} else {
		a.Prints = append(a.Prints, line)
	}
}
