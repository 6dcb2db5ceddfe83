package prover

// A walk whose phases grow geometrically has no last loop. But the ends of its
// phases often lie on a few lines, and then rules for those lines lead only to
// one another. They hold all the rest of the walk, so a node that none of them
// visits is never visited. They hold other walks too, and so prove no cover.

import (
	"math"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/trace"
)

// maxOnward bounds the rules, which are few if the lines are.
const maxOnward = 2000

// onward returns the first tokens of a walk that grows geometrically, and rules that hold all that follows.
// The trace has every step of both, with x and y as its only coordinates.
func (s *search) onward(w *walker) (certificate.Path, *certificate.Onward, *trace.Trace) {
	end, ray := w.rayOfPhases()
	way := certificate.Rule{State: w.tokens[0].before.State, At: positions(w.tokens[0].before), Path: pathOf(w.tokens[:end])}
	all := s.follow(&way)
	o := onwardSearch{search: s, entries: map[entryKey][]choice{}}
	o.coverFrom(all.State, linear.Set{Coords: append(ray.Coords, linear.Form{}), Bounds: ray.Bounds})
	entry := o.coverFrom(all.State, kernel.Exit(&way, all))
	for i := 0; i < len(o.rules); i++ {
		rule := o.rules[i]
		t := s.follow(&rule)
		for _, run := range t.Runs {
			run.First.Coords = run.First.Coords[rule.Params:]
			all.Runs = append(all.Runs, run)
		}
		if !t.Forever {
			tree := o.coverFrom(t.State, kernel.Exit(&rule, t))
			o.rules[i].Cover = tree
		}
	}
	return way.Path, &certificate.Onward{Rules: o.rules, Entry: entry}, all
}

// rayOfPhases finds three loops of one shape that end on a line. It returns
// the tokens up to the end of the first, and the configurations from there on along that line.
func (w *walker) rayOfPhases() (end int, ray linear.Set) {
	// So far out, all the loops of a phase are folded.
	const reached = 1 << 12
	ends := map[uint64][]int{}
	for i, t := range w.tokens[:len(w.tokens)-1] {
		if t.loop == nil || t.loop.Count[0] < reached {
			continue
		}
		last, earlier := w.before(i+1), ends[t.hash.shape]
		for j, first := range earlier {
			w.Spend(40 * (len(earlier) - j))
			direction := primitive(w.before(first), last)
			if slices.ContainsFunc(earlier[j+1:], func(second int) bool { return slices.Equal(primitive(w.before(first), w.before(second)), direction) }) {
				ray = linear.Set{Coords: trace.Coords(positions(*w.before(first))), Bounds: trace.Params(1)}
				for k := range ray.Coords {
					ray.Coords[k][1] = direction[k]
				}
				return first, ray
			}
		}
		ends[t.hash.shape] = append(earlier, i+1)
	}
	panic(Geometric)
}

// primitive returns the shortest whole step from a toward b, in the coordinates of the agent and its pebbles.
func primitive(a, b *trace.Agent) []int64 {
	var step []int64
	var divisor int64
	for _, shift := range shiftsBetween(a, b) {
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
func (o *onwardSearch) coverFrom(state automaton.State, set linear.Set) certificate.Cover {
	coords := len(set.Coords) - 1
	key, around := entryKey{state, coords/2 - 1}, filled(o.regionAround(set.Coords[:coords], set.Bounds))
	tree, _ := o.cover(covering{set: set, compared: coords + 1, choose: func(p probe) (choice, bool) {
		i := slices.IndexFunc(o.entries[key], func(known choice) bool { return o.holds(known.family, p.point) })
		if i >= 0 {
			return o.entries[key][i], true
		}
		o.rules = append(o.rules, o.ruleFor(agentOf(state, p.point[:coords]), o.centred(around, p)))
		entry, err := kernel.Entry(o.rules, len(o.rules)-1, state, coords/2, math.MaxInt)
		if err != nil || len(o.rules) > maxOnward {
			panic(Geometric)
		}
		made := choiceOf(len(o.rules)-1, entry)
		o.entries[key] = append(o.entries[key], made)
		return made, true
	}})
	return tree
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
func (o *onwardSearch) ruleFor(from trace.Agent, r region) certificate.Rule {
	// Only once the phase is over is it known which loops lie within others.
	w := o.newWalker(from)
	w.run(func(jumped bool) bool { return jumped && reach(&w.agent) > 4*reach(&from) })
	path := pathOf(w.rewound())
	rule, isCut := o.generalise(from.State, r, path, func(item, _ int, _ []layout.Position) bool { return trace.HasSteps(path[:item]) })
	if !isCut {
		rule, _ = o.generalise(from.State, r, path, nil)
	}
	rule.Ending = certificate.Continues
	return rule
}
