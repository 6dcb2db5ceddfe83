// Package paper holds the automaton as the paper defines it, which is told how
// many pebbles it carries. A mealy.Automaton must keep that number in its state,
// and so has more states.
//
// Take the agent that drops its one pebble, steps North, and then goes East for
// ever. As a Mealy automaton it has two states. The paper's has one: carrying 1,
// drop and take North; carrying 0, take East.
//
// Unfold gives the Mealy automaton, as the product of the states and the number
// carried. Fold goes the other way, in three steps:
//
//  1. It sorts the states into layers, by the number carried, and finds the
//     inputs that can occur in each (layers.go).
//  2. Within a layer it merges compatible states: those that no sequence of
//     possible inputs tells apart. That is the minimising of an incompletely
//     specified machine, which is NP-hard, so the search is greedy (merge.go).
//  3. It overlays the layers. The number carried tells them apart, so they share
//     their states' names, and the largest layer gives the count (overlay.go).
package paper

import (
	"fmt"
	"slices"

	"wedgelab/engine/internal/mealy"
)

// Limits on an automaton that is unfolded.
const (
	MaxStates  = 5_000_000
	MaxRules   = 10_000_000
	MaxPebbles = 1_000_000
)

// AnyCarried stands for no test of the pebbles carried.
const AnyCarried = -1

// A Rule is an edge that applies while the agent carries a certain number of pebbles.
type Rule struct {
	mealy.Edge
	Carried int32 // or AnyCarried
}

func (r Rule) applies(carried int32) bool { return r.Carried == AnyCarried || r.Carried == carried }

// An Automaton may test the number carried. At most one rule of a state
// matches an input and a number, and if none does, the agent stops.
type Automaton struct {
	Pebbles  int
	Alphabet mealy.InputSet // the inputs that can occur
	Start    mealy.State
	Rules    [][]Rule // by state
}

// Plain returns m as it is, with no test of the number carried.
func Plain(m *mealy.Automaton) *Automaton {
	p := &Automaton{Pebbles: m.Pebbles, Alphabet: m.Alphabet, Rules: make([][]Rule, m.States())}
	for s, edges := range m.Edges {
		p.Rules[s] = make([]Rule, len(edges))
		for i, e := range edges {
			p.Rules[s][i] = Rule{e, AnyCarried}
		}
	}
	return p
}

// TestsCarried reports whether any rule does.
func (p *Automaton) TestsCarried() bool {
	return slices.ContainsFunc(p.Rules, func(rules []Rule) bool {
		return slices.ContainsFunc(rules, func(r Rule) bool { return r.Carried != AnyCarried })
	})
}

// Step returns the transition of a state for an input and a number carried.
func (p *Automaton) Step(s mealy.State, in mealy.Input, carried int) mealy.Transition {
	for _, r := range p.Rules[s] {
		if r.On.Has(in) && r.applies(int32(carried)) {
			return mealy.Transition{Move: r.Move, Next: r.To}
		}
	}
	return mealy.Transition{Stops: true}
}

// A pair is a state with a number carried.
type pair struct {
	state   mealy.State
	carried int32
}

// after returns the pair that an edge leads to.
func (p pair) after(e mealy.Edge) pair {
	return pair{e.To, p.carried + [...]int32{mealy.Keep: 0, mealy.Drop: -1, mealy.Pick: 1}[e.Act]}
}

// Unfold returns the Mealy automaton that behaves as p, and the state of p that each of its states came from.
// If p never tests the number carried, states keep their numbers, except that the start and state 0 trade theirs.
func (p *Automaton) Unfold() (*mealy.Automaton, []mealy.State, error) {
	if p.Pebbles < 0 || p.Pebbles > MaxPebbles {
		return nil, nil, fmt.Errorf("the pebbles must number from 0 to %d, not %d", MaxPebbles, p.Pebbles)
	}
	m := &mealy.Automaton{Pebbles: p.Pebbles, Alphabet: p.Alphabet, Edges: make([][]mealy.Edge, 0, len(p.Rules))}
	n := p.numbering()
	var edges []mealy.Edge
	for i, work := 0, 0; i < len(n.states); i++ {
		from := pair{n.states[i], n.carried[i]}
		work += len(p.Rules[from.state])
		if len(n.states) > MaxStates || work > MaxRules {
			return nil, nil, fmt.Errorf("with a count of %d pebbles in its state, the automaton is past the limit of %d states and %d transitions",
				p.Pebbles, MaxStates, MaxRules)
		}
		edges = edges[:0]
		for _, r := range p.Rules[from.state] {
			if r.On&p.Alphabet != 0 && r.applies(from.carried) {
				edges = join(edges, mealy.Edge{On: r.On & p.Alphabet, Move: r.Move, To: n.of(from.after(r.Edge))})
			}
		}
		m.Edges = append(m.Edges, append([]mealy.Edge(nil), edges...))
	}
	return m, n.states, nil
}

// A numbering lists the pairs that are the states of an unfolded automaton.
type numbering struct {
	states  []mealy.State
	carried []int32
	numbers map[pair]mealy.State // or nil, if the number carried plays no part
}

func (p *Automaton) numbering() *numbering {
	if p.TestsCarried() {
		start := pair{p.Start, int32(p.Pebbles)}
		return &numbering{[]mealy.State{start.state}, []int32{start.carried}, map[pair]mealy.State{start: mealy.Start}}
	}
	n := &numbering{states: make([]mealy.State, len(p.Rules)), carried: make([]int32, len(p.Rules))}
	for s := range n.states {
		n.states[s] = mealy.State(s)
	}
	n.states[mealy.Start], n.states[p.Start] = p.Start, mealy.Start
	return n
}

// of returns the number of a pair, which it adds if it is new.
func (n *numbering) of(at pair) mealy.State {
	if n.numbers == nil {
		return n.states[at.state] // a trade is its own inverse
	}
	// A count out of range follows only an illegal move, which ends the walk. The start carries all.
	at.carried = min(max(at.carried, 0), n.carried[mealy.Start])
	number, known := n.numbers[at]
	if !known {
		number = mealy.State(len(n.states))
		n.numbers[at], n.states, n.carried = number, append(n.states, at.state), append(n.carried, at.carried)
	}
	return number
}

// join adds e to the edges of a state, as part of one that does the same if there is one.
func join(edges []mealy.Edge, e mealy.Edge) []mealy.Edge {
	for i := range edges {
		if edges[i].Move == e.Move && edges[i].To == e.To {
			edges[i].On |= e.On
			return edges
		}
	}
	return append(edges, e)
}
