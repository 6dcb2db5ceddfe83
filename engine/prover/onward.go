package prover

// A walk whose phases grow geometrically has no last loop. But the ends of its
// phases often lie on a few lines, and then rules for those lines lead only to
// one another: an inductive invariant. They hold all the rest of the walk, so a
// node that none of them visits is never visited.

import (
	"math"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/accelerate"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/trace"
)

// maxOnward bounds the rules, which are few if the lines are.
const maxOnward = 2000

// onward returns the first tokens of a walk that grows geometrically, and rules that hold all that follows.
// The trace has every step of both, with x and y as its only coordinates.
func (s *search) onward(w *accelerate.Walk) (certificate.Path, *certificate.Onward, *trace.Trace, error) {
	end, ray, found := s.rayOfPhases(w)
	if !found {
		return nil, nil, nil, Geometric
	}
	way := certificate.Rule{State: w.Before(0).State, At: w.Before(0).Positions(), Path: accelerate.PathOf(w.Tokens[:end])}
	all, err := s.follow(&way)
	if err != nil {
		return nil, nil, nil, err
	}
	o := onwardSearch{search: s, entries: map[entryKey][]choice{}}
	_, err = o.coverFrom(all.State, linear.Set{Coords: append(ray.Coords, linear.Form{}), Bounds: ray.Bounds})
	if err != nil {
		return nil, nil, nil, err
	}
	entry, err := o.coverFrom(all.State, kernel.Exit(&way, all))
	for i := 0; err == nil && i < len(o.rules); i++ {
		err = o.coverExit(i, all)
	}
	return way.Path, &certificate.Onward{Rules: o.rules, Entry: entry}, all, err
}

// coverExit finds the rules that a rule leads to, and adds its steps to a trace.
func (o *onwardSearch) coverExit(number int, all *trace.Trace) error {
	rule := o.rules[number]
	t, err := o.follow(&rule)
	if err != nil {
		return err
	}
	for _, run := range t.Runs {
		run.First.Coords = run.First.Coords[rule.Params:]
		all.Runs = append(all.Runs, run)
	}
	if !t.Forever {
		rule.Cover, err = o.coverFrom(t.State, kernel.Exit(&rule, t))
	}
	o.rules[number] = rule
	return err
}

// rayOfPhases finds three loops of one shape that end on a line. It returns
// the tokens up to the end of the first, and the configurations from there on along that line.
func (s *search) rayOfPhases(w *accelerate.Walk) (end int, ray linear.Set, found bool) {
	// So far out, all the loops of a phase are folded.
	const reached = 1 << 12
	ends := map[uint64][]int{}
	for i, t := range w.Tokens[:len(w.Tokens)-1] {
		if t.Loop == nil || t.Loop.Count[0] < reached {
			continue
		}
		last, earlier := w.Before(i+1), ends[t.Shape()]
		for j, first := range earlier {
			s.Spend(40 * (len(earlier) - j))
			direction := primitive(w.Before(first), last)
			if slices.ContainsFunc(earlier[j+1:], func(second int) bool { return slices.Equal(primitive(w.Before(first), w.Before(second)), direction) }) {
				ray = linear.Set{Coords: trace.Coords(w.Before(first).Positions()), Bounds: trace.Params(1)}
				for k := range ray.Coords {
					ray.Coords[k][1] = direction[k]
				}
				return first, ray, true
			}
		}
		ends[t.Shape()] = append(earlier, i+1)
	}
	return 0, ray, false
}

// primitive returns the shortest whole step from a toward b, in the coordinates of the agent and its pebbles.
func primitive(a, b *trace.Agent) []int64 {
	var step []int64
	var divisor int64
	for _, shift := range a.ShiftsTo(b) {
		step, divisor = append(step, shift.X, shift.Y), linear.GCD(divisor, linear.GCD(shift.X, shift.Y))
	}
	for i := range step {
		step[i] /= max(divisor, 1)
	}
	return step
}

type onwardSearch struct {
	*search
	rules   []certificate.Rule
	entries map[entryKey][]choice
}

// coverFrom covers some configurations, with a rank as their last coordinate, by rules old and new.
func (o *onwardSearch) coverFrom(state automaton.State, set linear.Set) (certificate.Cover, error) {
	coords := len(set.Coords) - 1
	key, around := entryKey{state, coords/2 - 1}, filled(o.regionAround(set.Coords[:coords], set.Bounds))
	return o.cover(covering{set: set, compared: coords + 1, choose: func(p probe) (choice, error) {
		if known, found := o.holding(o.entries[key], p); found {
			return known, nil
		}
		rule, err := o.ruleFor(agentOf(state, p.point[:coords]), o.centred(around, p))
		if err != nil || len(o.rules) == maxOnward {
			return choice{}, Geometric
		}
		rule.Ending = certificate.Continues
		o.rules = append(o.rules, rule)
		entry, err := kernel.Entry(o.rules, len(o.rules)-1, state, coords/2, math.MaxInt)
		made := choiceOf(len(o.rules)-1, entry)
		o.entries[key] = append(o.entries[key], made)
		return made, err
	}})
}

// filled returns a line with all the nodes between its points. Each phase spreads
// them further apart, and rules for those alone would never serve twice.
func filled(r region) region {
	var spacing int64
	for _, f := range r.Coords {
		spacing = linear.GCD(spacing, f[1])
	}
	if r.params != 1 {
		return r
	}
	for i := range r.Coords {
		r.Coords[i][1] /= spacing
	}
	for i := range r.Bounds {
		r.Bounds[i][0] = linear.Mul(r.Bounds[i][0], spacing)
	}
	return r
}

// ruleFor returns a rule for a part of a centred region, up to the end of its first long loop.
func (o *onwardSearch) ruleFor(from trace.Agent, r region) (certificate.Rule, error) {
	// Only once the phase is over is it known which loops lie within others.
	w := o.newWalk(from)
	err := o.run(w, func(jumped bool) bool { return jumped && reach(&w.Agent) > 4*reach(&from) })
	if err != nil {
		return certificate.Rule{}, err
	}
	path := accelerate.PathOf(w.Rewound())
	rule, isCut, err := o.generalise(from.State, r, path, func(item, _ int, _ []layout.Position) bool { return trace.HasSteps(path[:item]) })
	if err == nil && !isCut {
		rule, _, err = o.generalise(from.State, r, path, nil)
	}
	return rule, err
}
