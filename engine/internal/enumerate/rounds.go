package enumerate

// This file refutes a walk that settles into ever longer rounds, as one does that bounces between a pebble
// and a wall. It guesses round t from two rounds in a row, and then follows that for all t at once.

import (
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
)

// A piece is some cells of a round: taken once, or t times in round t.
type piece struct {
	cells  []cell
	loop   bool
	shifts [MaxPebbles + 1]vector // of the agent and each pebble, in one turn of a loop
	count  int                    // of those
}

type vector struct{ x, y int }

func (v vector) plus(w vector) vector  { return vector{v.x + w.x, v.y + w.y} }
func (v vector) minus(w vector) vector { return vector{v.x - w.x, v.y - w.y} }
func (v vector) dot(w vector) int      { return v.x*w.x + v.y*w.y }
func (v vector) cross(w vector) int    { return v.x*w.y - v.y*w.x }
func (v vector) node() grid.Node       { return grid.Node{X: int64(v.x), Y: int64(v.y)} }

var portVectors = [4]vector{{0, 1}, {1, 0}, {0, -1}, {-1, 0}}

// A cone is the nodes base + m*u + i*v, for all whole m and i from 0. Outside a loop, m is the round and v is zero.
// Within one, i counts its turns and m those that are left, so that the round is m + i + 1.
type cone struct{ base, u, v vector }

// holds reports whether a cone may hold a node. If not, it does not.
func (c *cone) holds(n vector) bool {
	n = n.minus(c.base)
	if d := c.u.cross(c.v); d != 0 {
		m, i := n.cross(c.v), c.u.cross(n)
		return m*d >= 0 && i*d >= 0 && m%d == 0 && i%d == 0
	}
	if n == (vector{}) {
		return true
	}
	if n.cross(c.u) != 0 || n.cross(c.v) != 0 || n.dot(c.u) <= 0 && n.dot(c.v) <= 0 {
		return false
	}
	return int64(n.dot(n))%linear.GCD(int64(n.dot(c.u)), int64(n.dot(c.v))) == 0
}

// A figure is the agent, and then the pebbles in the order of dropping.
type figure struct {
	at    [MaxPebbles + 1]cone
	count int
}

// rounds is the guess at a walk, and the memory for making one.
type rounds struct {
	lead    int // steps before round 0
	first   figure
	pieces  []piece
	visits  []cone
	missed  vector
	uses    []int32 // by cell
	anchors []int
}

// grows looks for rounds in the steps that a walk has just taken from a configuration.
// It reports whether they go on for ever, and never visit one of some nodes.
func (w *worker) grows(from walk, steps int, in *window, missing []spot) bool {
	r, cells := &w.rounds, w.cells[:steps]
	w.work += int64(steps)
	// A round is taken to begin at the cell that is used least, of those that keep coming back.
	late, anchor := cells[steps/4:], cell(-1)
	for _, c := range late {
		r.uses[c]++
	}
	for _, rule := range w.rules {
		if c := w.cellOf(rule); r.uses[c] >= 3 && (anchor < 0 || r.uses[c] < r.uses[anchor]) {
			anchor = c
		}
	}
	clear(r.uses)
	r.anchors = r.anchors[:0]
	for t, c := range cells {
		if c == anchor {
			r.anchors = append(r.anchors, t)
		}
	}
	const mostStride = 8
	for stride, last := 1, len(r.anchors)-1; stride <= min(mostStride, last/2); stride++ {
		a, b, c := r.anchors[last-2*stride], r.anchors[last-stride], r.anchors[last]
		if c-b > b-a && r.align(cells[a:b+1], cells[b:c+1]) {
			if w.begin(from, a, b); w.follow(in) {
				r.lead = a
				return w.findMissed(missing)
			}
		}
	}
	return false
}

// align writes a round as pieces, such that the next has one more turn of each loop. Both end with the first cell of the round after.
func (r *rounds) align(round, next []cell) bool {
	const longestBody = 32
	r.pieces = r.pieces[:0]
	cut := 0
	for i, j := 0, 0; i < len(round); i, j = i+1, j+1 {
		if j == len(next) {
			return false
		}
		if round[i] == next[j] {
			continue
		}
		// The next round goes on here with a period that this one has left.
		period, more := 0, 0
		for more == 0 || more%period != 0 || j+more == len(next) || next[j+more] != round[i] {
			if period++; period > min(i-cut, longestBody) {
				return false
			}
			for more = 0; j+more < len(next) && next[j+more] == next[j+more-period]; {
				more++
			}
		}
		// The loop is put in the middle of that stretch, clear of whatever ends it.
		back := period
		for back < i-cut && round[i-back-1] == round[i-back-1+period] {
			back++
		}
		back /= 2
		r.pieces = append(r.pieces, piece{cells: round[cut : i-back]}, piece{cells: next[j-back : j-back+more], loop: true})
		cut, j = i-back, j+more
	}
	r.pieces = append(r.pieces, piece{cells: round[cut : len(round)-1]})
	return len(r.pieces) > 1
}

// begin guesses where round t begins, from the configurations after a and b steps.
func (w *worker) begin(from walk, a, b int) {
	f := &w.rounds.first
	for t := 0; t <= b; t++ {
		if t == a || t == b {
			f.count = int(from.dropped) + 1
			for k := range f.count {
				at := w.trail[t]
				if k > 0 {
					at = from.pebbles[k-1]
				}
				x, y := offsetOf(at)
				if t == a {
					f.at[k] = cone{base: vector{x, y}}
				} else {
					f.at[k].u = vector{x, y}.minus(f.at[k].base)
				}
			}
		}
		if act := w.table[w.cells[t]].move.Act; act != automaton.Keep {
			from.handle(act, w.trail[t])
		}
	}
	w.work += int64(b)
}

// follow checks that round t is as guessed, for every t, and ends where round t + 1 begins.
func (w *worker) follow(in *window) bool {
	r := &w.rounds
	f, row := r.first, r.pieces[0].cells[0]&^(automaton.Inputs-1)
	r.visits = r.visits[:0]
	for i := range r.pieces {
		p := &r.pieces[i]
		if !p.loop {
			if !w.take(&f, &row, p.cells, in) {
				return false
			}
			continue
		}
		// One turn with no checks tells what a turn shifts.
		turn, entered := f, row
		if !w.take(&turn, &row, p.cells, nil) || row != entered {
			return false
		}
		p.count = f.count
		for k := range f.count {
			at := f.at[k]
			p.shifts[k] = turn.at[k].base.minus(at.base)
			turn.at[k] = cone{at.base.plus(at.u), at.u, at.u.plus(p.shifts[k])}
			f.at[k].u = at.u.plus(p.shifts[k])
		}
		before := turn
		if !w.take(&turn, &row, p.cells, in) {
			return false
		}
		for k, at := range before.at[:f.count] {
			if turn.at[k] != (cone{at.base.plus(p.shifts[k]), at.u, at.v}) {
				return false
			}
		}
	}
	for k, at := range r.first.at[:f.count] {
		if f.at[k] != (cone{base: at.base.plus(at.u), u: at.u}) {
			return false
		}
	}
	return row == r.pieces[0].cells[0]&^(automaton.Inputs-1)
}

// take makes the moves of some cells. Given a window, it checks that each has its input throughout the agent's cone.
func (w *worker) take(f *figure, row *cell, cells []cell, in *window) bool {
	agent := &f.at[0]
	w.work += 8 * int64(len(cells))
	for _, c := range cells {
		input, e := automaton.Input(c%automaton.Inputs), &w.table[c]
		under := slices.Index(f.at[1:f.count], *agent) + 1
		if c-cell(input) != *row || input.HasPebble() != (under > 0) {
			return false
		}
		if in != nil {
			if !in.throughout(agent, input.Free()) {
				return false
			}
			for k := 1; k < f.count && under == 0; k++ {
				if gap := (cone{agent.base, agent.u.minus(f.at[k].u), agent.v.minus(f.at[k].v)}); gap.holds(f.at[k].base) {
					return false
				}
			}
			w.rounds.visits = append(w.rounds.visits, *agent)
		}
		switch e.move.Act {
		case automaton.Drop:
			f.at[f.count] = *agent
			f.count++
		case automaton.Pick:
			copy(f.at[under:], f.at[under+1:f.count])
			f.count--
		}
		*row, agent.base = e.next, agent.base.plus(portVectors[e.move.Port])
	}
	return true
}

func (w *worker) findMissed(missing []spot) bool {
	r := &w.rounds
next:
	for _, s := range missing {
		if w.visited[s] == w.trials {
			continue
		}
		x, y := offsetOf(s)
		w.work += int64(len(r.visits))
		for i := range r.visits {
			if r.visits[i].holds(vector{x, y}) {
				continue next
			}
		}
		r.missed = vector{x, y}
		return true
	}
	return false
}

// certificate writes the rounds down as the prover would, with no automaton.
func (r *rounds) certificate(at *place) *certificate.Certificate {
	var body certificate.Path
	for _, p := range r.pieces {
		steps := certificate.Item{Steps: int64(len(p.cells))}
		if p.loop {
			loop := &certificate.Loop{Count: new(linear.Var(1)), Body: certificate.Path{steps}}
			for _, shift := range p.shifts[:p.count] {
				loop.Shift = append(loop.Shift, shift.node())
			}
			body = append(body, certificate.Item{Loop: loop})
		} else if steps.Steps > 0 {
			body = append(body, steps)
		}
	}
	endless := &certificate.Loop{Body: body}
	for _, c := range r.first.at[:r.first.count] {
		endless.Shift = append(endless.Shift, c.u.node())
	}
	c := &certificate.Certificate{Format: certificate.Format, Claim: certificate.Fails, Wedge: at.written, NeverVisited: new(at.centre.Add(r.missed.node()))}
	if r.lead > 0 {
		c.Path = append(c.Path, certificate.Item{Steps: int64(r.lead)})
	}
	c.Path = append(c.Path, certificate.Item{Loop: endless})
	return c
}
