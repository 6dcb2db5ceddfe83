package references

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"wedgelab/builtins"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
)

var defaults = load.Settings{MaxStates: builtins.DefaultMaxStates, Patience: builtins.Usual}

// A sweep runs a subject on many cases, and keeps a tally for each script that it stood for.
type sweep struct {
	adversary
	t       *testing.T
	subject *load.Subject
	tallies map[string]*tally
}

type tally struct {
	shapes, runs, fewestStates, mostStates int
	slowestBuild, slowestRun               time.Duration // for the log only
	slowestCase                            string
}

func newSweep(t *testing.T, subject *load.Subject) *sweep {
	s := &sweep{newAdversary(), t, subject, map[string]*tally{}}
	t.Cleanup(func() {
		for _, name := range slices.Sorted(maps.Keys(s.tallies)) {
			y := s.tallies[name]
			t.Logf("%s: %d wedges, %d runs, %d to %d states; slowest automaton %v, slowest run %v (%s)",
				name, y.shapes, y.runs, y.fewestStates, y.mostStates, y.slowestBuild, y.slowestRun, y.slowestCase)
		}
	})
	return s
}

func flagsOf(c trial.Case) string {
	return fmt.Sprintf("%s --radius %d", strings.Join(c.Args(), " "), c.Radius)
}

// covers demands a finite automaton for each shape, which covers with the fewest
// pebbles and the default budgets. It tries one start for each of the distances.
func (s *sweep) covers(shapes []wedge.Shape, radius int64, distances ...int64) {
	for i, shape := range shapes {
		// The stride is prime, so that it meets every kind and direction.
		if testing.Short() && i%13 != 0 {
			continue
		}
		began := time.Now()
		a, err := s.subject.Build(s.t.Context(), world.Class{Shape: shape}, defaults)
		if err != nil || !a.Finite() {
			s.t.Errorf("%s has no finite automaton for the %v: %v", s.subject.Name, shape, err)
			continue
		}
		y, states := s.tallies[a.Name], a.Minimal().States()
		if y == nil {
			y = &tally{fewestStates: states}
			s.tallies[a.Name] = y
		}
		y.shapes, y.slowestBuild = y.shapes+1, max(y.slowestBuild, time.Since(began))
		y.fewestStates, y.mostStates = min(y.fewestStates, states), max(y.mostStates, states)
		for _, far := range distances {
			s.run(a, s.place(s.t, shape, radius, far), y)
			if shape.Kind == wedge.Free {
				break // its start is its origin, so all runs are alike
			}
		}
	}
}

func (s *sweep) run(a *load.Automaton, c trial.Case, y *tally) {
	began := time.Now()
	r, err := c.Run(s.t.Context(), a, trial.Hooks{})
	if err != nil {
		s.t.Fatal(err)
	}
	if y.runs++; time.Since(began) > y.slowestRun {
		y.slowestRun, y.slowestCase = time.Since(began), flagsOf(c)
	}
	if r.Verdict != trial.Covered {
		s.t.Errorf("%s %s: %s; missed %v", r.Script, flagsOf(c), r.Message, r.Missed)
	} else if fewest := a.Class.FewestPebbles(); r.PebblesUsed != fewest && a.Class.Degrees() >= 20 {
		// A thin wedge's few nodes may all be visited before the last pebble is needed.
		s.t.Errorf("%s %s: used %d pebbles, want %d", r.Script, flagsOf(c), r.PebblesUsed, fewest)
	}
}
