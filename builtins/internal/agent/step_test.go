package agent_test

import (
	"fmt"
	"testing"

	"wedgelab/builtins/internal/agent"
	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

func TestAStepHasItsNetActAndTellsWhatItSensed(t *testing.T) {
	north := exact.Toward(grid.North.Shift())
	shape := wedge.Shape{Kind: wedge.Walled, H1: north, H2: exact.Toward(grid.East.Shift())}
	corner := automaton.Sense(grid.North.Set()|grid.East.Set(), false)
	for text, want := range map[string]string{
		"take(N)":                        `N, 1 carried, sensed "" false`,
		"drop(); take(E)":                `dE, 0 carried, sensed "" true`,
		"drop(); pick(); take(E)":        `E, 1 carried, sensed "" true`,
		"take(W if port_free(W) else E)": `E, 1 carried, sensed "W" false`,
		"take(S)":                        "illegal",
		"pick(); take(N)":                "illegal",
	} {
		program, err := agent.Compile(agent.Source{Name: "test", Text: text}, nil)
		if err != nil {
			t.Fatal(err)
		}
		a, err := agent.New(t.Context(), program, shape, 1)
		if err != nil {
			t.Fatal(err)
		}
		move, stop := a.Step(t.Context(), corner)
		got := fmt.Sprintf("%v, %d carried, sensed %q %t", move, a.Carried, a.Read.Free(), a.Read.HasPebble())
		if stop != nil && stop.Reason == agent.Illegal {
			got = "illegal"
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
