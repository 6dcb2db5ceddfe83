package format

import (
	"bytes"
	"fmt"
	"strings"

	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/paper"
)

// WriteJSON returns the JSON form, one transition to a line.
func WriteJSON(p *paper.Automaton) []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, `{"format": %d, "pebbles": %d, "states": %d, "start": %d, "transitions": [`,
		formatVersion, p.Pebbles, len(p.Rules), p.Start)
	separator := "\n"
	for from, rules := range p.Rules {
		for g, r := range guards(p, rules) {
			var tests []string
			for sense, holds := range g.senses {
				tests = append(tests, fmt.Sprintf("%q: %t", sense, holds))
			}
			if r.Carried != paper.AnyCarried {
				tests = append(tests, fmt.Sprintf(`"carried": %d`, r.Carried))
			}
			fmt.Fprintf(&out, `%s  {"from": %d, "if": {%s}, `, separator, from, strings.Join(tests, ", "))
			if r.Act != mealy.Keep {
				fmt.Fprintf(&out, `"act": "%s", `, r.Act)
			}
			fmt.Fprintf(&out, `"take": "%s", "to": %d}`, r.Port, r.To)
			separator = ",\n"
		}
	}
	out.WriteString("\n]}\n")
	return out.Bytes()
}

// WriteDOT returns a graph to look at: an edge is labelled with what it tests, a slash, and its move.
func WriteDOT(p *paper.Automaton) []byte {
	return graph(p, func(from mealy.State, arrow func(mealy.State, string, string)) {
		for g, r := range guards(p, p.Rules[from]) {
			arrow(r.To, spellInput(g, r.Carried), spellOutput(r.Move))
		}
	})
}

// WriteAALpy returns an input-complete Mealy machine in DOT. AALpy takes an input as
// one word, so each edge names all five senses, and the number carried if p tests it.
func WriteAALpy(p *paper.Automaton) []byte {
	least, most := int32(paper.AnyCarried), int32(paper.AnyCarried)
	if p.TestsCarried() {
		least, most = 0, int32(p.Pebbles)
	}
	// Some versions of AALpy drop the spaces of a label and some keep them, so there are none.
	word := strings.NewReplacer(" ", "").Replace
	var inputs []string
	for carried := least; carried <= most; carried++ {
		for in := range mealy.Input(mealy.Inputs) {
			inputs = append(inputs, word(spellInput(guard{allSenses, in}, carried)))
		}
	}
	return graph(p, func(from mealy.State, arrow func(mealy.State, string, string)) {
		for i, input := range inputs {
			t := p.Step(from, mealy.Input(i%mealy.Inputs), int(least)+i/mealy.Inputs)
			if t.Stops {
				arrow(from, input, stopOutput)
			} else {
				arrow(t.Next, input, word(spellOutput(t.Move)))
			}
		}
	})
}

// graph writes the states, the edges that arrows gives for each, and the start.
func graph(p *paper.Automaton, arrows func(from mealy.State, arrow func(to mealy.State, input, output string))) []byte {
	var out bytes.Buffer
	out.WriteString("digraph automaton {\n")
	if p.TestsCarried() { // which means nothing without the number that it starts with
		fmt.Fprintf(&out, "pebbles=%d;\n", p.Pebbles)
	}
	for s := range p.Rules {
		fmt.Fprintf(&out, "s%d [label=\"s%[1]d\"];\n", s)
	}
	for from := range mealy.State(len(p.Rules)) {
		arrows(from, func(to mealy.State, input, output string) {
			fmt.Fprintf(&out, "s%d -> s%d [label=\"%s/%s\"];\n", from, to, input, output)
		})
	}
	fmt.Fprintf(&out, "%s [label=\"\", shape=none];\n%[1]s -> s%d [label=\"\"];\n}\n", startMarker, p.Start)
	return out.Bytes()
}
