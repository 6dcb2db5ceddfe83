package proof_test

import (
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/proof"
	"wedgelab/engine/world"
)

// stairs drops a pebble, and then goes North so many times and East once, for ever.
type stairs automaton.State

func (m stairs) Step(s automaton.State, _ automaton.Input) automaton.Transition {
	switch s {
	case automaton.Start:
		return automaton.Transition{Move: automaton.Move{Act: automaton.Drop, Port: grid.East}, Next: 1}
	case automaton.State(m) + 1:
		return automaton.Transition{Move: automaton.Move{Port: grid.East}, Next: 1}
	}
	return automaton.Transition{Move: automaton.Move{Port: grid.North}, Next: s + 1}
}

func BenchmarkDrift(b *testing.B) {
	w := world.Of(enginetest.Wedge(b, "walled N E"))
	for name, c := range map[string]proof.Certificate{"short": {First: 4, Period: 2}, "late": {First: 1 << 20, Period: 2}, "long": {First: 4, Period: 1 << 16}} {
		c.Shift, c.Unvisited = grid.Node{X: 1, Y: c.Period - 1}, grid.Node{X: 9}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := c.Check(b.Context(), stairs(c.Period-1), 1, w, grid.Node{X: 1, Y: 1}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
