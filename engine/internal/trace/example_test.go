package trace_test

import (
	"context"
	"fmt"
	"log"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/trace"
	"wedgelab/engine/wedge"
)

// One trace follows three steps North from all the starts (x, y) of a box at once.
func ExampleTracer_Follow() {
	north := exact.Toward(grid.Node{Y: 1})
	tracer := trace.Tracer{
		Solver:    linear.NewSolver(context.Background(), 1_000_000),
		Automaton: &mealy.Automaton{Edges: [][]automaton.Edge{{{On: automaton.AllInputs, Move: automaton.Move{Port: grid.North}}}}},
		Layout:    layout.New(wedge.Shape{Kind: wedge.Free, H1: north, H2: north}, wedge.PointAt(grid.Node{}), nil),
	}
	rule := certificate.Rule{
		Params: 2, At: []layout.Position{layout.Position(trace.Params(2))},
		Domain: layout.Box(grid.Around(grid.Node{}, 1000)), Path: certificate.Path{{Steps: 3}},
	}
	followed, err := tracer.Follow(&rule, linear.Point{})
	if err != nil {
		log.Fatal(err)
	}
	end, names := followed.At[0], []string{"x", "y"}
	fmt.Printf("(%s, %s)\n", end[0].Text(names), end[1].Text(names))
	// Output: (x, y + 3)
}
