package trace

import (
	"errors"
	"fmt"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/cover"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/scheme"
)

// call traces a stretch that takes one of several subroutines, all of which lead to the same configuration.
func (tr *Tracer) call(t *Trace, sc scope, tree scheme.Cover) error {
	var end *Trace
	var shifts []grid.Node
	compared := 2 * len(t.At)
	err := cover.Check(tr.Solver, cover.Problem{
		Set:      linear.Set{Coords: append(Coords(t.At), Params(t.params)...), Bounds: sc.bounds},
		Compared: compared,
		Family: func(number int) (linear.Set, error) {
			if number < 0 || number >= len(tr.Rules) {
				return linear.Set{}, fmt.Errorf("there is no rule %d", number)
			}
			rule := &tr.Rules[number]
			if rule.Ending != scheme.Returns || rule.State != t.State || len(rule.At) != len(t.At) {
				return linear.Set{}, fmt.Errorf("rule %d is no subroutine from this state, with these pebbles", number)
			}
			err := tr.CheckStart(rule)
			if err != nil {
				return linear.Set{}, fmt.Errorf("rule %d: %w", number, err)
			}
			return linear.Set{Coords: append(Coords(rule.At), Params(rule.Params)...), Bounds: rule.Domain}, nil
		},
		Taken: func(number int, part linear.Set) error {
			callee, calleeShifts, err := tr.Subroutine(number)
			if err != nil {
				return fmt.Errorf("rule %d: %w", number, err)
			}
			// The path goes on from one configuration, which would be false of a subroutine that ends in another.
			if end != nil && (callee.State != end.State || !slices.Equal(calleeShifts, shifts)) {
				return fmt.Errorf("rule %d ends elsewhere than the other subroutines", number)
			}
			end, shifts = callee, calleeShifts
			tr.recordCall(t, callee, linear.Set{Coords: part.Coords[compared:], Bounds: part.Bounds}, sc.place)
			return nil
		},
	}, tree)
	if err != nil {
		return err
	}
	if end == nil {
		return errors.New("the call takes no subroutine")
	}
	t.State = end.State
	for i := range t.At {
		t.At[i] = t.At[i].Add(shifts[i])
	}
	return nil
}

// Subroutine traces a rule that returns, and gives how far it moves the agent and each pebble.
func (tr *Tracer) Subroutine(number int) (*Trace, []grid.Node, error) {
	rule := &tr.Rules[number]
	callee := tr.called[number]
	if callee == nil {
		// With no rules, the subroutine can call none: so there is no recursion.
		plain := Tracer{Solver: tr.Solver, Automaton: tr.Automaton, Layout: tr.Layout, Strict: tr.Strict}
		var err error
		callee, err = plain.Rule(rule)
		if err != nil {
			return nil, nil, err
		}
		if tr.called == nil {
			tr.called = map[int]*Trace{}
		}
		tr.called[number] = callee
	}
	if callee.Forever || len(callee.At) != len(rule.At) {
		return nil, nil, errors.New("it does not end, with as many pebbles down as it began")
	}
	shifts := make([]grid.Node, len(callee.At))
	for i, at := range callee.At {
		x, y := at[0].Plus(-1, rule.At[i][0]), at[1].Plus(-1, rule.At[i][1])
		if x.Last() != 0 || y.Last() != 0 {
			return nil, nil, errors.New("it does not move the agent and the pebbles by a fixed shift")
		}
		shifts[i] = grid.Node{X: x[0], Y: y[0]}
	}
	return callee, shifts, nil
}

// recordCall adds the runs of a subroutine. The coordinates of part are the caller's parameters, and then the subroutine's.
func (tr *Tracer) recordCall(t, callee *Trace, part linear.Set, place [2]int) {
	// A part has gathered a bound from every cut on the way to it, and each would be carried into every step.
	part.Bounds = tr.Solver.Essential(part.Bounds)
	part, used := part.Compact()
	for _, run := range callee.Runs {
		tr.Solver.Spend(16 + len(part.Bounds) + len(run.First.Bounds))
		// The subroutine's own loops count in variables that come after the part's.
		values := slices.Clone(part.Coords[t.params:])
		for _, f := range slices.Concat(run.First.Coords, run.First.Bounds) {
			for len(values) < f.Last() {
				values = append(values, linear.Var(used+len(values)-callee.params+1))
			}
		}
		first := linear.Set{Coords: slices.Clone(part.Coords[:t.params]), Bounds: slices.Clone(part.Bounds)}
		for _, f := range run.First.Coords[callee.params:] {
			first.Coords = append(first.Coords, f.Of(values))
		}
		// The first bounds are the subroutine's domain, in which the part lies.
		for _, f := range run.First.Bounds[callee.domain:] {
			first.Bounds = append(first.Bounds, f.Of(values))
		}
		t.record(first.Where(), run.Offsets, place)
	}
}
