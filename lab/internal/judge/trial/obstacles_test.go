package trial_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"wedgelab/engine/grid"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
)

// scattered returns 100 single nodes within 40 of the start, no two of which touch.
func scattered() *world.Obstacles {
	r := rand.New(rand.NewPCG(1, 1))
	var obstacles *world.Obstacles
	for obstacles.Len() < 100 {
		n := grid.Node{X: r.Int64N(81) - 40, Y: r.Int64N(81) - 40}
		if n != (grid.Node{}) && !obstacles.Meets(grid.Around(n, 1)) {
			obstacles, _ = obstacles.With(n)
		}
	}
	return obstacles
}

// cover runs @around-obstacles from its source to a radius.
func cover(tb testing.TB, obstacles *world.Obstacles, radius int64) *trial.Run {
	tb.Helper()
	subject, err := load.Open("@around-obstacles", nil, nil)
	if err != nil {
		tb.Fatal(err)
	}
	a, c, err := trial.Prepare(tb.Context(), subject, given.Case{Blocked: obstacles, Radius: &radius}, given.Agent{})
	if err != nil {
		tb.Fatal(err)
	}
	r, err := c.Run(tb.Context(), a, trial.Hooks{})
	if err != nil || r.Verdict != trial.Covered {
		tb.Fatalf("%v, %+v", err, r)
	}
	return r
}

func TestLeapsGoOnBeyondObstacles(t *testing.T) {
	with, without := cover(t, scattered(), 1500).Walker, cover(t, nil, 1500).Walker
	if with.Work() > without.Work()*3/2 || with.Work() > with.Steps()/10 {
		t.Errorf("%d steps cost %d among obstacles, and %d without", with.Steps(), with.Work(), without.Work())
	}
}

// BenchmarkAmongObstacles reports the time of a run to radius 5,000 with 100 obstacles, over that with none.
func BenchmarkAmongObstacles(b *testing.B) {
	var times [2]time.Duration
	for b.Loop() {
		for i, obstacles := range []*world.Obstacles{scattered(), nil} {
			began := time.Now()
			cover(b, obstacles, 5000)
			times[i] += time.Since(began)
		}
	}
	b.ReportMetric(times[0].Seconds()/times[1].Seconds(), "with/without")
}
