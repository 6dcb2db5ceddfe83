package kernel

// This file checks one origin. The rules are an inductive invariant: each start begins some rule, and a rule either
// visits the whole wedge or leads to other rules. Level and rank are a lexicographic ranking function, which falls each
// time. So every start comes to a rule that visits the whole wedge.

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/cover"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/scheme"
	"wedgelab/engine/internal/trace"
)

// A checker has what the rules of one case share.
type checker struct {
	trace.Tracer
	exempt Exempt
}

func checkCase(s *linear.Solver, m *mealy.Automaton, k *scheme.Case, scope Scope) (used []bool, err error) {
	defer linear.Catch(&err)
	l := layout.New(scope.Shape, *scope.Origin, scope.Obstacles)
	starts := linear.Set{Coords: []linear.Form{linear.Var(1), linear.Var(2), {}}}
	var start *grid.Node
	if scope.Start != nil {
		start = new(scope.Start.Sub(l.Corner))
		starts.Coords[0], starts.Coords[1] = linear.Form{start.X}, linear.Form{start.Y}
	}
	pockets, err := Pockets(s, l, k.Pockets)
	if err != nil {
		return nil, err
	}
	shutIn, err := checkPockets(s, m, l, pockets, start)
	if err == nil && shutIn && len(k.Rules)+len(k.Starts) > 0 {
		err = errors.New("the start lies in a finite component, so nothing checks the rules")
	}
	if err != nil || shutIn {
		return nil, err
	}
	exempt, rational := NewExempt(l, scope.Shape, pockets)
	if !rational {
		return nil, errors.New("the wedge to cover must have rational directions")
	}
	ch := checker{trace.Tracer{Solver: s, Automaton: m, Layout: l, Rules: k.Rules, Strict: true}, exempt}
	next := make([][]int, len(k.Rules))
	for i := range k.Rules {
		next[i], err = ch.checkRule(i)
		if err != nil {
			return nil, fmt.Errorf("rule %d: %w", i, err)
		}
	}
	// The base of the induction. Without it, the rules could all be true and hold no start.
	first, err := leadsTo(s, starts, k.Starts, func(number int) (linear.Set, error) {
		if number < 0 {
			return exempt.Set(number, 3, 0)
		}
		return Entry(k.Rules, number, mealy.Start, 1, math.MaxInt)
	})
	return reachable(first, next), scheme.In("starts", err)
}

// checkRule returns the rules that a rule leads to.
func (ch *checker) checkRule(number int) ([]int, error) {
	rule := &ch.Rules[number]
	if rule.Ending == scheme.Returns {
		// It is traced even if nothing calls it.
		_, _, err := ch.Subroutine(number)
		return nil, err
	}
	t, err := ch.Rule(rule)
	switch {
	case err != nil:
		return nil, fmt.Errorf("path: %w", err)
	case rule.Ending == scheme.Covers:
		return nil, scheme.In("cover", ch.checkCovers(rule, t))
	case t.Forever:
		// The walk would never come to the rule that is to cover the wedge for it.
		return nil, errors.New("it continues after a loop that never ends")
	}
	next, err := continues(ch.Solver, ch.Rules, rule, t, rule.Level, rule.Cover)
	return next, scheme.In("cover", err)
}

// Plane returns every node, for every value of a rule's parameters.
func Plane(rule *scheme.Rule) linear.Set {
	return linear.Set{Coords: trace.Params(rule.Params + 2), Bounds: rule.Domain}
}

// checkCovers compares the parameters too. Otherwise the walks from different configurations could share the wedge among them.
func (ch *checker) checkCovers(rule *scheme.Rule, t *trace.Trace) error {
	coords := rule.Params + 2
	return cover.Check(ch.Solver, cover.Problem{Set: Plane(rule), Compared: coords, Family: func(number int) (linear.Set, error) {
		if number < 0 {
			return ch.exempt.Set(number, coords, rule.Params)
		}
		return t.Footprint(number)
	}}, rule.Cover)
}

// Exit returns the configurations in which a rule ends, as their positions and the rank that it began with.
func Exit(rule *scheme.Rule, t *trace.Trace) linear.Set {
	return linear.Set{Coords: append(trace.Coords(t.At), rule.Rank), Bounds: rule.Domain}
}

// Entry returns the configurations in which a rule begins, as their positions
// and the ranks from which a rule of some level may lead to it.
func Entry(rules []scheme.Rule, number int, state mealy.State, positions, level int) (linear.Set, error) {
	if number < 0 || number >= len(rules) {
		return linear.Set{}, fmt.Errorf("there is no rule %d", number)
	}
	rule := &rules[number]
	// A rule says nothing of a configuration in another state. One of a higher level could lead back here for ever.
	if rule.Ending == scheme.Returns || rule.State != state || len(rule.At) != positions || rule.Level > level {
		return linear.Set{}, fmt.Errorf("rule %d is a subroutine, is of a higher level, or begins in another state or with other pebbles", number)
	}
	if rule.Params < 0 || rule.Params >= linear.Vars {
		return linear.Set{}, fmt.Errorf("rule %d has %d parameters", number, rule.Params)
	}
	slack := linear.Var(rule.Params + 1)
	if rule.Level < level {
		return linear.Set{Coords: append(trace.Coords(rule.At), slack), Bounds: rule.Domain}, nil
	}
	// At one level the rank must fall, and stay at 0 or above. Otherwise the rules could lead to one another for ever.
	return linear.Set{
		Coords: append(trace.Coords(rule.At), rule.Rank.Offset(1).Plus(1, slack)),
		Bounds: append(slices.Clip(rule.Domain), slack, rule.Rank),
	}, nil
}

// continues is the inductive step: wherever a rule ends, one of some rules begins, to which a level may lead. It returns those.
func continues(s *linear.Solver, rules []scheme.Rule, from *scheme.Rule, t *trace.Trace, level int, tree scheme.Cover) ([]int, error) {
	return leadsTo(s, Exit(from, t), tree, func(number int) (linear.Set, error) {
		s.Spend(2*len(t.At) + 1)
		return Entry(rules, number, t.State, len(t.At), level)
	})
}

// leadsTo covers some configurations by the entries of rules, and returns the rules that hold any of them.
func leadsTo(s *linear.Solver, set linear.Set, tree scheme.Cover, entry func(int) (linear.Set, error)) (rules []int, err error) {
	err = cover.Check(s, cover.Problem{Set: set, Compared: len(set.Coords), Family: entry, Taken: func(number int, part linear.Set) error {
		if number >= 0 && s.Any(part.Bounds) {
			rules = append(rules, number)
		}
		return nil
	}}, tree)
	return rules, err
}

// reachable tells which rules some first ones lead to, in any number of turns.
func reachable(first []int, next [][]int) []bool {
	reached := make([]bool, len(next))
	for queue := first; len(queue) > 0; queue = queue[1:] {
		if !reached[queue[0]] {
			reached[queue[0]] = true
			queue = append(queue, next[queue[0]]...)
		}
	}
	return reached
}
