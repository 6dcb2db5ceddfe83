package lab_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"testing"
	"time"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab"
	"wedgelab/lab/options"
)

func walledFromNorth(h2 grid.Node, states int) options.Options {
	return options.Options{Kind: new(wedge.Walled), H2: new(exact.Toward(h2)), States: &states}
}

func TestSearchFromGo(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	report, err := lab.Search(t.Context(), lab.Request{Options: walledFromNorth(grid.Node{X: 1, Y: 1}, 2)})
	if err != nil || report.Verdict != lab.None || report.RefutedUpTo != 2 || len(report.Sizes) != 2 {
		t.Errorf("%+v, %v", report, err)
	}
}

// plainly runs a random automaton with no pebble in the walled quadrant, and proves it unless the run refutes it.
// It returns how many such automata there are, counting only the inputs that occur.
func plainly(b *testing.B, o options.Options, random *rand.Rand) (automata float64) {
	const north, east, south, west = 1, 2, 4, 8
	m, automata := &automaton.Mealy{Edges: make([][]automaton.Edge, *o.States)}, 1
	for state := range m.Edges {
		for _, free := range []grid.Ports{grid.AllPorts, north | east | south, north | east | west, north | east} {
			e := automaton.Edge{On: automaton.Sense(free, false).Set(), Move: automaton.Move{Port: grid.Port(random.IntN(4))}, To: automaton.State(random.IntN(*o.States))}
			for !free.Has(e.Port) {
				e.Port = grid.Port(random.IntN(4))
			}
			m.Edges[state], automata = append(m.Edges[state], e), automata*float64(bits.OnesCount8(uint8(free))**o.States)
		}
	}
	run, err := lab.Run(b.Context(), lab.Request{Automaton: m, Options: o})
	if err == nil && (run.Verdict == lab.Covered || run.Verdict == lab.Incomplete) {
		_, err = lab.Prove(b.Context(), lab.Request{Automaton: m, Options: o})
	}
	if err != nil {
		b.Fatal(err)
	}
	return automata
}

// BenchmarkSearch settles two and three states in the walled quadrant. It compares that with run and prove on each
// automaton, whose time it takes from a sample. The plain way has one core, so give -cpu 1,2 and read the ratio at 1.
func BenchmarkSearch(b *testing.B) {
	b.Setenv("XDG_STATE_HOME", b.TempDir())
	for states := 2; states <= 3; states++ {
		b.Run(fmt.Sprint(states, "-states"), func(b *testing.B) {
			const sample = 5000
			o, random, began, automata := walledFromNorth(grid.Node{X: 1}, states), rand.New(rand.NewPCG(1, 0)), time.Now(), 0.0
			for range sample {
				automata = plainly(b, o, random)
			}
			plain := time.Since(began).Seconds() / sample * automata
			for b.Loop() {
				if report, err := lab.Search(b.Context(), lab.Request{Options: o}); err != nil || report.Verdict != lab.None {
					b.Fatal(report, err)
				}
			}
			b.ReportMetric(automata, "automata")
			b.ReportMetric(plain*float64(b.N)/b.Elapsed().Seconds(), "times-plain")
		})
	}
}
