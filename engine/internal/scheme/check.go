package scheme

// This file checks the shape of a proof, with no arithmetic. What passes has no index out of range,
// and no part that the checks of its meaning would pass over: a reader would take such a part for proved.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
)

// CheckRules says what is malformed in some rules, which may have only the given endings.
func CheckRules(rules []Rule, m *mealy.Automaton, endings ...Ending) error {
	for i := range rules {
		r := &rules[i]
		err := cmp.Or(r.CheckStart(m), In("path", r.Path.Check(r.Params)), In("cover", r.Cover.Check()))
		switch {
		case err != nil:
		case !slices.Contains(endings, r.Ending):
			err = fmt.Errorf("it ends as %.40q, and here a rule ends as one of %q", r.Ending, endings)
		case r.Ending == Returns && (r.Ranked() || len(r.Cover) > 0):
			err = errors.New("it returns, and so has no level, rank or cover")
		}
		if err != nil {
			return fmt.Errorf("rule %d: %w", i, err)
		}
	}
	return nil
}

// In names the part of a proof that an error, if there is one, is about.
func In(part string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", part, err)
}

// Ranked reports whether a rule gives a level or a rank.
func (r *Rule) Ranked() bool { return r.Level != 0 || r.Rank != linear.Form{} }

// CheckStart says why a rule's first configurations make no sense, if they do not.
func (r *Rule) CheckStart(m *mealy.Automaton) error {
	switch {
	case r.State < 0 || int(r.State) >= m.States():
		return fmt.Errorf("the automaton has no state %d", r.State)
	case len(r.At) == 0 || len(r.At)-1 > m.Pebbles:
		return fmt.Errorf("it has %d positions, for the agent and up to %d pebbles", len(r.At), m.Pebbles)
	case r.Params < 0 || r.Params > linear.Vars-2:
		return fmt.Errorf("it has %d parameters, and may have from 0 to %d", r.Params, linear.Vars-2)
	}
	// A variable past the parameters would be confused with the round of a loop.
	last := r.Rank.Last()
	for i := range r.At {
		last = max(last, r.At[i][0].Last(), r.At[i][1].Last())
	}
	for i := range r.Domain {
		last = max(last, r.Domain[i].Last())
	}
	if last > r.Params {
		return fmt.Errorf("it uses variable %d, which is no parameter", last)
	}
	return nil
}

// Check says what is malformed in a path, around which so many variables have a value.
func (p Path) Check(vars int) error {
	for i, item := range p {
		var err error
		switch loop := item.Loop; {
		case i > 0 && p[i-1].Loop != nil && p[i-1].Loop.Count == nil:
			err = errors.New("it follows a loop that never ends")
		case loop == nil && item.Steps > 0 && item.Call == nil:
		case loop == nil && item.Steps == 0 && item.Call != nil:
			err = item.Call.Check()
		case loop == nil || item.Steps != 0 || item.Call != nil:
			err = errors.New("it is not one of: some steps, a loop, a call")
		case loop.Count != nil && loop.Count.Last() > vars:
			err = fmt.Errorf("the count uses variable %d, which has no value here", loop.Count.Last())
		default:
			err = loop.Body.Check(vars + 1)
		}
		if err != nil {
			return fmt.Errorf("item %d: %w", i, err)
		}
	}
	return nil
}

// Check says why a cover is no tree of cuts, if it is none. In a cycle, a piece would be covered by itself.
func (c Cover) Check() error {
	reached := make([]bool, len(c))
	for i, cut := range c {
		switch {
		case i > 0 && !reached[i]:
			return fmt.Errorf("cut %d: no cut before it leads to it", i)
		case cut.Split != nil && cut.Equal != nil, !cut.Uses() && (cut.Use != 0 || len(cut.Slices) > 0):
			return fmt.Errorf("cut %d: it is not one of: split, equal, use", i)
		case len(cut.Slices) > linear.Vars:
			return fmt.Errorf("cut %d: it has more slices than there are variables", i)
		}
		for _, next := range cut.Then {
			if next != 0 && (int(next) <= i || int(next) >= len(c) || reached[next]) {
				return fmt.Errorf("cut %d: it goes on with cut %d, which is missing or serves another part", i, next)
			}
			reached[next] = true
		}
	}
	return nil
}

// Uses reports whether a cut parts its piece by the set that Use names.
func (c *Cut) Uses() bool { return c.Split == nil && c.Equal == nil }
