package builtins

// This file proves a script finite by building its whole table, breadth first.
// That takes time linear in the states. A table that will never close is given
// up early, by a guess that can cost a proof but never makes a false one.

import (
	"math/bits"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

// Patience is how long Close goes on with a script that seems to outgrow every bound.
type Patience int

// The degrees of patience, as the effort at which the guess is first heeded.
const (
	Hasty    Patience = 1 << 12
	Usual    Patience = 1 << 16
	Stubborn Patience = 1<<31 - 1 // spend the whole budget
)

// alphabet returns the inputs that can occur, with and without a pebble on the ground.
func (t *Table) alphabet() (all, bare automaton.InputSet) {
	return t.class.Inputs(t.pebbles), t.class.Inputs(0)
}

// Close builds every transition for every input that can occur, and reports
// whether it could. If so, the script is proved to be a finite automaton.
func (t *Table) Close(patience Patience) bool {
	if t.close(patience) {
		return true
	}
	// A walk will build a table of its own, so the large values of this one would be held twice.
	t.agent.Machine.RestoreAndFree(t.states[automaton.Start].snapshot)
	t.current = nowhere
	return false
}

func (t *Table) close(patience Patience) bool {
	all, bare := t.alphabet()
	nextGuess := int(patience)
	for s := automaton.Start; int(s) < len(t.states) && !t.closed; s++ {
		open := all
		if t.Carried(s) == t.pebbles {
			open = bare
		}
		if !t.complete(s, open) || s%256 == 0 && t.ctx.Err() != nil {
			return false
		}
		if t.Effort() >= nextGuess {
			if t.Outgrows(t.Built()) {
				return false
			}
			nextGuess = 2 * t.Effort()
		}
	}
	t.closed = true
	return true
}

// complete builds the edges of s for the inputs in open.
func (t *Table) complete(s automaton.State, open automaton.InputSet) bool {
	for i := t.states[s].edges; i != 0; i = t.edges[i-1].earlier {
		open &^= t.edges[i-1].on
	}
	for open != 0 {
		// Trying free ports first finds the move, which settles the blocked ones too.
		in := automaton.Input(bits.Len32(uint32(open)) - 1)
		stop := t.build(s, in)
		// Only a stop that the script itself makes is a missing transition.
		if stop != nil && (stop.Limit || stop.Reason == OutOfStates || stop.Reason == Interrupted) {
			t.unclosed = stop
			return false
		}
		if t.Effort() > max(t.maxStates, DefaultMaxStates) || t.agent.Pending > int64(t.maxStates) {
			t.unclosed = outOfStates()
			return false
		}
		open &^= in.Agreeing(t.agent.Read)
	}
	return true
}

// Closed reports whether Close has succeeded.
func (t *Table) Closed() bool { return t.closed }

// Unclosed returns the limit or the spent budget that ended Close. It is nil if
// Close succeeded, or gave up by its guess.
func (t *Table) Unclosed() *Stop { return t.unclosed }

// Built lists the states built so far.
func (t *Table) Built() []automaton.State {
	states := make([]automaton.State, len(t.states))
	for i := range states {
		states[i] = automaton.State(i)
	}
	return states
}

// Outgrows guesses whether a sequence of new states will never end. It does so
// if their numbers or their lengths keep passing all that the script has handled
// before. A capped counter does not, since the script compares it with its cap.
// It also does so if their numbers are scattered far wider than the budget.
func (t *Table) Outgrows(states []automaton.State) bool {
	var peak, longest int32
	peakGrows, lengthGrows := true, true
	from := 0
	// Each stretch is four times the one before, so growth must go on at every scale. A start-up phase does not.
	for _, to := range []int{len(states) / 64, len(states) / 16, len(states) / 4, len(states)} {
		peakBefore, longestBefore := peak, longest
		for _, s := range states[from:to] {
			peak, longest = max(peak, t.states[s].peak), max(longest, t.states[s].longest)
		}
		// A tenth, since a bounded script still betters its record now and then.
		peakGrows = peakGrows && peak > peakBefore+peakBefore/10
		lengthGrows = lengthGrows && longest > longestBefore
		from = to
	}
	return peakGrows || lengthGrows || t.scattered(states[len(states)/4:])
}

func (t *Table) scattered(states []automaton.State) bool {
	const sampled, wider = 256, 256
	var numbers []float32
	for i := 0; i < len(states); i += len(states)/sampled + 1 {
		numbers = append(numbers, t.states[states[i]].largest)
	}
	slices.Sort(numbers)
	numbers = slices.Compact(numbers)
	return len(numbers) > sampled/2 && numbers[len(numbers)*3/4]-numbers[len(numbers)/4] > wider*float32(t.maxStates)
}

// Mealy writes out a closed table. Prints are no part of it.
func (t *Table) Mealy() *automaton.Mealy {
	all, bare := t.alphabet()
	m := &automaton.Mealy{Pebbles: t.pebbles, Alphabet: all, Edges: make([][]automaton.Edge, len(t.states))}
	edges := make([]automaton.Edge, 0, len(t.edges))
	for s, state := range t.states {
		first := len(edges)
		for i := state.edges; i != 0; i = t.edges[i-1].earlier {
			e := t.edges[i-1]
			if t.Carried(automaton.State(s)) == t.pebbles {
				// No pebble can lie here. Answering as if none did lets the state merge with others.
				e.on &= bare
				if e.Act == automaton.Keep {
					e.on |= e.on << (grid.AllPorts + 1)
				}
			}
			if e.on&all != 0 {
				edges = append(edges, automaton.Edge{On: e.on & all, Move: e.Move, To: e.Next})
			}
		}
		m.Edges[s] = edges[first:]
	}
	return m
}
