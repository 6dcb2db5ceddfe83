package exact_test

import (
	"fmt"
	"log"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
)

func ExampleParseDirection() {
	bearing, err := exact.ParseDirection("45deg")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(exact.Equal(bearing, exact.Toward(grid.Node{X: 2, Y: 2})))
	// Output: true
}

func ExampleSimplest() {
	fmt.Println(exact.Simplest(exact.Toward(grid.Node{X: 1, Y: 2}), exact.Toward(grid.Node{X: 1, Y: 1})))
	// Output: (2,3) true
}
