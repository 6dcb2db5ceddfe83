package builtins

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"wedgelab/builtins/internal/agent"
	"wedgelab/engine/automaton"
)

// Stepper returns a stepper in a state of the table. A variable that the script
// will not read again is no part of a state, so it is unbound until it is next assigned.
func (t *Table) Stepper(ctx context.Context, s automaton.State) (*Stepper, error) {
	a, err := agent.New(ctx, t.agent.Program, t.class.Shape, t.pebbles)
	if err != nil {
		return nil, err
	}
	// A snapshot serves only the machine that made it, so the new one is given the inputs that first led there.
	var inputs []automaton.Input
	for ; s != automaton.Start; s = t.states[s].from {
		inputs = append(inputs, t.states[s].by)
	}
	for _, in := range slices.Backward(inputs) {
		_, stop := a.Step(ctx, in)
		if stop != nil {
			return nil, cmp.Or(ctx.Err(), errors.New(stop.Message))
		}
	}
	return a.Stepper(), a.Machine.Forget()
}
