package grid_test

import (
	"fmt"

	"wedgelab/engine/grid"
)

func ExampleNode_Distance() {
	at := grid.Node{X: 3, Y: -4}.Add(grid.South.Shift())
	fmt.Println(at, at.Distance(grid.Node{}))
	// Output: (3,-5) 5
}

func ExamplePorts() {
	free := grid.North.Set() | grid.West.Set()
	fmt.Println(free, free.Has(grid.East))
	// Output: NW false
}
