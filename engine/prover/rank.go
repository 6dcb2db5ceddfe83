package prover

// A descent whose stages shrink geometrically has no affine path. Its rules lead
// to one another, and a ranking function shows that they do not do so for ever: a linear
// measure of the agent's position, plus a constant for each rule.

import (
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/accelerate"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
)

// An edge is the part of a ranked rule that leads to another rule.
type edge struct {
	from, to      int
	before, after layout.Position // of the agent
	bounds        []linear.Form
}

// rank gives the ranked rules their ranks, and covers their exits again with those.
func (s *startSearch) rank() error {
	if len(s.edges) == 0 {
		return nil
	}
	if !slices.ContainsFunc(s.measures(), s.rankBy) {
		return NoDescent
	}
	for number := range s.rules {
		rule := &s.rules[number]
		if !isRanked(rule) {
			continue
		}
		t, err := s.follow(rule)
		if err != nil {
			return err
		}
		var next []choice
		for _, e := range s.edges {
			if e.from != number {
				continue
			}
			set, err := kernel.Entry(s.rules, e.to, t.State, len(t.At), rule.Level)
			if err != nil {
				return NoDescent
			}
			next = append(next, choiceOf(e.to, set))
		}
		exit := kernel.Exit(rule, t)
		rule.Cover, err = s.cover(covering{set: exit, compared: len(exit.Coords), choose: func(p probe) (choice, error) {
			if chosen, found := s.holding(next, p); found {
				return chosen, nil
			}
			return choice{}, NoDescent
		}})
		if err != nil {
			return err
		}
	}
	return nil
}

// measures lists the linear forms in x and y that are tried: along and across the axes, the diagonals and the boundaries.
func (s *startSearch) measures() []linear.Form {
	h1, _ := layout.Integers(s.shape.H1)
	h2, _ := layout.Integers(s.shape.H2)
	var measures []linear.Form
	for _, v := range []grid.Node{{X: 1, Y: 1}, {X: 1}, h1.Add(h2), h1.Sub(h2), h1, h2} {
		for range 4 {
			measures, v = append(measures, linear.Form{0, v.X, v.Y}), grid.Node{X: v.Y, Y: -v.X}
		}
	}
	return measures
}

// rankBy sets the ranks, if a measure is bounded below and falls round every cycle of rules.
func (s *startSearch) rankBy(measure linear.Form) bool {
	type fall struct {
		from, to int
		least    int64
	}
	const unbounded = -1 << 30
	var falls []fall
	var lowest int64
	for _, e := range s.edges {
		if s.rules[e.from].Level != s.rules[e.to].Level {
			continue
		}
		after := measure.Of(e.after[:])
		least := accelerate.Least(s.Solver, e.bounds, measure.Of(e.before[:]).Plus(-1, after), unbounded, 1<<30)
		lowest = accelerate.Least(s.Solver, e.bounds, after, unbounded, lowest)
		if min(least, lowest) <= unbounded {
			return false
		}
		falls = append(falls, fall{e.from, e.to, least})
	}
	// Scaled so, a cycle that falls by 1 can pay 1 for each of its rules. The constants are
	// longest paths, by Bellman and Ford: they settle unless some cycle does not fall.
	scale := int64(len(falls) + 1)
	constants := make([]int64, len(s.rules))
	for round, changed := int64(0), true; changed; round++ {
		if round > scale {
			return false
		}
		s.Spend(len(falls))
		changed = false
		for _, f := range falls {
			if needed := linear.Add(constants[f.to]+1, -linear.Mul(scale, f.least)); constants[f.from] < needed {
				constants[f.from], changed = needed, true
			}
		}
	}
	for i := range s.rules {
		if rule := &s.rules[i]; isRanked(rule) {
			rule.Rank = measure.Of(rule.At[0][:]).Offset(-lowest).Times(scale).Offset(constants[i])
		}
	}
	return true
}
