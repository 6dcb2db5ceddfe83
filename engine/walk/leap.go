package walk

// This file leaps over the repeats of a period. Between strides the walker
// looks whether its state lies on a known cycle, and if so jumps to just before
// the wall or pebble that ends it. It spends a small share of its steps seeking
// new cycles from wherever it is, so it finds first those that cost it most.
// A leap costs one sweep of the target's bitmap for each strand of its footprint.

import (
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

const (
	minStride = 8
	// seekShare is how many steps pay for one step of seeking.
	seekShare = 32
	// maxCycle bounds the steps of a cycle, and so the memory that it takes.
	maxCycle = 1 << 20
	// maxTracedLeap bounds the steps of a leap that tells each move, to keep it short in time.
	maxTracedLeap = 1 << 22
)

// A cycle is a period as plain data, which can be replayed wherever it fits.
type cycle struct {
	period
	state   uint32
	dropped int // the pebbles on the ground as it began
	moves   []automaton.Move
	strands []strand
}

// A strand is part of a footprint: the nodes first + k*shift for k below length.
// Repeating the cycle only makes each strand longer.
type strand struct {
	first  grid.Node
	length int64
}

// An entry places a state on a cycle.
type entry struct {
	cycle  *cycle
	toHead int64 // steps to where the cycle begins
}

type leaper struct {
	entries  []entry // by state
	stride   int64   // grows while there is nothing to leap
	nextSeek int64   // the work at which seeking is next affordable
}

func (w *Walker) strideOrLeap(until int64) {
	l := &w.leaper
	leapt := w.leapKnown(until) || w.leapNew(until)
	if leapt {
		l.stride = 0
	}
	// Doubling keeps the cost of looking small in a walk that has nothing to leap.
	l.stride = min(max(minStride, 2*l.stride), maxStride)
	w.stride(min(l.stride, until-w.steps))
}

func (w *Walker) leapKnown(until int64) bool {
	if int(w.state) >= len(w.leaper.entries) {
		return false
	}
	e := w.leaper.entries[w.state]
	if e.cycle == nil {
		return false
	}
	w.stride(min(e.toHead, until-w.steps))
	w.work += wallWork
	// A known cycle was recorded with every port free, so it fits wherever no wall is near.
	return w.state == e.cycle.state && w.config.Terrain.Open(e.cycle.box.Add(w.at)) && w.leap(e.cycle, until)
}

func (w *Walker) leapNew(until int64) bool {
	l := &w.leaper
	// In the open, a walk that meets no pebble repeats a state within as many steps as it has states.
	limit := min(2*int64(len(w.table.states))+64, maxCycle)
	// A short walk is cheaper to step than to search.
	if w.work < l.nextSeek || w.steps < 8*limit {
		return false
	}
	began := w.work
	p, found := w.seek(min(until, w.steps+limit), 4)
	leapt := found && until-w.steps > p.steps && w.learn(p, until)
	if !leapt {
		// Seeking in vain then takes a fixed small share of the work.
		l.nextSeek = w.work + seekShare*(w.work-began)
	}
	return leapt
}

// learn steps once more through a period that seek has just found, to record it, and then leaps.
func (w *Walker) learn(p period, until int64) bool {
	c := &cycle{period: p, state: w.state, dropped: len(w.ground.nodes)}
	from, states := w.at, make([]uint32, 0, p.steps)
	footprint := make(map[grid.Node]bool, p.steps)
	for range p.steps {
		states = append(states, w.state)
		w.stride(1)
		// A step that speaks must be taken each time, so its cycle is never leapt.
		if w.status != Walking || w.last&edgeSpeaks != 0 {
			return false
		}
		c.moves = append(c.moves, w.last.move())
		footprint[w.at.Sub(from)] = true
	}
	w.work += wallWork * p.steps
	if p.shift != (grid.Node{}) { // a loop that has run once visits nothing new
		c.strands = strandsOf(footprint, p.shift)
	}
	// A cycle that felt a wall is only known to fit here.
	if l := &w.leaper; w.config.Terrain.Open(p.box.Add(from)) {
		l.entries = append(l.entries, make([]entry, len(w.table.states)-len(l.entries))...)
		for i, state := range states {
			l.entries[state] = entry{c, (p.steps - int64(i)) % p.steps}
		}
	}
	before := w.steps
	// A leap too short to pay for its discovery must not make the next one come sooner.
	return w.leap(c, until) && w.steps-before > seekShare*(p.steps+8)
}

func strandsOf(footprint map[grid.Node]bool, shift grid.Node) []strand {
	var strands []strand
	for first := range footprint {
		if footprint[first.Sub(shift)] {
			continue
		}
		length := int64(1)
		for footprint[first.Add(shift.Times(length))] {
			length++
		}
		strands = append(strands, strand{first, length})
	}
	// The order of a map would make the work, and so later choices, differ from run to run.
	slices.SortFunc(strands, func(a, b strand) int {
		if a.first.Y != b.first.Y {
			return int(a.first.Y - b.first.Y)
		}
		return int(a.first.X - b.first.X)
	})
	return strands
}

// leap repeats c, whose first time must see the ports that it was recorded with.
// It stops short of the repeat that covers the target, which is left to stepping.
func (w *Walker) leap(c *cycle, until int64) bool {
	box := c.box.Add(w.at)
	// With fewer pebbles in hand than it was recorded with, one of its drops may be illegal.
	if w.status != Walking || len(w.ground.nodes) > c.dropped || !w.pebblesFit(c, box) {
		return false
	}
	// Repeats does not count the first time.
	times := min(w.repeats(box, c.shift, w.ground.nodes), (until-w.steps)/c.steps-1) + 1
	if w.config.OnMove != nil {
		times = min(times, maxTracedLeap/c.steps)
	}
	// The count of steps at the moment of covering must be exact, so that repeat is stepped.
	for unsure := !w.witnessOutlasts(c, times); unsure && times > 0 && w.mayCover(c, times); {
		times /= 2
	}
	if times < 2 {
		return false
	}
	w.sweep(c, times, true)
	if w.config.OnMove != nil {
		w.work += times * c.steps
		for range times {
			for _, move := range c.moves {
				w.config.OnMove(move)
			}
		}
	}
	w.ground.shift(box, c.shift.Times(times))
	w.at = w.at.Add(c.shift.Times(times))
	w.steps += times * c.steps
	return true
}

// pebblesFit reports whether the pebbles in box are just those that c takes along.
func (w *Walker) pebblesFit(c *cycle, box grid.Rect) bool {
	inBox := 0
	for _, n := range w.ground.nodes {
		if box.Contains(n) {
			if !slices.Contains(c.moving, n.Sub(w.at)) {
				return false
			}
			inBox++
		}
	}
	return inBox == len(c.moving)
}

func (w *Walker) mayCover(c *cycle, times int64) bool {
	left := w.cover.left
	// The first bound is free: a leap visits its footprint, and then one more node a strand each time.
	return left > 0 && left <= c.steps+int64(len(c.strands))*times && left <= w.sweep(c, times, false)
}

// sweep counts the unvisited nodes on the strands of a leap, and visits them if
// mark is set. Without marking, a node on two strands counts twice.
func (w *Walker) sweep(c *cycle, times int64, mark bool) (fresh int64) {
	swept := c.box.Union(c.box.Add(c.shift.Times(times))).Add(w.at)
	if !slices.ContainsFunc(w.cover.bounds, func(b grid.Rect) bool { return !b.Intersect(swept).Empty() }) {
		return 0
	}
	for _, s := range c.strands {
		if mark && w.cover.witnessed && times >= longStrand {
			w.cover.postpone(w.at.Add(s.first), c.shift, s.length+times-1)
			continue
		}
		found, work := w.cover.sweep(w.at.Add(s.first), c.shift, s.length+times-1, mark)
		fresh += found
		w.work += work
	}
	return fresh
}
