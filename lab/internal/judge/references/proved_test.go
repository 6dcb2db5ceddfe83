package references

import (
	"flag"
	"fmt"
	"slices"
	"testing"
	"time"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/prover"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/load"
)

var (
	proveUpTo   = flag.Int64("prove", 0, "prove the references on all pairs of directions with components up to this")
	proveSample = flag.Int("prove-sample", 0, "with -prove, take only so many wedges, drawn at random")
)

// shapesToProve returns the range that the flags ask for, or else a small sample.
func shapesToProve(upTo int64, sample int) []wedge.Shape {
	if *proveUpTo > 0 {
		upTo, sample = *proveUpTo, *proveSample
	} else if testing.Short() {
		upTo, sample = 1, sample/5
	}
	shapes := shapesOf(vectors(upTo))
	if sample == 0 {
		return shapes
	}
	return newAdversary().sample(shapes, min(sample, len(shapes)))
}

func mealyFor(t testing.TB, subject *load.Subject, shape wedge.Shape) *automaton.Mealy {
	t.Helper()
	a, err := subject.Build(t.Context(), world.Class{Shape: shape}, defaults)
	if err != nil {
		t.Fatal(err)
	}
	m, err := a.Mealy()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// proveAll demands that the reference explores in each scope, and logs what that took.
func proveAll(t *testing.T, scopes []verifier.Scope) {
	type timing struct {
		took time.Duration
		what string
	}
	var timings []timing
	subject := open(t, load.Reference, nil)
	for _, scope := range scopes {
		began, w := time.Now(), scope.Written()
		r, err := prover.Prove(t.Context(), prover.Request{Automaton: mealyFor(t, subject, scope.Shape), Scope: scope})
		what := fmt.Sprintf("%s %s %s, origin %s, start %s (work %d)", w.Kind, w.H1, w.H2, w.Origin, w.Start, r.Work)
		timings = append(timings, timing{time.Since(began), what})
		if err != nil || r.Verdict != prover.Explores {
			t.Errorf("%s: %s %s %+v %v", what, r.Verdict, r.Hindrance, r.Counterexample, err)
		}
	}
	slices.SortFunc(timings, func(a, b timing) int { return int(b.took - a.took) })
	t.Logf("%d wedges; the median took %v", len(timings), timings[len(timings)/2].took)
	for _, slow := range timings[:min(5, len(timings))] {
		t.Logf("%v: %s", slow.took, slow.what)
	}
}

func TestProvedFromOneStart(t *testing.T) {
	var scopes []verifier.Scope
	a := newAdversary()
	for _, shape := range shapesToProve(5, 60) {
		c := a.place(t, shape, 0, oneOf[int64](a, 10, 1000, 9e11))
		scopes = append(scopes, verifier.Scope{Shape: shape, Origin: new(c.World.Wedge().Origin()), Start: &c.Start})
	}
	proveAll(t, scopes)
}

func TestProvedFromEveryStart(t *testing.T) {
	var scopes []verifier.Scope
	for _, shape := range shapesToProve(2, 15) {
		scopes = append(scopes, verifier.Scope{Shape: shape})
	}
	proveAll(t, scopes)
}

func TestAFreeBoundaryWithLargeComponentsIsProvedFromEveryStart(t *testing.T) {
	var scopes []verifier.Scope
	for _, h2 := range []grid.Node{{X: 1000, Y: 1001}, {X: 1001, Y: 1000}} {
		shape := wedge.Shape{Kind: wedge.SemiWalled, H1: exact.Toward(grid.North.Shift()), H2: exact.Toward(h2)}
		scopes = append(scopes, verifier.Scope{Shape: shape})
	}
	proveAll(t, scopes)
}

// TestMostMutantsAreDecided changes one transition of a reference at a time. The
// prover's own tests hold such verdicts against stepping; this one counts them.
func TestMostMutantsAreDecided(t *testing.T) {
	a, subject := newAdversary(), open(t, load.Reference, nil)
	verdicts, total := map[string]int{}, 0
	for _, shape := range shapesToProve(3, 25) {
		m := mealyFor(t, subject, shape)
		c := a.place(t, shape, 0, 30)
		scope := verifier.Scope{Shape: shape, Origin: new(c.World.Wedge().Origin()), Start: &c.Start}
		for range 4 {
			r, err := prover.Prove(t.Context(), prover.Request{Automaton: a.mutant(m), Scope: scope})
			if err != nil {
				t.Fatal(err)
			}
			verdicts[string(r.Verdict)+" "+string(r.Hindrance)]++
			total++
		}
	}
	t.Log(verdicts)
	if decided := verdicts["explores "] + verdicts["fails "]; 100*decided < 95*total {
		t.Errorf("%d of %d mutants are decided", decided, total)
	}
}

// mutant returns a copy of m in which one transition has another port or another next state.
func (a adversary) mutant(m *automaton.Mealy) *automaton.Mealy {
	mutant := *m
	mutant.Edges = slices.Clone(m.Edges)
	s := a.IntN(m.States())
	for len(m.Edges[s]) == 0 {
		s = a.IntN(m.States())
	}
	mutant.Edges[s] = slices.Clone(m.Edges[s])
	e := &mutant.Edges[s][a.IntN(len(m.Edges[s]))]
	if a.IntN(2) == 0 {
		e.Port = (e.Port + 1 + grid.Port(a.IntN(3))) % 4
	} else {
		e.To = automaton.State(a.IntN(m.States()))
	}
	return &mutant
}
