package phase_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/phase"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

func ExampleNewSkipper() {
	exported, err := os.ReadFile("../prover/testdata/triangle.json")
	if err != nil {
		log.Fatal(err)
	}
	var expandTriangle automaton.Mealy
	if err := expandTriangle.UnmarshalJSON(exported); err != nil {
		log.Fatal(err)
	}
	north := exact.Toward(grid.North.Shift())
	plane, err := wedge.New(wedge.Shape{Kind: wedge.Free, H1: north, H2: north}, wedge.PointAt(grid.Node{}))
	if err != nil {
		log.Fatal(err)
	}
	terrain := world.New(plane, nil)
	target := terrain.Target(grid.Node{}, 1_000_000)
	w := walk.New(&expandTriangle, walk.Config{Terrain: terrain, Target: target, Skipper: phase.NewSkipper(terrain, target)})
	w.Run(context.Background(), walk.Budget{Steps: walk.MaxSteps})
	fmt.Println(w.Visited(), "nodes in", w.Steps(), "steps")
	// Output: 4000004000001 nodes in 47999944000010 steps
}
