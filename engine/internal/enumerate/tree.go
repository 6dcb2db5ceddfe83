package enumerate

import (
	"context"
	"math/rand/v2"
	"slices"
	"strconv"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/treefile"
)

// Work is counted in steps of a quick walk. These are the prices of the rest.
const (
	walkCost  = 6
	valueCost = 4
)

// probeSteps is how far a probe walks before it counts as long.
const probeSteps = 96

// A Tally counts the leaves of a tree.
type Tally struct {
	Refuted   int64 `json:"refuted"`
	Proved    int64 `json:"proved"`
	Undecided int64 `json:"undecided"`
}

func (t *Tally) add(u Tally) {
	t.Refuted, t.Proved, t.Undecided = t.Refuted+u.Refuted, t.Proved+u.Proved, t.Undecided+u.Undecided
}

// A task is a subtree to search, and how.
type task struct {
	given Rules
	most  layers // states in each
	// Past this work or depth, the tables that the probes do not refute at once are left open.
	work  int64
	depth int
	// quick also leaves open those that need the prover.
	quick bool
	// writes keeps the tree.
	writes bool
	// unproved takes a guess for a refutation, and a table that looks right for a leaf. It is for estimates.
	unproved bool
	// shuffle, for shrinking, orders the values. A guess then discards a table, and nothing is left open.
	shuffle *rand.Rand
	// avoid is a rule not to choose, and learned has places to try after the problem's. Both are for shrinking.
	avoid   *Rule
	learned []site
	// slow has places from which even an explorer may take too long for a guess.
	slow []*place
	// matters, if it is set, tells the tables that are worth a proof. Another is found as soon as it looks right.
	matters func(Rules) bool
}

// An outcome is what became of a task.
type outcome struct {
	Tally
	work      int64
	found     Rules
	open      []Rules
	undecided []Holdout
	body      treefile.Body
	err       error
}

// A worker searches subtrees, one after another. Only what is found allocates.
type worker struct {
	*problem
	states  int
	table   []entry
	trail   [longestWalk]spot
	cells   [longestWalk]cell
	rounds  rounds
	visited [side * side]uint32 // the number of the last trial that did
	trials  uint32
	windows map[windowKey]*window
	answers map[string]*answer
	// seedEffort is what a proof may take when shrinking, if the seed took long.
	seedEffort float64

	ctx context.Context
	task
	outcome
	work    int64
	stopped bool
	rules   Rules
	named   layers
	sites   []site // the problem's places, and then those that the prover has taught this task
	walks   []walk // of the probes
	undo    []savedWalk
	tree    []byte
}

// A site is a place with its window.
type site struct {
	*place
	window *window
	number int // in the tree, from 1, once a leaf has named it
}

type windowKey struct {
	origin string
	centre grid.Node
}

type savedWalk struct {
	walk
	probe int
}

func newWorker(p *problem, states int) *worker {
	w := &worker{
		problem: p,
		windows: map[windowKey]*window{}, answers: map[string]*answer{}, walks: make([]walk, p.probes),
	}
	w.widen(states)
	for _, at := range p.places {
		w.addSite(at)
	}
	return w
}

// widen makes an empty table for so many states, unless the table has that many.
func (w *worker) widen(states int) {
	if states != w.states {
		cells := (w.pebbles + 1) * states * automaton.Inputs
		w.states, w.table, w.rules, w.rounds.uses = states, make([]entry, cells), nil, make([]int32, cells)
		clear(w.answers)
	}
}

func (w *worker) addSite(at *place) {
	const mostWindows = 32
	if len(w.windows) == mostWindows {
		clear(w.windows)
	}
	key := windowKey{at.wedge.Origin().String(), at.centre}
	if w.windows[key] == nil {
		w.windows[key] = &window{wedge: at.wedge, centre: at.centre}
	}
	w.sites = append(w.sites, site{place: at, window: w.windows[key]})
}

func (s *site) begin() walk { return walk{node: spotOf(s.start.Sub(s.centre))} }

// load makes a task's rules the table. Its outcome must not depend on the tasks before it.
func (w *worker) load(ctx context.Context, t task) {
	for _, r := range w.rules {
		w.table[w.cellOf(r)] = entry{}
	}
	w.ctx, w.task, w.outcome, w.work, w.stopped = ctx, t, outcome{}, 0, false
	w.rules, w.named, w.sites, w.tree = append(w.rules[:0], t.given...), t.given.layers(), append(w.sites[:len(w.places)], t.learned...), w.tree[:0]
	for i := range w.sites {
		w.sites[i].number = 0
	}
	for depth, r := range t.given {
		w.set(r, w.bitAt(depth))
	}
}

// search works through a task.
func (w *worker) search(ctx context.Context, t task) outcome {
	w.load(ctx, t)
	refuted := false
	for i := 0; i < len(w.walks) && !refuted; i++ {
		w.walks[i] = w.sites[i].begin()
		if refuted = w.resume(i); refuted {
			w.leaf(i)
		}
	}
	if !refuted {
		w.settle(w.symmetriesFixing(t.given))
	}
	o := w.outcome
	o.work, o.body.Tree = w.work, string(w.tree)
	if o.err == nil {
		o.err = ctx.Err()
	}
	return o
}

func (w *worker) cellOf(r Rule) cell {
	return cell((r.Dropped*w.states+r.State)*automaton.Inputs) + cell(r.Input)
}

// bitAt returns the bit of the rule at a depth. When shrinking, the given rules are never jumped over and need none.
func (w *worker) bitAt(depth int) reason {
	if w.shuffle != nil {
		if depth -= len(w.given); depth < 0 {
			return 0
		}
	}
	return 1 << min(depth, 63)
}

func (w *worker) set(r Rule, bit reason) {
	w.table[w.cellOf(r)] = entry{bit, cell((r.droppedAfter()*w.states + r.Next) * automaton.Inputs), portSteps[r.Move.Port], r.Move}
}

// resume walks a probe on, and reports whether that refutes the table.
func (w *worker) resume(i int) bool {
	a := &w.walks[i]
	w.advance(a, w.sites[i].window, probeSteps)
	return a.ending == periodic && w.sites[i].endless
}

// settle searches below a table that no probe has found periodic, and returns what its refutation rests on.
func (w *worker) settle(symmetries []grid.Frame) reason {
	mark := len(w.undo)
	at, why, ended := w.decide()
	if !ended {
		why = w.branch(at, symmetries)
	}
	w.restore(mark)
	return why
}

func (w *worker) restore(mark int) {
	for i := len(w.undo) - 1; i >= mark; i-- {
		w.walks[w.undo[i].probe] = w.undo[i].walk
	}
	w.undo = w.undo[:mark]
}

// branch tries each legal value of an empty cell.
func (w *worker) branch(at cell, symmetries []grid.Frame) reason {
	row, depth := int(at/automaton.Inputs), len(w.rules)
	r, bit := Rule{Dropped: row / w.states, State: row % w.states, Input: automaton.Input(at % automaton.Inputs)}, w.bitAt(depth)
	mark := len(w.undo)
	for i := range w.walks {
		if a := &w.walks[i]; a.ending == waiting && a.at == at {
			w.undo = append(w.undo, savedWalk{*a, i})
		}
	}
	w.write(treefile.Branch, int(at))
	w.rules = append(w.rules, r)
	opened, listed, undecided := len(w.open), len(w.undecided), w.Undecided
	named := w.named
	var values [8 * 8]value
	var all reason
	for _, v := range w.values(values[:0], r) {
		r.Move, r.Next = v.move, int(v.next)
		if w.avoid != nil && r == *w.avoid {
			all |= bit
			continue
		}
		var kept []grid.Frame
		if symmetries != nil {
			if isImage(r, symmetries) {
				w.write(treefile.Image, -1)
				all |= bit | (bit - 1)
				continue
			}
			kept = fixing(r, symmetries)
		}
		after := r.droppedAfter()
		w.rules[depth], w.named[after] = r, max(named[after], r.Next+1)
		w.table[at] = entry{bit, cell((after*w.states + r.Next) * automaton.Inputs), portSteps[r.Move.Port], r.Move}
		why := w.child(mark, kept)
		w.named[after] = named[after]
		if w.stopped {
			all = everything
			break
		}
		if why&bit == 0 {
			// The cell made no difference, so this refutes the siblings too, and whatever they left unsettled.
			all, w.open, w.undecided = why, w.open[:opened], w.undecided[:listed]
			w.Refuted, w.Undecided = w.Refuted+w.Undecided-undecided, undecided
			break
		}
		all |= why
	}
	w.write(treefile.End, -1)
	w.table[at], w.rules = entry{}, w.rules[:depth]
	w.restore(mark)
	if bit == deepest || all == everything {
		return all
	}
	return all &^ bit
}

// child searches below the value that was just set. The probes that waited for it are in w.undo, from mark on.
func (w *worker) child(mark int, symmetries []grid.Frame) reason {
	w.work += valueCost
	waited := w.undo[mark:]
	for k := range waited {
		i := waited[k].probe
		w.walks[i] = waited[k].walk
		if w.resume(i) {
			w.leaf(i)
			return w.walks[i].used
		}
	}
	if w.work < w.task.work && len(w.rules) < w.depth {
		return w.settle(symmetries)
	}
	if w.shuffle != nil {
		w.stopped = w.work >= w.task.work
	} else {
		w.leaveOpen()
	}
	return everything
}

func (w *worker) leaveOpen() {
	w.write(treefile.Open, -1)
	w.open = append(w.open, slices.Clone(w.rules))
}

type value struct {
	move automaton.Move
	next uint16
}

// values appends the legal values of a rule's cell. All states that are not yet named are alike, so the first stands for them.
func (w *worker) values(values []value, r Rule) []value {
	var moves [8]automaton.Move
	var limits [8]int
	count, most := 0, 0
	for act := automaton.Keep; act <= automaton.Pick; act++ {
		for port := grid.North; port <= grid.West; port++ {
			if m := (automaton.Move{Act: act, Port: port}); legal(m, r.Input, r.Dropped, w.pebbles) {
				after := r.Dropped + dropChange[act]
				moves[count], limits[count] = m, min(w.named[after]+1, w.most[after])
				count, most = count+1, max(most, limits[count])
			}
		}
	}
	for next := range most {
		for i, m := range moves[:count] {
			if next < limits[i] {
				values = append(values, value{m, uint16(next)})
			}
		}
	}
	for i := len(values) - 1; w.shuffle != nil && i > 0; i-- {
		j := w.shuffle.IntN(i + 1)
		values[i], values[j] = values[j], values[i]
	}
	return values
}

// leaf counts a table whose walk from a site is periodic.
func (w *worker) leaf(i int) {
	w.Refuted++
	if !w.writes {
		return
	}
	s := &w.sites[i]
	if s.number == 0 {
		w.body.Places = append(w.body.Places, treefile.Place{Origin: s.written.Origin, Start: s.written.Start})
		s.number = len(w.body.Places)
	}
	w.write(treefile.Periodic, s.number-1)
}

// write adds a sign to the tree, and a number unless that is negative.
func (w *worker) write(sign byte, number int) {
	if !w.writes {
		return
	}
	w.tree = append(w.tree, sign)
	if number >= 0 {
		w.tree = strconv.AppendInt(w.tree, int64(number), 10)
	}
}
