package automaton_test

import (
	"fmt"
	"log"
	"strings"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

func ExampleMealy_Minimal() {
	north := automaton.Move{Port: grid.North}
	m := &automaton.Mealy{Alphabet: automaton.AllInputs, Edges: [][]automaton.Edge{
		{{On: automaton.AllInputs, Move: north, To: 1}},
		{{On: automaton.AllInputs, Move: north, To: 0}},
	}}
	fmt.Println(m.Minimal().States())
	// Output: 1
}

func ExampleInput_Agreeing() {
	// The inputs with North free and no pebble, whatever the other ports are.
	tested := automaton.Sense(grid.North.Set(), true)
	inputs := automaton.Sense(grid.North.Set(), false).Agreeing(tested)
	fmt.Println(inputs.Has(automaton.Sense(grid.AllPorts, false)), inputs.Has(automaton.Sense(grid.AllPorts, true)))
	// Output: true false
}

func ExampleRead() {
	trace, err := automaton.Read("walk.txt", strings.NewReader("dN E"))
	if err != nil {
		log.Fatal(err)
	}
	m, err := trace.Mealy(1, automaton.AllInputs)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.States(), m.Step(automaton.Start, automaton.Sense(grid.AllPorts, false)).Move)
	// Output: 3 dN
}
