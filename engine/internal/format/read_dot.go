package format

// This file is the grammar of DOT, by recursive descent. What its statements mean is in dot_graph.go.

import (
	"cmp"
	"io"

	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/text"
)

// maxDOTDepth bounds the nesting of subgraphs.
const maxDOTDepth = 100

// An attribute is the value that a name was given. Its place is zero if there was none.
type attribute struct {
	value string
	html  bool
	place text.Place
}

func (a attribute) given() bool { return a.place != text.Place{} }

// attributes holds those that matter to an automaton.
type attributes struct{ label, key, pebbles attribute }

func readDOT(source io.Reader) (*File, error) {
	r := &dotReader{
		numbers: map[string]mealy.State{}, subgraphs: map[subgraphName]*subgraph{}, named: map[edgeName]int{},
		labels: map[attribute]rule{}, start: noState,
	}
	r.scanner = text.NewScanner(source)
	r.next()
	beginning := r.place
	r.strict = r.accept(dotStrict)
	if !r.accept(dotDigraph) {
		r.failAt(r.place, "an automaton must be a digraph")
	}
	r.accept(dotName)
	root := &subgraph{}
	r.body(root)
	if r.kind != dotEnd {
		r.failAt(r.place, "the graph has ended, but the file goes on")
	}
	return r.file(root, beginning)
}

// body reads the statements between two braces.
func (r *dotReader) body(g *subgraph) {
	r.expect('{')
	for r.err == nil && !r.accept('}') {
		switch {
		case r.accept(';'):
		case r.accept(dotGraph):
			r.lists(&g.own)
		case r.accept(dotNode):
			r.lists(new(attributes))
		case r.accept(dotEdge):
			defaults := attributes{label: g.edgeLabel}
			r.lists(&defaults)
			g.edgeLabel = defaults.label
		default:
			r.statement(g)
		}
	}
}

// lists reads any lists of the form [name=value, ...].
func (r *dotReader) lists(into *attributes) {
	for r.accept('[') {
		for r.err == nil && !r.accept(']') {
			r.assignment(r.takeName("an attribute or ']'"), into)
			_ = r.accept(',') || r.accept(';')
		}
	}
}

// assignment reads what follows the name of an attribute.
func (r *dotReader) assignment(name string, into *attributes) {
	r.expect('=')
	a := attribute{html: r.html, place: r.place}
	a.value = r.takeName("a value")
	switch name {
	case "label":
		into.label = a
	case "key":
		into.key = a
	case "pebbles":
		into.pebbles = a
	}
}

// statement reads an attribute of the graph, or a chain of operands with arrows between them.
func (r *dotReader) statement(g *subgraph) {
	place, chain, nodes := r.place, make([]operand, 0, 2), make([]mealy.State, 0, 2)
	for more := true; more; more = r.accept(dotArrow) && r.spend(1) {
		if r.kind == dotSubgraph || r.kind == '{' {
			chain = append(chain, operand{subgraph: r.subgraph(g)})
			continue
		}
		name := r.takeName("a state, a subgraph or '}'")
		if r.kind == '=' && len(chain) == 0 {
			r.assignment(name, &g.own)
			return
		}
		first := len(nodes)
		nodes = append(nodes, r.node(g, name))
		for r.accept(',') && r.spend(1) {
			nodes = append(nodes, r.node(g, r.takeName("a state")))
		}
		chain = append(chain, operand{nodes: nodes[first:]})
	}
	var given attributes
	r.lists(&given)
	for i := 1; i < len(chain); i++ {
		r.connect(g, chain[i-1], chain[i], given, place)
	}
}

// node returns the state whose name has just been read, and skips the port that may follow it.
func (r *dotReader) node(g *subgraph, name string) mealy.State {
	for r.accept(':') {
		r.takeName("a port")
	}
	return r.mention(g, name)
}

// subgraph reads one. A name that its parent has given before opens that subgraph again.
func (r *dotReader) subgraph(parent *subgraph) *subgraph {
	g := &subgraph{parent: parent, depth: parent.depth + 1, members: map[mealy.State]bool{}}
	if g.depth > maxDOTDepth {
		r.failAt(r.place, "the subgraphs nest deeper than the limit of %d", maxDOTDepth)
	}
	if r.accept(dotSubgraph) && r.kind == dotName {
		name := subgraphName{parent, r.takeName("")}
		if r.subgraphs[name] == nil && r.spend(subgraphCost) {
			r.subgraphs[name] = g
		}
		g = cmp.Or(r.subgraphs[name], g)
	}
	r.body(g)
	return g
}
