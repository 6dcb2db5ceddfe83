package builtins

// When a walk ends at a limit or spends the state budget, this file tells a
// script that was growing from one that is merely large.

import (
	"maps"
	"slices"

	"go.starlark.net/syntax"

	"wedgelab/builtins/internal/agent"
	"wedgelab/engine/automaton"
)

// Grown reports whether a script has met a limit by degrees: whether it ran the
// same line, from the same calls, in several earlier moves. If not, that line
// alone is at fault.
func (t *Table) Grown(stop *Stop) bool {
	const (
		several = 3
		// The earliest transitions of a growing script are cheap.
		maxReplayCost = 20_000_000
	)
	if !stop.Limit || len(stop.Stack) == 0 {
		return false
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	machine, last, calls := t.agent.Machine, stop.Stack[len(stop.Stack)-1], setOf(stop.Stack)
	passed, spent := false, int64(0)
	machine.PauseWhen(func(pos syntax.Position) bool {
		if !passed && spent < maxReplayCost && int(pos.Line) == last.Line && pos.Filename() == last.File {
			stack := agent.Places(machine.Stack())
			// The machine stands before the statement, so its place is still that of the one before.
			top := &stack[len(stack)-1]
			top.File, top.Line = last.File, last.Line
			passed, spent = maps.Equal(setOf(stack), calls), spent+int64(len(stack))*stateCost
		}
		return false
	})
	defer machine.PauseWhen(nil)
	moves := 0
	for s := 0; s < len(t.states) && moves < several && spent < maxReplayCost; s++ {
		if t.states[s].edges == 0 {
			continue
		}
		passed = false
		_, cost, _, _ := t.try(automaton.State(s), t.edges[t.states[s].edges-1].on.First())
		spent += cost + stateCost
		if passed {
			moves++
		}
	}
	return moves == several
}

// setOf forgets the depth of a recursion, which may be what grows.
func setOf(stack []Place) map[Place]bool {
	set := map[Place]bool{}
	for _, place := range stack {
		set[place] = true
	}
	return set
}

// CountsDown reports whether the last of some states is inside a loop or a take
// that has an end, but more turns than the state budget has room for.
func (t *Table) CountsDown(states []automaton.State) bool {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.agent.Machine.Restore(t.states[states[len(states)-1]].snapshot)
	t.current = nowhere
	left := max(t.agent.Pending, t.agent.Machine.TurnsLeft())
	// The short inner loop of an endless script is not what spent the budget.
	return left > int64(max(t.maxStates-len(states), len(states)/8))
}

// Capped guesses whether the lengths in a sequence of states have a bound that the state budget
// could reach: whether the script handled, early on, a number somewhat above the latest length.
func (t *Table) Capped(states []automaton.State) bool {
	const reach = 16
	longest := t.states[states[len(states)-1]].longest
	return slices.ContainsFunc(states[:len(states)/reach+1], func(s automaton.State) bool {
		return longest < t.states[s].peak && t.states[s].peak/reach <= longest
	})
}
