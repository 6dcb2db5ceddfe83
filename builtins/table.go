package builtins

// A Table is built on demand. To find a transition it restores the agent from
// the state's snapshot, gives it the input, and takes a snapshot after the move.
// The transition then serves every input that agrees on the senses that were read.

import (
	"context"
	"maps"
	"slices"
	"sync"

	"wedgelab/builtins/internal/agent"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

const (
	// MaxPebbles bounds the pebbles of an agent.
	MaxPebbles = 1000
	// DefaultMaxStates is the state budget where none is given.
	DefaultMaxStates = 1_000_000
	// stateCost is the computing, and the memory, that counts as one state. So
	// the state budget also ends a script whose states are few but huge.
	stateCost = 400
	// heldCost is the like for the values of one state, all of which are in memory at once.
	heldCost = 150
)

type state struct {
	snapshot string
	edges    int32 // the latest of its edges, counted from 1
	// What it took to reach it, for telling whether a script outgrows every bound.
	peak, longest int32
	largest       float32
	// How it was first reached.
	from  automaton.State
	depth int32
	by    automaton.Input
}

type edge struct {
	on      automaton.InputSet
	earlier int32 // of the same state, counted from 1
	automaton.Transition
}

// A Table is the automaton of one script for one class of worlds. It implements
// automaton.Machine. It is safe for concurrent use only once it is closed.
type Table struct {
	ctx       context.Context
	class     world.Class
	pebbles   int
	maxStates int
	runaways  *runaways

	states []state
	index  map[string]automaton.State
	edges  []edge
	prints map[int32][]string // by edge
	cost   struct{ computing, memory int64 }
	closed bool
	// unclosed is why Close could not finish.
	unclosed *Stop

	mutex   sync.Mutex // guards the rest, once closed
	agent   *agent.Agent
	current automaton.State // the state that the agent is in, or nowhere
	latest  struct {
		from automaton.State
		on   automaton.InputSet
		Step
	} // the latest step that stopped, which may have been costly to find
}

const nowhere automaton.State = -1

// NewTable is TableFor a wedge with no obstacles.
func (s *Script) NewTable(ctx context.Context, shape wedge.Shape, pebbles, maxStates int) (*Table, error) {
	return s.TableFor(ctx, world.Class{Shape: shape}, pebbles, maxStates)
}

// TableFor returns a table that holds only the first state. It stops building when ctx ends.
func (s *Script) TableFor(ctx context.Context, class world.Class, pebbles, maxStates int) (*Table, error) {
	a, err := agent.New(ctx, s.program, class.Shape, pebbles)
	if err != nil {
		return nil, err
	}
	a.Machine.TrackPeak(int64(maxStates))
	snapshot, _, err := a.Machine.Snapshot()
	t := &Table{
		ctx: ctx, class: class, pebbles: pebbles, maxStates: maxStates, runaways: s.runaways, agent: a, current: nowhere, prints: map[int32][]string{},
		states: []state{{snapshot: string(snapshot)}}, index: map[string]automaton.State{string(snapshot): automaton.Start},
	}
	t.latest.from = nowhere
	return t, err
}

// Size counts the states built so far.
func (t *Table) Size() int { return len(t.states) }

// Effort is how much of the state budget is spent: the states, or what they cost if that is more.
func (t *Table) Effort() int {
	return max(len(t.states), int(max(t.cost.computing, t.cost.memory)/stateCost))
}

// Asked reports whether the script has asked for a parameter that was set.
func (t *Table) Asked(param string) bool {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.agent.Asked[param]
}

// find returns the number of an edge, counted from 1, or 0.
func (t *Table) find(s automaton.State, in automaton.Input) int32 {
	i := t.states[s].edges
	for i != 0 && !t.edges[i-1].on.Has(in) {
		i = t.edges[i-1].earlier
	}
	return i
}

// Step implements automaton.Machine.
func (t *Table) Step(s automaton.State, in automaton.Input) automaton.Transition {
	if i := t.find(s, in); i != 0 {
		return t.edges[i-1].Transition
	}
	if t.closed || t.latest.from == s && t.latest.on.Has(in) || t.build(s, in) != nil {
		return automaton.Transition{Stops: true}
	}
	return t.edges[len(t.edges)-1].Transition
}

// Prints returns what a transition that has been taken prints.
func (t *Table) Prints(s automaton.State, in automaton.Input) []string {
	return t.prints[t.find(s, in)]
}

// try runs the agent for one step from s.
func (t *Table) try(s automaton.State, in automaton.Input) (move automaton.Move, cost, peak int64, stop *Stop) {
	if t.current != s {
		t.agent.Machine.Restore(t.states[s].snapshot)
	}
	resumes := t.agent.Pending == 0
	t.current = nowhere
	move, stop = t.agent.Step(t.ctx, in)
	if resumes {
		cost, peak = t.agent.Machine.Spent()
	}
	return move, cost, peak, stop
}

// build adds the edge of s for an input, or says why there is none.
func (t *Table) build(s automaton.State, in automaton.Input) *Stop {
	if r := t.knownRunaway(s, in); r != nil {
		t.cost.computing += r.cost
		t.latest.from, t.latest.on, t.latest.Step = s, r.on, r.step
		maps.Copy(t.agent.Asked, r.asked)
		return r.step.Stop
	}
	move, cost, peak, stop := t.try(s, in)
	t.cost.computing += cost
	var next automaton.State
	a := t.agent
	if stop == nil {
		a.Read |= automaton.Input(move.Port.Set())
		next, stop = t.arrive(s, in, peak)
	}
	if stop != nil {
		t.latest.from, t.latest.on, t.latest.Step = s, in.Agreeing(a.Read), Step{Prints: a.Prints, Stop: stop}
		if stop.Limit {
			t.rememberRunaway(s, cost)
		}
		return stop
	}
	t.edges = append(roomy(t.edges), edge{
		on: in.Agreeing(a.Read), earlier: t.states[s].edges,
		Transition: automaton.Transition{Move: move, Next: next, Speaks: len(a.Prints) > 0},
	})
	t.states[s].edges, t.current = int32(len(t.edges)), next
	if len(a.Prints) > 0 {
		t.prints[int32(len(t.edges))] = a.Prints
	}
	return nil
}

// arrive returns the state that the agent is in, which may be a new one.
func (t *Table) arrive(from automaton.State, by automaton.Input, peak int64) (automaton.State, *Stop) {
	snapshot, size, err := t.agent.Machine.Snapshot()
	if err != nil {
		return nowhere, agent.StopFor(err)
	}
	if s, known := t.index[string(snapshot)]; known {
		// A large state is slow to reach again too, by each of its many inputs.
		t.cost.computing += max(size.Cost-stateCost, 0)
		return s, nil
	}
	t.cost.memory += size.Cost
	budget := max(t.maxStates, DefaultMaxStates)
	if len(t.states) >= t.maxStates || t.Effort() > budget || size.Held/heldCost > int64(budget) {
		return nowhere, outOfStates()
	}
	s := automaton.State(len(t.states))
	t.states = append(roomy(t.states), state{
		snapshot: string(snapshot), peak: int32(peak), longest: int32(size.Longest), largest: float32(size.Largest),
		from: from, by: by, depth: t.states[from].depth + 1,
	})
	t.index[t.states[s].snapshot] = s
	return s, nil
}

func outOfStates() *Stop { return &Stop{Reason: OutOfStates, Message: "the state budget is spent"} }

// roomy doubles a full slice. For a large one, append would copy it five times as often.
func roomy[T any](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return slices.Grow(s, len(s))
}

// A Step tells what a script does in one transition.
type Step struct {
	Prints []string
	Stack  []Place // at its take, outermost first
	Stop   *Stop   // instead of a take
	// Compass takes the true ports to those that the script faces at its take.
	Compass grid.Frame
}

// Explain runs the script again for one transition, to tell more than Step does.
func (t *Table) Explain(s automaton.State, in automaton.Input) Step {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.latest.from == s && t.latest.on.Has(in) {
		return t.latest.Step
	}
	if r := t.knownRunaway(s, in); r != nil {
		return r.step
	}
	if _, _, _, stop := t.try(s, in); stop != nil {
		return Step{Prints: t.agent.Prints, Stop: stop}
	}
	return Step{Prints: t.agent.Prints, Stack: agent.Places(t.agent.Machine.Stack()), Compass: t.agent.Frame}
}

// Carried returns the pebbles that the agent carries in a state.
func (t *Table) Carried(s automaton.State) int { return agent.CarriedIn(t.states[s].snapshot) }
