package phase_test

import (
	"flag"
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/phase"
	"wedgelab/engine/walk"
	"wedgelab/engine/world"
)

var trials = flag.Int("trials", 250, "how many walks are held against plain stepping")

// explorers name an automaton of the prover's tests, and a wedge that it serves.
var explorers = []string{
	"rows walled 1,2 2,1", "rows walled -1,2 3,1 1/2,1/3", "rows walled -3,4 5,2 1/3,0", "west-and-south walled 1,2 2,1", "cubic walled N 1,1",
	"quadrant walled N E", "diagonal semi-walled N 1,sqrt(2)", "diagonal semi-walled N 5,4", "triangle free N N", "triangle free 10deg sqrt(2),-1",
	"slit semi-walled 1,1 W 0,1/2", "large-walled walled 2,-1 1,1", "billiard walled 1,2 2,1", "rows walled N 1,sqrt(2)", "triangle semi-walled 1,sqrt(2) S",
}

func explorer(t testing.TB, name string) *automaton.Mealy {
	t.Helper()
	data, err := os.ReadFile("../prover/testdata/" + name + ".json")
	if err != nil {
		t.Fatal(err)
	}
	m := &automaton.Mealy{}
	err = m.UnmarshalJSON(data)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

type trial struct {
	name    string
	machine *automaton.Mealy
	world   world.World
	start   grid.Node
	target  world.Target
}

// randomTrial is an explorer, a mutant of one or a random automaton, at times among obstacles.
func randomTrial(t *testing.T, r *rand.Rand) trial {
	c := trial{name: explorers[r.IntN(len(explorers))]}
	name, text, _ := strings.Cut(c.name, " ")
	c.machine = explorer(t, name)
	w := enginetest.Wedge(t, text)
	c.start, _ = w.Nearest(grid.Node{X: r.Int64N(121) - 60, Y: r.Int64N(121) - 60})
	switch r.IntN(6) {
	case 0, 1:
		c.machine = enginetest.Mutant(r, c.machine)
	case 2:
		c.name, c.machine = "random", enginetest.RandomAutomaton(r, 1+r.IntN(12), r.IntN(4))
		w, c.start = enginetest.RandomWedge(r, 100)
	}
	c.world = world.Of(w)
	if r.IntN(5) == 0 {
		c.world = enginetest.RandomWorld(r, w, c.start, []int64{3, 100, 600}[r.IntN(3)])
	}
	c.target = c.world.Target(c.start, 1+r.Int64N(130))
	return c
}

// An outcome is all that can be seen of a walk.
type outcome struct {
	Status         walk.Status
	Steps, Visited int64
	At             grid.Node
	State          automaton.State
	Pebbles        map[grid.Node]bool
	Used, Seen     int
	Missed         []grid.Node
}

func outcomeOf(w *walk.Walker) outcome {
	o := outcome{w.Status(), w.Steps(), w.Visited(), w.Position(), w.State(), map[grid.Node]bool{}, w.PebblesUsed(), len(w.Seen()), w.Missed(w.Position(), 0, 0, 3)}
	for _, n := range w.Pebbles() {
		o.Pebbles[n] = true
	}
	return o
}

func TestSkippingIsPlainStepping(t *testing.T) {
	skipped, covered := 0, 0
	rounds := enginetest.Rounds(*trials)
	for seed := range uint64(rounds) {
		r := rand.New(rand.NewPCG(seed, 0))
		c := randomTrial(t, r)
		plain := walk.New(c.machine, walk.Config{Terrain: c.world, Start: c.start, Target: c.target, NoLeaps: true})
		quick := walk.New(c.machine, walk.Config{Terrain: c.world, Start: c.start, Target: c.target, Skipper: phase.NewSkipper(c.world, c.target), Pace: walk.Eager})
		// The stages end anywhere in a round, and each begins with a skip.
		for until := 1 + r.Int64N(1000); until < 2_000_000 && plain.Status() == walk.Walking; until += 1 + r.Int64N(8*until) {
			before := quick.Skipped()
			plain.Advance(t.Context(), until)
			quick.Advance(t.Context(), until)
			if got, want := outcomeOf(quick), outcomeOf(plain); !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d, %s from %v:\n got %+v\nwant %+v", seed, c.name, c.start, got, want)
			}
			if quick.Status() == walk.Covered && quick.Skipped() > before {
				covered++
			}
		}
		for range 2000 {
			n := c.start.Add(grid.Node{X: r.Int64N(261) - 130, Y: r.Int64N(261) - 130})
			if quick.Misses(n) != plain.Misses(n) {
				t.Fatalf("seed %d, %s from %v: %v is missed: %t", seed, c.name, c.start, n, quick.Misses(n))
			}
		}
		if quick.Skipped() > quick.Steps()/2 {
			skipped++
		}
	}
	if skipped < rounds/3 || covered < rounds/8 {
		t.Errorf("only %d walks were mostly skipped, and %d covered in a skip", skipped, covered)
	}
}
