package adversary

// This file chooses directions within a range, however thin that is.

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"wedgelab/engine/exact"
	"wedgelab/engine/wedge"
)

// arcs returns the directions that H1 and H2 may take. One that is left open has nil.
func (a Adversary) arcs() (h1, h2 *exact.Arc) {
	arc := func(one *exact.Direction, many *exact.Arc) *exact.Arc {
		if one != nil {
			return new(exact.Only(*one))
		}
		return many
	}
	return arc(a.H1, a.H1Range), arc(a.H2, a.H2Range)
}

// Bounded reports whether neither direction is left open: each is given, or has a range.
func (a Adversary) Bounded() bool {
	h1, h2 := a.arcs()
	return h1 != nil && h2 != nil
}

func (a Adversary) inRanges(s wedge.Shape) bool {
	return (a.H1Range == nil || a.H1Range.Has(s.H1)) && (a.H2Range == nil || a.H2Range.Has(s.H2))
}

// simplestIn returns the shortest vector strictly inside an arc, if there is one that a flag can name.
func simplestIn(arc exact.Arc) (exact.Direction, bool) {
	v, found := exact.Simplest(arc.From, arc.To)
	if arc.Single() || !found {
		return exact.Direction{}, false
	}
	d, err := exact.ParseDirection(exact.Toward(v).String())
	return d, err == nil
}

// among returns the directions of a list that are in an arc, and then its ends and its simplest vector. An arc of nil has them all.
func among(directions []exact.Direction, arc *exact.Arc) []exact.Direction {
	if arc == nil {
		return directions
	}
	if arc.Single() {
		return []exact.Direction{arc.From}
	}
	inside, own := slices.DeleteFunc(slices.Clone(directions), func(d exact.Direction) bool { return !arc.Has(d) }), []exact.Direction{arc.From, arc.To}
	if d, found := simplestIn(*arc); found {
		own = append(own, d)
	}
	for _, d := range own {
		if !slices.ContainsFunc(inside, func(other exact.Direction) bool { return exact.Equal(d, other) }) {
			inside = append(inside, d)
		}
	}
	return inside
}

// within returns a direction of an arc: the proposed one if that fits, or else an end, a simple vector or an irrational slope.
func (d dice) within(arc *exact.Arc, proposed exact.Direction) exact.Direction {
	switch {
	case arc == nil || arc.Has(proposed) && !arc.Single():
		return proposed
	case arc.Single() || d.IntN(8) == 0:
		return pick(d, arc.From, arc.To)
	}
	// Each cut at the simplest vector leaves longer ones on either side.
	const deepest = 6
	found, part := arc.From, *arc
	for range 1 + d.IntN(deepest) {
		middle, exists := simplestIn(part)
		if !exists {
			break
		}
		found, part = middle, pick(d, exact.Arc{From: part.From, To: middle}, exact.Arc{From: middle, To: part.To})
	}
	if d.IntN(3) == 0 {
		return irrationalNear(found, *arc)
	}
	return found
}

// irrationalNear returns an irrational direction of an arc beside a rational one, or that itself if it finds none.
func irrationalNear(d exact.Direction, arc exact.Arc) exact.Direction {
	x, y, rational := d.Integers()
	if !rational {
		return d
	}
	format, root, other := "%[3]v,%[1]ssqrt(%[2]v)", y, x
	if y.CmpAbs(x) > 0 {
		format, root, other = "%[1]ssqrt(%[2]v),%[3]v", x, y
	}
	sign := map[bool]string{true: "-"}[root.Sign() < 0]
	// n² + 2 is never a square, and its root comes ever nearer to n.
	for shift := range uint(40) {
		n := new(big.Int).Lsh(root, shift)
		near, err := exact.ParseDirection(fmt.Sprintf(format, sign, n.Add(n.Mul(n, n), big.NewInt(2)), new(big.Int).Lsh(other, shift)))
		if err == nil && arc.Has(near) {
			return near
		}
	}
	return d
}

// gapOf is how far, in degrees, a wedge is from flat or closed.
func gapOf(s wedge.Shape) float64 { return math.Abs(math.Remainder(s.Degrees(), 180)) }

// roomiest returns the shape, of the ranges' ends and simplest vectors, that is farthest from flat or closed. Both directions must be Bounded.
func (a Adversary) roomiest() (best wedge.Shape) {
	h1, h2 := a.arcs()
	gap := -1.0
	for _, first := range among(nil, h1) {
		for _, second := range among(nil, h2) {
			if s := (wedge.Shape{Kind: a.kinds()[0], H1: first, H2: second}); gapOf(s) > gap {
				best, gap = s, gapOf(s)
			}
		}
	}
	return best
}
