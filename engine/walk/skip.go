package walk

// This file lets a Skipper take the walk far ahead at once. It is asked only
// when leaps would still take long, and a try that fails costs a share of those.

import (
	"context"
	"math/bits"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

// A Skipper finds out how a walk stands many steps later, without making them. It serves one walk.
type Skipper interface {
	// Skip goes on from an outset, but not past the step that covers the target.
	// It returns nil if it gets nowhere, and in any case the work that it took.
	Skip(context.Context, Outset) (to *Landing, work int64)
}

// A Configuration is all that decides the rest of a walk.
type Configuration struct {
	State   automaton.State // of Outset.Machine
	At      grid.Node
	Pebbles []grid.Node // on the ground
}

// An Outset is a walk as a Skipper finds it.
type Outset struct {
	Configuration
	// Machine has the transitions that the walk has taken in silence, and the pebbles that it has used.
	// So whatever is new, and all that speaks, is left to the walker.
	Machine *automaton.Mealy
	// Entered has the unvisited nodes of the target in each tile that the agent has been in, by its corner.
	Entered map[grid.Node]*grid.Tile
	// Steps and Work are the most to take. Work is in plain steps.
	Steps, Work int64
	// Rate is the steps that a unit of work has made so far.
	Rate float64
}

// A Landing is a walk after a skip. The agent has yet to visit the node that it is on.
type Landing struct {
	Configuration
	Steps int64
	// Left is the target less the nodes of this skip and of those before. It is nil if there is no target.
	Left Nodes
	// Unvisited counts the nodes of Left that were unvisited at the outset.
	Unvisited int64
}

// Nodes is a set of nodes. Its methods are those of a grid.Region.
type Nodes interface {
	Touches(box grid.Rect) bool
	Tile(corner grid.Node) grid.Tile
}

const (
	// firstSkip is the work before the first try, by which a walk has mostly met all its transitions.
	firstSkip = 1 << 20
	// worthSkipping is the least work still ahead that is worth a try.
	worthSkipping = 1 << 23
	// skipWork bounds a try at a few seconds, until the walk has taken longer than that itself.
	skipWork = 1 << 29
)

// A Pace says when a walker asks its Skipper.
type Pace uint8

// The paces.
const (
	Thrifty Pace = iota // when that is likely to save time
	Eager               // all the time, which puts a Skipper to the test on short walks
)

// skip asks the Skipper, if it is time to.
func (w *Walker) skip(ctx context.Context, until int64, budget Budget) {
	if w.config.Skipper == nil || w.config.OnMove != nil {
		return
	}
	ahead := w.workAhead(until, budget)
	if w.config.Pace == Thrifty && (w.work < max(firstSkip, w.nextSkip) || ahead < worthSkipping) {
		return
	}
	from := Outset{
		Configuration: Configuration{automaton.State(w.state), w.at, w.ground.nodes},
		Machine:       w.table.known(w.ground.most), Entered: w.cover.entered(),
		Steps: until - w.steps, Work: int64(min(ahead/2, float64(max(skipWork, w.work)))), Rate: w.rate(),
	}
	if w.config.Pace == Eager {
		from.Work, from.Rate = firstSkip, 0
	}
	to, work := w.config.Skipper.Skip(ctx, from)
	work += fetchWork * int64(len(w.table.states)+len(from.Entered))
	// A try that fails is not counted as work, so it never ends a run that leaps alone would finish.
	w.nextSkip = 2*w.work + 8*work
	if to != nil {
		w.land(to)
		w.work += work
		w.skipped.steps, w.skipped.work = w.skipped.steps+to.Steps, w.skipped.work+work
	}
	if to != nil && float64(to.Steps) > 2*from.Rate*float64(work) {
		w.nextSkip = w.work + 1
	}
}

// rate is the steps that a unit of work has made, skips aside.
func (w *Walker) rate() float64 {
	return float64(w.steps-w.skipped.steps+1) / float64(w.work-w.skipped.work+1)
}

// workAhead guesses the work of leaping on until the target, the steps or the budget end.
func (w *Walker) workAhead(until int64, budget Budget) float64 {
	steps := float64(until - w.steps)
	if w.cover.size > 0 {
		steps = min(steps, float64(w.steps)*float64(w.cover.left)/float64(w.Visited()+1))
	}
	work := steps / w.rate()
	if budget.Work > 0 {
		work = min(work, max(float64(budget.Work+budget.Reward*w.cover.size-w.work), float64(budget.Sure-w.steps)/w.rate()))
	}
	return work
}

// Skipped counts the steps that a Skipper has taken.
func (w *Walker) Skipped() int64 { return w.skipped.steps }

func (w *Walker) land(to *Landing) {
	w.state, w.at = uint32(to.State), to.At
	w.steps += to.Steps
	w.ground = ground{most: w.ground.most}
	for _, n := range to.Pebbles {
		w.ground.drop(n)
	}
	if to.Left != nil {
		w.cover.keep(to.Left, to.Unvisited)
	}
	w.views = views{}
	w.visit(w.view(w.at), w.at)
}

// known writes out the transitions that do not speak.
func (t *table) known(pebbles int) *automaton.Mealy {
	m := &automaton.Mealy{Pebbles: pebbles, Alphabet: ^automaton.InputSet(0), Edges: make([][]automaton.Edge, len(t.states))}
	for in, column := range t.columns {
		for state, e := range column {
			if e != 0 && e&edgeSpeaks == 0 {
				m.Edges[state] = append(m.Edges[state], automaton.Edge{On: automaton.Input(in).Set(), Move: e.move(), To: automaton.State(e >> edgeNext)})
			}
		}
	}
	return m
}

// eachTile yields the tiles that have been made, with their corners.
func (c *coverage) eachTile(yield func(grid.Node, *tile) bool) {
	const mask = 1<<pageBits - 1
	for key, p := range c.pages {
		for i, t := range p {
			corner := key.Times(1 << pageBits).Add(grid.Node{X: int64(i & mask), Y: int64(i >> pageBits)}).Times(grid.TileSide)
			if t != nil && !yield(corner, t) {
				return
			}
		}
	}
}

func (c *coverage) entered() map[grid.Node]*grid.Tile {
	tiles := map[grid.Node]*grid.Tile{}
	for corner, t := range c.eachTile {
		tiles[corner] = &t.bits
	}
	return tiles
}

// keep visits all but some nodes, of which so many are unvisited.
func (c *coverage) keep(nodes Nodes, unvisited int64) {
	for corner, t := range c.eachTile {
		if t == finished {
			continue
		}
		visited := 0
		for y, row := range nodes.Tile(corner) {
			visited += bits.OnesCount64(t.bits[y] &^ row)
			t.bits[y] &= row
		}
		c.count(t, int64(visited))
	}
	c.target, c.left = nodes, unvisited
}
