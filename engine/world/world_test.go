package world_test

import (
	"math/rand/v2"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/world"
)

func TestAClassHasEveryInputThatItsWorldsGive(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		placed, at := enginetest.RandomWedge(r, 3)
		w := world.Of(placed)
		for range 200 {
			free := w.Free(at)
			if !w.Class().Inputs(1).Has(automaton.Sense(free, true)) || w.Class().Inputs(0).Has(automaton.Sense(free, true)) {
				t.Fatalf("%v at %v: the inputs are wrong for the ports %v", placed.Shape(), at, free)
			}
			if p := grid.Port(r.IntN(4)); free.Has(p) {
				at = at.Add(p.Shift())
			}
		}
	}
}

func TestAmongObstaclesEveryInputOccurs(t *testing.T) {
	class := world.Class{Shape: enginetest.Wedge(t, "free N E").Shape(), Obstacles: true}
	if got := class.Inputs(1); got != ^automaton.InputSet(0) {
		t.Errorf("got %b", got)
	}
}
