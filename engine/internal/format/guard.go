package format

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"

	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/paper"
)

// allSenses has the bit of each sense.
const allSenses = mealy.Inputs - 1

// A guard matches the inputs that equal value on the bits of tested.
type guard struct{ tested, value mealy.Input }

func (g guard) inputs() mealy.InputSet { return g.value.Agreeing(g.tested) }

// senses yields the name of each sense that is tested, and whether it must hold.
func (g guard) senses(yield func(string, bool) bool) {
	for i, sense := range mealy.Senses {
		if g.tested>>i&1 != 0 && !yield(sense, g.value>>i&1 != 0) {
			return
		}
	}
}

// guards covers the inputs of each of a state's rules with disjoint guards. A guard may also
// match inputs that cannot occur, but never one that another guard of its state does.
func guards(p *paper.Automaton, rules []paper.Rule) iter.Seq2[guard, paper.Rule] {
	return func(yield func(guard, paper.Rule) bool) {
		alphabet := alphabetOf(p)
		spare := ^alphabet
		for _, r := range rules {
			spare &^= r.On
		}
		// The rules that test no number come first, and each number may use what they leave.
		shared, carried := spare, int32(paper.AnyCarried)
		for _, r := range byCarried(rules) {
			if r.Carried != carried {
				spare, carried = shared, r.Carried
			}
			for rest := r.On; rest != 0; {
				g := widest(rest, spare, required(r.Move, alphabet))
				rest, spare = rest&^g.inputs(), spare&^g.inputs()
				if !yield(g, r) {
					return
				}
			}
			if carried == paper.AnyCarried {
				shared = spare
			}
		}
	}
}

func byCarried(rules []paper.Rule) []paper.Rule {
	return slices.SortedStableFunc(slices.Values(rules), func(a, b paper.Rule) int { return int(a.Carried - b.Carried) })
}

// alphabetOf takes an Alphabet that was left empty to mean every input.
func alphabetOf(p *paper.Automaton) mealy.InputSet { return cmp.Or(p.Alphabet, mealy.AllInputs) }

// required returns the senses without which a move would be illegal.
func required(move mealy.Move, alphabet mealy.InputSet) mealy.Input {
	var senses mealy.Input
	// A port that is always free needs no test.
	if port := mealy.Input(move.Port.Set()); alphabet&^port.Agreeing(port) != 0 {
		senses = port
	}
	if move.Act != mealy.Keep {
		senses |= mealy.Pebble
	}
	return senses
}

// widest returns the guard around the first input of wanted that matches most
// of wanted, and nothing outside wanted and spare.
func widest(wanted, spare mealy.InputSet, required mealy.Input) guard {
	best, bestScore := guard{}, -mealy.Inputs
	for tested := range mealy.Input(mealy.Inputs) {
		if tested&required != required {
			continue
		}
		g := guard{tested, wanted.First()}
		matched := g.inputs()
		// One more input outweighs all five senses, so fewer tests only break a tie.
		score := 8*bits.OnesCount32(uint32(matched&wanted)) - bits.OnesCount8(uint8(tested))
		if matched&^(wanted|spare) == 0 && score > bestScore {
			best, bestScore = g, score
		}
	}
	return best
}
