package prover

// The first rounds of a loop of loops are not folded like the rest, since their
// inner loops are too short. They may follow the loop all the same, and then a
// proof needs no separate word on them.

import (
	"slices"

	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
)

// rewound returns the tokens, with each loop of loops begun as early as it can be. Their hashes are not kept up.
func (w *walker) rewound() []token {
	tokens := make([]token, 0, len(w.tokens))
	for _, t := range w.tokens {
		tokens = append(tokens, t)
		if t.loop != nil && t.loop.Count != nil && hasLoop(t.loop.Body) {
			tokens = w.rewind(tokens)
		}
	}
	return tokens
}

// rewind lets the loop that ends some tokens begin at an earlier round. It reuses the slice.
func (w *walker) rewind(tokens []token) []token {
	last := tokens[len(tokens)-1]
	starts, back := w.earlierRounds(tokens)
	// If the loop holds from one of them, it holds from each later one.
	var best *certificate.Loop
	low, high := 0, len(starts)
	for probe := 0; low < high; probe = (low + high) / 2 {
		loop := &certificate.Loop{Shift: last.loop.Shift, Body: mapCounts(last.loop.Body, func(count linear.Form) linear.Form {
			return count.Offset(linear.Mul(-back[probe], count[1]))
		})}
		// The old rounds are traced again too, since the new first round may make other moves than they do.
		needed := grid.Forever
		if last.loop.Count != nil {
			needed = last.loop.Count[0] + back[probe]
		}
		rounds, traced := w.goodRounds(tokens[starts[probe]].before, loop, needed)
		if !traced || rounds < needed {
			low = probe + 1
			continue
		}
		if last.loop.Count != nil {
			loop.Count = &linear.Form{needed}
		}
		best, high = loop, probe
	}
	if best == nil {
		return tokens
	}
	last.before, last.loop = tokens[starts[high]].before, best
	return append(tokens[:starts[high]], last)
}

// earlierRounds returns the tokens at which earlier rounds of the last one would begin, and how many rounds earlier.
func (w *walker) earlierRounds(tokens []token) (starts []int, back []int64) {
	last := tokens[len(tokens)-1]
	moving := slices.IndexFunc(last.loop.Shift, func(shift grid.Node) bool { return shift != grid.Node{} })
	if moving < 0 {
		return nil, nil
	}
	w.Spend(len(tokens))
	stride := last.loop.Shift[moving].Distance(grid.Node{})
	for i := range tokens {
		a := &tokens[i].before
		if a.State != last.before.State || len(a.Pebbles) != len(last.before.Pebbles) {
			continue
		}
		w.Spend(8)
		rounds := shiftsBetween(a, &last.before)[moving].Distance(grid.Node{}) / stride
		if rounds > 0 && rounds < maxTokens && after(*a, last.loop.Shift, rounds).Equal(last.before) {
			starts, back = append(starts, i), append(back, rounds)
		}
	}
	return starts, back
}
