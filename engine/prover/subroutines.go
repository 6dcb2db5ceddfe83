package prover

// An agent that leaves a pebble, comes back to it and moves it on, repeats with
// the least common multiple of the periods of its excursions. Written as calls, each
// excursion is proved alone, for every place of the pebble: the periods add instead.

import (
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/accelerate"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/trace"
)

const (
	// maxExcursions bounds the excursions that are watched for a cycle, and fewestCycles is how often it must come.
	maxExcursions, fewestCycles = 600, 6
	// maxExcursionTokens bounds an excursion that is expected to come back.
	maxExcursionTokens = 1 << 14
)

// An excursion is the walk up to the next moment at which the agent finds a pebble.
type excursion struct {
	from, to trace.Agent
	path     certificate.Path
}

// An excursionKind is what the subroutines of one call share.
type excursionKind struct {
	from, to automaton.State
	hash     uint64 // of the places of the pebbles relative to the agent, and of all the shifts
}

func (t *excursion) kind() excursionKind {
	k := excursionKind{from: t.from.State, to: t.to.State, hash: accelerate.Mix(1, uint64(len(t.from.Pebbles)))}
	for _, n := range slices.Concat(t.from.Pebbles, t.to.Pebbles, []grid.Node{t.to.Node}) {
		offset := n.Sub(t.from.Node)
		k.hash = accelerate.Mix(k.hash, uint64(offset.X), uint64(offset.Y))
	}
	return k
}

// findsPebble reports whether the agent's next move depends on the pebble that it stands on.
func (s *search) findsPebble(a *trace.Agent) bool {
	in := a.Input(s.layout)
	return in.HasPebble() && s.machine.Step(a.State, in) != s.machine.Step(a.State, in&^automaton.Pebble)
}

// walkTo folds the walk from a configuration until another, and fails if that does not come soon.
func (s *search) walkTo(from trace.Agent, arrived func(*trace.Agent) bool) (excursion, bool) {
	w, there := s.newWalk(from), false
	err := w.Run(func(bool) bool {
		there = !w.Ended() && arrived(&w.Agent)
		return there || w.Pushed >= maxExcursionTokens
	})
	return excursion{from, w.Agent, accelerate.PathOf(w.Tokens)}, there && err == nil
}

// cycleOfExcursions returns the path to a cycle of excursions that the walk seems to go round for ever, and that cycle.
func (s *search) cycleOfExcursions(from trace.Agent) (wayIn certificate.Path, cycle []excursion) {
	var excursions []excursion
	var kinds []excursionKind
	for len(excursions) < maxExcursions {
		t, arrived := s.walkTo(from, s.findsPebble)
		if !arrived {
			return nil, nil
		}
		excursions, kinds, from = append(excursions, t), append(kinds, t.kind()), t.to
		n := len(excursions)
		for period := 1; accelerate.HasLoop(t.path) && period*fewestCycles <= n; period++ {
			first := n - period
			for first > 0 && kinds[first-1] == kinds[first-1+period] {
				first--
			}
			s.Spend(1 + n - period - first)
			cycle = excursions[first : first+period]
			if n-first < period*fewestCycles || slices.ContainsFunc(cycle, func(t excursion) bool { return len(t.from.Pebbles) != len(t.to.Pebbles) }) {
				continue
			}
			for _, t := range excursions[:first] {
				wayIn = append(wayIn, t.path...)
			}
			return wayIn, cycle
		}
	}
	return nil, nil
}

// withCycle adds to a rule, which ends where a cycle of excursions begins, the loop that goes round it for ever.
func (s *search) withCycle(rule *certificate.Rule, cycle []excursion) error {
	way, err := s.follow(rule)
	if err != nil || !rigid(way.At) {
		return NoPattern
	}
	loop := &certificate.Loop{Shift: cycle[0].from.ShiftsTo(&cycle[len(cycle)-1].to)}
	round := linear.Var(rule.Params + 1)
	at := trace.Shifted(way.At, loop.Shift, round)
	for _, t := range cycle {
		set := linear.Set{Coords: trace.Coords(at), Bounds: append(slices.Clip(rule.Domain), round)}
		tree, err := s.cover(covering{set: set, compared: len(set.Coords), choose: func(p probe) (choice, error) { return s.subroutine(t, p) }})
		if err != nil {
			return err
		}
		loop.Body = append(loop.Body, certificate.Item{Call: tree})
		at = trace.Shifted(at, t.from.ShiftsTo(&t.to), linear.Form{1})
	}
	rule.Path = append(slices.Clip(rule.Path), certificate.Item{Loop: loop})
	// This fails unless all the subroutines of each call end alike.
	_, err = s.follow(rule)
	return err
}

// subroutine returns a subroutine that makes an excursion like the given one, from the configuration of a probe.
func (s *search) subroutine(like excursion, p probe) (choice, error) {
	kind := like.kind()
	if known, found := s.holding(s.subroutines[kind], p); found {
		return known, nil
	}
	from := agentOf(kind.from, p.point)
	to := accelerate.After(from, like.from.ShiftsTo(&like.to), 1)
	to.State = kind.to
	t, arrived := s.walkTo(from, func(a *trace.Agent) bool { return a.Equal(to) })
	if !arrived {
		return choice{}, NoPattern
	}
	// The subroutine serves wherever the agent and its pebbles are moved together.
	var anywhere []layout.Position
	for _, at := range from.Positions() {
		anywhere = append(anywhere, at.Along(grid.Node{X: 1}, linear.Var(1)).Along(grid.Node{Y: 1}, linear.Var(2)))
	}
	moved := linear.Set{Coords: trace.Coords(anywhere)}
	if shape := s.layout.Shape; len(shape.Walls()) == 2 {
		// No agent stands beyond two walls, and the layout says nothing of the ports there.
		beyond, _ := s.layout.Outside(shape)
		within, _ := avoiding(beyond, from.Node)
		moved.Bounds = anywhere[0].In(within)
	}
	rule, err := s.subroutineFor(t, region{moved, 2, p.along()}, p)
	if err != nil {
		return choice{}, err
	}
	number, err := s.addRule(rule)
	if err != nil {
		return choice{}, err
	}
	made := choiceOf(number, linear.Set{Coords: trace.Coords(rule.At), Bounds: rule.Domain})
	made.hull = hullOf(made.family, len(p.point))
	s.subroutines[kind] = append(s.subroutines[kind], made)
	return made, nil
}

// subroutineFor generalises an excursion within a region that is centred at a probe, keeping how far it moves the agent and the pebbles.
func (s *search) subroutineFor(t excursion, r region, p probe) (certificate.Rule, error) {
	rule, _, err := s.generalise(t.from.State, r, t.path, nil)
	if err != nil {
		return rule, err
	}
	rule.Ending = certificate.Returns
	traced, err := s.follow(&rule)
	if err != nil {
		return rule, err
	}
	begin, end := trace.Coords(rule.At), trace.Coords(traced.At)
	for i := range begin {
		if shift := end[i].Plus(-1, begin[i]); shift.Last() > 0 {
			at, _ := s.Find(equalTo(begin, p.point))
			same := linear.Set{Coords: begin, Bounds: rule.Domain}.Equate(shift.Offset(-shift.At(&at)))
			return s.subroutineFor(t, s.centred(r.part(same), p), p)
		}
	}
	return rule, nil
}

// throughCalls returns a rule for a part of a centred region whose path ends in a cycle of excursions, if the walk has one.
func (s *search) throughCalls(from trace.Agent, r region) (rule certificate.Rule, found bool) {
	before := len(s.rules)
	var wayIn certificate.Path
	var cycle []excursion
	s.optional(s.Left()/2, func() error {
		wayIn, cycle = s.cycleOfExcursions(from)
		return nil
	})
	if cycle == nil {
		return rule, false
	}
	// If the subroutines are many, the plain walk has a longer period still, so it is left only a little.
	found = s.optional(s.Left()/8*7, func() (err error) {
		rule, _, err = s.generalise(from.State, r, wayIn, nil)
		if err != nil {
			return err
		}
		return s.withCycle(&rule, cycle)
	})
	if !found {
		s.rules, s.follower = s.rules[:before], nil
		for kind, subroutines := range s.subroutines {
			s.subroutines[kind] = slices.DeleteFunc(subroutines, func(c choice) bool { return c.cut.Use >= before })
			if len(s.subroutines[kind]) == 0 {
				delete(s.subroutines, kind)
			}
		}
	}
	return rule, found
}
