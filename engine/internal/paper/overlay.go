package paper

import (
	"cmp"
	"slices"

	"wedgelab/engine/internal/mealy"
)

// Fold returns an automaton that makes the same walk as m in every world with m's alphabet, with as few
// states as it can find. That is m itself if it finds none fewer. It does best if m is minimal.
func Fold(m *mealy.Automaton) *Automaton {
	if p := smaller(m); p != nil {
		return p.overlay(cmp.Or(m.Alphabet, mealy.AllInputs))
	}
	return Plain(m)
}

// States counts the states of Fold(m), at less cost.
func States(m *mealy.Automaton) int {
	if p := smaller(m); p != nil {
		return p.width()
	}
	return m.States()
}

// smaller returns a partition that needs fewer states than m has, or nil.
func smaller(m *mealy.Automaton) *partition {
	if nodes := layers(m); nodes != nil {
		if p := merged(nodes); p.width() < m.States() {
			return p
		}
	}
	return nil
}

// overlay numbers the classes of each layer from 0, and gives each number the rules of all its classes.
func (p *partition) overlay(alphabet mealy.InputSet) *Automaton {
	numbers := make([]mealy.State, len(p.nodes))
	classes := make([][]node, p.width()) // by number
	next := make([]mealy.State, p.nodes[0].carried+1)
	for n, class := range p.nodes {
		// A parent comes before its children, so it has its number.
		numbers[n] = numbers[p.parent[n]]
		if int(p.parent[n]) == n {
			numbers[n] = next[class.carried]
			next[class.carried]++
			classes[numbers[n]] = append(classes[numbers[n]], class)
		}
	}
	folded := &Automaton{Pebbles: int(p.nodes[0].carried), Alphabet: alphabet, Rules: make([][]Rule, len(classes))}
	for s, inState := range classes {
		var rules []Rule
		uses := map[mealy.Edge]int{}
		for _, class := range inState {
			for _, e := range class.written(numbers, alphabet) {
				rules = append(rules, Rule{e, class.carried})
				uses[e]++
			}
		}
		for _, r := range rules {
			// What a state does in every layer that has it needs no test.
			if uses[r.Edge] == len(inState) {
				r.Carried = AnyCarried
			}
			if !slices.Contains(folded.Rules[s], r) {
				folded.Rules[s] = append(folded.Rules[s], r)
			}
		}
	}
	return folded
}

// written returns the edges of a class, to the states that numbers gives. Where it can,
// an edge takes over inputs that cannot occur, so that its guard need not test a sense.
func (n *node) written(numbers []mealy.State, alphabet mealy.InputSet) []mealy.Edge {
	var edges []mealy.Edge
	for _, e := range n.edges {
		if e.To == nowhere {
			e.To = 0
		}
		e.To = numbers[e.To]
		edges = join(edges, e)
	}
	taken := n.possible
	for i := range edges {
		e := &edges[i]
		for sense := mealy.Pebble; sense != 0; sense >>= 1 {
			flipped := e.On&with(sense)>>sense | e.On&^with(sense)<<sense
			if more := flipped &^ e.On & alphabet; more&taken == 0 && more&^legal(e.Move, n.carried) == 0 {
				e.On, taken = e.On|more, taken|more
			}
		}
	}
	return edges
}
