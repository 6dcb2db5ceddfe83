package builtins_test

import (
	"context"
	"fmt"
	"log"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// openGrid is a world with no wall, which keeps no pebble and prints each move.
type openGrid struct{}

func (openGrid) Sense() automaton.Input { return automaton.Sense(grid.AllPorts, false) }
func (openGrid) SetPebble(bool)         {}
func (openGrid) Print(line string)      { fmt.Println(line) }

func (openGrid) Take(port grid.Port, _ int64, _ int) bool {
	fmt.Println("took", port)
	return true
}

func ExampleSession() {
	north := exact.Toward(grid.North.Shift())
	wholeGrid := wedge.Shape{Kind: wedge.Free, H1: north, H2: north}
	s := builtins.NewSession()
	_, err := s.Prepare(context.Background(), wholeGrid, 0, nil)
	if err != nil {
		log.Fatal(err)
	}
	for i, line := range []string{"n = 2", "take(E, n)", "n * 3"} {
		input, err := s.CompileTyped(line, i+1)
		if err != nil {
			log.Fatal(err)
		}
		stop := s.Run(context.Background(), input, openGrid{})
		if stop != nil {
			log.Fatal(stop.Message)
		}
	}
	script, _, err := s.Write(builtins.Draft{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(script)
	// Output:
	// took E
	// took E
	// 6
	// n = 2
	// take(E, n)
}
