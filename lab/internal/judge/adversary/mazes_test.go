package adversary

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

// The cases are counted again from every set of nodes, by a flood fill and by their spelling.
func TestEveryMazeIsListedOnceForEachStart(t *testing.T) {
	side := 3
	want := map[string]bool{}
	for set := range 1 << (side * side) {
		nodes := setOf(nil)
		all := nodesOf(maze{{X: int64(side - 1), Y: int64(side - 1)}}.bounds())
		for i, n := range all {
			if set>>i&1 == 1 {
				nodes.Add(n)
			}
		}
		for _, start := range all {
			if nodes.Has(start) {
				want[fmt.Sprint(setOf(mazeFrom(start, nodes.Has)))] = true
			}
		}
	}
	mazes, _ := everyMaze(side, math.MaxInt)
	for _, m := range mazes {
		key := fmt.Sprint(setOf(m.maze()))
		if !want[key] {
			t.Fatalf("%v is no maze, or is listed twice", m.maze())
		}
		delete(want, key)
	}
	if len(want) > 0 {
		t.Errorf("%d are missing", len(want))
	}
}

func TestEachDrawingMakesLargeMazesWithinTheirSquare(t *testing.T) {
	d := dice{Rand: rand.New(rand.NewPCG(1, 1))}
	for i, draw := range drawings {
		largest := 0
		for side := int64(1); side <= 20; side++ {
			m := d.maze(draw, side)
			if size := m.bounds().Max.Sub(m.bounds().Min); max(size.X, size.Y) >= side {
				t.Errorf("drawing %d leaves a square of %d", i, side)
			}
			for rest := range m.cuts() {
				if len(rest) >= len(m) {
					t.Fatalf("a cut of %v leaves %v, so shrinking would not end", m, rest)
				}
			}
			largest = max(largest, len(m))
		}
		if largest < 100 {
			t.Errorf("drawing %d reaches only %d nodes", i, largest)
		}
	}
}
