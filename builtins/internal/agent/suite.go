package agent

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"wedgelab/builtins/internal/source"
	"wedgelab/builtins/internal/vm"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// A Suite is a file of tests. It runs as a script does, with a test called in the place of main.
type Suite struct {
	*Program
	entries []vm.Entry
}

// CompileSuite is Compile for a file of tests.
func CompileSuite(src Source, params map[string]string) (*Suite, error) {
	program, err := Compile(Source{Name: src.Name}, params)
	if err != nil {
		return nil, err
	}
	// The file takes the place of that empty one, and its main is not called.
	file := FileOf(src)
	program.main, err = program.code.Compile(file, false)
	if err != nil {
		return nil, err
	}
	tree, _ := file.Parse() // it has just compiled
	err = source.DefinedOnce(tree.Stmts, TestPrefix, map[string]int32{})
	if err != nil {
		return nil, err
	}
	return SuiteOf(program)
}

// TestPrefix begins the name of a test.
const TestPrefix = "test_"

// SuiteOf returns the tests of a program that does not call main, and has not run yet.
func SuiteOf(program *Program) (*Suite, error) {
	// In a script that is a warning, but a test would pass by it.
	if dropped := program.code.Dropped; len(dropped) > 0 {
		return nil, errors.New(dropped[0])
	}
	return &Suite{program, program.code.CompileEntries(program.main, TestPrefix)}, nil
}

// Tests names the globals that may be tests, in the order of the file.
func (s *Suite) Tests() []string {
	var names []string
	for _, e := range s.entries {
		names = append(names, e.Name)
	}
	return names
}

// An Ending is how a test came out on one case.
type Ending struct {
	Stop *Stop
	// NoTest says that the name is bound to a value which is no function.
	NoTest  bool
	Carried int
	Asked   map[string]bool // the parameters that were set and asked for
}

// Run runs the file and then one of its Tests, until that ends or the world refuses a move.
func (s *Suite) Run(ctx context.Context, test string, shape wedge.Shape, pebbles int, w Outside) (Ending, error) {
	ending, _, err := s.run(ctx, test, shape, pebbles, w, w)
	return ending, err
}

// run also returns the ports that the script has looked at.
func (s *Suite) run(ctx context.Context, test string, shape wedge.Shape, pebbles int, w World, outside Outside) (Ending, grid.Ports, error) {
	a, err := New(ctx, s.Program, shape, pebbles)
	if err != nil {
		return Ending{}, 0, err
	}
	var sensed grid.Ports
	finish := func() *Stop {
		for stepper := a.Stepper(); ; {
			_, stop := stepper.Step(ctx, w)
			sensed |= a.Read.Free()
			if stop != nil {
				return stop
			}
		}
	}
	ending := Ending{Stop: finish(), Asked: a.Asked}
	if ending.Stop.Reason == Halted {
		switch a.Machine.Lookup(test).(type) {
		case nil:
			ending.Stop = &Stop{Reason: Declined, Message: fmt.Sprintf("the file does not define %s for this wedge", test)}
		case starlark.Callable:
			entry := s.entries[slices.Index(s.Tests(), test)]
			a.Machine.BeginEntry(entry, &outsideView{a, outside})
			ending.Stop = finish()
		default:
			ending.NoTest = true
		}
	}
	ending.Carried = a.Carried
	return ending, sensed, nil
}

// Begin runs a test as far as it gets with no case chosen. Its Stop is Declined
// only if the test turns down every origin and start of the shape.
func (s *Suite) Begin(ctx context.Context, test string, shape wedge.Shape, pebbles int) (Ending, error) {
	ending, sensed, err := s.run(ctx, test, shape, pebbles, nowhere{}, nil)
	if err == nil && sensed != 0 && ending.Stop.Reason == Declined {
		ending.Stop = &Stop{Reason: Interrupted}
	}
	return ending, err
}

// nowhere is a World that refuses every move.
type nowhere struct{}

func (nowhere) Sense() automaton.Input          { return automaton.Sense(grid.AllPorts, false) }
func (nowhere) SetPebble(bool)                  {}
func (nowhere) Take(grid.Port, int64, int) bool { return false }
func (nowhere) Print(string)                    {}
