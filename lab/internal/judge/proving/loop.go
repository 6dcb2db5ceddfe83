package proving

// This file finds the lines of the loop in which a walk that never ends stays.

import (
	"context"
	"slices"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/outline"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
)

const (
	// settling is the steps after the way in that are passed over, since the first rounds may differ from the rest.
	settling = 1 << 12
	// watched is the steps that are then looked at, with so many more for each state.
	watched, watchedPerState = 1 << 16, 64
	// firstRegular is the first round that is looked at. In earlier ones, an inner loop may have no turn yet.
	firstRegular = 2
	// maxFollowed bounds the steps for which a script is taken along a proved walk.
	maxFollowed = 1 << 22
	// maxExplained bounds the transitions whose lines are asked for, which is slow.
	maxExplained = 2000
)

type transition struct {
	automaton.State
	automaton.Input
}

// A loop is where in a script some steps are made.
type loop struct {
	// calls are those that all the steps are within, outermost first, and lines those of the last one that make a step.
	calls, lines []builtins.Place
	// callees are the procedures that these lines call, in the order of their first use.
	callees []string
}

// loopOf reads the stacks of some steps below so many calls.
func loopOf(stacks [][]builtins.Place, depth int) (l loop) {
	for _, stack := range stacks {
		// A stored automaton has no procedures.
		if depth >= len(stack) || stack[depth].Function == "" {
			continue
		}
		if l.calls = stack[:depth]; !slices.Contains(l.lines, stack[depth]) {
			l.lines = append(l.lines, stack[depth])
		}
		if depth+1 < len(stack) && !slices.Contains(l.callees, stack[depth+1].Function) {
			l.callees = append(l.callees, stack[depth+1].Function)
		}
	}
	slices.SortStableFunc(l.lines, func(a, b builtins.Place) int { return a.Line - b.Line })
	return l
}

// sharedCalls counts the outer calls that some stacks have in common. It leaves each its last line.
func sharedCalls(stacks [][]builtins.Place) (depth int) {
	for len(stacks) > 0 && !slices.ContainsFunc(stacks, func(s []builtins.Place) bool { return depth+1 >= len(s) || s[depth] != stacks[0][depth] }) {
		depth++
	}
	return depth
}

// endlessLoop finds the loop that the walk of a refutation stays in.
func (d *decider) endlessLoop(ctx context.Context, machine load.Machine, c *certificate.Certificate) loop {
	if d.walk == nil {
		return d.sampleLoop(ctx, machine, *d.Case, c.Zones.Steps)
	}
	if stacks := slices.Concat(stacksOfRounds(d.walk, machine, automaton.Start)...); len(stacks) > 0 {
		return loopOf(stacks, sharedCalls(stacks))
	}
	if steps := stepsOfWay(d.walk); steps.IsInt64() {
		return d.sampleLoop(ctx, machine, *d.Case, steps.Int64())
	}
	return loop{}
}

// stacksOfRounds takes a script along a walk from one of its states. For each part of a round, it returns the stacks of
// the steps that the script makes there once it has settled. It is nil if the walk cannot be followed so far.
func stacksOfRounds(w *outline.Walk, machine load.Machine, state automaton.State) [][][]builtins.Place {
	stacks, seen := make([][][]builtins.Place, len(w.Parts())), make([]map[transition]bool, len(w.Parts()))
	// The script has settled when two rounds begin in one state. It is then watched for as many rounds as lie between them.
	begun, round, end := map[automaton.State]int64{}, int64(-1), int64(-1)
	finished := w.Senses(maxFollowed, func(now outline.Visit, input automaton.Input) bool {
		if now.Round > round && now.Round >= firstRegular && end < 0 {
			if earlier, again := begun[state]; again {
				end = 2*now.Round - earlier
			}
			begun[state] = now.Round
		}
		if round = now.Round; end >= 0 && round >= end {
			return false
		}
		if t := (transition{state, input}); end >= 0 && !seen[now.Part][t] && len(seen[now.Part]) < maxExplained {
			if seen[now.Part] == nil {
				seen[now.Part] = map[transition]bool{}
			}
			seen[now.Part][t], stacks[now.Part] = true, append(stacks[now.Part], machine.Explain(state, input).Stack)
		}
		step := machine.Step(state, input)
		state = step.Next
		return !step.Stops
	})
	if !finished || end < 0 || round < end {
		return nil
	}
	return stacks
}

// sampleLoop watches a walk for a while after a way in. It is empty if the walk cannot be followed so far.
func (p *Proof) sampleLoop(ctx context.Context, machine load.Machine, c trial.Case, wayIn int64) loop {
	w := c.Walker(machine, p.Pebbles, walk.Config{StopWhen: func(w *walk.Walker) bool { return w.Work() > budget.FindingStop }})
	w.Advance(ctx, min(wayIn, walk.MaxSteps/2)+settling)
	if w.Steps() < wayIn {
		return loop{}
	}
	var stacks [][]builtins.Place
	seen := map[transition]bool{}
	for left := watched + watchedPerState*p.States; left > 0 && len(seen) < maxExplained && ctx.Err() == nil; left-- {
		t := transition{w.State(), w.Input()}
		if _, moved := w.Step(); !moved {
			break
		}
		if !seen[t] {
			seen[t], stacks = true, append(stacks, machine.Explain(t.State, t.Input).Stack)
		}
	}
	return loopOf(stacks, sharedCalls(stacks))
}
