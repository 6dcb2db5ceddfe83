package trace

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/scheme"
)

// A Tracer follows paths in one world.
type Tracer struct {
	Solver    *linear.Solver
	Automaton *mealy.Automaton
	Layout    *layout.Layout
	// Rules holds the subroutines that a path may call.
	Rules []scheme.Rule

	// Departs, if it is set, hears of the values for which the walk leaves the path, and
	// says whether to go on. The trace then holds for all other values. A verifier leaves it nil.
	Departs func(bounds []linear.Form) bool

	// Strict refuses a loop that has no round for any value of the variables.
	Strict bool

	called map[int]*Trace
}

// A Trace is the walk along a rule's path.
type Trace struct {
	// State and At are the last configuration, unless the path ends in a loop for ever.
	State   mealy.State
	At      []layout.Position
	Forever bool
	Runs    []Run

	params int
	domain int // how many bounds the rule has
	steps  int // in all the runs
}

// A Run is steps that follow one another.
type Run struct {
	// First has the parameters and the first node as coordinates, over every time that the run is made.
	First linear.Set
	// Offsets lead from the first node to that of each step.
	Offsets []grid.Node
	// Number is that of its first step, among all the steps of the trace.
	Number int
	// Place has the indices of the items that lead to it: in the path, and in the body of a loop there.
	Place [2]int
}

// Footprint returns the parameters and the node of step i, over every time that it is made.
func (r *Run) Footprint(i int) linear.Set {
	coords := slices.Clone(r.First.Coords)
	x, y := &coords[len(coords)-2], &coords[len(coords)-1]
	*x, *y = x.Offset(r.Offsets[i].X), y.Offset(r.Offsets[i].Y)
	return linear.Set{Coords: coords, Bounds: r.First.Bounds}
}

// Footprint returns the footprint of the step with a number.
func (t *Trace) Footprint(number int) (linear.Set, error) {
	if number < 0 || number >= t.steps {
		return linear.Set{}, fmt.Errorf("the path has no step %d", number)
	}
	after, _ := slices.BinarySearchFunc(t.Runs, number+1, func(r Run, n int) int { return r.Number - n })
	run := &t.Runs[after-1]
	return run.Footprint(number - run.Number), nil
}

func (t *Trace) record(first linear.Set, offsets []grid.Node, place [2]int) {
	t.Runs = append(t.Runs, Run{first, offsets, t.steps, place})
	t.steps += len(offsets)
}

// Coords lists the x and y of each position.
func Coords(at []layout.Position) []linear.Form {
	coords := make([]linear.Form, 0, 2*len(at)+1)
	for _, p := range at {
		coords = append(coords, p[0], p[1])
	}
	return coords
}

// Params lists the first n variables.
func Params(n int) []linear.Form {
	params := make([]linear.Form, n, n+2)
	for i := range params {
		params[i] = linear.Var(i + 1)
	}
	return params
}

// A scope is the values that the variables range over at some point of a path.
type scope struct {
	vars   int
	bounds []linear.Form
	sample linear.Point // meets the bounds, and tells which transition to expect
	place  [2]int
}

// Follow traces a rule, given a point of its domain.
func (tr *Tracer) Follow(rule *scheme.Rule, sample linear.Point) (*Trace, error) {
	err := cmp.Or(tr.CheckStart(rule), rule.Path.Check(rule.Params))
	if err != nil {
		return nil, err
	}
	t := &Trace{State: rule.State, At: slices.Clone(rule.At), params: rule.Params, domain: len(rule.Domain)}
	outer := scope{vars: rule.Params, bounds: rule.Domain, sample: sample}
	err = tr.path(t, outer, rule.Path)
	if err != nil {
		return nil, err
	}
	if !t.Forever {
		t.record(t.here(outer), []grid.Node{{}}, [2]int{len(rule.Path)})
	}
	return t, nil
}

// Rule traces a rule throughout its domain, which must not be empty.
func (tr *Tracer) Rule(rule *scheme.Rule) (*Trace, error) {
	sample, found := tr.Solver.Find(rule.Domain)
	if !found {
		return nil, errors.New("its domain is empty")
	}
	return tr.Follow(rule, sample)
}

// CheckStart reports why a rule's first configurations make no sense, if they do not.
func (tr *Tracer) CheckStart(rule *scheme.Rule) error {
	tr.Solver.Spend(len(rule.At) + len(rule.Domain))
	return rule.CheckStart(tr.Automaton)
}

func (t *Trace) here(sc scope) linear.Set {
	return linear.Set{Coords: append(Params(t.params), t.At[0][0], t.At[0][1]), Bounds: sc.bounds}
}

func (tr *Tracer) path(t *Trace, sc scope, path scheme.Path) error {
	for i, item := range path {
		if depth := sc.vars - t.params; depth < len(sc.place) {
			sc.place[depth] = i
		}
		var err error
		switch {
		case item.Loop != nil:
			err = tr.loop(t, sc, item.Loop)
		case item.Call != nil:
			err = tr.call(t, sc, item.Call)
		default:
			err = tr.steps(t, sc, item.Steps)
		}
		if err != nil {
			return fmt.Errorf("item %d: %w", i, err)
		}
	}
	return nil
}

// departs reports whether tracing may go on, though the walk leaves the path within bounds.
func (tr *Tracer) departs(bounds []linear.Form) bool { return tr.Departs != nil && tr.Departs(bounds) }

func (tr *Tracer) steps(t *Trace, sc scope, count int64) error {
	// Paying first refuses an absurd count at once.
	tr.Solver.Spend(int(linear.Mul(min(count, 1<<40), 16)))
	first := t.here(sc)
	var offsets []grid.Node
	var offset grid.Node
	for i := range count {
		port, err := tr.step(t, &sc)
		if err != nil {
			return fmt.Errorf("step %d, in state %d: %w", i, t.State, err)
		}
		offsets = append(offsets, offset)
		offset = offset.Add(port.Shift())
	}
	t.record(first, offsets, sc.place)
	return nil
}

// step makes the transition of the sample, and shows that every point of the scope makes the same.
func (tr *Tracer) step(t *Trace, sc *scope) (grid.Port, error) {
	agent, pebbles := &t.At[0], t.At[1:]
	tr.Solver.Spend(len(pebbles))
	node := agent.At(&sc.sample)
	onPebble := false
	for i := range pebbles {
		onPebble = onPebble || pebbles[i].At(&sc.sample) == node
	}
	in := mealy.Sense(tr.Layout.Free(node), onPebble)
	move := tr.Automaton.Step(t.State, in)
	if !legal(move, in, tr.Automaton.Pebbles-len(pebbles)) {
		return 0, fmt.Errorf("the walk ends on %v", node)
	}
	reading := layout.Reading{Bounds: sc.bounds, Agent: agent, Pebbles: pebbles, Allowed: inputsFor(tr.Automaton, t.State, move)}
	// Without this, one sample would speak for values at which a wall or a pebble turns the agent aside.
	if !tr.Layout.Surprises(tr.Solver, reading, tr.departs) {
		return 0, fmt.Errorf("the move is %v on %v, but not every time", move.Move, node)
	}
	switch move.Act {
	case mealy.Drop:
		t.At = append(t.At, *agent)
	case mealy.Pick:
		i := slices.Index(pebbles, *agent)
		if i < 0 {
			return 0, errors.New("no one pebble is picked every time")
		}
		t.At = slices.Delete(t.At, i+1, i+2)
	}
	t.State, t.At[0] = move.Next, t.At[0].Add(move.Port.Shift())
	return move.Port, nil
}

// loop is an induction: if a round begins in the configuration that the shifts give, so does the next.
func (tr *Tracer) loop(t *Trace, outer scope, loop *scheme.Loop) error {
	err := tr.checkLoop(t, outer, loop)
	if err != nil {
		return err
	}
	state, before := t.State, t.At
	round := linear.Var(outer.vars + 1)
	inner := scope{outer.vars + 1, make([]linear.Form, 0, len(outer.bounds)+2), outer.sample, outer.place}
	inner.bounds = append(append(inner.bounds, outer.bounds...), round)
	inner.sample[inner.vars] = 0
	if loop.Count != nil {
		inner.bounds = append(inner.bounds, round.Plus(-1, *loop.Count).Not())
	}
	entered := linear.Holds(inner.bounds, &inner.sample)
	if !entered {
		inner.sample, entered = tr.Solver.Find(inner.bounds)
	}
	if !entered && tr.Strict {
		return errors.New("the loop never has a round, so nothing checks its body")
	}
	if entered {
		t.At = Shifted(before, loop.Shift, round)
		err = tr.path(t, inner, loop.Body)
		if err != nil {
			return err
		}
		// The inductive step. Without it, the shifts could carry the agent to nodes that it never reaches.
		if t.Forever || t.State != state || !slices.Equal(t.At, Shifted(before, loop.Shift, round.Offset(1))) {
			return errors.New("a round of the loop does not end where the next begins")
		}
	}
	t.Forever = loop.Count == nil
	if !t.Forever {
		t.At = Shifted(before, loop.Shift, *loop.Count)
	}
	return nil
}

// HasSteps reports whether a path makes a step outside its loops and calls, and so makes one whatever their counts.
func HasSteps(path scheme.Path) bool {
	return slices.ContainsFunc(path, func(item scheme.Item) bool { return item.Steps > 0 })
}

func (tr *Tracer) checkLoop(t *Trace, outer scope, loop *scheme.Loop) error {
	tr.Solver.Spend(8 * len(t.At))
	if len(loop.Shift) != len(t.At) {
		return fmt.Errorf("the loop has %d shifts for %d positions", len(loop.Shift), len(t.At))
	}
	if loop.Count == nil {
		// Rounds without a step could go on for ever and tell nothing of the rest of the walk.
		if loop.Shift[0] == (grid.Node{}) && !HasSteps(loop.Body) {
			return errors.New("the loop never ends, but may make no step")
		}
		return nil
	}
	// A count below 0 would let the loop move the agent backward without a step.
	negative := loop.Count.Not()
	if tr.Solver.Any(outer.bounds, negative) && !tr.departs(append(slices.Clip(outer.bounds), negative)) {
		return errors.New("the count of the loop can be below 0")
	}
	return nil
}
