// Package walk runs an automaton on a terrain.
//
// A Walker's whole state is the automaton's state, the agent's node, the
// pebbles on the ground, the count of steps and the target's unvisited nodes.
// It gets from one such state to a later one by stepping, by leaping over the
// repeats of a cycle, or by letting a Skipper work it out. All three give the
// same result, to the step.
//
// A machine is not trusted: a move that the model forbids ends the walk as Illegal.
package walk

import (
	"context"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

// MaxSteps bounds the length of a walk, which keeps its coordinates in range.
const MaxSteps = 1_000_000_000_000_000

// A Config describes one walk.
type Config struct {
	Terrain grid.Terrain
	Start   grid.Node
	// Pebbles is how many the agent starts with. If nil, a Mealy has its own
	// number, and any other machine as many as it drops.
	Pebbles *int
	// Target is what the walk is to visit. Without one it never ends as Covered.
	Target grid.Region
	// NoLeaps makes every step one by one.
	NoLeaps bool
	// Skipper, if it is set, may take a long walk ahead, at a Pace.
	Skipper Skipper
	Pace    Pace

	// OnMove is told every move.
	OnMove func(automaton.Move)
	// OnSpeak is told each time a transition that Speaks is taken. If it is set, such transitions are never leapt.
	OnSpeak func(automaton.State, automaton.Input)
	// OnProgress is called now and then during a long Advance or Run.
	OnProgress func(*Walker)
	// StopWhen is asked just as often, and at the end of each Advance. Once it
	// has held, Advance and Run go no further.
	StopWhen func(*Walker) bool
}

// A Status says whether a walk can go on.
type Status uint8

// The statuses.
const (
	Walking     Status = iota
	Covered            // the whole target is visited
	Stopped            // the machine has no move for its input
	OutOfStates        // the walk would pass through more than MaxStates
	Illegal            // the machine's move breaks a rule of the model, and is not made
)

// A Walker is one agent on its way. It is not safe for concurrent use.
type Walker struct {
	config Config
	lined  grid.Lined // the terrain, if it is such
	table  table

	pebbles   int
	violation Violation
	gaveUp    bool
	status    Status

	state  uint32 // as the table numbers it
	at     grid.Node
	ground ground
	steps  int64
	cover  *coverage

	last   edge // the latest step
	views  views
	leaper leaper
	work   int64 // what the walk has cost, in plain steps

	gained struct{ visited, work int64 } // at the first poll that saw the latest new node

	nextSkip int64 // the work at which the Skipper may be asked again
	skipped  struct{ steps, work int64 }
}

// New puts an agent at the start.
func New(machine automaton.Machine, config Config) *Walker {
	w := &Walker{config: config, at: config.Start, pebbles: pebblesOf(machine, config), cover: newCoverage(config.Target)}
	w.lined, _ = config.Terrain.(grid.Lined)
	// A skip needs every tile up to date, and does more than postponing can.
	if config.Skipper == nil && w.cover.size >= leastPostponed {
		w.cover.solid, _ = config.Target.(solidRegion)
	}
	w.table = newTable(machine, config.OnMove != nil)
	w.visit(w.view(w.at), w.at)
	return w
}

// Status tells whether the walk has ended, and why.
func (w *Walker) Status() Status { return w.status }

// GaveUp reports whether Config.StopWhen has held.
func (w *Walker) GaveUp() bool { return w.gaveUp }

// Steps counts the moves made.
func (w *Walker) Steps() int64 { return w.steps }

// Position returns the agent's node.
func (w *Walker) Position() grid.Node { return w.at }

// State returns the machine's state.
func (w *Walker) State() automaton.State { return w.table.states[w.state] }

// Input returns what the agent senses.
func (w *Walker) Input() automaton.Input {
	return automaton.Sense(w.config.Terrain.Free(w.at), w.ground.has(w.at))
}

// Pebbles returns the nodes that hold a pebble. The next step may change the slice.
func (w *Walker) Pebbles() []grid.Node { return w.ground.nodes }

// PebblesUsed returns the most pebbles that were on the ground at one time.
func (w *Walker) PebblesUsed() int { return w.ground.most }

// Seen returns the states that the walk has been in, in order of first arrival.
func (w *Walker) Seen() []automaton.State { return w.table.states }

// Work estimates the time that the walk has taken, in plain steps. It does not
// depend on the computer.
func (w *Walker) Work() int64 { return w.work }

// Visited counts the nodes of the target that the agent has been on. In OnProgress and
// StopWhen, all that is told of a very large target may lag behind the walk.
func (w *Walker) Visited() int64 { return w.cover.size - w.cover.left }

// Unvisited counts the other nodes of the target.
func (w *Walker) Unvisited() int64 { return w.cover.left }

// Misses reports whether n is a node of the target that is not yet visited.
func (w *Walker) Misses(n grid.Node) bool { return w.cover.misses(n) }

// Step makes one move. It reports false if the walk had ended, or ends without one.
func (w *Walker) Step() (automaton.Move, bool) {
	before := w.steps
	w.stride(1)
	return w.last.move(), w.steps > before
}

// pollInterval is the work between two looks at the context.
const pollInterval = 1 << 18

// Advance walks until the count of steps is until, or the walk or ctx ends, or Config.StopWhen holds.
func (w *Walker) Advance(ctx context.Context, until int64) { w.advance(ctx, until, Budget{}) }

func (w *Walker) advance(ctx context.Context, until int64, budget Budget) {
	until = min(until, MaxSteps)
	for w.going(until) && w.mayGoOn(ctx, budget) {
		w.skip(ctx, until, budget)
		for poll := w.work + pollInterval; w.going(until) && w.work < poll; {
			if w.config.NoLeaps {
				w.stride(min(until-w.steps, maxStride))
			} else {
				w.strideOrLeap(until)
			}
		}
		// The budget, and whoever asks after this call, must see all that has been visited.
		if !w.going(until) || !budget.allows(w) {
			w.cover.settle()
		}
		w.work, w.cover.work = w.work+w.cover.work, 0
		if w.Visited() > w.gained.visited {
			w.gained.visited, w.gained.work = w.Visited(), w.work
		}
		if w.config.OnProgress != nil {
			w.config.OnProgress(w)
		}
		w.gaveUp = w.config.StopWhen != nil && w.config.StopWhen(w)
	}
	w.cover.settle()
}

func (w *Walker) mayGoOn(ctx context.Context, budget Budget) bool {
	return !w.gaveUp && budget.allows(w) && ctx.Err() == nil
}

func (w *Walker) going(until int64) bool { return w.status == Walking && w.steps < until }
