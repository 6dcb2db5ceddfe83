package walk

// A period is a stretch of a walk that ends as it began, but shifted: the state
// is the same, the pebbles in its box have moved with the agent, and the others
// lie untouched. By induction the stretch repeats for as long as the shifted box
// sees the same ports and meets none of those other pebbles. Leaps and proofs
// both rest on this, and nothing else.

import (
	"slices"

	"wedgelab/engine/grid"
)

type period struct {
	steps int64
	shift grid.Node
	// These two are relative to the node where the period begins.
	box    grid.Rect   // holds every node of the stretch
	moving []grid.Node // the pebbles in the box
}

// seek steps on until the walk has gone through a period that is sure to repeat
// at least wanted more times, or until the count of steps is until.
func (w *Walker) seek(until, wanted int64) (p period, found bool) {
	state, from, began := w.state, w.at, w.steps
	pebbles := slices.Clone(w.ground.nodes)
	box := grid.Around(from, 0)
	for w.going(until) {
		w.stride(1)
		w.work += 2
		box = box.Include(w.at)
		if w.state != state || w.status != Walking || !w.pebblesShifted(pebbles, box, w.at.Sub(from)) {
			continue
		}
		p = period{steps: w.steps - began, shift: w.at.Sub(from), box: box.Add(from.Times(-1)), moving: p.moving[:0]}
		w.work += wallWork
		for _, n := range pebbles {
			if box.Contains(n) {
				p.moving = append(p.moving, n.Sub(from))
			}
		}
		// A period that ends too soon may still be part of a longer one, so the search goes on.
		repeats := w.repeats(box, p.shift, pebbles)
		if repeats >= wanted {
			return p, true
		}
		// If it outlasts the search, all that is still to be found is this period several times over.
		if wanted == grid.Forever && repeats > (until-w.steps)/p.steps {
			break
		}
	}
	return p, false
}

// pebblesShifted reports whether the ground is the earlier one with its pebbles in box shifted.
func (w *Walker) pebblesShifted(earlier []grid.Node, box grid.Rect, shift grid.Node) bool {
	if len(earlier) != len(w.ground.nodes) {
		return false
	}
	for _, n := range earlier {
		// A pebble outside the box cannot have moved, so it must not stand in for one that has.
		if moved := n.Add(shift); box.Contains(n) && (!w.ground.has(moved) || !box.Contains(moved) && slices.Contains(earlier, moved)) {
			return false
		}
	}
	return true
}

// repeats returns how often a period that begins with the given pebbles, and
// keeps within box, is sure to happen again after its first time.
func (w *Walker) repeats(box grid.Rect, shift grid.Node, pebbles []grid.Node) int64 {
	repeats := w.config.Terrain.Repeats(box, shift)
	for _, n := range pebbles {
		// A pebble in the first box moves along. One that a later box meets ends the repeats before it.
		if first, last := box.Overlaps(grid.Around(n, 0), shift); 0 < first && first <= last {
			repeats = min(repeats, first-1)
		}
	}
	return repeats
}
