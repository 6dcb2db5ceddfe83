package builtins

// A script that meets a limit takes seconds to get there, and one command builds
// many tables of it: for the proof, for the walk, and for each case of a check.
// So the way to a limit is remembered. A script is deterministic, and the same
// inputs from the start lead there again.

import (
	"fmt"
	"maps"
	"slices"
	"sync/atomic"

	"wedgelab/engine/automaton"
)

// maxRunaways bounds the search that is made before each new transition.
const maxRunaways = 64

// A runaway is a transition that has ended at a limit.
type runaway struct {
	knows string               // all else that the script knew: its pebbles, and its wedge if it can ask
	way   []automaton.InputSet // the inputs that lead there, from the last to the first
	on    automaton.InputSet
	cost  int64
	step  Step
	asked map[string]bool // the parameters that were asked for by then
}

// runaways is a list that any number of tables read and add to.
type runaways struct{ list atomic.Pointer[[]runaway] }

func (r *runaways) all() []runaway {
	list := r.list.Load()
	if list == nil {
		return nil
	}
	return *list
}

func (t *Table) knows() string {
	if shape := t.class.Shape; t.agent.Program.Mentions("wedge") || t.agent.Program.Mentions("face") {
		return fmt.Sprint(t.pebbles, " ", shape.Kind, " ", shape.H1.Canonical(), " ", shape.H2.Canonical())
	}
	return fmt.Sprint(t.pebbles)
}

// rememberRunaway notes the latest step, which was taken from s.
func (t *Table) rememberRunaway(s automaton.State, cost int64) {
	known := t.runaways.all()
	const worthIt = 1_000_000
	if len(known) >= maxRunaways || cost < worthIt {
		return
	}
	r := runaway{knows: t.knows(), on: t.latest.on, cost: cost, step: t.latest.Step, asked: maps.Clone(t.agent.Asked)}
	for ; s != automaton.Start; s = t.states[s].from {
		r.way = append(r.way, t.edges[t.find(t.states[s].from, t.states[s].by)-1].on)
	}
	// If two tables add at once, one entry is lost, which costs only time.
	t.runaways.list.Store(new(append(slices.Clone(known), r)))
}

// knownRunaway returns the runaway that a transition is, or nil.
func (t *Table) knownRunaway(s automaton.State, in automaton.Input) *runaway {
	known := t.runaways.all()
	for i := range known {
		r := &known[i]
		if len(r.way) == int(t.states[s].depth) && r.on.Has(in) && t.cameBy(s, r.way) && r.knows == t.knows() {
			return r
		}
	}
	return nil
}

func (t *Table) cameBy(s automaton.State, way []automaton.InputSet) bool {
	for _, inputs := range way {
		if !inputs.Has(t.states[s].by) {
			return false
		}
		s = t.states[s].from
	}
	return true
}
