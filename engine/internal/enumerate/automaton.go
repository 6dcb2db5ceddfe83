package enumerate

import (
	"cmp"
	"math/bits"
	"slices"

	"wedgelab/engine/automaton"
)

// A Rule is a cell of a table, with its value.
type Rule struct {
	Dropped int             `json:"dropped"`
	State   int             `json:"state"`
	Input   automaton.Input `json:"input"`
	Move    automaton.Move  `json:"move"`
	Next    int             `json:"next"`
}

// Rules are a partial automaton. It starts in state 0 with no pebble dropped.
type Rules []Rule

// droppedAfter counts the pebbles on the ground after the move.
func (r Rule) droppedAfter() int { return r.Dropped + dropChange[r.Move.Act] }

var dropChange = [...]int{automaton.Drop: 1, automaton.Pick: -1}

// layers counts the states that each layer names.
type layers [MaxPebbles + 1]int

func (rules Rules) layers() layers {
	named := layers{1}
	for _, r := range rules {
		named[r.Dropped] = max(named[r.Dropped], r.State+1)
		named[r.droppedAfter()] = max(named[r.droppedAfter()], r.Next+1)
	}
	return named
}

// States counts the states as the paper does.
func (rules Rules) States() int {
	named := rules.layers()
	return slices.Max(named[:])
}

// tidy drops the rules that no path of rules leads to, and names the states of each layer in the order that they are reached.
func (rules Rules) tidy() Rules {
	from := map[stateOf]Rules{}
	for _, r := range rules {
		from[r.from()] = append(from[r.from()], r)
	}
	tidied, named := make(Rules, 0, len(rules)), layers{1}
	names, queue := map[stateOf]int{{}: 0}, []stateOf{{}}
	for i := 0; i < len(queue); i++ {
		own := from[queue[i]]
		// An open node with no pebble comes first.
		slices.SortFunc(own, func(a, b Rule) int { return cmp.Compare(b.Input^automaton.Pebble, a.Input^automaton.Pebble) })
		for _, r := range own {
			to := r.to()
			if _, known := names[to]; !known {
				names[to], queue = named[to.dropped], append(queue, to)
				named[to.dropped]++
			}
			r.State, r.Next = names[queue[i]], names[to]
			tidied = append(tidied, r)
		}
	}
	return tidied
}

// widened gives each rule the empty cells around it, so that it tests fewer senses and is easier to read.
// An explorer meets none of those cells before it has visited all that it must.
func (p *problem) widened(rules Rules) Rules {
	wide := slices.Clone(rules)
	for _, r := range rules {
		var own, taken, usable automaton.InputSet
		for _, other := range wide {
			if other.from() == r.from() && other.Move == r.Move && other.Next == r.Next {
				own |= other.Input.Set()
			} else if other.from() == r.from() {
				taken |= other.Input.Set()
			}
		}
		for in := range automaton.Input(automaton.Inputs) {
			if !p.alphabet.Has(in) || in.HasPebble() && r.Dropped == 0 {
				continue
			}
			if usable |= in.Set(); !legal(r.Move, in, r.Dropped, p.pebbles) {
				taken |= in.Set()
			}
		}
		best := r.Input.Set()
		for tested := range automaton.Input(automaton.Inputs) {
			if set := r.Input.Agreeing(tested) & usable; set&taken == 0 && bits.OnesCount32(uint32(set)) > bits.OnesCount32(uint32(best)) {
				best = set
			}
		}
		for more := best &^ own; more != 0; more &= more - 1 {
			r.Input = more.First()
			wide = append(wide, r)
		}
	}
	return wide
}

// product returns the automaton that keeps the pebbles dropped in its state, numbered dropped*states + state.
func (p *problem) product(rules Rules, states int) *automaton.Mealy {
	m := &automaton.Mealy{Pebbles: p.pebbles, Alphabet: p.alphabet, Edges: make([][]automaton.Edge, (p.pebbles+1)*states)}
	for _, r := range rules {
		edges := &m.Edges[r.Dropped*states+r.State]
		e := automaton.Edge{On: r.Input.Set(), Move: r.Move, To: automaton.State(r.droppedAfter()*states + r.Next)}
		if i := slices.IndexFunc(*edges, func(f automaton.Edge) bool { return f.Move == e.Move && f.To == e.To }); i >= 0 {
			(*edges)[i].On |= e.On
		} else {
			*edges = append(*edges, e)
		}
	}
	return m
}

// rulesOf returns the legal transitions of an automaton that has at most the problem's pebbles.
func (p *problem) rulesOf(m *automaton.Mealy) Rules {
	type state struct {
		dropped int
		automaton.State
	}
	var rules Rules
	named, names, queue := layers{1}, map[state]int{{}: 0}, []state{{}}
	for i := 0; i < len(queue); i++ {
		from := queue[i]
		for in := range automaton.Input(automaton.Inputs) {
			t := m.Step(from.State, in)
			if t.Stops || !p.alphabet.Has(in) || !legal(t.Move, in, from.dropped, min(p.pebbles, m.Pebbles)) {
				continue
			}
			to := state{from.dropped + dropChange[t.Act], t.Next}
			if _, known := names[to]; !known {
				names[to], queue = named[to.dropped], append(queue, to)
				named[to.dropped]++
			}
			rules = append(rules, Rule{from.dropped, names[from], in, t.Move, names[to]})
		}
	}
	return rules
}

// legal reports whether an agent can sense an input with so many of its pebbles dropped, and may then make a move.
func legal(m automaton.Move, in automaton.Input, dropped, pebbles int) bool {
	switch {
	case !in.Free().Has(m.Port) || in.HasPebble() && dropped == 0:
		return false
	case m.Act == automaton.Drop:
		return !in.HasPebble() && dropped < pebbles
	}
	return m.Act == automaton.Keep || in.HasPebble()
}
