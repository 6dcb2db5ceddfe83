package verifier

// This file checks one origin. The argument: each start begins some rule. A
// rule either visits the whole wedge, or leads to a rule that is lower, by
// level and then by rank. Levels are finitely many and no rank that is led to
// is below 0, so every start comes to a rule that visits the whole wedge.

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/verifier/cover"
	"wedgelab/engine/verifier/layout"
	"wedgelab/engine/verifier/linear"
	"wedgelab/engine/verifier/trace"
	"wedgelab/engine/wedge"
)

// A checker has what the rules of one case share.
type checker struct {
	trace.Tracer
	exempt Exempt
}

func checkCase(s *linear.Solver, c *certificate.Certificate, k placedCase, scope Scope) (err error) {
	defer linear.Catch(&err)
	w, err := wedge.New(scope.Shape, k.origin)
	if err != nil {
		return err
	}
	l := layout.New(w, scope.Obstacles)
	pockets, err := Pockets(s, l, k.Pockets)
	if err != nil {
		return err
	}
	for i, pocket := range pockets {
		for _, n := range pocket {
			if !l.Contains(n) || scope.Start != nil && n != scope.Start.Sub(w.Corner()) {
				continue
			}
			missed, misses := MissedInPocket(s, c.Automaton, l, pocket, n)
			if misses {
				return fmt.Errorf("pocket %d: from %v, the walk never visits %v", i, n, missed)
			}
			if scope.Start != nil {
				return nil
			}
		}
	}
	exempt, rational := NewExempt(l, scope.Shape, pockets)
	if !rational {
		return errors.New("the wedge to cover must have rational directions")
	}
	ch := checker{trace.Tracer{Solver: s, Automaton: c.Automaton, Layout: l, Rules: k.Rules}, exempt}
	for i := range k.Rules {
		err = ch.checkRule(&k.Rules[i])
		if err != nil {
			return fmt.Errorf("rule %d: %w", i, err)
		}
	}
	starts := linear.Set{Coords: []linear.Form{linear.Var(1), linear.Var(2), {}}}
	if scope.Start != nil {
		start := layout.Fixed(scope.Start.Sub(w.Corner()))
		copy(starts.Coords, start[:])
	}
	err = cover.Check(s, cover.Problem{Set: starts, Compared: 3, Family: func(number int) (linear.Set, error) {
		if number < 0 {
			return exempt.Set(number, 3, 0)
		}
		return Entry(k.Rules, number, automaton.Start, 1, math.MaxInt)
	}}, k.Starts)
	if err != nil {
		return fmt.Errorf("starts: %w", err)
	}
	return nil
}

func (ch *checker) checkRule(rule *certificate.Rule) error {
	err := ch.CheckStart(rule)
	if err != nil || rule.Ending == certificate.Returns {
		// A leg is traced where it is called.
		return err
	}
	t, err := follow(&ch.Tracer, rule)
	if err != nil {
		return fmt.Errorf("path: %w", err)
	}
	switch {
	case rule.Ending == certificate.Covers:
		err = ch.checkCovers(rule, t)
	case rule.Ending != certificate.Continues:
		return fmt.Errorf("no rule ends as %.40q", rule.Ending)
	case t.Forever:
		return errors.New("it continues after a loop that never ends")
	default:
		err = leadsTo(ch.Solver, ch.Rules, t.State, Exit(rule, t), rule.Level, rule.Cover)
	}
	if err != nil {
		return fmt.Errorf("cover: %w", err)
	}
	return nil
}

func follow(tracer *trace.Tracer, rule *certificate.Rule) (*trace.Trace, error) {
	sample, found := tracer.Solver.Find(rule.Domain)
	if !found {
		return nil, errors.New("its domain is empty")
	}
	return tracer.Follow(rule, sample)
}

// Plane returns every node, for every value of a rule's parameters.
func Plane(rule *certificate.Rule) linear.Set {
	return linear.Set{Coords: trace.Params(rule.Params + 2), Bounds: rule.Domain}
}

func (ch *checker) checkCovers(rule *certificate.Rule, t *trace.Trace) error {
	coords := rule.Params + 2
	return cover.Check(ch.Solver, cover.Problem{Set: Plane(rule), Compared: coords, Family: func(number int) (linear.Set, error) {
		if number < 0 {
			return ch.exempt.Set(number, coords, rule.Params)
		}
		return t.Footprint(number)
	}}, rule.Cover)
}

// Exit returns the configurations in which a rule ends, as their positions and the rank that it began with.
func Exit(rule *certificate.Rule, t *trace.Trace) linear.Set {
	return linear.Set{Coords: append(trace.Coords(t.At), rule.Rank), Bounds: rule.Domain}
}

// leadsTo shows that each configuration of an exit begins one of some rules, to which a level may lead.
func leadsTo(s *linear.Solver, rules []certificate.Rule, state automaton.State, exit linear.Set, level int, tree certificate.Cover) error {
	return cover.Check(s, cover.Problem{Set: exit, Compared: len(exit.Coords), Family: func(number int) (linear.Set, error) {
		s.Spend(len(exit.Coords))
		return Entry(rules, number, state, len(exit.Coords)/2, level)
	}}, tree)
}

// Entry returns the configurations in which a rule begins, as their positions
// and the ranks from which a rule of some level may lead to it.
func Entry(rules []certificate.Rule, number int, state automaton.State, positions, level int) (linear.Set, error) {
	if number < 0 || number >= len(rules) {
		return linear.Set{}, fmt.Errorf("there is no rule %d", number)
	}
	rule := &rules[number]
	if rule.Ending == certificate.Returns || rule.State != state || len(rule.At) != positions || rule.Level > level {
		return linear.Set{}, fmt.Errorf("rule %d is a leg, is of a higher level, or begins in another state or with other pebbles", number)
	}
	if rule.Params < 0 || rule.Params >= linear.Vars {
		return linear.Set{}, fmt.Errorf("rule %d has %d parameters", number, rule.Params)
	}
	slack := linear.Var(rule.Params + 1)
	if rule.Level < level {
		return linear.Set{Coords: append(trace.Coords(rule.At), slack), Bounds: rule.Domain}, nil
	}
	return linear.Set{
		Coords: append(trace.Coords(rule.At), rule.Rank.Offset(1).Plus(1, slack)),
		Bounds: append(slices.Clip(rule.Domain), slack, rule.Rank),
	}, nil
}
