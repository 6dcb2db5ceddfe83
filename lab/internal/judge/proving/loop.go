package proving

// This file finds the lines of the loop in which a walk that never ends stays.

import (
	"context"
	"slices"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/load"
)

const (
	// settling is the steps after the way in that are passed over, since the first rounds may differ from the rest.
	settling = 1 << 12
	// watched is the steps that are then looked at, with so many more for each state.
	watched, watchedPerState = 1 << 16, 64
	// maxExplained bounds the transitions whose lines are asked for, which is slow.
	maxExplained = 2000
)

// endlessLoop returns the calls that the walk never returns from, outermost first, and then each line of the last of them that it keeps coming to.
func (d *decider) endlessLoop(ctx context.Context, machine load.Machine, wayIn int64) []builtins.Place {
	w := d.Case.Walker(machine, d.Pebbles, walk.Config{StopWhen: func(w *walk.Walker) bool { return w.Work() > budget.FindingStop }})
	w.Advance(ctx, min(wayIn, walk.MaxSteps/2)+settling)
	type transition struct {
		automaton.State
		automaton.Input
	}
	var stacks [][]builtins.Place
	seen := map[transition]bool{}
	for left := watched + watchedPerState*d.States; left > 0 && len(seen) < maxExplained && ctx.Err() == nil; left-- {
		t := transition{w.State(), w.Input()}
		if _, moved := w.Step(); !moved {
			break
		}
		if !seen[t] {
			seen[t], stacks = true, append(stacks, machine.Explain(t.State, t.Input).Stack)
		}
	}
	if len(stacks) == 0 {
		return nil
	}
	depth := 0
	for !slices.ContainsFunc(stacks, func(s []builtins.Place) bool { return depth >= len(s) || s[depth] != stacks[0][depth] }) {
		depth++
	}
	var lines []builtins.Place
	for _, stack := range stacks {
		if depth < len(stack) && !slices.Contains(lines, stack[depth]) {
			lines = append(lines, stack[depth])
		}
	}
	slices.SortStableFunc(lines, func(a, b builtins.Place) int { return a.Line - b.Line })
	return slices.Concat(stacks[0][:depth], lines)
}
