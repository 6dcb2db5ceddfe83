package lab_test

import (
	"context"
	"fmt"
	"log"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab"
	"wedgelab/lab/options"
)

// prefer builds the one-state automaton that takes first if that port is free, and else second.
func prefer(first, second grid.Port) *automaton.Mealy {
	port := automaton.Sense(first.Set(), false)
	isFree := port.Agreeing(port)
	return &automaton.Mealy{Edges: [][]automaton.Edge{{
		{On: isFree, Move: automaton.Move{Port: first}, To: 0},
		{On: ^isFree, Move: automaton.Move{Port: second}, To: 0},
	}}}
}

func Example() {
	quadrant := options.Options{
		Kind: new(wedge.Walled),
		H1:   new(exact.Toward(grid.North.Shift())),
		H2:   new(exact.Toward(grid.East.Shift())),
	}
	for _, second := range []grid.Port{grid.North, grid.East, grid.South} {
		result, err := lab.Run(context.Background(), lab.Request{Automaton: prefer(grid.West, second), Options: quadrant})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(second, result.Verdict, result.Missed[0])
	}
	// Output:
	// N drifts (1,0)
	// E loops (0,1)
	// S illegal (0,1)
}
