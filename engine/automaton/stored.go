package automaton

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/text"
)

// Limits on a stored automaton, which keep it within about a gigabyte once it is walked.
const (
	// MaxStates bounds its states, and so the moves of a trace.
	MaxStates = 5_000_000
	// MaxTransitions bounds the transitions that it lists.
	MaxTransitions = 10_000_000
	// MaxPebbles bounds the pebbles that it names.
	MaxPebbles = 1_000_000
	// MaxFileSize bounds the bytes of its file.
	MaxFileSize = 512 << 20
)

// AllInputs holds every input.
const AllInputs = ^InputSet(0)

// anyCarried stands for no test of the pebbles carried.
const anyCarried = -1

// A rule is a transition as a file lists it.
type rule struct {
	from, to State
	on       InputSet
	carried  int32 // or anyCarried
	move     Move
	stops    bool
	place    text.Place
}

// A ruleList collects the rules of a file.
type ruleList struct {
	rules []rule
	run   int // where the rules begin that share the last one's state
}

// add refuses a rule past the limit. So that a file which repeats itself is refused early,
// it also checks a run of rules from one state, each time that the run has doubled.
func (l *ruleList) add(r rule) error {
	if len(l.rules) == MaxTransitions {
		return r.place.Errorf("the automaton is past the limit of %d transitions", MaxTransitions)
	}
	if len(l.rules) > 0 && l.rules[l.run].from != r.from {
		l.run = len(l.rules)
	}
	if len(l.rules) == cap(l.rules) {
		// Append grows a long slice by a quarter, and so would copy the rules five times over.
		l.rules = append(make([]rule, 0, min(2*len(l.rules)+Inputs, MaxTransitions)), l.rules...)
	}
	l.rules = append(l.rules, r)
	length := len(l.rules) - l.run
	if length > Inputs && length&(length-1) == 0 {
		return checkDisjoint(l.rules[l.run:])
	}
	return nil
}

// A Stored is an automaton as a file holds it. It is well formed, though its moves may be illegal.
type Stored struct {
	// Pebbles is the number that the file names, or nil.
	Pebbles *int

	start State
	rules []rule  // by state
	first []int32 // the rules of state s are rules[first[s]:first[s+1]]
}

// newStored checks that no two rules match one input. Their states must be in range.
func newStored(rules []rule, states int, start State) (*Stored, error) {
	s := &Stored{start: start, rules: rules, first: make([]int32, states+1)}
	slices.SortFunc(rules, func(a, b rule) int {
		return int(cmp.Or(int32(a.from-b.from), a.place.Line-b.place.Line, a.place.Column-b.place.Column))
	})
	for _, r := range rules {
		s.first[r.from+1]++
	}
	for state := range states {
		s.first[state+1] += s.first[state]
	}
	for state := range State(states) {
		err := checkDisjoint(s.rulesOf(state))
		if err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *Stored) rulesOf(state State) []rule { return s.rules[s.first[state]:s.first[state+1]] }

// checkDisjoint finds the first of one state's rules that matches an input of an earlier one.
func checkDisjoint(rules []rule) error {
	var always, ever InputSet // matched whatever is carried, and for some number carried
	var byCarried map[int32]InputSet
	for i, r := range rules {
		taken := ever
		if r.carried != anyCarried {
			taken = always | byCarried[r.carried]
		}
		if taken&r.on != 0 {
			return overlap(rules[:i], r)
		}
		ever |= r.on
		if r.carried == anyCarried {
			always |= r.on
			continue
		}
		if byCarried == nil {
			byCarried = map[int32]InputSet{}
		}
		byCarried[r.carried] |= r.on
	}
	return nil
}

func overlap(earlier []rule, r rule) error {
	other := earlier[slices.IndexFunc(earlier, func(e rule) bool {
		return e.on&r.on != 0 && (e.carried == anyCarried || r.carried == anyCarried || e.carried == r.carried)
	})]
	shared := other.on & r.on
	// An input with all ports free is the one that a reader thinks of first.
	example := shared.First()
	for _, in := range []Input{Sense(grid.AllPorts, true), Sense(grid.AllPorts, false)} {
		if shared.Has(in) {
			example = in
		}
	}
	return r.place.Errorf("this transition and the one on line %d leave the same state, and both match the input %s",
		other.place.Line, guard{Inputs - 1, example})
}

// Mealy returns the automaton for an agent with some pebbles, on the inputs that can occur.
// States keep the file's numbers, except that its start and its state 0 trade theirs. If the file
// tests the pebbles carried, a state of the result is a state of the file with a number carried.
func (s *Stored) Mealy(pebbles int, alphabet InputSet) (*Mealy, error) {
	if pebbles < 0 || pebbles > MaxPebbles {
		return nil, fmt.Errorf("the pebbles must number from 0 to %d, not %d", MaxPebbles, pebbles)
	}
	if slices.ContainsFunc(s.rules, func(r rule) bool { return r.carried != anyCarried }) {
		return s.counting(pebbles, alphabet)
	}
	renumber := func(state State) State {
		switch state {
		case s.start:
			return Start
		case Start:
			return s.start
		}
		return state
	}
	m := &Mealy{Pebbles: pebbles, Alphabet: alphabet, Edges: make([][]Edge, len(s.first)-1)}
	all := make([]Edge, 0, len(s.rules)) // one allocation serves every state
	for state := range State(m.States()) {
		begin := len(all)
		for _, r := range s.rulesOf(state) {
			if !r.stops {
				all = addEdge(all, begin, Edge{r.on & alphabet, r.move, renumber(r.to)})
			}
		}
		if len(all) > begin {
			m.Edges[renumber(state)] = slices.Clip(all[begin:])
		}
	}
	return m, nil
}

// addEdge adds e to the edges of a state, which are edges[begin:], joining it to one that does the same.
func addEdge(edges []Edge, begin int, e Edge) []Edge {
	if e.On == 0 {
		return edges
	}
	for i := begin; i < len(edges); i++ {
		if edges[i].Move == e.Move && edges[i].To == e.To {
			edges[i].On |= e.On
			return edges
		}
	}
	return append(edges, e)
}

// counting builds the product of the file's states and the number carried, as far as it can be reached.
func (s *Stored) counting(pebbles int, alphabet InputSet) (*Mealy, error) {
	type pair struct {
		state   State
		carried int32
	}
	pairs := []pair{{s.start, int32(pebbles)}}
	numbers := map[pair]State{pairs[0]: Start}
	m := &Mealy{Pebbles: pebbles, Alphabet: alphabet}
	work := 0
	for i := 0; i < len(pairs); i++ {
		rules := s.rulesOf(pairs[i].state)
		work += len(rules)
		if len(pairs) > MaxStates || work > MaxTransitions {
			return nil, fmt.Errorf("with a count of %d pebbles in its state, the automaton is past the limit of %d states and %d transitions",
				pebbles, MaxStates, MaxTransitions)
		}
		var edges []Edge
		for _, r := range rules {
			if r.stops || r.on&alphabet == 0 || r.carried != anyCarried && r.carried != pairs[i].carried {
				continue
			}
			// A count out of range follows only an illegal move, which ends the walk.
			carried := pairs[i].carried + [...]int32{Keep: 0, Drop: -1, Pick: 1}[r.move.Act]
			next := pair{r.to, min(max(carried, 0), int32(pebbles))}
			number, known := numbers[next]
			if !known {
				number = State(len(pairs))
				numbers[next] = number
				pairs = append(pairs, next)
			}
			edges = addEdge(edges, 0, Edge{r.on & alphabet, r.move, number})
		}
		m.Edges = append(m.Edges, edges)
	}
	return m, nil
}

// Validate reports what makes m no automaton at all: a state, port or act out of range, or
// two edges on one input. Whether its moves are legal depends on the walk, and is not checked.
func (m *Mealy) Validate() error {
	if m.States() == 0 {
		return errors.New("the automaton has no state")
	}
	if m.Pebbles < 0 {
		return fmt.Errorf("the automaton has %d pebbles", m.Pebbles)
	}
	for state, edges := range m.Edges {
		var matched InputSet
		for _, e := range edges {
			switch {
			case e.To < 0 || int(e.To) >= m.States():
				return fmt.Errorf("state %d has an edge to state %d, but the states are 0 to %d", state, e.To, m.States()-1)
			case e.Port > grid.West || e.Act > Pick:
				return fmt.Errorf("state %d has an edge with port %d and act %d, which is no move", state, e.Port, e.Act)
			case e.On&matched != 0:
				return fmt.Errorf("state %d has two edges on the input %s", state, guard{Inputs - 1, (e.On & matched).First()})
			}
			matched |= e.On
		}
	}
	return nil
}
