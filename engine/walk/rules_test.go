package walk_test

import (
	"context"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/walk"
)

// cycling returns the automaton that makes the same moves over and over, whatever it senses.
func cycling(pebbles int, moves ...automaton.Move) *automaton.Mealy {
	m := &automaton.Mealy{Pebbles: pebbles, Alphabet: ^automaton.InputSet(0)}
	for i, move := range moves {
		m.Edges = append(m.Edges, []automaton.Edge{{On: m.Alphabet, Move: move, To: automaton.State((i + 1) % len(moves))}})
	}
	return m
}

func TestIllegalMovesEndTheWalk(t *testing.T) {
	east, west := automaton.Move{Port: grid.East}, automaton.Move{Port: grid.West}
	drop, pick := automaton.Move{Act: automaton.Drop, Port: grid.East}, automaton.Move{Act: automaton.Pick, Port: grid.East}
	for _, c := range []struct {
		machine *automaton.Mealy
		want    walk.Violation
		steps   int64
	}{
		{cycling(0, west), walk.BlockedPort, 100_000},
		{cycling(1, pick), walk.PickNothing, 0},
		{cycling(0, drop), walk.DropNothing, 0},
		{cycling(3, drop), walk.DropNothing, 3}, // a transition that was legal three times
		{cycling(2, drop, west), walk.DropOnPebble, 2},
		{cycling(0, east, automaton.Move{Port: 9}), walk.NoSuchMove, 1},
		{cycling(0, automaton.Move{Act: 7}), walk.NoSuchMove, 0},
	} {
		for _, noLeaps := range []bool{false, true} {
			w := walk.New(c.machine, walk.Config{Terrain: enginetest.Wedge(t, "walled N E"), Start: grid.Node{X: 100_000}, NoLeaps: noLeaps})
			w.Advance(context.Background(), 1_000_000)
			if w.Status() != walk.Illegal || w.Violation() != c.want || w.Steps() != c.steps {
				t.Errorf("got %v after %d steps, want %v after %d", w.Violation(), w.Steps(), c.want, c.steps)
			}
		}
	}
}

func TestStopWhen(t *testing.T) {
	w := walk.New(cycling(0, automaton.Move{}), walk.Config{
		Terrain: enginetest.Wedge(t, "free N N"), NoLeaps: true,
		StopWhen: func(w *walk.Walker) bool { return w.Steps() > 1000 },
	})
	for range 2 {
		w.Advance(context.Background(), 1_000_000_000)
		if !w.GaveUp() || w.Steps() <= 1000 || w.Steps() > 300_000 {
			t.Errorf("gave up: %t, after %d steps", w.GaveUp(), w.Steps())
		}
	}
}
