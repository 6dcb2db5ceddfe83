package prover

// An agent that leaves a pebble, comes back to it and moves it on, repeats with
// the least common multiple of the periods of its trips. Written as calls, each
// trip is proved alone, for every place of the pebble: the periods add instead.

import (
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/trace"
)

const (
	// maxTrips bounds the trips that are watched for a cycle, and fewestCycles is how often it must come.
	maxTrips, fewestCycles = 600, 6
	// maxTripTokens bounds a trip that is expected to come back.
	maxTripTokens = 1 << 14
)

// A trip is the walk up to the next moment at which the agent finds a pebble.
type trip struct {
	from, to trace.Agent
	path     certificate.Path
}

// A tripKind is what the legs of one call share.
type tripKind struct {
	from, to automaton.State
	hash     uint64 // of the places of the pebbles relative to the agent, and of all the shifts
}

func (t *trip) kind() tripKind {
	k := tripKind{from: t.from.State, to: t.to.State, hash: mix(1, uint64(len(t.from.Pebbles)))}
	for _, n := range slices.Concat(t.from.Pebbles, t.to.Pebbles, []grid.Node{t.to.Node}) {
		offset := n.Sub(t.from.Node)
		k.hash = mix(k.hash, uint64(offset.X), uint64(offset.Y))
	}
	return k
}

// findsPebble reports whether the agent's next move depends on the pebble that it stands on.
func (s *search) findsPebble(a *trace.Agent) bool {
	in := a.Input(s.layout)
	return in.HasPebble() && s.machine.Step(a.State, in) != s.machine.Step(a.State, in&^automaton.Pebble)
}

// walkTo folds the walk from a configuration until another, and fails if that does not come soon.
func (s *search) walkTo(from trace.Agent, arrived func(*trace.Agent) bool) (trip, bool) {
	w := s.newWalker(from)
	for !w.ended() && w.serial < maxTripTokens {
		w.advance()
		if !w.ended() && arrived(&w.agent) {
			return trip{from, w.agent, pathOf(w.tokens)}, true
		}
	}
	return trip{}, false
}

// cycleOfTrips returns the path to a cycle of trips that the walk seems to go round for ever, and that cycle.
func (s *search) cycleOfTrips(from trace.Agent) (wayIn certificate.Path, cycle []trip) {
	var trips []trip
	var kinds []tripKind
	for len(trips) < maxTrips {
		t, arrived := s.walkTo(from, s.findsPebble)
		if !arrived {
			return nil, nil
		}
		trips, kinds, from = append(trips, t), append(kinds, t.kind()), t.to
		n := len(trips)
		for period := 1; hasLoop(t.path) && period*fewestCycles <= n; period++ {
			first := n - period
			for first > 0 && kinds[first-1] == kinds[first-1+period] {
				first--
			}
			s.Spend(1 + n - period - first)
			cycle = trips[first : first+period]
			if n-first < period*fewestCycles || slices.ContainsFunc(cycle, func(t trip) bool { return len(t.from.Pebbles) != len(t.to.Pebbles) }) {
				continue
			}
			for _, t := range trips[:first] {
				wayIn = append(wayIn, t.path...)
			}
			return wayIn, cycle
		}
	}
	return nil, nil
}

// withCycle adds to a rule, which ends where a cycle of trips begins, the loop that goes round it for ever.
func (s *search) withCycle(rule certificate.Rule, cycle []trip) certificate.Rule {
	at := s.follow(&rule).At
	if !rigid(at) {
		panic(NoPattern)
	}
	loop := &certificate.Loop{Shift: shiftsBetween(&cycle[0].from, &cycle[len(cycle)-1].to)}
	round := linear.Var(rule.Params + 1)
	for i := range at {
		at[i] = at[i].Along(loop.Shift[i], round)
	}
	for _, t := range cycle {
		set := linear.Set{Coords: trace.Coords(at), Bounds: append(slices.Clip(rule.Domain), round)}
		tree, _ := s.cover(covering{set: set, compared: len(set.Coords), choose: func(p probe) (choice, bool) { return s.leg(t, p), true }})
		loop.Body = append(loop.Body, certificate.Item{Call: tree})
		for i, shift := range shiftsBetween(&t.from, &t.to) {
			at[i] = at[i].Add(shift)
		}
	}
	rule.Path = append(slices.Clip(rule.Path), certificate.Item{Loop: loop})
	return rule
}

// leg returns a leg that makes a trip like the given one, from the configuration of a probe.
func (s *search) leg(like trip, p probe) choice {
	kind := like.kind()
	for _, known := range s.legs[kind] {
		if s.holds(known.family, p.point) {
			return known
		}
	}
	from := agentOf(kind.from, p.point)
	to := after(from, shiftsBetween(&like.from, &like.to), 1)
	to.State = kind.to
	t, arrived := s.walkTo(from, func(a *trace.Agent) bool { return a.Equal(to) })
	if !arrived {
		panic(NoPattern)
	}
	// The leg serves wherever the agent and its pebbles are moved together.
	var anywhere []layout.Position
	for _, at := range positions(from) {
		anywhere = append(anywhere, at.Along(grid.Node{X: 1}, linear.Var(1)).Along(grid.Node{Y: 1}, linear.Var(2)))
	}
	moved := linear.Set{Coords: trace.Coords(anywhere)}
	if shape := s.layout.Shape; len(shape.Walls()) == 2 {
		// No agent stands beyond two walls, and the layout says nothing of the ports there.
		beyond, _ := s.layout.Outside(shape)
		within, _ := avoiding(beyond, from.Node)
		moved.Bounds = anywhere[0].In(within)
	}
	rule := s.legFor(t, region{moved, 2, p.along()}, p)
	rule.Ending = certificate.Returns
	made := choiceOf(s.addRule(rule), linear.Set{Coords: trace.Coords(rule.At), Bounds: rule.Domain})
	made.hull = hullOf(made.family, len(p.point))
	s.legs[kind] = append(s.legs[kind], made)
	return made
}

// legFor generalises a trip within a region that is centred at a probe, keeping how far it moves the agent and the pebbles.
func (s *search) legFor(t trip, r region, p probe) certificate.Rule {
	rule, _ := s.generalise(t.from.State, r, t.path, nil)
	begin, end := trace.Coords(rule.At), trace.Coords(s.follow(&rule).At)
	for i := range begin {
		if shift := end[i].Plus(-1, begin[i]); shift.Last() > 0 {
			at, _ := s.Find(equalTo(begin, p.point))
			same := linear.Set{Coords: begin, Bounds: rule.Domain}.Equate(shift.Offset(-shift.At(&at)))
			return s.legFor(t, s.centred(r.part(same), p), p)
		}
	}
	return rule
}

// throughLegs returns a rule for a part of a centred region whose path ends in a cycle of trips, if the walk has one.
func (s *search) throughLegs(from trace.Agent, r region) (rule certificate.Rule, found bool) {
	before := len(s.rules)
	var wayIn certificate.Path
	var cycle []trip
	s.within(s.Left()/2, func() { wayIn, cycle = s.cycleOfTrips(from) })
	if cycle == nil {
		return rule, false
	}
	// If the legs are many, the plain walk has a longer period still, so it is left only a little.
	s.within(s.Left()/8*7, func() {
		rule, _ = s.generalise(from.State, r, wayIn, nil)
		rule = s.withCycle(rule, cycle)
		// This gives up unless all the legs of each call end alike.
		s.follow(&rule)
		found = true
	})
	if !found {
		s.rules, s.follower = s.rules[:before], nil
		for kind, legs := range s.legs {
			s.legs[kind] = slices.DeleteFunc(legs, func(c choice) bool { return c.cut.Use >= before })
			if len(s.legs[kind]) == 0 {
				delete(s.legs, kind)
			}
		}
	}
	return rule, found
}
