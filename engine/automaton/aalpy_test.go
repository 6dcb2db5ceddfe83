package automaton_test

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/world"
)

type answer struct{ output, next string }

// loadAsAALpy reads DOT as AALpy's loader does: the start is at the edge out of __start0, a label
// keeps any spaces and is split at its one slash, and an input is a word that every state must have.
func loadAsAALpy(t *testing.T, dot []byte) (start string, table map[string]map[string]answer) {
	table = map[string]map[string]answer{}
	for _, node := range regexp.MustCompile(`(?m)^(s\w+) \[label=`).FindAllSubmatch(dot, -1) {
		table[string(node[1])] = map[string]answer{}
	}
	for _, edge := range regexp.MustCompile(`(?m)^(\w+) -> (\w+) \[label="(.*)"\];$`).FindAllStringSubmatch(string(dot), -1) {
		if edge[1] == "__start0" {
			start = edge[2]
			continue
		}
		halves := strings.Split(edge[3], "/")
		_, doubled := table[edge[1]][halves[0]]
		if len(halves) != 2 || doubled {
			t.Fatalf("AALpy cannot take %s", edge[0])
		}
		table[edge[1]][halves[0]] = answer{halves[1], edge[2]}
	}
	for state, row := range table {
		if !slices.Equal(slices.Sorted(maps.Keys(row)), slices.Sorted(maps.Keys(table[start]))) {
			t.Fatalf("%s lacks an input that the start has", state)
		}
	}
	return start, table
}

func inputWord(free grid.Ports, pebble bool) string {
	not := map[bool]string{false: "!"}
	return fmt.Sprintf("%sN&%sE&%sS&%sW&%spebble",
		not[free.Has(grid.North)], not[free.Has(grid.East)], not[free.Has(grid.South)], not[free.Has(grid.West)], not[pebble])
}

func TestAALpyStepsToTheScriptsWalk(t *testing.T) {
	for _, c := range releases {
		w := world.Of(enginetest.Wedge(t, c.wedge))
		state, table := loadAsAALpy(t, read(t, released(t, c.name+".json"), c.pebbles, w.Class().Inputs(c.pebbles)).AALpy())
		want := strings.TrimSpace(released(t, c.name+".trace"))
		got, at, pebbles := "", c.start, map[grid.Node]bool{}
		for len(got) < len(want) {
			a := table[state][inputWord(w.Free(at), pebbles[at])]
			move := strings.NewReplacer("drop", "d", "pick", "p").Replace(a.output)
			port, ok := grid.ParsePort(strings.TrimLeft(move, "dp"))
			if !ok {
				t.Fatalf("%s: the output %q after %s", c.name, a.output, got)
			}
			if len(move) > 1 {
				pebbles[at] = move[0] == 'd'
			}
			got, at, state = got+move, at.Add(port.Shift()), a.next
		}
		if got != want {
			t.Errorf("%s walks %s, want %s", c.name, got, want)
		}
	}
}

func TestAALpyStopsWhereTheAgentDoes(t *testing.T) {
	state, table := loadAsAALpy(t, read(t, "dN", 1, automaton.AllInputs).AALpy())
	word := inputWord(grid.AllPorts, false)
	first := table[state][word]
	if first.output != "dropN" || table[first.next][word] != (answer{"stop", first.next}) || len(table[state]) != automaton.Inputs {
		t.Errorf("got %v", table)
	}
}
