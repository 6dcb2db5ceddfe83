package scene

// This file sorts the steps of a walk into a few classes, by the procedure or by the round that makes them.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"wedgelab/builtins"
	"wedgelab/lab/internal/words"
)

// A Meaning is what the colours of a picture tell.
type Meaning string

// The meanings.
const (
	ByTime      Meaning = "time"
	ByProcedure Meaning = "procedure"
	ByRound     Meaning = "round"
)

const (
	// Classes is as many colours as can be told apart. Class 0 is besides them, and is grey.
	Classes = 8
	// roundCycle is the number of colours that more rounds than Classes take in turn.
	roundCycle = 5
	// maxColoured bounds the steps whose call stacks are kept, and maxExplained the transitions that are explained.
	maxColoured  = 10_000_000
	maxExplained = 1<<16 - 1
)

// A Colouring gives each step of a walk a class.
type Colouring struct {
	// Keys says what each class means.
	Keys []string
	// Moves has the class of each move from the first on. Those beyond it have class 0.
	Moves []uint8
	// Note says that it falls short of the walk, if it does.
	Note string
}

// Of returns the class of the move that ends after so many steps. The start goes with the first move.
func (c *Colouring) Of(step int64) int {
	if move := max(step-1, 0); move < int64(len(c.Moves)) {
		return int(c.Moves[move])
	}
	return 0
}

// Coloured returns the scene with colours of some meaning, for the part of its walk between two steps.
func (s *Scene) Coloured(ctx context.Context, by Meaning, from, to int64) (*Scene, error) {
	if s.Proof != nil {
		coloured, proof := *s, *s.Proof
		proof.Colours, coloured.Proof = by, &proof
		return &coloured, nil
	}
	asked := by != ""
	if by = cmp.Or(by, s.Colours); s.Walk == nil || by != ByProcedure && by != ByRound {
		return s, nil
	}
	to = min(to, s.Walk.End.Step)
	c, err := callsOf(ctx, s.Walk.Replay(ctx), to, nil)
	if errors.Is(err, errNoCalls) && !asked {
		return s, nil
	}
	if err != nil {
		return nil, err
	}
	coloured, w := *s, *s.Walk
	if main := c.mainLoop(w.Source); by == ByRound {
		w.Colouring = c.byRound(main, from)
	} else {
		w.Colouring = c.byProcedure(main, from)
	}
	if followed := int64(len(c.moves)); followed < to {
		w.Colouring.Note = fmt.Sprintf("The steps after step %s are too many to sort, and are grey.", words.Number(followed))
	}
	coloured.Walk = &w
	return &coloured, nil
}

// calls is the call stack of each move of a walk.
type calls struct {
	stacks [][]builtins.Place
	moves  []uint16 // an index of stacks
}

var errNoCalls = errors.New("this walk has no call stacks: only the run of a script has")

// callsOf follows an agent from its start up to a step. After each move it asks goOn, unless that is nil.
func callsOf(ctx context.Context, agent Agent, end int64, goOn func() bool) (*calls, error) {
	c, known := new(calls), map[uint64]uint16{}
	for int64(len(c.moves)) < min(end, maxColoured) && len(c.stacks) < maxExplained {
		if len(c.moves)%(1<<12) == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		situation := agent.Situation()
		if _, explained := known[situation]; !explained {
			known[situation], c.stacks = uint16(len(c.stacks)), append(c.stacks, agent.Detail().Stack)
		}
		if _, moved := agent.Step(); !moved {
			break
		}
		if stack := c.stacks[known[situation]]; len(stack) == 0 || stack[0].Function == "" {
			return nil, errNoCalls
		}
		c.moves = append(c.moves, known[situation])
		if goOn != nil && !goOn() {
			break
		}
	}
	return c, nil
}

// byProcedure names the procedures that the main loop calls. Where it calls only one, it names those that this calls.
func (c *calls) byProcedure(main *mainLoop, from int64) *Colouring {
	counts := make([]int, len(c.stacks))
	for _, stack := range c.moves[min(from, int64(len(c.moves))):] {
		counts[stack]++
	}
	shared := c.sharedCallers(func(i int) bool { return counts[i] > 0 && main.holds(c.stacks[i]) })
	if shared == nil {
		shared = c.sharedCallers(func(i int) bool { return counts[i] > 0 })
	}
	// The stacks are in the order of their first use, and so are the names.
	var names []string
	nameOf, steps := make([]string, len(c.stacks)), map[string]int{}
	for i, stack := range c.stacks {
		if counts[i] == 0 {
			continue
		}
		nameOf[i] = stack[min(commonCallers(stack, shared), len(stack)-1)].Function
		if steps[nameOf[i]] == 0 {
			names = append(names, nameOf[i])
		}
		steps[nameOf[i]] += counts[i]
	}
	busiest := slices.SortedStableFunc(slices.Values(names), func(a, b string) int { return cmp.Compare(steps[b], steps[a]) })
	names = slices.DeleteFunc(names, func(name string) bool { return !slices.Contains(busiest[:min(len(busiest), Classes)], name) })
	classOf := make([]uint8, len(c.stacks))
	for i, name := range nameOf {
		classOf[i] = uint8(1 + slices.Index(names, name))
	}
	colouring := &Colouring{Keys: append([]string{"other procedures"}, names...), Moves: make([]uint8, len(c.moves))}
	if top := slices.Index(colouring.Keys, "<toplevel>"); top >= 0 {
		colouring.Keys[top] = "the top level"
	}
	for i, stack := range c.moves {
		colouring.Moves[i] = classOf[stack]
	}
	return colouring
}

// sharedCallers returns the outer calls that some of the stacks all have, or nil if there is no such stack.
func (c *calls) sharedCallers(among func(stack int) bool) (shared []builtins.Place) {
	for i, stack := range c.stacks {
		switch {
		case !among(i):
		case shared == nil:
			shared = stack
		default:
			shared = shared[:commonCallers(stack, shared)]
		}
	}
	return shared
}

func commonCallers(a, b []builtins.Place) (depth int) {
	for depth < min(len(a), len(b)) && a[depth].Function == b[depth].Function && a[depth].File == b[depth].File {
		depth++
	}
	return depth
}

// rounds counts the turns of the main loop from 1, and returns that of each move. A move outside the loop has 0.
func (c *calls) rounds(main *mainLoop) (rounds []int32, last int32) {
	rounds, inside := make([]int32, len(c.moves)), make([]bool, len(c.stacks))
	for i, stack := range c.stacks {
		inside[i] = main.holds(stack)
	}
	for i, stack := range c.moves {
		if !inside[stack] {
			continue
		}
		if i == 0 || !inside[c.moves[i-1]] || main.turns(c.stacks[c.moves[i-1]], c.stacks[stack]) {
			last++
		}
		rounds[i] = last
	}
	return rounds, last
}

// StepsOfRounds returns the steps made as one turn of the script's main loop begins, and as another ends.
func (w *Walk) StepsOfRounds(ctx context.Context, first, last int64) (from, to int64, err error) {
	c, err := callsOf(ctx, w.Replay(ctx), w.End.Step, nil)
	if err != nil {
		return 0, 0, err
	}
	rounds, made := c.rounds(c.mainLoop(w.Source))
	if last >= int64(made) {
		return 0, 0, fmt.Errorf("the walk that is drawn has %s, counted from 1, and --radius gives it more", words.Count(max(int(made)-1, 0), "whole round"))
	}
	// Round 0 is the way in.
	return min(first, 1) * int64(slices.Index(rounds, int32(first))), int64(slices.Index(rounds, int32(last+1))), nil
}

func (c *calls) byRound(main *mainLoop, from int64) *Colouring {
	rounds, last := c.rounds(main)
	first := int32(1)
	for _, round := range rounds[:min(from+1, int64(len(rounds)))] {
		first = max(first, round)
	}
	cycle := roundCycleOf(int64(first), int64(last))
	colouring := &Colouring{Keys: append([]string{"outside the main loop"}, cycle.keys()...), Moves: make([]uint8, len(c.moves))}
	for i, round := range rounds {
		colouring.Moves[i] = uint8(cycle.class(int64(round)))
	}
	return colouring
}

// A cycle gives colours in turn to the rounds from first to last.
type cycle struct{ first, last, colours int64 }

func roundCycleOf(first, last int64) cycle {
	if last-first < Classes {
		return cycle{first, last, last - first + 1}
	}
	return cycle{first, last, roundCycle}
}

func (c cycle) class(round int64) int {
	if round < c.first {
		return 0
	}
	return int(1 + (round-c.first)%c.colours)
}

func (c cycle) keys() (keys []string) {
	for round := c.first; round < c.first+c.colours; round++ {
		if next := round + c.colours; next <= c.last {
			keys = append(keys, fmt.Sprintf("rounds %d, %d, …", round, next))
		} else {
			keys = append(keys, fmt.Sprint("round ", round))
		}
	}
	return keys
}
