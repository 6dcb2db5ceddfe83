package automaton_test

import (
	"encoding/json"
	"math/rand/v2"
	"strings"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/internal/enginetest"
)

func TestAMealyGoesThroughEncodingJSON(t *testing.T) {
	type holder struct{ Automaton *automaton.Mealy }
	for seed := range rounds(50) {
		m := enginetest.RandomAutomaton(rand.New(rand.NewPCG(seed, 0)), 4, 2).Minimal()
		data, err := json.MarshalIndent(holder{m}, "", "\t")
		if err != nil {
			t.Fatal(err)
		}
		var back holder
		err = json.Unmarshal(data, &back)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if back.Automaton.Pebbles != 2 || back.Automaton.States() != m.States() || !alike(m, back.Automaton, [2]automaton.State{}) {
			t.Fatalf("seed %d: another automaton came back from %s", seed, data)
		}
	}
}

func TestEncodingJSONRefusesWhatIsNoAutomaton(t *testing.T) {
	for want, m := range map[string]*automaton.Mealy{
		"no state":   {},
		"-1 pebbles": {Pebbles: -1, Edges: [][]automaton.Edge{nil}},
		"to state 1": {Edges: [][]automaton.Edge{{{On: 1, To: 1}}}},
		"no move":    {Edges: [][]automaton.Edge{{{On: 1, Move: automaton.Move{Port: 4}}}}},
		"two edges":  {Edges: [][]automaton.Edge{{{On: 3}, {On: 6}}}},
	} {
		_, err := json.Marshal(m)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for want, data := range map[string]string{
		`lacks "pebbles"`: `{"format": 1, "states": 1, "transitions": []}`,
		"out of range":    `{"format": 1, "pebbles": 0, "states": 1, "transitions": [{"from": 0, "take": "N", "to": 1}]}`,
		"a JSON object":   `[]`,
	} {
		err := json.Unmarshal([]byte(data), new(automaton.Mealy))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
