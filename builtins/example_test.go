package builtins_test

import (
	"context"
	"fmt"
	"log"

	"wedgelab/builtins"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

func ExampleScript_TableFor() {
	source := builtins.Source{Name: "stairs", Text: "while True: take(N, param('rise', 1)); take(E)"}
	script, err := builtins.Compile(source, map[string]string{"rise": "3"})
	if err != nil {
		log.Fatal(err)
	}
	north := exact.Toward(grid.North.Shift())
	wholeGrid := wedge.Shape{Kind: wedge.Free, H1: north, H2: north}
	table, err := script.TableFor(context.Background(), world.Class{Shape: wholeGrid}, 0, builtins.DefaultMaxStates)
	if err != nil {
		log.Fatal(err)
	}
	if table.Close(builtins.Usual) {
		fmt.Println("finite, with", table.Mealy().Minimal().States(), "states")
	}
	// Output: finite, with 4 states
}
