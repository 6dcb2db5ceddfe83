package references

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"wedgelab/engine/exact"
	"wedgelab/engine/prover"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/load"
)

func shapeOfTexts(tb testing.TB, kind wedge.Kind, h1, h2 string) wedge.Shape {
	tb.Helper()
	arc1, err1 := exact.ParseArc(h1)
	arc2, err2 := exact.ParseArc(h2)
	if err1 != nil || err2 != nil {
		tb.Fatal(err1, err2)
	}
	return wedge.Shape{Kind: kind, H1: arc1.From, H2: arc2.From}
}

func shapeInDegrees(tb testing.TB, kind, h1, h2 int) wedge.Shape {
	tb.Helper()
	return shapeOfTexts(tb, wedge.Kind(kind), fmt.Sprint(h1, "deg"), fmt.Sprint(h2, "deg"))
}

func TestProvedBesideWallsOfAnySlope(t *testing.T) {
	shapes := []wedge.Shape{
		shapeOfTexts(t, wedge.Walled, "-1,sqrt(2)", "0.37,1"),
		shapeOfTexts(t, wedge.Walled, "15deg", "30deg"), // which has finite components
		shapeOfTexts(t, wedge.SemiWalled, "-1000,1001", "20deg"),
	}
	if !testing.Short() {
		shapes = append(shapes,
			shapeOfTexts(t, wedge.Walled, "250deg", "1000,1001"), shapeOfTexts(t, wedge.SemiWalled, "247deg", "41deg"),
			shapeOfTexts(t, wedge.Walled, "120deg", "300deg"), shapeOfTexts(t, wedge.Walled, "60deg", "30deg"), shapeOfTexts(t, wedge.Walled, "30deg", "30deg"))
	}
	var scopes []verifier.Scope
	for _, shape := range shapes {
		scopes = append(scopes, verifier.Scope{Shape: shape})
	}
	proveAll(t, scopes)
}

// BenchmarkProveReferences proves the references for every origin and start, and reports the times and the share left undecided.
// Run it with -benchtime 1x, and with -v for the wedges that are slow or undecided.
func BenchmarkProveReferences(b *testing.B) {
	r, samples := rand.New(rand.NewPCG(15, 1)), map[string][]wedge.Shape{}
	for i := range 3 * 24 * 24 {
		name := "multiples of 15°"
		if i/24%24 >= 6 {
			name += ", turned"
		}
		samples[name] = append(samples[name], shapeInDegrees(b, i/24/24, i/24%24*15, i%24*15))
	}
	for i := range 300 {
		samples["whole degrees"] = append(samples["whole degrees"], shapeInDegrees(b, i%3, r.IntN(360), r.IntN(360)))
	}
	samples["rational"] = newAdversary().sample(shapesOf(vectors(3)), 100)
	subject := open(b, load.Reference, nil)
	for _, name := range []string{"rational", "whole degrees", "multiples of 15°", "multiples of 15°, turned"} {
		b.Run(name, func(b *testing.B) {
			var times []time.Duration
			var undecided int
			for b.Loop() {
				times, undecided = nil, 0
				for _, shape := range samples[name] {
					began := time.Now()
					result, err := prover.Prove(b.Context(), prover.Request{Automaton: mealyFor(b, subject, shape), Scope: verifier.Scope{Shape: shape}})
					if times = append(times, time.Since(began)); err != nil || result.Verdict == prover.Fails {
						b.Fatal(shape, result.Verdict, err)
					}
					if result.Verdict == prover.Undecided {
						undecided++
					}
					if result.Verdict == prover.Undecided || result.Work > 2*verifier.Work {
						b.Log(shape, result.Verdict, result.Hindrance, result.Work, time.Since(began))
					}
				}
			}
			slices.Sort(times)
			b.ReportMetric(times[len(times)/2].Seconds(), "s-median")
			b.ReportMetric(times[len(times)*9/10].Seconds(), "s-9th-decile")
			b.ReportMetric(times[len(times)-1].Seconds(), "s-most")
			b.ReportMetric(100*float64(undecided)/float64(len(times)), "%undecided")
		})
	}
}
