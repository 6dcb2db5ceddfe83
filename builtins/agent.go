package builtins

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

// An agent is a running script. It is given one input at a time, and runs to its next move.
type agent struct {
	machine *vm.Machine
	shape   *wedge.Shape
	params  starlark.StringDict
	asked   map[string]bool // the names given to param

	// These last from step to step, so they are part of a snapshot.
	carried int
	frame   grid.Frame // from the true ports to the script's
	port    grid.Port  // of the take in progress
	pending int64      // its moves still to make

	// These belong to one step.
	input  automaton.Input
	read   automaton.Input // the senses that the script has used
	pebble bool            // a pebble lies here, after the drops and picks so far
	prints []string
	world  World // takes the prints at once instead, if the script runs for real
}

func newAgent(ctx context.Context, s *Script, shape wedge.Shape, pebbles int) (*agent, error) {
	a := &agent{shape: &shape, carried: pebbles, params: starlark.StringDict{}, asked: map[string]bool{}}
	a.machine = vm.NewMachine(s.program, s.main, a.predeclared(), a)
	params := starlark.StringDict{}
	for name, unit := range s.params {
		var err error
		if params[name], err = a.machine.Import(ctx, unit, paramGlobal); err != nil {
			return nil, fmt.Errorf("--set %s: %w", name, err)
		}
	}
	a.params = params
	return a, nil
}

// step makes one transition. Afterwards, any input that agrees with in on the
// senses in a.read gives the same result, provided that the port taken is free.
func (a *agent) step(ctx context.Context, in automaton.Input) (automaton.Move, *Stop) {
	a.input, a.read, a.pebble, a.prints = in, 0, in.HasPebble(), nil
	if a.pending == 0 {
		if moves, err := a.machine.Resume(ctx); err != nil {
			return automaton.Move{}, stopFor(err)
		} else if !moves {
			return automaton.Move{}, &Stop{Reason: Halted, Message: "the script ended"}
		}
	}
	move := automaton.Move{Port: a.port}
	if !in.Free().Has(a.port) {
		a.read |= automaton.Input(a.port.Set())
		return move, &Stop{Illegal, a.blockedMessage(), places(a.machine.Stack())}
	}
	if a.pebble && !in.HasPebble() {
		move.Act = automaton.Drop
	} else if !a.pebble && in.HasPebble() {
		move.Act = automaton.Pick
	}
	if a.pending--; a.pending == 0 {
		a.port = grid.North // so that the last port does not tell states apart
	}
	return move, nil
}

func (a *agent) blockedMessage() string {
	if seen := a.frame.Port(a.port); seen != a.port {
		return fmt.Sprintf("take(%v) meets a wall: port %v, which the script faces as %[1]v, is blocked", seen, a.port)
	}
	return fmt.Sprintf("take(%v) meets a wall: the port is blocked", a.port)
}

// Save implements vm.Host.
func (a *agent) Save(snapshot []byte) []byte {
	flags := byte(a.port) | a.frame.Turns<<2
	if a.frame.Mirror {
		flags |= 16
	}
	// Between moves, the carried count also tells whether a pebble lies here.
	snapshot = binary.BigEndian.AppendUint16(append(snapshot, flags), uint16(a.carried))
	return binary.AppendUvarint(snapshot, uint64(a.pending))
}

func carriedIn(snapshot string) int { return int(snapshot[1])<<8 | int(snapshot[2]) }

// Load implements vm.Host.
func (a *agent) Load(snapshot string) string {
	flags := snapshot[0]
	a.port, a.frame, a.carried = grid.Port(flags&3), grid.Frame{Turns: flags >> 2 & 3, Mirror: flags&16 != 0}, carriedIn(snapshot)
	snapshot = snapshot[3:]
	pending, size := binary.Uvarint([]byte(snapshot[:min(len(snapshot), binary.MaxVarintLen64)]))
	a.pending = int64(pending)
	return snapshot[size:]
}

// Print implements vm.Host.
func (a *agent) Print(line string) {
	if a.world != nil {
		a.world.Print(line)
	} else {
		a.prints = append(a.prints, line)
	}
}
