// Package enginetest makes wedges and automata for the engine's tests.
package enginetest

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

func parse(text string) (*wedge.Wedge, error) {
	fields := append(strings.Fields(text), "0,0")
	h1, err1 := exact.ParseDirection(fields[1])
	h2, err2 := exact.ParseDirection(fields[2])
	x, y, err := exact.ParsePoint(fields[3])
	err = errors.Join(err1, err2, err)
	if err != nil {
		return nil, err
	}
	kind := wedge.Kind(slices.Index([]string{"walled", "semi-walled", "free"}, fields[0]))
	return wedge.New(wedge.Shape{Kind: kind, H1: h1, H2: h2}, wedge.Point{X: x, Y: y})
}

// Rounds returns how many random cases to try: all of them, or a tenth under -short.
func Rounds(all int) int {
	if testing.Short() {
		return max(all/10, 1)
	}
	return all
}

// Wedge reads a kind, two directions and perhaps an origin, with spaces between them.
func Wedge(t testing.TB, text string) *wedge.Wedge {
	t.Helper()
	w, err := parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return w
}

// RandomWedge returns a wedge of any sort, and a start about within reach of its origin.
func RandomWedge(r *rand.Rand, reach int64) (*wedge.Wedge, grid.Node) {
	direction := func() string {
		x, y := r.IntN(7)-3, r.IntN(7)-3
		return []string{fmt.Sprintf("%d,%d", x, y), fmt.Sprintf("%d,%d", y, x), fmt.Sprintf("%d,%d*sqrt(2)", x, y), fmt.Sprint(5*r.IntN(72), "deg")}[r.IntN(4)]
	}
	for {
		kind := []string{"walled", "walled", "semi-walled", "semi-walled", "free"}[r.IntN(5)]
		w, err := parse(fmt.Sprintf("%s %s %s %d/%d,%d/%d", kind, direction(), direction(), r.IntN(9)-4, 1+r.IntN(3), r.IntN(9)-4, 1+r.IntN(3)))
		if err != nil {
			continue
		}
		start, found := w.Nearest(grid.Node{X: r.Int64N(2*reach+1) - reach, Y: r.Int64N(2*reach+1) - reach})
		if found && start.Distance(w.Corner()) < 2*reach {
			return w, start
		}
	}
}

// RandomAutomaton returns an automaton that makes only legal moves. Its states
// mostly ignore their input, so that its walks have long cycles.
func RandomAutomaton(r *rand.Rand, phases, pebbles int) *automaton.Mealy {
	m := &automaton.Mealy{Pebbles: pebbles, Alphabet: ^automaton.InputSet(0), Edges: make([][]automaton.Edge, phases*(pebbles+1))}
	for state := range m.Edges {
		dropped, usual := state/phases, grid.Port(r.IntN(4))
		next, drops := r.IntN(phases), r.IntN(3) == 0
		for in := range automaton.Input(automaton.Inputs) {
			e, phase, onGround := automaton.Edge{On: in.Set(), Move: automaton.Move{Port: usual}}, next, dropped
			if in.Free() == 0 {
				continue
			}
			for surprised := in.HasPebble() && r.IntN(2) == 0; surprised || !in.Free().Has(e.Port); surprised = false {
				e.Port, phase = grid.Port(r.IntN(4)), r.IntN(phases)
			}
			if in.HasPebble() && dropped > 0 && r.IntN(2) == 0 {
				e.Act, onGround = automaton.Pick, dropped-1
			} else if !in.HasPebble() && dropped < pebbles && drops {
				e.Act, onGround = automaton.Drop, dropped+1
			}
			e.To = automaton.State(onGround*phases + phase)
			m.Edges[state] = append(m.Edges[state], e)
		}
	}
	return m
}

// RandomWorld puts obstacles of any density within reach of a start, which it leaves free.
func RandomWorld(r *rand.Rand, w *wedge.Wedge, start grid.Node, reach int64) world.World {
	var nodes []grid.Node
	for range 1 + r.Int64N(min(4*reach*reach, 400)) {
		n := start.Add(grid.Node{X: r.Int64N(2*reach+1) - reach, Y: r.Int64N(2*reach+1) - reach})
		if n != start {
			nodes = append(nodes, n)
		}
	}
	obstacles, err := world.NewObstacles(nodes...)
	if err != nil {
		panic(err)
	}
	return world.New(w, obstacles)
}

// Mutant returns a copy of m with one transition changed.
func Mutant(r *rand.Rand, m *automaton.Mealy) *automaton.Mealy {
	mutant := *m
	mutant.Edges = slices.Clone(m.Edges)
	s := r.IntN(m.States())
	mutant.Edges[s] = slices.Clone(m.Edges[s])
	if len(m.Edges[s]) == 0 {
		return &mutant
	}
	e := &mutant.Edges[s][r.IntN(len(m.Edges[s]))]
	switch r.IntN(5) {
	case 0:
		e.Act = automaton.Act(r.IntN(3))
	case 1, 2:
		e.Port = grid.Port(r.IntN(4))
	default:
		e.To = automaton.State(r.IntN(m.States()))
	}
	return &mutant
}
