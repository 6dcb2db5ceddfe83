package lab_test

import (
	"testing"
	"time"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/prover"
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

// plainly runs every automaton with so many states and no pebble on the inputs that occur, and proves each that covers the target.
func plainly(b *testing.B, o options.Options, occurring []grid.Ports) (automata int) {
	for states := *o.States; ; automata++ {
		m, rest := &automaton.Mealy{Edges: make([][]automaton.Edge, states)}, automata
		for state := range m.Edges {
			for _, free := range occurring {
				var values []automaton.Edge
				for i := range 4 * states {
					if port := grid.Port(i % 4); free.Has(port) {
						values = append(values, automaton.Edge{On: automaton.Sense(free, false).Set(), Move: automaton.Move{Port: port}, To: automaton.State(i / 4)})
					}
				}
				m.Edges[state], rest = append(m.Edges[state], values[rest%len(values)]), rest/len(values)
			}
		}
		if rest > 0 {
			return automata
		}
		run, err := lab.Run(b.Context(), lab.Request{Automaton: m, Options: o})
		if err != nil {
			b.Fatal(err)
		}
		// A run refutes most by itself.
		if run.Verdict != lab.Covered && run.Verdict != lab.Incomplete {
			continue
		}
		if proof, err := lab.Prove(b.Context(), lab.Request{Automaton: m, Options: o}); err != nil || proof.Verdict != prover.Fails {
			b.Fatal(proof, err)
		}
	}
}

// BenchmarkSearch settles two states in the walled quadrant twice: by the search, and by run and prove on each automaton.
// Give it -cpu 1, since the plain way uses one core.
func BenchmarkSearch(b *testing.B) {
	b.Setenv("XDG_STATE_HOME", b.TempDir())
	o := walledFromNorth(grid.Node{X: 1}, 2)
	const north, east, south, west = 1, 2, 4, 8
	began := time.Now()
	automata := plainly(b, o, []grid.Ports{grid.AllPorts, north | east | south, north | east | west, north | east})
	plain := time.Since(began)
	for b.Loop() {
		if report, err := lab.Search(b.Context(), lab.Request{Options: o}); err != nil || report.Verdict != lab.None {
			b.Fatal(report, err)
		}
	}
	b.ReportMetric(float64(automata), "automata")
	b.ReportMetric(float64(plain)*float64(b.N)/float64(b.Elapsed()), "times-plain")
}

// BenchmarkSearchCores settles three states there. Give it -cpu 1,2.
func BenchmarkSearchCores(b *testing.B) {
	b.Setenv("XDG_STATE_HOME", b.TempDir())
	for b.Loop() {
		if report, err := lab.Search(b.Context(), lab.Request{Options: walledFromNorth(grid.Node{X: 1}, 3)}); err != nil || report.Verdict != lab.None {
			b.Fatal(report, err)
		}
	}
}
