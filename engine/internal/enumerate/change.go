package enumerate

// This file has the random changes that shrinking makes to an explorer.

import (
	"math/rand/v2"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

// A stateOf is a state with its layer.
type stateOf struct{ dropped, number int }

func (r Rule) from() stateOf { return stateOf{r.Dropped, r.State} }
func (r Rule) to() stateOf   { return stateOf{r.droppedAfter(), r.Next} }

// makeHoles returns the task of making an explorer whole again, less some of its rules.
// No layer may grow past the goal, and one may have to lose a state.
func makeHoles(random *rand.Rand, rules Rules, goal int) task {
	named, chosen := rules.layers(), rules[random.IntN(len(rules))]
	t := task{given: slices.Clone(rules), shuffle: random, work: attemptWork}
	for i := range t.most {
		t.most[i] = max(named[i], min(named[i]+max(random.IntN(4)-1, 0), goal))
	}
	// Most changes are small and quick. Each larger size is rarer, and gets more work.
	holes := random.IntN(3)
	for holes < 12 && random.IntN(3) == 0 {
		holes, t.work = holes+1+random.IntN(2), t.work*3
	}
	touched, newStart := []stateOf{chosen.from(), chosen.to()}, false
	if layer := chosen.Dropped; named[layer] > 1 && random.IntN(3) > 0 {
		// A way out and the way back often have to change together.
		lost := []stateOf{chosen.from(), {layer, random.IntN(named[layer])}}[:1+random.IntN(3)/2]
		if random.IntN(2) == 0 {
			for _, s := range lost {
				t.given.bypass(random, s)
			}
		} else if len(lost) > 1 {
			t.work *= 8
		}
		newStart = slices.Contains(lost, stateOf{})
		t.given = slices.DeleteFunc(t.given, func(r Rule) bool { return slices.Contains(lost, r.from()) || slices.Contains(lost, r.to()) })
		for _, r := range rules {
			if slices.Contains(lost, r.to()) {
				touched = append(touched, r.from())
			}
		}
		t.most[layer] = named[layer] - 1
	} else {
		t.given, t.avoid = slices.DeleteFunc(t.given, func(r Rule) bool { return r == chosen }), &chosen
	}
	// Holes that lie side by side can be filled in a new way, and scattered ones can make up for each other.
	for tries := 0; holes > 0 && len(t.given) > 0 && tries < 1000; tries++ {
		i := random.IntN(len(t.given))
		if r := t.given[i]; slices.Contains(touched, r.from()) || slices.Contains(touched, r.to()) || random.IntN(len(rules)) < 2 {
			t.given, touched, holes = slices.Delete(t.given, i, i+1), append(touched, r.from(), r.to()), holes-1
		}
	}
	if t.avoid == nil {
		t.given = t.given.closeGaps(random, newStart)
	}
	// With no bound, the first value that names a new state would use up the work.
	t.depth = len(rules) + 1 + random.IntN(4)
	return t
}

// bypass has the rules that lead to a state lead to where one of its own does, within its layer.
func (rules Rules) bypass(random *rand.Rand, s stateOf) {
	onward := slices.DeleteFunc(slices.Clone(rules), func(r Rule) bool { return r.from() != s || r.Move.Act != automaton.Keep })
	if len(onward) == 0 {
		return
	}
	next := onward[random.IntN(len(onward))].Next
	for i, r := range rules {
		if r.to() == s {
			rules[i].Next = next
		}
	}
}

// closeGaps renumbers the states that rules still name. If the start was deleted, another of its layer takes its place.
func (rules Rules) closeGaps(random *rand.Rand, newStart bool) Rules {
	start := stateOf{}
	for tries := 0; newStart && tries < len(rules); tries++ {
		if r := rules[random.IntN(len(rules))]; r.Dropped == 0 {
			start = r.from()
		}
	}
	named, names := layers{1}, map[stateOf]int{start: 0}
	name := func(s stateOf) int {
		if _, known := names[s]; !known {
			names[s] = named[s.dropped]
			named[s.dropped]++
		}
		return names[s]
	}
	for i, r := range rules {
		rules[i].State, rules[i].Next = name(r.from()), name(r.to())
	}
	return rules
}

// sheared returns an automaton that follows each step along one axis by a step along the other.
// Its walk is the old one, slanted. Where a shear keeps the walls, that may explore as well, with other states to spare.
func (p *problem) sheared(rules Rules, along, aside grid.Port) Rules {
	rules, named := slices.Clone(rules), rules.layers()
	type detour struct {
		port grid.Port
		to   stateOf
	}
	between := map[detour]int{}
	for i, r := range rules {
		if r.Move.Port%2 != along%2 {
			continue
		}
		d := detour{(aside + r.Move.Port - along) % 4, r.to()}
		if _, made := between[d]; !made {
			between[d] = named[d.to.dropped]
			named[d.to.dropped]++
			for in := range automaton.Input(automaton.Inputs) {
				if m := (automaton.Move{Port: d.port}); p.alphabet.Has(in) && legal(m, in, d.to.dropped, p.pebbles) {
					rules = append(rules, Rule{d.to.dropped, between[d], in, m, r.Next})
				}
			}
		}
		rules[i].Next = between[d]
	}
	return rules
}
