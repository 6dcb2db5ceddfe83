package automaton

import (
	"bytes"
	"cmp"
	"fmt"
	"iter"
	"math/bits"
	"strings"
)

// formatVersion is the version of the JSON form.
const formatVersion = 1

var senseNames = [...]string{"N", "E", "S", "W", "pebble"}

// A guard matches the inputs that equal value on the bits of tested.
type guard struct{ tested, value Input }

// guards covers the inputs of e with disjoint guards. A guard may also match
// inputs that cannot occur, but never one that another guard of its state does.
func (m *Mealy) guards(edges []Edge) iter.Seq2[guard, Edge] {
	return func(yield func(guard, Edge) bool) {
		spare := ^m.alphabet()
		for _, e := range edges {
			spare &^= e.On
		}
		for _, e := range edges {
			for rest := e.On; rest != 0; {
				g := widest(rest, spare, m.required(e))
				matched := g.value.Agreeing(g.tested)
				// A spare input serves one guard only, or two transitions would match it.
				rest, spare = rest&^matched, spare&^matched
				if !yield(g, e) {
					return
				}
			}
		}
	}
}

// alphabet takes an Alphabet that was left empty to mean every input.
func (m *Mealy) alphabet() InputSet { return cmp.Or(m.Alphabet, AllInputs) }

// required returns the senses without which the move of e would be illegal.
func (m *Mealy) required(e Edge) Input {
	var senses Input
	// A port that is always free needs no test.
	if port := Input(e.Port.Set()); m.alphabet()&^port.Agreeing(port) != 0 {
		senses = port
	}
	if e.Act != Keep {
		senses |= Pebble
	}
	return senses
}

// widest returns the guard around the first input of wanted that matches most
// of wanted, and nothing outside wanted and spare.
func widest(wanted, spare InputSet, required Input) guard {
	value := wanted.First()
	best, bestScore := guard{}, -Inputs
	for tested := range Input(Inputs) {
		if tested&required != required {
			continue
		}
		matched := value.Agreeing(tested)
		// One more input outweighs all five senses, so fewer tests only break a tie.
		score := 8*bits.OnesCount32(uint32(matched&wanted)) - bits.OnesCount8(uint8(tested))
		if matched&^(wanted|spare) == 0 && score > bestScore {
			best, bestScore = guard{tested, value}, score
		}
	}
	return best
}

func (g guard) terms(format func(sense string, holds bool) string) []string {
	var terms []string
	for i, sense := range senseNames {
		if g.tested>>i&1 != 0 {
			terms = append(terms, format(sense, g.value>>i&1 != 0))
		}
	}
	return terms
}

// JSON returns the automaton in the export format, one transition to a line.
func (m *Mealy) JSON() []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, `{"format": %d, "pebbles": %d, "states": %d, "start": %d, "transitions": [`,
		formatVersion, m.Pebbles, m.States(), Start)
	separator := "\n"
	for from, edges := range m.Edges {
		for g, e := range m.guards(edges) {
			tests := g.terms(func(sense string, holds bool) string { return fmt.Sprintf("%q: %t", sense, holds) })
			fmt.Fprintf(&out, `%s  {"from": %d, "if": {%s}, `, separator, from, strings.Join(tests, ", "))
			if e.Act != Keep {
				fmt.Fprintf(&out, `"act": "%s", `, e.Act)
			}
			fmt.Fprintf(&out, `"take": "%s", "to": %d}`, e.Port, e.To)
			separator = ",\n"
		}
	}
	out.WriteString("\n]}\n")
	return out.Bytes()
}

// String is the guard as DOT spells it: "N & !pebble", or "any".
func (g guard) String() string {
	terms := g.terms(func(sense string, holds bool) string {
		if holds {
			return sense
		}
		return "!" + sense
	})
	if len(terms) == 0 {
		return "any"
	}
	return strings.Join(terms, " & ")
}

// stopOutput is the output, in DOT, of a transition that makes no move.
const stopOutput = "stop"

// output is the move as DOT spells it: "N", "drop E".
func (m Move) output() string { return strings.TrimSpace(m.Act.String() + " " + m.Port.String()) }

// DOT returns the automaton as a Graphviz graph to look at: an edge is labelled
// with the senses that it tests, a slash, and its move.
func (m *Mealy) DOT() []byte {
	return m.graph(func(out *bytes.Buffer, from State) {
		for g, e := range m.guards(m.Edges[from]) {
			writeArrow(out, from, e.To, g.String(), e.output())
		}
	})
}

// AALpy returns the automaton as an input-complete Mealy machine in DOT, which AALpy can step.
// Each state has an edge for each of the 32 inputs, which names all five senses. Where the agent
// stops, and on an input that cannot occur, the output is "stop" and the state stays.
func (m *Mealy) AALpy() []byte {
	var words [Inputs]string
	for in := range Input(Inputs) {
		words[in] = guard{Inputs - 1, in}.String()
	}
	return m.graph(func(out *bytes.Buffer, from State) {
		for in := range Input(Inputs) {
			t := m.Step(from, in)
			if t.Stops {
				writeArrow(out, from, from, words[in], stopOutput)
			} else {
				writeArrow(out, from, t.Next, words[in], t.output())
			}
		}
	})
}

func writeArrow(out *bytes.Buffer, from, to State, input, output string) {
	fmt.Fprintf(out, "s%d -> s%d [label=\"%s/%s\"];\n", from, to, input, output)
}

// graph writes the states, the edges that arrows writes for each, and the start.
func (m *Mealy) graph(arrows func(out *bytes.Buffer, from State)) []byte {
	var out bytes.Buffer
	out.WriteString("digraph automaton {\n")
	for s := range m.Edges {
		fmt.Fprintf(&out, "s%d [label=\"s%[1]d\"];\n", s)
	}
	for from := range State(m.States()) {
		arrows(&out, from)
	}
	fmt.Fprintf(&out, "__start0 [label=\"\", shape=none];\n__start0 -> s%d [label=\"\"];\n}\n", Start)
	return out.Bytes()
}
