package world_test

import (
	"fmt"
	"log"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

func ExampleNew() {
	shape := wedge.Shape{Kind: wedge.Walled, H1: exact.Toward(grid.North.Shift()), H2: exact.Toward(grid.East.Shift())}
	quadrant, err := wedge.New(shape, wedge.PointAt(grid.Node{}))
	if err != nil {
		log.Fatal(err)
	}
	obstacles, err := world.NewObstacles(grid.Node{X: 1})
	if err != nil {
		log.Fatal(err)
	}
	for _, w := range []world.World{world.Of(quadrant), world.New(quadrant, obstacles)} {
		fmt.Println(w.Free(grid.Node{}), w.Target(grid.Node{}, 2).Size())
	}
	// Output:
	// NE 9
	// N 8
}
