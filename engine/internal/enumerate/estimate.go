package enumerate

import (
	"context"
	"math"
	"math/rand/v2"
)

// An Estimate is a guess at the size of a tree. It may be off by a factor of ten.
type Estimate struct {
	Leaves float64 `json:"leaves"`
	Work   float64 `json:"work"`
	// Lead is the place that is walked first.
	Lead int `json:"lead"`
}

// Seconds is the time on one core, roughly.
func (e Estimate) Seconds() float64 { return e.Work / stepsPerSecond }

// A sample is a subtree that stands for so many like it.
type sample struct {
	given  Rules
	weight float64
}

// estimate samples the tree by Chen's stratified form of Knuth's method: of the subtrees at each
// depth, a few stand for all. Each gets some work, and what that leaves open joins the samples below.
func (w *worker) estimate(ctx context.Context, perDepth int) (e Estimate, err error) {
	random := rand.New(rand.NewPCG(uint64(w.states), 0))
	byDepth := make([][]sample, len(w.table)+2)
	byDepth[0] = []sample{{weight: 1}}
	for depth := range byDepth {
		for _, s := range thin(random, byDepth[depth], perDepth) {
			o := w.search(ctx, task{given: s.given, most: uniform(w.states), work: 20_000, depth: math.MaxInt, unproved: true})
			if o.err != nil {
				return e, o.err
			}
			e.Leaves, e.Work = e.Leaves+s.weight*float64(o.Refuted), e.Work+s.weight*float64(o.work)
			for _, given := range o.open {
				byDepth[len(given)] = append(byDepth[len(given)], sample{given, s.weight})
			}
		}
		byDepth[depth] = nil
	}
	return e, nil
}

// thin keeps at most so many samples, evenly spaced by weight, with the same weight in all.
func thin(random *rand.Rand, samples []sample, most int) (kept []sample) {
	if len(samples) <= most {
		return samples
	}
	total := 0.0
	for _, s := range samples {
		total += s.weight
	}
	random.Shuffle(len(samples), func(i, j int) { samples[i], samples[j] = samples[j], samples[i] })
	passed := random.Float64()
	for _, s := range samples {
		before := math.Floor(passed)
		passed += s.weight / total * float64(most)
		if shares := math.Floor(passed) - before; shares > 0 {
			kept = append(kept, sample{s.given, shares * total / float64(most)})
		}
	}
	return kept
}

func uniform(states int) (most layers) {
	for i := range most {
		most[i] = states
	}
	return most
}
