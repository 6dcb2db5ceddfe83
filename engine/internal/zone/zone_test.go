package zone_test

import (
	"slices"
	"testing"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/sector"
	"wedgelab/engine/internal/zone"
)

func TestWithKeepsEachPointOfItsAtoms(t *testing.T) {
	forPoints(t, 1, 4000, func(p *point) {
		z := p.zone()
		before := slices.Clone(z)
		atoms := []zone.Atom{p.trueAtom()}
		for range p.r.IntN(12) {
			atoms = append(atoms, p.trueAtom())
		}
		closed := p.With(z, atoms...)
		if !p.in(closed) || !slices.Equal(z, before) {
			t.Fatalf("%v is lost by %v, or the zone is changed in place", p, atoms)
		}
		if a := p.trueAtom(); p.Says(closed, a) == zone.False || p.Says(closed, a.Not()) == zone.True {
			t.Fatalf("%v: the zone denies %v", p, a)
		}
		if a := atoms[0]; a.Clamped() == a.Bound && p.With(p.All(), a, a.Not()) != nil {
			t.Fatalf("%v: %v holds with its opposite", p, a)
		}
		if other := p.zone(); closed.Within(other) {
			if q := p.moved(zone.Agent, p.nodes[zone.Agent].Add(near(p.r, 2))); q.in(closed) && !q.in(other) {
				t.Fatalf("%v is in a zone, and not in one that is said to hold that", q)
			}
		}
	})
}

func TestApartLeavesOutOnlyTheMeeting(t *testing.T) {
	forPoints(t, 2, 3000, func(p *point) {
		z, form, meet := p.zone(), p.r.IntN(len(p.Forms)), p.nodes[zone.Agent] == p.nodes[zone.Target]
		if !p.Forms[form].Exact() {
			form = 0
		}
		if truth := p.Meet(z, zone.Agent, zone.Target); truth != zone.Unknown && (truth == zone.True) != meet {
			t.Fatalf("%v: Meet is %d", p, truth)
		}
		parts := p.Apart(z, zone.Agent, zone.Target, form)
		if slices.ContainsFunc(parts, p.in) == meet {
			t.Fatalf("%v: whether a part holds it should be %t", p, !meet)
		}
		// Branches would not end otherwise.
		if slices.ContainsFunc(parts, func(part zone.Zone) bool { return p.Meet(part, zone.Agent, zone.Target) != zone.False }) {
			t.Fatalf("%v: a part does not show that the two differ", p)
		}
	})
}

func TestTheAtomsOfAWedgeGiveItsNodesAndPorts(t *testing.T) {
	var blocked int
	forPoints(t, 3, 8000, func(p *point) {
		known := func(a zone.Atom) zone.Truth {
			return map[bool]zone.Truth{true: zone.True, false: zone.False}[p.keeps(a)]
		}
		keeps := func(atoms []zone.Atom) bool { return p.keeps(atoms...) }
		agent := p.nodes[zone.Agent]
		inside := p.wedge.Contains(agent)
		if slices.ContainsFunc(p.Inside(zone.Agent), keeps) != inside || slices.ContainsFunc(p.Sides(), keeps) != p.wedge.Contains(p.nodes[zone.Target]) {
			t.Fatalf("%v: the agent or the target is on the wrong side", p)
		}
		outside := !inside && p.Kind == sector.Walled
		if (p.Outside(known) == zone.True) != outside {
			t.Fatalf("%v: Outside should be %t", p, outside)
		}
		for port := grid.North; port <= grid.West && !outside; port++ {
			free := p.wedge.Free(agent).Has(port)
			if (p.Blocked(port, known) == zone.False) != free {
				t.Fatalf("%v: whether %v is free should be %t", p, port, free)
			} else if !free {
				blocked++
			}
		}
	})
	if blocked < enginetest.Rounds(1500) {
		t.Errorf("only %d ports were blocked", blocked)
	}
}

func TestStartsHoldTheStartsAndNoMore(t *testing.T) {
	forPoints(t, 4, 3000, func(p *point) {
		if p.Kind == sector.Free && p.r.IntN(2) == 0 {
			p.nodes[zone.Agent] = p.wedge.Corner()
		}
		agent := p.nodes[zone.Agent]
		var anchor []zone.Atom
		if p.Corner != 0 {
			anchor = p.Anchor(p.wedge.Origin(), []*grid.Node{nil, &agent}[p.r.IntN(2)])
		}
		var starts []zone.Zone
		for _, side := range p.Sides() {
			starts = append(starts, p.Starts(slices.Concat(side, anchor))...)
		}
		want := p.wedge.Contains(agent) && p.wedge.Contains(p.nodes[zone.Target]) && (p.Kind != sector.Free || agent == p.wedge.Corner())
		// An anchor may put a weaker bound in the place of a wall's.
		if got := slices.ContainsFunc(starts, p.in); got != want && (want || anchor == nil) {
			t.Fatalf("%v: whether it is a start should be %t", p, want)
		}
	})
}

func TestExactlyHoldsOneConfiguration(t *testing.T) {
	forPoints(t, 5, 400, func(p *point) {
		z := p.With(p.All(), p.Exactly(p.wedge.Origin(), p.nodes)...)
		if !p.in(z) {
			t.Fatalf("%v is lost", p)
		}
		agent := p.nodes[zone.Agent]
		if q := p.moved(zone.Agent, agent.Add(grid.Port(p.r.IntN(4)).Shift())); q.in(z) && agent.Distance(grid.Node{}) < 1000 {
			t.Fatalf("%v is held too", q)
		}
	})
}

// step makes a move by the model's own rules, and returns nil if there is no legal one.
func (p *point) step(a *mealy.Automaton, state mealy.State) (*point, mealy.Transition) {
	here := p.nodes[zone.Agent]
	under, free := p.pebbleAt(here), p.wedge.Free(here)
	t := a.Step(state, mealy.Sense(free, under != 0))
	q, spare := p.moved(zone.Agent, here.Add(t.Port.Shift())), 0
	for p.laid>>spare&1 == 1 {
		spare++
	}
	switch {
	case t.Stops || !free.Has(t.Port) || t.Act == mealy.Drop && (under != 0 || spare == p.Pebbles) || t.Act == mealy.Pick && under == 0:
		return nil, t
	case t.Act == mealy.Drop:
		q.nodes[int(zone.FirstPebble)+spare], q.laid = here, p.laid|1<<spare
	case t.Act == mealy.Pick:
		q.laid &^= 1 << (under - zone.FirstPebble)
	}
	return q, t
}

// measure returns the ends of a measure, with each pebble that is carried where the agent is.
func (p *point) measure(m zone.Measure) (a, b int64) {
	for _, x := range []*zone.Object{&m.X, &m.Y} {
		if p.carried(*x) {
			*x = zone.Agent
		}
	}
	return p.ends(m.X, m.Y, m.Form)
}

func TestBranchesAndAfterFollowEachPoint(t *testing.T) {
	seen := map[string]int{}
	forPoints(t, 6, 3000, func(p *point) {
		agent, target := p.nodes[zone.Agent], p.nodes[zone.Target]
		if p.Kind == sector.Walled && !p.wedge.Contains(agent) {
			return
		}
		// Mutants, and states that count the pebbles wrongly, make illegal moves.
		a := (*mealy.Automaton)(enginetest.Mutant(p.r, enginetest.RandomAutomaton(p.r, 2, p.Pebbles)))
		at := zone.Location{State: mealy.State(p.r.IntN(a.States())), Laid: p.laid}
		next, move := p.step(a, at.State)
		branches := slices.DeleteFunc(p.Branches(a, at, p.zone(), p.r.IntN(2)), func(b zone.Branch) bool {
			return !p.in(b.Zone) || b.Stops != (next == nil) || next != nil && (b.Move != move.Move || b.To != zone.Location{State: move.Next, Laid: next.laid})
		})
		switch {
		case len(branches) == 0:
			if far := agent.Distance(target); len(p.Pinches()) == 0 || far < 100 && p.wedge.Target(agent, far).Contains(target) {
				t.Fatalf("%v is in no branch with its move %+v", p, move)
			}
			seen["parted"]++
			return
		case next == nil:
			seen["stop"]++
			return
		}
		seen[move.Act.String()]++
		after := p.After(branches[0], branches[0].Zone)
		if !next.in(after) {
			t.Fatalf("%v is lost by %v", p, move.Move)
		}
		m := zone.Measure{X: zone.Object(p.r.IntN(p.Objects)), Y: zone.Object(p.r.IntN(p.Objects)), Form: p.r.IntN(len(p.Forms))}
		a0, b0 := p.measure(m)
		a1, b1 := next.measure(m)
		if c := p.Change(m, move.Port, branches[0].To); c.A*p.below != a1-a0 || c.B*p.below != b1-b0 {
			t.Fatalf("%v: %v changes %v by %v", p, move.Move, m, c)
		}
		for i, b := range after {
			if atom := p.AtomAt(after, i); b.Finite() && (next.carried(atom.X) || next.carried(atom.Y)) {
				t.Fatalf("%v: after %v a pebble that is carried has the bound %v", p, move.Move, atom)
			}
		}
	})
	for _, what := range []string{"", "drop", "pick", "stop", "parted"} {
		if seen[what] == 0 && !testing.Short() {
			t.Errorf("no point came to %q: %v", what, seen)
		}
	}
}

func TestAPinchShutsTheAgentIn(t *testing.T) {
	var pinched int
	forPoints(t, 7, 10000, func(p *point) {
		agent := p.nodes[zone.Agent]
		for _, pinch := range p.Pinches() {
			if !p.wedge.Contains(agent) || p.wedge.Free(agent)&(pinch[0].Set()|pinch[1].Set()) != 0 {
				continue
			}
			pinched++
			seen := map[grid.Node]bool{agent: true}
			for queue := []grid.Node{agent}; len(queue) > 0 && len(seen) < 100; queue = queue[1:] {
				if !p.moved(zone.Target, queue[0]).keeps(zone.Behind(pinch[0]), zone.Behind(pinch[1])) {
					t.Fatalf("%v: a path leads to %v", p, queue[0])
				}
				for port := grid.North; port <= grid.West; port++ {
					if n := queue[0].Add(port.Shift()); p.wedge.Free(queue[0]).Has(port) && !seen[n] {
						seen[n], queue = true, append(queue, n)
					}
				}
			}
		}
	})
	if pinched < enginetest.Rounds(20) {
		t.Errorf("only %d points were pinched", pinched)
	}
}
