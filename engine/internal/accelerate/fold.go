// Package accelerate folds a walk into loops as it runs, and jumps over their rounds. Nothing here is trusted.
//
// The walk is a stack of tokens, each a step or a whole loop. When the top of the stack is three blocks of one shape,
// whose counts and positions are in arithmetic progression, they are guessed to be rounds of a loop. The guess is
// traced to find its first bad round, and the agent jumps there. A loop with no bad round ends the walk.
//
// An agent that goes North to a wall 1,000 steps away makes three steps, guesses "N for ever", learns that round 1,000
// is bad, and is at the wall, with the one token N^1000. If it then makes N^1000 E, N^1001 E and N^1002 E, those fold
// into "for t ≥ 0: N^(1000+t) E". So loops of loops need nothing more. The busy beaver deciders call such a walk a bouncer.
package accelerate

import (
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/scheme"
	"wedgelab/engine/internal/trace"
)

const (
	// maxTokens keeps a walk that never folds within about 200 MB.
	maxTokens = 1 << 20
	// A repeat is noticed within three and a half rounds. So every loop of four is folded, wherever
	// the stack stands, and equal stretches of the walk fold alike.
	fewestRounds = 4
	// Shorter loops are left open: folding them gains little, and makes every loop around them nest deeper.
	fewestTokens = 24

	hashBase = 0x9e3779b97f4a7c15
)

// A Token is some steps, or a loop whose own round is variable 1.
type Token struct {
	Before trace.Agent // its pebbles are shared, and never changed
	Loop   *scheme.Loop
	Steps  int64 // one, except in a box that is stepped through
	hash   hashes
	prefix hashes // of the stack, up to and with this token
	serial int
}

// Shape is a hash that two tokens share if they differ only in the constants of their counts.
func (t *Token) Shape() uint64 { return t.hash.shape }

// hashes tell a token's shape apart from the constants of its counts. The second is linear in those.
type hashes struct{ shape, counts uint64 }

// Mix adds some words to a hash.
func Mix(h uint64, more ...uint64) uint64 {
	for _, m := range more {
		h = (h ^ m) * 0xff51afd7ed558ccd
		h ^= h >> 29
	}
	return h
}

// A Walk runs an automaton from one configuration. Its methods may panic with a linear.Limit, as its solver does.
type Walk struct {
	Agent  trace.Agent
	Tokens []Token
	// Pushed counts the tokens that were ever on the stack.
	Pushed int

	solver  *linear.Solver
	machine *mealy.Automaton
	layout  *layout.Layout
	powers  []uint64 // of hashBase
	refused map[refusal]bool
	plain   *grid.Rect // the box to step through, if any

	halted, forever bool // with forever, the last token is a loop that never ends
}

// A refusal is a repeat that gave no loop: the serial of its first token, and its period.
type refusal struct{ serial, period int }

// New returns a walk that has made no step.
func New(s *linear.Solver, m *mealy.Automaton, l *layout.Layout, start trace.Agent) *Walk {
	return &Walk{Agent: start, Tokens: make([]Token, 0, 16), solver: s, machine: m, layout: l, powers: []uint64{1}, refused: map[refusal]bool{}}
}

// Ended reports whether the walk has halted, or come to a loop that never ends.
func (w *Walk) Ended() bool { return w.halted || w.forever }

// Run goes on until the walk ends, or stop holds. That is asked after each move and the jumps that follow it, and may be nil.
func (w *Walk) Run(stop func(jumped bool) bool) error {
	for !w.Ended() {
		if len(w.Tokens) == maxTokens {
			return linear.OutOfWork
		}
		if w.plain != nil && w.plain.Contains(w.Agent.Node) {
			w.stretch()
		} else {
			w.step()
		}
		jumped := false
		for !w.Ended() && w.fold() {
			jumped = true
		}
		if stop != nil && stop(jumped) {
			break
		}
	}
	return nil
}

// Prefix returns a path for as much of the walk as some work and so many items allow.
func (w *Walk) Prefix(work int64, items int) scheme.Path {
	// The tokens so far are a true path, whatever stops the walk.
	_ = Within(w.solver, work, func() error { return w.Run(func(bool) bool { return len(w.Tokens) >= items }) })
	return PathOf(w.Tokens)
}

// step makes one move without folding.
func (w *Walk) step() {
	w.solver.Spend(24 + len(w.Agent.Pebbles))
	before, in := w.Agent, w.Agent.Input(w.layout)
	t := w.machine.Step(before.State, in)
	if t.Act != mealy.Keep {
		w.Agent = before.Clone()
	}
	w.halted = !w.Agent.Take(t, in, w.machine.Pebbles)
	if !w.halted {
		w.push(Token{Before: before, Steps: 1, hash: hashes{shape: Mix(1, uint64(before.State), uint64(t.Port), uint64(t.Act))}})
	}
}

func (w *Walk) push(t Token) {
	below := w.prefix(len(w.Tokens))
	w.Pushed++
	t.serial = w.Pushed
	t.prefix = hashes{below.shape*hashBase + t.hash.shape, below.counts*hashBase + t.hash.counts}
	w.Tokens = append(w.Tokens, t)
	if len(w.powers) <= len(w.Tokens) {
		w.powers = append(w.powers, w.powers[len(w.powers)-1]*hashBase)
	}
}

func (w *Walk) prefix(n int) hashes {
	if n == 0 {
		return hashes{}
	}
	return w.Tokens[n-1].prefix
}

func (w *Walk) block(from, length int) hashes {
	low, high, power := w.prefix(from), w.prefix(from+length), w.powers[length]
	return hashes{high.shape - low.shape*power, high.counts - low.counts*power}
}

// Before returns the configuration in which token i begins.
func (w *Walk) Before(i int) *trace.Agent {
	if i == len(w.Tokens) {
		return &w.Agent
	}
	return &w.Tokens[i].Before
}

// fold looks for a loop at the top of the stack. A period is tried once in about half its length.
func (w *Walk) fold() bool {
	n := len(w.Tokens)
	top := w.Tokens[n-1].hash.shape
	shorter, covered := 0, n // the last repeat that gave no loop, and where it begins
	for period, limit := 1, 4; 3*period <= n; period++ {
		if period > limit {
			if n%(limit/2) != 0 {
				break
			}
			limit *= 2
		}
		from := n - 3*period
		if w.Tokens[n-1-period].hash.shape != top || from >= covered && period%shorter == 0 || !w.repeats(from, period) {
			continue
		}
		shorter, covered = period, w.earliest(from, period)
		if w.jump(covered, period) {
			return true
		}
	}
	return false
}

// repeats reports whether three blocks could be rounds of a loop.
func (w *Walk) repeats(from, period int) bool {
	a, b, c := w.block(from, period), w.block(from+period, period), w.block(from+2*period, period)
	return a.shape == b.shape && b.shape == c.shape && a.counts+c.counts == 2*b.counts &&
		w.evenlySpaced(from, period) && w.evenlySpaced(from+period, period)
}

func (w *Walk) evenlySpaced(from, period int) bool {
	a, b, c := w.Before(from), w.Before(from+period), w.Before(from+2*period)
	if a.State != b.State || b.State != c.State || len(a.Pebbles) != len(b.Pebbles) || len(b.Pebbles) != len(c.Pebbles) {
		return false
	}
	for i := range a.Pebbles {
		if a.Pebbles[i].Add(c.Pebbles[i]) != b.Pebbles[i].Times(2) {
			return false
		}
	}
	return a.Node.Add(c.Node) == b.Node.Times(2)
}

// earliest follows a repeat down the stack to where it begins.
func (w *Walk) earliest(from, period int) int {
	for ; from > 0; from-- {
		w.solver.Spend(1)
		a, b, c := w.Tokens[from-1].hash, w.Tokens[from-1+period].hash, w.Tokens[from-1+2*period].hash
		if a.shape != b.shape || a.counts+c.counts != 2*b.counts || !w.evenlySpaced(from-1, period) {
			break
		}
	}
	return from
}

// jump folds the tokens from an index on into a loop, if that has enough rounds.
func (w *Walk) jump(from, period int) bool {
	first := w.Tokens[from]
	if w.refused[refusal{first.serial, period}] {
		return false
	}
	loop, nested := w.guess(from, period)
	fewest := int64(max(fewestRounds, (fewestTokens+period-1)/period))
	if nested {
		fewest = int64(max(fewestRounds, min(fewestTokens, 10*fewestTokens/period)))
	}
	rounds, traced := w.steppedRounds(w.Tokens[from : from+period])
	if !traced {
		rounds, traced = w.goodRounds(first.Before, loop, fewest)
	}
	if !traced || rounds < fewest {
		w.refused[refusal{first.serial, period}] = true
		return false
	}

	a, b := w.block(from, period), w.block(from+period, period)
	hash := hashes{Mix(a.shape, b.counts-a.counts), uint64(rounds)*0xc2b2ae3d27d4eb4f + a.counts*0x165667b19e3779f9}
	for _, shift := range loop.Shift {
		hash.shape = Mix(hash.shape, uint64(shift.X), uint64(shift.Y))
	}
	if rounds != grid.Forever {
		// This may overflow, and so comes before the loop is on the stack.
		w.Agent, loop.Count = After(first.Before, loop.Shift, rounds), &linear.Form{rounds}
	}
	w.Tokens = w.Tokens[:from]
	w.push(Token{Before: first.Before, Loop: loop, hash: hash})
	w.forever = rounds == grid.Forever
	if w.forever {
		w.Tokens = w.rewind(w.Tokens)
	}
	return true
}

// After returns a configuration shifted by some rounds.
func After(a trace.Agent, shifts []grid.Node, rounds int64) trace.Agent {
	return trace.AgentAt(a.State, trace.Shifted(a.Positions(), shifts, linear.Form{rounds}), &linear.Point{})
}

// guess returns the endless loop whose first two rounds begin at an index, and whether it has loops within.
func (w *Walk) guess(from, period int) (loop *scheme.Loop, nested bool) {
	loop = &scheme.Loop{Shift: w.Before(from).ShiftsTo(w.Before(from + period))}
	first, second := PathOf(w.Tokens[from:from+period]), PathOf(w.Tokens[from+period:from+2*period])
	loop.Body = interpolate(first, second)
	return loop, HasLoop(first)
}

// goodRounds returns for how many rounds the walk from start follows an endless loop, or any number below fewest.
func (w *Walk) goodRounds(start trace.Agent, loop *scheme.Loop, fewest int64) (rounds int64, traced bool) {
	round, bounded := linear.Var(1), *loop
	for rounds = grid.Forever; ; bounded.Count = &(linear.Form{rounds}) {
		// Among many obstacles the later rounds meet them all, so it is cheaper to begin again without those rounds.
		before, again := rounds, false
		tracer := trace.Tracer{Solver: w.solver, Automaton: w.machine, Layout: w.layout, Departs: func(bounds []linear.Form) bool {
			rounds = Least(w.solver, bounds, round, fewest-1, rounds)
			again = w.plain != nil && rounds < before && rounds >= fewest
			return rounds >= fewest && !again
		}}
		_, err := tracer.Follow(&scheme.Rule{State: start.State, At: start.Positions(), Path: scheme.Path{{Loop: &bounded}}}, linear.Point{})
		if !again {
			return rounds, err == nil || rounds < fewest
		}
	}
}

// GrowsGeometrically reports whether the latest loop has come many times, each time longer by a factor.
func (w *Walk) GrowsGeometrically() bool {
	var counts []int64
	var shape uint64
	for _, t := range slices.Backward(w.Tokens) {
		if t.Loop != nil && t.Loop.Count != nil && (counts == nil || t.hash.shape == shape) {
			counts, shape = append(counts, t.Loop.Count[0]), t.hash.shape
		}
	}
	// Over the later half of its times, a count that grows as a polynomial does not come near this factor.
	return len(counts) >= 4 && counts[0]/1000 > counts[len(counts)/2]
}
