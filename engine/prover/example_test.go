package prover_test

import (
	"context"
	"fmt"
	"log"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/prover"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
)

// This automaton goes West to the wall, East to the other, and one row up. It
// explores the wedge from its apex, but never goes below its start.
func ExampleProve() {
	free := func(p grid.Port) automaton.InputSet {
		return automaton.Input(p.Set()).Agreeing(automaton.Input(p.Set()))
	}
	m := &automaton.Mealy{Edges: [][]automaton.Edge{
		{{On: free(grid.West), Move: automaton.Move{Port: grid.West}}, {On: ^free(grid.West), Move: automaton.Move{Port: grid.North}, To: 1}},
		{{On: free(grid.East), Move: automaton.Move{Port: grid.East}, To: 1}, {On: ^free(grid.East), Move: automaton.Move{Port: grid.West}}},
	}}
	shape := wedge.Shape{Kind: wedge.Walled, H1: exact.Toward(grid.Node{Y: 1}), H2: exact.Toward(grid.Node{X: 1, Y: 1})}
	apex := wedge.PointAt(grid.Node{})
	for _, start := range []*grid.Node{{}, nil} {
		result, err := prover.Prove(context.Background(), prover.Request{Automaton: m, Scope: verifier.Scope{Shape: shape, Origin: &apex, Start: start}})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Verdict, result.Counterexample)
	}
	// Output:
	// explores <nil>
	// fails &{0,0 (0,1) (0,0)}
}
