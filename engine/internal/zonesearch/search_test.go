package zonesearch

import (
	"errors"
	"slices"
	"testing"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/sector"
	"wedgelab/engine/internal/zone"
	"wedgelab/engine/internal/zonecheck"
)

// A choice is a port to take if it is free, and the state that follows.
type choice struct {
	port grid.Port
	to   mealy.State
}

// firstFree makes an automaton without pebbles, of which each state takes the first of its choices that is free.
func firstFree(states ...[]choice) *mealy.Automaton {
	a := &mealy.Automaton{Alphabet: 1<<16 - 1, Edges: make([][]mealy.Edge, len(states))}
	for s, choices := range states {
		left := a.Alphabet
		for _, c := range choices {
			free := mealy.Sense(c.port.Set(), false)
			on := left & free.Agreeing(free)
			a.Edges[s], left = append(a.Edges[s], mealy.Edge{On: on, Move: mealy.Move{Port: c.port}, To: c.to}), left&^on
		}
	}
	return a
}

var (
	// The walls lean apart from North: H1 between North-West and North, and H2 between North and North-East.
	upright = zone.Wedges{Kind: sector.Walled, H1: &zone.Cone{From: grid.Node{X: -1, Y: 1}, To: grid.Node{X: -1, Y: 2}}, H2: &zone.Cone{From: grid.Node{X: 1, Y: 2}, To: grid.Node{X: 1, Y: 1}}}
	// sweep goes West and East along a row, and then North.
	sweep = [][]choice{{{grid.West, 0}, {grid.East, 1}, {grid.North, 0}}, {{grid.East, 1}, {grid.North, 0}}}
)

func TestLinesAreThoseOfTheCyclesOnTheEmptyGrid(t *testing.T) {
	stairs := firstFree([]choice{{grid.West, 1}}, []choice{{grid.North, 2}}, []choice{{grid.North, 3}}, []choice{{grid.East, 1}})
	if got := Lines(stairs); !slices.Equal(got, []grid.Node{{X: 1, Y: 2}}) {
		t.Errorf("stairs follow %v", got)
	}
	if got := Lines(firstFree(sweep...)); len(got) > 0 {
		t.Errorf("rows follow %v", got)
	}
}

func TestASweepUpwardsExploresOnlyFromTheBottom(t *testing.T) {
	p := Problem{Automaton: firstFree(sweep...), Wedges: upright, Wary: true, Work: 1 << 20}
	r, err := Explore(t.Context(), p)
	if !errors.Is(err, ErrSuspect) || r.Suspect.Target.Y >= 0 {
		t.Fatalf("from every start: %v, with the suspect %+v", err, r.Suspect)
	}
	p.Origin, p.Start = new(sector.PointAt(grid.Node{})), &grid.Node{}
	if r, err = Explore(t.Context(), p); err != nil {
		t.Fatal(err)
	}
	if _, err = zonecheck.Explores(t.Context(), p.Automaton, kernel.Scope{Origin: p.Origin, Start: p.Start}, r.Graph, 1<<30); err != nil {
		t.Error(err)
	}
}

func TestOnlyANodeThatIsLeftOutIsAvoided(t *testing.T) {
	p := Problem{Automaton: firstFree(sweep...), Wedges: upright, Origin: new(sector.PointAt(grid.Node{})), Work: 1 << 18}
	for target, want := range map[grid.Node]bool{{Y: 2}: true, {X: 1, Y: 9}: false} {
		r, err := Avoid(t.Context(), p, zone.Location{}, []grid.Node{zone.Agent: {Y: 3}, zone.Target: target, zone.Origin: {}})
		if (err == nil) != want || (r.Graph != nil) != want {
			t.Errorf("%v: %v", target, err)
		}
	}
}

func TestTheWorkIsBounded(t *testing.T) {
	r, err := Explore(t.Context(), Problem{Automaton: firstFree(sweep...), Wedges: upright, Work: 10})
	if !errors.Is(err, ErrWork) || r.Work > 1000 {
		t.Errorf("%v after %d", err, r.Work)
	}
}
