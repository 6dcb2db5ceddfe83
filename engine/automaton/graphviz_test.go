package automaton_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/internal/enginetest"
)

// graphviz passes graphs through one of its programs, each of which it must write back.
func graphviz(t *testing.T, graphs []string, program string, args ...string) []string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil && os.Getenv("WEDGELAB_REQUIRE_GRAPHVIZ") == "" {
		t.Skip("Graphviz is not installed")
	}
	command := exec.Command(program, args...)
	command.Stdin = strings.NewReader(strings.Join(graphs, "\n"))
	out, err := command.Output()
	written := strings.SplitAfter(string(out), "\n}\n")
	if err != nil || len(written) != len(graphs)+1 {
		t.Fatalf("%s wrote %d graphs of %d: %v", program, len(written)-1, len(graphs), err)
	}
	return written[:len(graphs)]
}

// A dotWriter writes random graphs that use every rule of the grammar.
type dotWriter struct {
	*rand.Rand
	strict bool
}

func (w dotWriter) one(of ...string) string { return of[w.IntN(len(of))] }

func (w dotWriter) space() string {
	return w.one(" ", " ", " ", "\n", "\t", " /* a -> b */", " // }\n", "\n# 1 {\n")
}

// quote spells a text in any of the ways that mean it.
func (w dotWriter) quote(s string) string {
	head, tail := s[:len(s)/2], s[len(s)/2:]
	return w.one(`"`+s+`"`, `"`+head+`"`+w.space()+`+"`+tail+`"`, `"`+head+"\\\n"+tail+`"`, "<"+s+">")
}

func (w dotWriter) node() string {
	name := fmt.Sprintf(w.one("s%d", "%d", "-.%d", "é_%d"), w.IntN(4))
	return w.one(name, name, w.quote(name), `"node"`, `"a\"b\\"`) + w.one("", "", "", ":p", ":p:ne", `:"s"`)
}

func (w dotWriter) label() string {
	input := fmt.Sprintf("%scarried=%d", w.one("", "N & ", "!pebble&"), w.IntN(1000))
	return "label" + w.space() + "=" + w.quote(input+w.one("/N", " / drop E", "/pickS", "/stop"))
}

func (w dotWriter) key() string {
	if w.strict {
		return ""
	}
	return w.one("key=k ", "key=1,")
}

func (w dotWriter) list(attribute string) string {
	return "[" + w.one("", "color=red,", "weight=2; ", "x=1.5 ", "] [") + attribute + w.one("", ",", ";", "][") + "]"
}

func (w dotWriter) subgraph(depth, statements int) string {
	return w.one("", "subgraph ", "subgraph x", `SubGraph "x"`, "subgraph y ") + "{" + w.statements(depth+1, statements) + "}"
}

func (w dotWriter) statements(depth, count int) string {
	var out strings.Builder
	for range count {
		switch kind := w.IntN(14); {
		case kind == 0:
			pebbles := fmt.Sprint("pebbles=", w.IntN(9))
			out.WriteString(w.one(pebbles, "graph"+w.list(pebbles)))
		case kind == 1:
			out.WriteString(w.one("node", "NODE", "graph") + w.list(w.label()))
		case kind == 2:
			out.WriteString(w.one("edge", "Edge") + w.list(w.label()))
		case kind < 6 && depth < 3:
			out.WriteString(w.subgraph(depth, w.IntN(4)))
		case kind < 8:
			out.WriteString(w.node() + w.one("", w.list(w.label())))
		case kind == 8 && depth < 3:
			out.WriteString(w.subgraph(depth, w.IntN(3)) + "->" + w.node() + w.list(w.label()))
		case kind == 9:
			out.WriteString(w.one(w.node()+","+w.node(), w.node()+"->"+w.node()) + " -> " + w.one(w.node(), "{"+w.node()+"}", "{}"))
		default:
			// Edges between few nodes are often named twice.
			out.WriteString(w.one("a", w.node()) + w.space() + "->" + w.one("a", "b") + w.one("", w.list(w.label()), w.list(w.label()), w.list(w.key()+w.label())))
		}
		out.WriteString(w.one(";", " ") + w.space())
	}
	return out.String()
}

func (w dotWriter) graph() string {
	return map[bool]string{true: "strict "}[w.strict] + w.one("digraph", "DiGraph") + w.one("", " modèle", `"g"`, " 1", "<g>") + w.space() +
		"{ edge" + w.list(w.label()) + w.statements(0, 2+w.IntN(6)) + " __start0 -> " + w.node() + "}"
}

// flatten is a gvpr program that lists the nodes and edges of a graph, with nothing left to a default or a subgraph.
const flatten = `
BEG_G { node_t n; printf("digraph {\n"); if (isAttr($G, "G", "pebbles")) printf("pebbles=\"%s\"\n", $G.pebbles);
        for (n = fstnode($G); n; n = nxtnode(n)) printf("\"%s\"\n", gsub(n.name, "\"", "'")); }
E { printf("\"%s\" -> \"%s\" [label=\"%s\"]\n", gsub(tail.name, "\"", "'"), gsub(head.name, "\"", "'"), $.label); }
END_G { printf("}\n"); }`

// meaning spells out all that a file says, in one order.
func meaning(content string) string {
	stored, err := automaton.Read("file", strings.NewReader(content))
	if err != nil && strings.Contains(err.Error(), "both match") {
		return "overlaps"
	} else if err != nil {
		return fmt.Sprint(err, " in ", content)
	}
	p := stored.Paper(-1, 0)
	if stored.Pebbles != nil {
		p.Pebbles = *stored.Pebbles
	}
	for _, rules := range p.Rules {
		slices.SortFunc(rules, func(a, b automaton.Rule) int { return strings.Compare(fmt.Sprintf("%#v", a), fmt.Sprintf("%#v", b)) })
	}
	return fmt.Sprintf("%#v", *p)
}

func TestDOTIsReadAsGraphvizReadsIt(t *testing.T) {
	graphs, overlaps := make([]string, rounds(300)), 0
	for seed := range graphs {
		graphs[seed] = dotWriter{rand.New(rand.NewPCG(uint64(seed), 0)), seed%3 == 0}.graph()
	}
	graphs = append(graphs, graphviz(t, graphs, "nop")...) // and as Graphviz itself writes them
	for seed, flat := range graphviz(t, graphs, "gvpr", flatten) {
		got, want := meaning(graphs[seed]), meaning(flat)
		if got != want {
			t.Fatalf("seed %d:\n%s\nis to Graphviz\n%s\ngot  %s\nwant %s", seed, graphs[seed], flat, got, want)
		}
		if got == "overlaps" {
			overlaps++
		}
	}
	if overlaps > len(graphs)/2 {
		t.Errorf("%d graphs are no automata, so too few are compared", overlaps)
	}
}

func TestExportsComeBackFromGraphviz(t *testing.T) {
	var graphs []string
	var want []*automaton.Mealy
	for seed := range rounds(10) {
		m := enginetest.RandomAutomaton(rand.New(rand.NewPCG(seed, 0)), 4, 2).Minimal()
		for _, data := range [][]byte{m.DOT(), m.AALpy(), m.Paper().DOT()} {
			graphs, want = append(graphs, string(data)), append(want, read(t, string(data), 2, m.Alphabet).Minimal())
		}
	}
	for i, written := range graphviz(t, graphs, "nop") {
		if !reflect.DeepEqual(read(t, written, 2, want[i].Alphabet).Minimal(), want[i]) {
			t.Fatalf("another automaton came back from\n%s", written)
		}
	}
}
