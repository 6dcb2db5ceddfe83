package trace

import (
	"context"
	"maps"
	"math/rand/v2"
	"testing"

	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/walk"
)

// TestStepsAgreeWithTheWalker traces a few steps for a square of starts. Wherever
// no departure is reported, the walker must visit the very nodes of the trace.
func TestStepsAgreeWithTheWalker(t *testing.T) {
	const steps = 6
	r := rand.New(rand.NewPCG(1, 2))
	kept, departed := 0, 0
	for range 400 {
		w, start := enginetest.RandomWedge(r, 8)
		m, l := enginetest.RandomAutomaton(r, 3, 2), layout.New(w.Shape(), w.Origin(), nil)
		var departures [][]linear.Form
		tracer := Tracer{Solver: linear.NewSolver(context.Background(), 1<<60), Automaton: (*mealy.Automaton)(m), Layout: l, Departs: func(bounds []linear.Form) bool {
			departures = append(departures, bounds)
			return true
		}}
		centre := start.Sub(w.Corner())
		rule := certificate.Rule{Params: 2, At: []layout.Position{layout.Position(Params(2))}, Domain: layout.Box(grid.Around(centre, 2)), Path: certificate.Path{{Steps: steps}}}
		trace, err := tracer.Follow(&rule, linear.Point{0, centre.X, centre.Y})
		if err != nil {
			continue
		}
	starts:
		for i := range int64(25) {
			values := linear.Point{0, centre.X + i%5 - 2, centre.Y + i/5 - 2}
			from := rule.At[0].At(&values)
			for _, departure := range departures {
				if linear.Holds(departure, &values) {
					departed++
					continue starts
				}
			}
			if !l.Contains(from) {
				continue
			}
			kept++
			got, want := map[int]grid.Node{}, map[int]grid.Node{}
			walker := walk.New(m, walk.Config{Terrain: w, Start: from.Add(w.Corner())})
			for step := range steps + 1 {
				footprint, _ := trace.Footprint(step)
				got[step], want[step] = new(layout.Position(footprint.Coords[2:])).At(&values), walker.Position().Sub(w.Corner())
				walker.Step()
			}
			if !maps.Equal(got, want) {
				t.Fatalf("%v at %v: the trace is %v, and the walk %v", w.Shape(), w.Origin(), got, want)
			}
		}
	}
	if min(kept, departed) < 500 {
		t.Errorf("%d starts kept to the path and %d left it: too few of one", kept, departed)
	}
}
