package vm

import (
	"context"
	"errors"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// A Host is the world outside a machine, as far as a script can change it.
type Host interface {
	// Save appends the host's share of a snapshot.
	Save(snapshot []byte) []byte
	// Load takes that share from the front of a snapshot and returns the rest.
	Load(snapshot string) string
	// Print receives a line that the script prints.
	Print(line string)
}

type frame struct {
	code  *code
	free  []*cell
	pc    int // of the next instruction
	base  int // where its locals begin on the stack; its operands follow them
	loops int // where its loops begin
}

// A Machine runs a Program. It is not safe for concurrent use.
type Machine struct {
	program     *Program
	host        Host
	predeclared starlark.StringDict
	thread      *starlark.Thread
	ctx         context.Context

	main    *Unit
	modules []*module // by Unit.id
	frames  []frame
	stack   []starlark.Value
	loops   []iterator

	suspending bool
	callbacks  int       // calls from built-in functions that have not returned
	importing  []*module // files whose top level is running because of a load
	meter      meter
	memory     memory
	pauser     *pauser // nil outside the debugger
}

const machineKey = "machine"

func machineOf(thread *starlark.Thread) *Machine { return thread.Local(machineKey).(*Machine) }

// NewMachine returns a machine at the first statement of main.
func NewMachine(p *Program, main *Unit, predeclared starlark.StringDict, host Host) *Machine {
	m := &Machine{program: p, main: main, host: host, predeclared: predeclared, memory: newMemory(), ctx: context.Background()}
	m.thread = &starlark.Thread{Print: func(_ *starlark.Thread, line string) { m.print(line) }}
	m.thread.SetLocal(machineKey, m)
	m.begin(main.top)
	return m
}

// begin pushes the frame of top-level code.
func (m *Machine) begin(top *code) {
	module := m.module(top.unit)
	module.globals = append(module.globals, make([]starlark.Value, len(top.unit.globals)-len(module.globals))...)
	m.pushFrame(top, nil, len(m.stack))
}

// pushFrame starts code whose parameters are on the stack from base on.
func (m *Machine) pushFrame(c *code, free []*cell, base int) {
	for len(m.stack) < base+len(c.locals) {
		m.stack = append(m.stack, nil)
	}
	for _, i := range c.cells {
		m.stack[base+i] = &cell{value: m.stack[base+i]}
	}
	m.frames = append(m.frames, frame{code: c, free: free, base: base, loops: len(m.loops)})
}

// unwind drops all but the first n frames.
func (m *Machine) unwind(n int) {
	if n < len(m.frames) {
		m.closeLoops(m.frames[n].loops)
		m.stack, m.frames = m.stack[:m.frames[n].base], m.frames[:n]
	}
}

// Resume runs until a builtin suspends the machine or the script ends. An error
// is an *Error; the machine must then be restored before it runs again.
func (m *Machine) Resume(ctx context.Context) (suspended bool, err error) {
	m.ctx, m.suspending = ctx, false
	m.meter.reset()
	if len(m.frames) == 0 {
		return false, nil
	}
	result, err := m.run(0)
	return err == nil && result == nil, err
}

// Suspend makes Resume return once the builtin that calls this has. It fails
// where the machine cannot be suspended.
func (m *Machine) Suspend() error {
	if depth := m.thread.CallStackDepth(); depth > 1 {
		return Limitf("cannot move inside a key= callback of %s; move first, and then pass it the results",
			m.thread.CallFrame(depth-1).Name)
	}
	m.suspending = true
	return nil
}

// Importing reports whether the running code was reached through a load.
func (m *Machine) Importing() bool { return len(m.importing) > 0 }

// A Frame is one level of a call stack.
type Frame struct {
	Function string
	Pos      syntax.Position
}

// Stack returns the call stack, outermost first.
func (m *Machine) Stack() []Frame {
	var stack []Frame
	for i, f := range m.frames {
		// The call of main is not in the source.
		if f.pc == 0 || f.pc != f.code.mainCall || i == len(m.frames)-1 {
			stack = append(stack, Frame{f.code.name, f.code.positions[max(f.pc-1, 0)]})
		}
	}
	return stack
}

// LineIn returns the innermost line of a file among the latest calls, or 0.
func (m *Machine) LineIn(file string) int {
	const latest = 32
	for _, f := range slices.Backward(m.frames[max(len(m.frames)-latest, 0):]) {
		if pos := f.code.positions[max(f.pc-1, 0)]; pos.Filename() == file {
			return int(pos.Line)
		}
	}
	return 0
}

// An Error is a failure of the script.
type Error struct {
	Cause error
	Stack []Frame // outermost first, never empty
}

func (e *Error) Error() string { return e.Cause.Error() }

func (e *Error) Unwrap() error { return e.Cause }

// fail attaches the call stack to an error, unless a deeper one is attached already.
func (m *Machine) fail(err error) *Error {
	if inner, ok := errors.AsType[*Error](err); ok {
		return inner
	}
	return &Error{classify(err), m.Stack()}
}
