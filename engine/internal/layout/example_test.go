package layout_test

import (
	"fmt"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/wedge"
)

// This is the walled wedge from N to E, with one obstacle.
func ExampleNew() {
	shape := wedge.Shape{Kind: wedge.Walled, H1: exact.Toward(grid.Node{Y: 1}), H2: exact.Toward(grid.Node{X: 1})}
	l := layout.New(shape, wedge.PointAt(grid.Node{}), []grid.Node{{X: 2, Y: 1}})
	fmt.Println(l.Free(grid.Node{}), l.Free(grid.Node{X: 1, Y: 1}), l.Contains(grid.Node{X: 2, Y: 1}))
	// Output: NE NSW false
}
