package adversary

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"wedgelab/engine/grid"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
)

// benchSteps reports the steps that a script takes to cover a case.
func benchSteps(b *testing.B, script, name string, c trial.Case) {
	b.Run(script+"/"+name, func(b *testing.B) {
		subject, err := load.Open("@"+script, nil, nil)
		if err != nil {
			b.Fatal(err)
		}
		a, err := subject.Build(b.Context(), c.World.Class(), load.SettingsOf(given.Agent{}, given.Case{}))
		if err != nil {
			b.Fatal(err)
		}
		for b.Loop() {
			r, err := c.Run(b.Context(), a, trial.Hooks{})
			if err != nil || r.Verdict != trial.Covered {
				b.Fatal(r.Message, err)
			}
			b.ReportMetric(float64(r.Steps), "steps")
			b.ReportMetric(float64(r.Target), "nodes")
		}
	})
}

// BenchmarkGrowth shows how steps grow, on the three kinds of map that path finding is usually measured on.
func BenchmarkGrowth(b *testing.B) {
	plane, _ := trial.CaseOf(given.Case{})
	for i, draw := range []drawing{corridors, rooms, noise} {
		for _, side := range []int64{32, 64, 128} {
			d := dice{Rand: rand.New(rand.NewPCG(1, 1))}
			f := d.figure(draw, side, side)
			var largest maze
			for range 8 {
				if m := mazeFrom(pick(d, f.nodes(false)...), func(n grid.Node) bool { return f.box.Contains(n) && !f.blocked.Has(n) }); len(m) > len(largest) {
					largest = m
				}
			}
			benchSteps(b, "maze", fmt.Sprint([]string{"corridors", "rooms", "noise"}[i], side), d.shutIn(plane, largest))
		}
	}
	one, _ := world.NewObstacles(grid.Node{X: 3, Y: 1})
	for _, radius := range []int64{20, 40, 80, 160} {
		benchSteps(b, "any-obstacles", fmt.Sprint("radius", radius), trial.Case{World: world.New(plane.Wedge(), one), Radius: radius})
	}
	for _, side := range []int64{16, 32, 64} {
		d := dice{Adversary{Family: given.Family{Touching: true}}, rand.New(rand.NewPCG(1, 1))}
		walls := obstacle(d.figure(rooms, side, side).nodes(true)).moved(grid.Node{X: 1, Y: 1})
		benchSteps(b, "any-obstacles", fmt.Sprint("rooms", side), d.around(d.withPlaced(plane, walls)))
	}
}
