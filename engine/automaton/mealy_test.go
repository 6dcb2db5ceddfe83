package automaton_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
)

// redundant returns an automaton with few distinct moves, so that many of its states are alike.
func redundant(r *rand.Rand) *automaton.Mealy {
	m := &automaton.Mealy{Alphabet: 0b111 << 13, Edges: make([][]automaton.Edge, 1+r.IntN(30))}
	for s := range m.Edges {
		for _, on := range [][]automaton.InputSet{{0b111 << 13}, {0b111 << 13}, {0b011 << 13, 0b100 << 13}, {0b001 << 13}}[r.IntN(3)+r.IntN(12)/11] {
			m.Edges[s] = append(m.Edges[s], automaton.Edge{On: on, Move: automaton.Move{Port: grid.South + grid.Port(r.IntN(8)/7)}, To: automaton.State(r.IntN(len(m.Edges)))})
		}
	}
	return m
}

// alike searches all pairs of states that one sequence of inputs leads to.
func alike(a, b *automaton.Mealy, from [2]automaton.State) bool {
	seen := map[[2]automaton.State]bool{from: true}
	for queue := [][2]automaton.State{from}; len(queue) > 0; queue = queue[1:] {
		for in := range automaton.Input(automaton.Inputs) {
			s, t := a.Step(queue[0][0], in), b.Step(queue[0][1], in)
			if s.Stops != t.Stops || s.Move != t.Move {
				return false
			}
			if next := [2]automaton.State{s.Next, t.Next}; !s.Stops && !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
	return true
}

func TestMinimal(t *testing.T) {
	for seed := range rounds(400) {
		m := redundant(rand.New(rand.NewPCG(seed, 0)))
		minimal := m.Minimal()
		if !alike(m, minimal, [2]automaton.State{}) {
			t.Fatalf("seed %d: the minimal automaton answers otherwise", seed)
		}
		for s := range automaton.State(minimal.States()) {
			for other := range s {
				if alike(minimal, minimal, [2]automaton.State{s, other}) {
					t.Fatalf("seed %d: the states %d and %d are alike", seed, s, other)
				}
			}
		}
		if !reflect.DeepEqual(minimal.Minimal(), minimal) {
			t.Fatalf("seed %d: the minimal form is not canonical", seed)
		}
	}
}

func TestJSONHasOneTransitionForEachInput(t *testing.T) {
	for seed := range rounds(50) {
		m := enginetest.RandomAutomaton(rand.New(rand.NewPCG(seed, 0)), 4, 2).Minimal()
		var exported struct {
			Format, Pebbles, States, Start int
			Transitions                    []struct {
				From, To  int
				If        map[string]bool
				Act, Take string
			}
		}
		if err := json.Unmarshal(m.JSON(), &exported); err != nil || exported.Format != 1 || exported.States != m.States() || exported.Pebbles != 2 {
			t.Fatalf("seed %d: %v in %s", seed, err, m.JSON())
		}
		for s := range m.States() {
			for in := range automaton.Input(automaton.Inputs) {
				var got, want string
				if step := m.Step(automaton.State(s), in); !step.Stops {
					want = fmt.Sprint(step.Act.String(), step.Port.String(), step.Next)
				}
				for _, e := range exported.Transitions {
					matches := e.From == s
					for bit, sense := range []string{"N", "E", "S", "W", "pebble"} {
						holds, tested := e.If[sense]
						matches = matches && (!tested || holds == (in>>bit&1 != 0))
					}
					if matches {
						got += fmt.Sprint(e.Act, e.Take, e.To)
					}
				}
				if got != want {
					t.Fatalf("seed %d, state %d, input %d: %q, want %q", seed, s, in, got, want)
				}
			}
		}
	}
}
