package format

import (
	"fmt"
	"io"
	"strconv"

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
	numbers map[string]mealy.State
	labels  map[string]rule // the same few labels recur
	list    ruleList
	start   mealy.State
	pebbles *int
}

func readDOT(source io.Reader) (*File, error) {
	r := &dotReader{numbers: map[string]mealy.State{}, labels: map[string]rule{}, start: noState}
	r.scanner = text.NewScanner(source)
	r.next()
	beginning := r.place
	r.header()
	r.statements()
	if r.kind != dotEnd {
		r.failAt(r.place, "the graph has ended, but the file goes on")
	}
	if r.start == noState {
		r.failAt(beginning, "the graph names no start state: add an edge such as %s -> s0", startMarker)
	}
	if r.err != nil {
		return nil, r.err
	}
	p, err := r.list.automaton(len(r.numbers), r.start)
	return &File{p, r.pebbles}, err
}

func (r *dotReader) unexpected(want string) {
	r.failAt(r.place, "not valid DOT: got %v, want %s", &r.dotTokens, want)
}

// accept reads a token if it is of a kind.
func (r *dotReader) accept(kind dotKind) bool {
	if r.kind != kind {
		return false
	}
	r.next()
	return true
}

func (r *dotReader) expect(kind dotKind) {
	if r.kind != kind {
		r.unexpected(fmt.Sprintf("'%c'", kind))
	}
	r.next()
}

// takeName reads a name.
func (r *dotReader) takeName(want string) string {
	if !r.isName() {
		r.unexpected(want)
	}
	name := string(r.name)
	r.next()
	return name
}

func (r *dotReader) header() {
	if r.isKeyword("strict") {
		r.next()
	}
	if !r.isKeyword("digraph") {
		r.failAt(r.place, "an automaton must be a digraph")
	}
	r.next()
	if r.isName() {
		r.next()
	}
	r.expect('{')
}

// statements reads to the brace that closes the graph. Subgraphs only group states, so they are read as part of it.
func (r *dotReader) statements() {
	for depth := 1; depth > 0 && r.err == nil; {
		switch {
		case r.kind == ';':
			r.next()
		case r.kind == '{':
			depth++
			r.next()
		case r.kind == '}':
			depth--
			r.next()
		case r.isKeyword("subgraph"):
			r.next()
			if r.isName() {
				r.next()
			}
		case r.isKeyword("graph"):
			r.next()
			r.attributes(r.graphAttribute)
		case r.isKeyword("node") || r.isKeyword("edge"):
			r.next()
			r.attributes(func(string, string, text.Place) {})
		default:
			r.statement()
		}
	}
}

// attributes reads any lists of the form [name=value, ...].
func (r *dotReader) attributes(take func(name, value string, place text.Place)) {
	for r.accept('[') {
		for r.err == nil && r.kind != ']' {
			name := r.takeName("an attribute or ']'")
			r.expect('=')
			place := r.place
			take(name, r.takeName("a value"), place)
			if r.kind == ',' || r.kind == ';' {
				r.next()
			}
		}
		r.next()
	}
}

func (r *dotReader) graphAttribute(name, value string, place text.Place) {
	if name != "pebbles" {
		return
	}
	pebbles, err := strconv.Atoi(value)
	if err != nil || pebbles < 0 || pebbles > MaxPebbles {
		r.failAt(place, "pebbles must be a whole number from 0 to %d, not %q", MaxPebbles, brief([]byte(value)))
	}
	r.pebbles = &pebbles
}

// statement reads a state, an edge, or an attribute of the graph.
func (r *dotReader) statement() {
	place := r.place
	name := r.takeName("a state or '}'")
	if r.kind == '=' {
		r.next()
		place = r.place
		r.graphAttribute(name, r.takeName("a value"), place)
		return
	}
	path := append(make([]mealy.State, 0, 2), r.state(name))
	for len(path) <= MaxStates && r.accept(dotArrow) {
		path = append(path, r.state(r.takeName("a state")))
	}
	label, labelPlace := "", place
	r.attributes(func(name, value string, place text.Place) {
		if name == "label" {
			label, labelPlace = value, place
		}
	})
	for i := 1; i < len(path) && r.err == nil; i++ {
		switch {
		case path[i] == noState:
			r.failAt(place, "%s only marks the start: no edge may lead to it", startMarker)
		case path[i-1] == noState && r.start != noState:
			r.failAt(place, "this is a second edge out of %s, but an automaton has one start", startMarker)
		case path[i-1] == noState:
			r.start = path[i]
		default:
			t := r.transition(label, labelPlace)
			t.from, t.To, t.place = path[i-1], path[i], place
			if r.err == nil {
				r.err = r.list.add(t)
			}
		}
	}
}

// state returns the number of the state whose name has just been read, and skips the port that may follow it.
func (r *dotReader) state(name string) mealy.State {
	for r.accept(':') {
		r.takeName("a port")
	}
	if name == startMarker {
		return noState
	}
	number, known := r.numbers[name]
	if known {
		return number
	}
	if len(r.numbers) == MaxStates {
		r.failAt(r.place, "the automaton is past the limit of %d states", MaxStates)
	}
	number = mealy.State(len(r.numbers))
	r.numbers[name] = number
	return number
}

// maxRemembered bounds the labels whose meaning is kept.
const maxRemembered = 4096

func (r *dotReader) transition(label string, place text.Place) rule {
	t, known := r.labels[label]
	if known {
		return t
	}
	t, err := parseLabel(label)
	if err != nil {
		r.failAt(place, "in the label %q, %v", brief([]byte(label)), err)
	}
	if len(r.labels) < maxRemembered {
		r.labels[label] = t
	}
	return t
}
