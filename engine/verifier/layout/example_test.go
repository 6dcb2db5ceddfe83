package layout_test

import (
	"fmt"
	"log"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/verifier/layout"
	"wedgelab/engine/wedge"
)

// This is the walled wedge from N to E, with one obstacle.
func ExampleNew() {
	shape := wedge.Shape{Kind: wedge.Walled, H1: exact.Toward(grid.Node{Y: 1}), H2: exact.Toward(grid.Node{X: 1})}
	w, err := wedge.New(shape, wedge.PointAt(grid.Node{}))
	if err != nil {
		log.Fatal(err)
	}
	l := layout.New(w, []grid.Node{{X: 2, Y: 1}})
	fmt.Println(l.Free(grid.Node{}), l.Free(grid.Node{X: 1, Y: 1}), l.Contains(grid.Node{X: 2, Y: 1}))
	// Output: NE NSW false
}
