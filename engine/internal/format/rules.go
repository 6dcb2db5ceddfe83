package format

import (
	"cmp"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/paper"
	"wedgelab/engine/internal/text"
)

// maxRemembered bounds the labels and conditions whose meaning a reader keeps.
const maxRemembered = 4096

// A rule is a transition as a file lists it.
type rule struct {
	paper.Rule
	from  mealy.State
	stops bool
	place text.Place
}

// unconditional is a rule before its tests are read.
var unconditional = rule{Rule: paper.Rule{Edge: mealy.Edge{On: mealy.AllInputs}, Carried: paper.AnyCarried}}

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
		l.rules = append(make([]rule, 0, min(2*len(l.rules)+mealy.Inputs, MaxTransitions)), l.rules...)
	}
	l.rules = append(l.rules, r)
	length := len(l.rules) - l.run
	if length > mealy.Inputs && length&(length-1) == 0 {
		return checkDisjoint(l.rules[l.run:])
	}
	return nil
}

// automaton checks that no two rules match one input, and groups them. Their states must be in range.
func (l *ruleList) automaton(states int, start mealy.State) (*paper.Automaton, error) {
	slices.SortFunc(l.rules, func(a, b rule) int {
		return int(cmp.Or(int32(a.from-b.from), a.place.Line-b.place.Line, a.place.Column-b.place.Column))
	})
	p := &paper.Automaton{Start: start, Rules: make([][]paper.Rule, states)}
	all := make([]paper.Rule, 0, len(l.rules)) // one allocation serves every state
	for rest := l.rules; len(rest) > 0; {
		from, begin, n := rest[0].from, len(all), 0
		for ; n < len(rest) && rest[n].from == from; n++ {
			if !rest[n].stops {
				all = append(all, rest[n].Rule)
			}
		}
		err := checkDisjoint(rest[:n])
		if err != nil {
			return nil, err
		}
		p.Rules[from], rest = all[begin:], rest[n:]
	}
	return p, nil
}

// checkDisjoint finds the first of one state's rules that matches an input of an earlier one.
func checkDisjoint(rules []rule) error {
	var always, ever mealy.InputSet // matched whatever is carried, and for some number carried
	var byCarried map[int32]mealy.InputSet
	for i, r := range rules {
		taken := ever
		if r.Carried != paper.AnyCarried {
			taken = always | byCarried[r.Carried]
		}
		if taken&r.On != 0 {
			return overlap(rules[:i], r)
		}
		ever |= r.On
		if r.Carried == paper.AnyCarried {
			always |= r.On
			continue
		}
		if byCarried == nil {
			byCarried = map[int32]mealy.InputSet{}
		}
		byCarried[r.Carried] |= r.On
	}
	return nil
}

func overlap(earlier []rule, r rule) error {
	other := earlier[slices.IndexFunc(earlier, func(e rule) bool {
		return e.On&r.On != 0 && (e.Carried == paper.AnyCarried || r.Carried == paper.AnyCarried || e.Carried == r.Carried)
	})]
	shared := other.On & r.On
	// An input with all ports free is the one that a reader thinks of first.
	example := shared.First()
	for _, in := range []mealy.Input{mealy.Sense(grid.AllPorts, true), mealy.Sense(grid.AllPorts, false)} {
		if shared.Has(in) {
			example = in
		}
	}
	return r.place.Errorf("this transition and the one on line %d leave the same state, and both match the input %s",
		other.place.Line, example.Spell(mealy.Inputs-1))
}
