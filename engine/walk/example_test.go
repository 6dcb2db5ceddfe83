package walk_test

import (
	"context"
	"fmt"
	"log"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
)

func ExampleWalker_Advance() {
	shape := wedge.Shape{Kind: wedge.Walled, H1: exact.Toward(grid.North.Shift()), H2: exact.Toward(grid.East.Shift())}
	quadrant, err := wedge.New(shape, wedge.PointAt(grid.Node{}))
	if err != nil {
		log.Fatal(err)
	}
	north := &automaton.Mealy{Edges: [][]automaton.Edge{{{On: automaton.AllInputs, Move: automaton.Move{Port: grid.North}}}}}
	w := walk.New(north, walk.Config{Terrain: quadrant, Pebbles: new(0)})
	w.Advance(context.Background(), 1_000_000_000)
	fmt.Println(w.Position())
	// Output: (0,1000000000)
}

func ExampleCheck() {
	fmt.Println(walk.Check(automaton.Move{Act: automaton.Drop, Port: grid.North}, automaton.Sense(grid.AllPorts, false), 0))
	// Output: a drop with no pebble carried
}
