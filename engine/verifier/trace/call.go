package trace

import (
	"errors"
	"fmt"
	"slices"

	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/verifier/cover"
	"wedgelab/engine/verifier/linear"
)

// call traces a stretch that takes one of several legs, all of which lead to the same configuration.
func (tr *Tracer) call(t *Trace, sc scope, tree certificate.Cover) error {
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
			if rule.Ending != certificate.Returns || rule.State != t.State || len(rule.At) != len(t.At) {
				return linear.Set{}, fmt.Errorf("rule %d is no leg from this state, with these pebbles", number)
			}
			return linear.Set{Coords: append(Coords(rule.At), Params(rule.Params)...), Bounds: rule.Domain}, tr.CheckStart(rule)
		},
		Taken: func(number int, part linear.Set) error {
			leg, legShifts, err := tr.leg(number)
			if err != nil {
				return fmt.Errorf("rule %d: %w", number, err)
			}
			if end != nil && (leg.State != end.State || !slices.Equal(legShifts, shifts)) {
				return fmt.Errorf("rule %d ends elsewhere than the other legs", number)
			}
			end, shifts = leg, legShifts
			tr.recordLeg(t, leg, linear.Set{Coords: part.Coords[compared:], Bounds: part.Bounds}, sc.place)
			return nil
		},
	}, tree)
	if err != nil {
		return err
	}
	if end == nil {
		return errors.New("the call takes no leg")
	}
	t.State = end.State
	for i := range t.At {
		t.At[i] = t.At[i].Add(shifts[i])
	}
	return nil
}

// leg traces a rule that returns, and gives how far it moves the agent and each pebble.
func (tr *Tracer) leg(number int) (*Trace, []grid.Node, error) {
	rule := &tr.Rules[number]
	leg := tr.legs[number]
	if leg == nil {
		sample, found := tr.Solver.Find(rule.Domain)
		if !found {
			return nil, nil, errors.New("its domain is empty")
		}
		// With no rules, the leg can call none: so there is no recursion.
		plain := Tracer{Solver: tr.Solver, Automaton: tr.Automaton, Layout: tr.Layout}
		var err error
		leg, err = plain.Follow(rule, sample)
		if err != nil {
			return nil, nil, err
		}
		if tr.legs == nil {
			tr.legs = map[int]*Trace{}
		}
		tr.legs[number] = leg
	}
	if leg.Forever || len(leg.At) != len(rule.At) {
		return nil, nil, errors.New("it does not end, with as many pebbles down as it began")
	}
	shifts := make([]grid.Node, len(leg.At))
	for i, at := range leg.At {
		x, y := at[0].Plus(-1, rule.At[i][0]), at[1].Plus(-1, rule.At[i][1])
		if x.Last() != 0 || y.Last() != 0 {
			return nil, nil, errors.New("it does not move the agent and the pebbles by a fixed shift")
		}
		shifts[i] = grid.Node{X: x[0], Y: y[0]}
	}
	return leg, shifts, nil
}

// recordLeg adds the runs of a leg. The coordinates of part are the caller's parameters, and then the leg's.
func (tr *Tracer) recordLeg(t, leg *Trace, part linear.Set, place [2]int) {
	// A part has gathered a bound from every cut on the way to it, and each would be carried into every step.
	part.Bounds = tr.Solver.Essential(part.Bounds)
	part, used := part.Compact()
	for _, run := range leg.Runs {
		tr.Solver.Spend(16 + len(part.Bounds) + len(run.First.Bounds))
		// The leg's own loops count in variables that come after the part's.
		values := slices.Clone(part.Coords[t.params:])
		for _, f := range slices.Concat(run.First.Coords, run.First.Bounds) {
			for len(values) < f.Last() {
				values = append(values, linear.Var(used+len(values)-leg.params+1))
			}
		}
		first := linear.Set{Coords: slices.Clone(part.Coords[:t.params]), Bounds: slices.Clone(part.Bounds)}
		for _, f := range run.First.Coords[leg.params:] {
			first.Coords = append(first.Coords, f.Of(values))
		}
		// The first bounds are the leg's domain, in which the part lies.
		for _, f := range run.First.Bounds[leg.domain:] {
			first.Bounds = append(first.Bounds, f.Of(values))
		}
		t.record(first.Where(), run.Offsets, place)
	}
}
