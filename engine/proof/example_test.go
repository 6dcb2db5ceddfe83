package proof_test

import (
	"context"
	"fmt"
	"log"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/proof"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

func ExampleCertificate_Check() {
	shape := wedge.Shape{Kind: wedge.Walled, H1: exact.Toward(grid.North.Shift()), H2: exact.Toward(grid.East.Shift())}
	quadrant, err := wedge.New(shape, wedge.PointAt(grid.Node{}))
	if err != nil {
		log.Fatal(err)
	}
	north := &automaton.Mealy{Edges: [][]automaton.Edge{{{On: automaton.AllInputs, Move: automaton.Move{Port: grid.North}}}}}
	for _, node := range []grid.Node{{X: 1}, {Y: 5}} {
		claim := proof.Certificate{First: 2, Period: 1, Shift: grid.Node{Y: 1}, Unvisited: node}
		err := claim.Check(context.Background(), north, 0, world.Of(quadrant), grid.Node{})
		fmt.Println("proved never to visit", node, err == nil)
	}
	// Output:
	// proved never to visit (1,0) true
	// proved never to visit (0,5) false
}
