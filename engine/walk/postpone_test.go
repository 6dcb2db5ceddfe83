package walk

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
)

func sameCoverage(t *testing.T, seed int, got, want *coverage) {
	t.Helper()
	if got.left != want.left {
		t.Fatalf("seed %d: %d nodes are left, not %d", seed, got.left, want.left)
	}
	for corner, tile := range want.eachTile {
		if got.tileAt(corner).bits != tile.bits {
			t.Fatalf("seed %d: the tile at %v differs", seed, corner)
		}
	}
}

func TestPostponedStrandsAreMarkedAsIfAtOnce(t *testing.T) {
	wholePages := 0
	for seed := range enginetest.Rounds(20) {
		r := rand.New(rand.NewPCG(uint64(seed), 1))
		w, start := enginetest.RandomWedge(r, 900)
		target := w.Target(start, 1300)
		lazy, plain := newCoverage(target), newCoverage(target)
		lazy.solid = target
		for range 3 {
			// A band of parallel strands with ragged ends, in which some are missing or broken.
			shift, side := grid.Node{X: r.Int64N(7) - 3, Y: 1 + r.Int64N(3)}, grid.East.Shift()
			rows := shift.Y
			if r.IntN(3) == 0 {
				shift, side, rows = grid.Node{X: 1 - 2*r.Int64N(2)}, grid.North.Shift(), 1
			}
			from := start.Add(grid.Node{X: r.Int64N(300), Y: r.Int64N(300)}).Sub(side.Times(1500)).Sub(shift.Times(1500 / rows))
			length, flaws := (1500+r.Int64N(1500))/rows, 1+r.IntN(6000)
			for i := range r.Int64N(3000) * rows {
				first, n := from.Add(side.Times(i/rows)).Add(grid.Node{Y: i % rows}), length+r.Int64N(9)
				parts := [][2]int64{{0, n}}
				if gap := 2 + r.Int64N(n-4); r.IntN(flaws) == 0 {
					parts = [][2]int64{{0, gap}, {gap + r.Int64N(3) - 1, n}}[r.IntN(2):]
				}
				for _, part := range parts {
					lazy.postpone(first.Add(shift.Times(part[0])), shift, part[1]-part[0])
					plain.sweep(first.Add(shift.Times(part[0])), shift, part[1]-part[0], true)
				}
			}
			if r.IntN(2) == 0 {
				lazy.settle()
			}
		}
		lazy.settle()
		for _, p := range lazy.pages {
			if p == finishedPage {
				wholePages++
			}
		}
		sameCoverage(t, seed, lazy, plain)
	}
	if wholePages == 0 && !testing.Short() {
		t.Error("no page was finished whole")
	}
}

// rowSweeper walks each row from wall to wall, and goes North at the first node where it can.
func rowSweeper() *automaton.Mealy {
	m := &automaton.Mealy{Alphabet: ^automaton.InputSet(0), Edges: make([][]automaton.Edge, 3)}
	ways := [][]struct {
		port grid.Port
		to   automaton.State
	}{
		{{grid.West, 0}, {grid.East, 1}, {grid.North, 0}},
		{{grid.East, 1}, {grid.North, 0}, {grid.West, 2}},
		{{grid.North, 0}, {grid.West, 2}},
	}
	for state, choices := range ways {
		for free := range grid.AllPorts + 1 {
			for _, way := range choices {
				if free.Has(way.port) {
					m.Edges[state] = append(m.Edges[state], automaton.Edge{On: automaton.Sense(free, false).Set(), Move: automaton.Move{Port: way.port}, To: way.to})
					break
				}
			}
		}
	}
	return m
}

func TestPostponingChangesNoWalk(t *testing.T) {
	covered, postponed := 0, 0
	for seed := range enginetest.Rounds(40) {
		r := rand.New(rand.NewPCG(uint64(seed), 2))
		w, start := enginetest.Wedge(t, []string{"walled -1,sqrt(2) 2,3", "walled -sqrt(7),1 3,1"}[seed/2%2]), grid.Node{}
		m := rowSweeper()
		if seed%2 == 1 {
			w, start = enginetest.RandomWedge(r, 300)
			m = enginetest.RandomAutomaton(r, 3, 1)
		}
		target := w.Target(start, 400+r.Int64N(1500))
		config := Config{Terrain: w, Start: start, Target: target}
		lazy, plain := New(m, config), New(m, config)
		lazy.cover.solid = target
		for _, until := range []int64{r.Int64N(100_000), 100_000 + r.Int64N(400_000), 500_000 + 50_000_000*int64(1-seed%2)} {
			lazy.Advance(t.Context(), until)
			plain.Advance(t.Context(), until)
			got := []any{lazy.Status(), lazy.Steps(), lazy.Position(), lazy.Visited(), lazy.Missed(start, 0, 0, 5)}
			want := []any{plain.Status(), plain.Steps(), plain.Position(), plain.Visited(), plain.Missed(start, 0, 0, 5)}
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d: got %v, want %v", seed, got, want)
			}
		}
		sameCoverage(t, seed, lazy.cover, plain.cover)
		if len(lazy.cover.bundles) > 0 {
			if postponed++; lazy.Status() == Covered {
				covered++
			}
		}
	}
	if covered == 0 {
		t.Errorf("of %d walks that postponed, none covered its target", postponed)
	}
}
