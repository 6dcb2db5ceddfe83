package agent

import (
	"context"
	"errors"

	"go.starlark.net/starlark"

	"wedgelab/builtins/internal/source"
	"wedgelab/builtins/internal/vm"
)

// ErrActs is the error of an expression that would move the agent or a pebble.
var ErrActs = errors.New("an expression in the debugger may look, but not move the agent or a pebble")

// Evaluate returns the value of an expression where a stepper has stopped, and leaves the stepper and
// the world as they were. For the names that the script lacks, it runs what definitionsOf returns.
func Evaluate(ctx context.Context, s *Stepper, w World, expression *source.File, definitionsOf func(lacks func(name string) bool) []*source.File) (starlark.Value, error) {
	a := s.agent
	fork, err := a.Machine.Fork()
	if err != nil {
		return nil, err
	}
	// The script may hold builtins in its variables, and those know only this agent. So it is lent to the fork.
	before := *a
	defer func() { *a = before }()
	in := w.Sense()
	a.Machine, a.world, a.input, a.pebble, a.Asked = fork.Machine, w, in, in.HasPebble(), map[string]bool{}

	var value starlark.Value
	err = fork.Define(ctx, definitionsOf(func(name string) bool { return !fork.Has(name) }))
	if err == nil {
		value, err = fork.Evaluate(ctx, expression)
	}
	if errors.Is(err, vm.ErrSuspended) || a.Carried != before.Carried {
		return nil, ErrActs
	}
	return value, err
}
