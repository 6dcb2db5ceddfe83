package prover

// This file folds a walk into loops as it runs. The walk is a stack of tokens,
// each a step or a whole loop. When the top of the stack is three blocks of one
// shape, whose counts and positions are in arithmetic progression, they are
// guessed to be rounds of a loop. The guess is traced to find its first bad
// round, and the agent jumps there. Loops of loops need nothing more.

import (
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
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

// A token is a step, or a loop whose own round is variable 1.
type token struct {
	before trace.Agent // its pebbles are shared, and never changed
	loop   *certificate.Loop
	hash   hashes
	prefix hashes // of the stack, up to and with this token
	serial int
}

// hashes tell a token's shape apart from the constants of its counts. The second is linear in those.
type hashes struct{ shape, counts uint64 }

func mix(h uint64, more ...uint64) uint64 {
	for _, m := range more {
		h = (h ^ m) * 0xff51afd7ed558ccd
		h ^= h >> 29
	}
	return h
}

// A walker runs an automaton from one configuration.
type walker struct {
	*search
	agent   trace.Agent
	tokens  []token
	powers  []uint64 // of hashBase
	serial  int
	refused map[refusal]bool

	halted, forever bool // with forever, the last token is a loop that never ends
}

// A refusal is a repeat that gave no loop: the serial of its first token, and its period.
type refusal struct{ serial, period int }

func (s *search) newWalker(start trace.Agent) *walker {
	return &walker{search: s, agent: start, powers: []uint64{1}, refused: map[refusal]bool{}}
}

func (w *walker) ended() bool { return w.halted || w.forever }

// step makes one move without folding.
func (w *walker) step() {
	w.Spend(24 + len(w.agent.Pebbles))
	before := w.agent
	if len(w.tokens) == maxTokens {
		panic(linear.OutOfWork)
	}
	if w.machine.Step(before.State, before.Input(w.layout)).Act != automaton.Keep {
		w.agent = before.Clone()
	}
	move, moved := w.agent.Step(w.machine, w.layout)
	w.halted = !moved
	if moved {
		w.push(token{before: before, hash: hashes{shape: mix(1, uint64(before.State), uint64(move.Port), uint64(move.Act))}})
	}
}

// advance makes one move, and then any jumps. It reports whether it jumped.
func (w *walker) advance() (jumped bool) {
	w.step()
	for !w.ended() && w.fold() {
		jumped = true
	}
	return jumped
}

func (w *walker) push(t token) {
	below := w.prefix(len(w.tokens))
	w.serial++
	t.serial = w.serial
	t.prefix = hashes{below.shape*hashBase + t.hash.shape, below.counts*hashBase + t.hash.counts}
	w.tokens = append(w.tokens, t)
	if len(w.powers) <= len(w.tokens) {
		w.powers = append(w.powers, w.powers[len(w.powers)-1]*hashBase)
	}
}

func (w *walker) prefix(n int) hashes {
	if n == 0 {
		return hashes{}
	}
	return w.tokens[n-1].prefix
}

func (w *walker) block(from, length int) hashes {
	low, high, power := w.prefix(from), w.prefix(from+length), w.powers[length]
	return hashes{high.shape - low.shape*power, high.counts - low.counts*power}
}

// before returns the configuration in which token i begins.
func (w *walker) before(i int) *trace.Agent {
	if i == len(w.tokens) {
		return &w.agent
	}
	return &w.tokens[i].before
}

// fold looks for a loop at the top of the stack. A period is tried once in about half its length.
func (w *walker) fold() bool {
	n := len(w.tokens)
	top := w.tokens[n-1].hash.shape
	shorter, covered := 0, n // the last repeat that gave no loop, and where it begins
	for period, limit := 1, 4; 3*period <= n; period++ {
		if period > limit {
			if n%(limit/2) != 0 {
				break
			}
			limit *= 2
		}
		from := n - 3*period
		if w.tokens[n-1-period].hash.shape != top || from >= covered && period%shorter == 0 || !w.repeats(from, period) {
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
func (w *walker) repeats(from, period int) bool {
	a, b, c := w.block(from, period), w.block(from+period, period), w.block(from+2*period, period)
	return a.shape == b.shape && b.shape == c.shape && a.counts+c.counts == 2*b.counts &&
		w.evenlySpaced(from, period) && w.evenlySpaced(from+period, period)
}

func (w *walker) evenlySpaced(from, period int) bool {
	a, b, c := w.before(from), w.before(from+period), w.before(from+2*period)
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
func (w *walker) earliest(from, period int) int {
	for ; from > 0; from-- {
		w.Spend(1)
		a, b, c := w.tokens[from-1].hash, w.tokens[from-1+period].hash, w.tokens[from-1+2*period].hash
		if a.shape != b.shape || a.counts+c.counts != 2*b.counts || !w.evenlySpaced(from-1, period) {
			break
		}
	}
	return from
}

// jump folds the tokens from an index on into a loop, if that has enough rounds.
func (w *walker) jump(from, period int) bool {
	first := w.tokens[from]
	if w.refused[refusal{first.serial, period}] {
		return false
	}
	loop, nested := w.guess(from, period)
	fewest := int64(max(fewestRounds, (fewestTokens+period-1)/period))
	if nested {
		fewest = int64(max(fewestRounds, min(fewestTokens, 10*fewestTokens/period)))
	}
	rounds, traced := w.goodRounds(first.before, loop, fewest)
	if !traced || rounds < fewest {
		w.refused[refusal{first.serial, period}] = true
		return false
	}

	a, b := w.block(from, period), w.block(from+period, period)
	hash := hashes{mix(a.shape, b.counts-a.counts), uint64(rounds)*0xc2b2ae3d27d4eb4f + a.counts*0x165667b19e3779f9}
	for _, shift := range loop.Shift {
		hash.shape = mix(hash.shape, uint64(shift.X), uint64(shift.Y))
	}
	w.tokens = w.tokens[:from]
	w.push(token{before: first.before, loop: loop, hash: hash})
	w.forever = rounds == grid.Forever
	if w.forever {
		w.tokens = w.rewind(w.tokens)
		return true
	}
	loop.Count = &linear.Form{rounds}
	w.agent = after(first.before, loop.Shift, rounds)
	return true
}

// after returns a configuration shifted by some rounds.
func after(a trace.Agent, shifts []grid.Node, rounds int64) trace.Agent {
	at := positions(a)
	for i := range at {
		at[i] = at[i].Along(shifts[i], linear.Form{rounds})
	}
	return trace.AgentAt(a.State, at, &linear.Point{})
}

func positions(a trace.Agent) []layout.Position {
	at := append(make([]layout.Position, 0, 1+len(a.Pebbles)), layout.Fixed(a.Node))
	for _, p := range a.Pebbles {
		at = append(at, layout.Fixed(p))
	}
	return at
}

// shiftsBetween returns how far the agent and each pebble move from a to b, which have as many pebbles down.
func shiftsBetween(a, b *trace.Agent) []grid.Node {
	shifts := []grid.Node{b.Node.Sub(a.Node)}
	for i := range a.Pebbles {
		shifts = append(shifts, b.Pebbles[i].Sub(a.Pebbles[i]))
	}
	return shifts
}

// guess returns the endless loop whose first two rounds begin at an index, and whether it has loops within.
func (w *walker) guess(from, period int) (loop *certificate.Loop, nested bool) {
	loop = &certificate.Loop{Shift: shiftsBetween(w.before(from), w.before(from+period))}
	first, second := pathOf(w.tokens[from:from+period]), pathOf(w.tokens[from+period:from+2*period])
	loop.Body = interpolate(first, second)
	return loop, hasLoop(first)
}

// goodRounds returns for how many rounds the walk from start follows an endless loop, or any number below fewest.
func (w *walker) goodRounds(start trace.Agent, loop *certificate.Loop, fewest int64) (rounds int64, traced bool) {
	rounds = grid.Forever
	round := linear.Var(1)
	tracer := w.tracer(func(bounds []linear.Form) bool {
		rounds = w.least(bounds, round, fewest-1, rounds)
		return rounds >= fewest
	})
	_, err := tracer.Follow(&certificate.Rule{State: start.State, At: positions(start), Path: certificate.Path{{Loop: loop}}}, linear.Point{})
	return rounds, err == nil || rounds < fewest
}

// growsGeometrically reports whether the latest loop has come many times, each time longer by a factor.
func (w *walker) growsGeometrically() bool {
	var counts []int64
	var shape uint64
	for _, t := range slices.Backward(w.tokens) {
		if t.loop != nil && t.loop.Count != nil && (counts == nil || t.hash.shape == shape) {
			counts, shape = append(counts, t.loop.Count[0]), t.hash.shape
		}
	}
	// Over the later half of its times, a count that grows as a polynomial does not come near this factor.
	return len(counts) >= 4 && counts[0]/1000 > counts[len(counts)/2]
}
