package accelerate

// The first rounds of a loop of loops are not folded like the rest, since their
// inner loops are too short. They may follow the loop all the same, and then a
// proof needs no separate word on them.

import (
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/scheme"
)

// Rewound returns the tokens, with each loop of loops begun as early as it can be. Their hashes are not kept up.
func (w *Walk) Rewound() []Token {
	tokens := make([]Token, 0, len(w.Tokens))
	for _, t := range w.Tokens {
		tokens = append(tokens, t)
		if t.Loop != nil && t.Loop.Count != nil && HasLoop(t.Loop.Body) {
			tokens = w.rewind(tokens)
		}
	}
	return tokens
}

// rewind lets the loop that ends some tokens begin at an earlier round. It reuses the slice.
func (w *Walk) rewind(tokens []Token) []Token {
	last := tokens[len(tokens)-1]
	starts, back := w.earlierRounds(tokens)
	// If the loop holds from one of them, it holds from each later one.
	var best *scheme.Loop
	low, high := 0, len(starts)
	for probe := 0; low < high; probe = (low + high) / 2 {
		loop := &scheme.Loop{Shift: last.Loop.Shift, Body: MapCounts(last.Loop.Body, func(count linear.Form) linear.Form {
			return count.Offset(linear.Mul(-back[probe], count[1]))
		})}
		// The old rounds are traced again too, since the new first round may make other moves than they do.
		needed := grid.Forever
		if last.Loop.Count != nil {
			needed = last.Loop.Count[0] + back[probe]
		}
		rounds, traced := w.goodRounds(tokens[starts[probe]].Before, loop, needed)
		if !traced || rounds < needed {
			low = probe + 1
			continue
		}
		if last.Loop.Count != nil {
			loop.Count = &linear.Form{needed}
		}
		best, high = loop, probe
	}
	if best == nil {
		return tokens
	}
	last.Before, last.Loop = tokens[starts[high]].Before, best
	return append(tokens[:starts[high]], last)
}

// earlierRounds returns the tokens at which earlier rounds of the last one would begin, and how many rounds earlier.
func (w *Walk) earlierRounds(tokens []Token) (starts []int, back []int64) {
	last := tokens[len(tokens)-1]
	moving := slices.IndexFunc(last.Loop.Shift, func(shift grid.Node) bool { return shift != grid.Node{} })
	if moving < 0 {
		return nil, nil
	}
	w.solver.Spend(len(tokens))
	stride := last.Loop.Shift[moving].Distance(grid.Node{})
	for i := range tokens {
		a := &tokens[i].Before
		if a.State != last.Before.State || len(a.Pebbles) != len(last.Before.Pebbles) {
			continue
		}
		w.solver.Spend(8)
		rounds := a.ShiftsTo(&last.Before)[moving].Distance(grid.Node{}) / stride
		if rounds > 0 && rounds < maxTokens && After(*a, last.Loop.Shift, rounds).Equal(last.Before) {
			starts, back = append(starts, i), append(back, rounds)
		}
	}
	return starts, back
}
