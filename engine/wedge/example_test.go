package wedge_test

import (
	"fmt"
	"log"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

func ExampleNew() {
	shape := wedge.Shape{Kind: wedge.Walled, H1: exact.Toward(grid.North.Shift()), H2: exact.Toward(grid.East.Shift())}
	quadrant, err := wedge.New(shape, wedge.PointAt(grid.Node{}))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(quadrant.Free(grid.Node{}), quadrant.Free(grid.Node{X: 5}))
	fmt.Println(quadrant.Target(grid.Node{}, 2).Size(), "nodes,", shape.FewestPebbles(), "pebbles")
	// Output:
	// NE NEW
	// 9 nodes, 0 pebbles
}
