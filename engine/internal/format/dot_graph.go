package format

// This file gives DOT's statements the meaning that Graphviz does, as far as an automaton depends on it.

import (
	"cmp"
	"html"
	"maps"
	"regexp"
	"slices"
	"strings"

	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/text"
)

// startMarker is the node whose one edge leads to the start state.
const startMarker = "__start0"

// noState stands for the start marker, or for a start that has not been named yet.
const noState mealy.State = -1

// A dotReader numbers states in the order that the file first names them.
type dotReader struct {
	dotTokens
	strict    bool
	numbers   map[string]mealy.State
	subgraphs map[subgraphName]*subgraph
	// open holds the edges that a later statement may name again and label anew.
	open   []arrow
	named  map[edgeName]int   // the index in open
	labels map[attribute]rule // the same few recur
	list   ruleList
	start  mealy.State
	spent  int
}

// A subgraph is also the whole graph, which has no parent and lists no members.
type subgraph struct {
	parent    *subgraph
	depth     int
	own       attributes
	edgeLabel attribute // the default, unless it is the parent's
	members   map[mealy.State]bool
}

type subgraphName struct {
	parent *subgraph
	name   string
}

// An operand stands at one end of an arrow.
type operand struct {
	nodes    []mealy.State
	subgraph *subgraph
}

type arrow struct {
	from, to   mealy.State
	label, key attribute
	place      text.Place
}

// An edgeName tells edges apart: in a strict graph by their ends, and in any other by their key too.
type edgeName struct {
	from, to mealy.State
	key      string
}

// subgraphCost is the memory of a named subgraph, in edges.
const subgraphCost = 10

// spend bounds time and memory, since a short file can name many edges: {a b c} -> {d e f} has nine.
func (r *dotReader) spend(cost int) bool {
	if r.spent += cost; r.spent > 2*MaxTransitions {
		r.failAt(r.place, "the graph is past the limit of %d arrows, edges and members of subgraphs", 2*MaxTransitions)
	}
	return r.err == nil
}

// mention returns the number of a state, which joins g and the subgraphs around it.
func (r *dotReader) mention(g *subgraph, name string) mealy.State {
	number, known := r.numbers[name]
	switch {
	case name == startMarker:
		number = noState
	case !known && len(r.numbers) == MaxStates:
		r.failAt(r.place, "the automaton is past the limit of %d states", MaxStates)
	case !known:
		number = mealy.State(len(r.numbers))
		r.numbers[name] = number
	}
	for ; g.parent != nil && !g.members[number] && r.spend(1); g = g.parent {
		g.members[number] = true
	}
	return number
}

func (o operand) empty() bool { return o.subgraph != nil && len(o.subgraph.members) == 0 }

func (o operand) states() []mealy.State {
	if o.subgraph != nil {
		return slices.Sorted(maps.Keys(o.subgraph.members))
	}
	return o.nodes
}

// connect makes an edge from each state of one operand to each of another.
func (r *dotReader) connect(g *subgraph, tails, heads operand, given attributes, place text.Place) {
	if tails.empty() || heads.empty() {
		return
	}
	label := given.label
	for ; !label.given() && g != nil; g = g.parent {
		label = g.edgeLabel
	}
	targets := heads.states()
	for _, from := range tails.states() {
		for _, to := range targets {
			if !r.spend(1) {
				return
			}
			r.edge(arrow{from, to, label, given.key, place}, given.label.given())
		}
	}
}

// edge adds an edge, or finds it again. Then only a label of the statement's own replaces the one that it has.
func (r *dotReader) edge(a arrow, ownLabel bool) {
	if !r.strict && !a.key.given() {
		r.add(a)
		return
	}
	name := edgeName{a.from, a.to, a.key.value}
	if r.strict {
		name.key = ""
	}
	i, known := r.named[name]
	switch {
	case !known:
		r.named[name], r.open = len(r.open), append(r.open, a)
		r.spend(1) // for the memory
	case a.key.given() && a.key.value != r.open[i].key.value:
		// Graphviz drops such an edge, or keeps both, depending on the subgraph.
		r.failAt(a.key.place, "a strict graph has one edge between two states, but this key names another than line %d", r.open[i].place.Line)
	case ownLabel:
		r.open[i].label = a.label
	}
}

// add takes an edge whose label is final.
func (r *dotReader) add(a arrow) {
	switch {
	case a.to == noState:
		r.failAt(a.place, "%s only marks the start: no edge may lead to it", startMarker)
	case a.from == noState && r.start != noState && r.start != a.to:
		r.failAt(a.place, "this is a second edge out of %s, but an automaton has one start", startMarker)
	case a.from == noState:
		r.start = a.to
	default:
		t := r.transition(a)
		if t.from, t.To, t.place = a.from, a.to, a.place; r.err == nil {
			r.err = r.list.add(t)
		}
	}
}

var (
	htmlTag    = regexp.MustCompile(`<[^>]*>`)
	lineBreaks = strings.NewReplacer(`\n`, " ", `\l`, " ", `\r`, " ")
)

// transition reads a label as it is drawn: without its tags, entities and line breaks.
func (r *dotReader) transition(a arrow) rule {
	label := attribute{value: a.label.value, html: a.label.html}
	t, known := r.labels[label]
	if known {
		return t
	}
	drawn := lineBreaks.Replace(label.value)
	if label.html {
		drawn = htmlTag.ReplaceAllString(label.value, "")
	}
	t, err := parseLabel(html.UnescapeString(drawn))
	if err != nil {
		r.failAt(cmp.Or(a.label.place, a.place), "in the label %q, %v", brief([]byte(label.value)), err)
	}
	if len(r.labels) < maxRemembered {
		r.labels[label] = t
	}
	return t
}

// file returns the automaton of a graph that has been read to its end.
func (r *dotReader) file(root *subgraph, beginning text.Place) (*File, error) {
	for _, a := range r.open {
		r.add(a)
	}
	if r.start == noState {
		r.failAt(beginning, "the graph names no start state: add an edge such as %s -> s0", startMarker)
	}
	file := &File{}
	// Graphviz writes an empty value for an attribute that only a subgraph sets.
	if given := root.own.pebbles; given.value != "" {
		pebbles, err := parsePebbles("pebbles", given.value)
		if file.Pebbles = &pebbles; err != nil {
			r.failAt(given.place, "%v", err)
		}
	}
	if r.err == nil {
		file.Automaton, r.err = r.list.automaton(len(r.numbers), r.start)
	}
	return file, r.err
}
