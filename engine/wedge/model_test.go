package wedge_test

// A second, plain implementation of the rules, in fractions, for integer directions.

import (
	"math/big"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

type model struct {
	kind   wedge.Kind
	h1, h2 grid.Node
	origin wedge.Point
}

type vector struct{ x, y *big.Rat }

func vectorOf(n grid.Node) vector { return vector{big.NewRat(n.X, 1), big.NewRat(n.Y, 1)} }

func product(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }

func sum(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }

func (a vector) cross(b vector) *big.Rat {
	return new(big.Rat).Sub(product(a.x, b.y), product(a.y, b.x))
}

func (a vector) dot(b vector) *big.Rat { return sum(product(a.x, b.x), product(a.y, b.y)) }

func (a vector) along(step vector, t *big.Rat) vector {
	return vector{sum(a.x, product(step.x, t)), sum(a.y, product(step.y, t))}
}

func (m model) relative(n grid.Node) vector {
	return vectorOf(n).along(vector{m.origin.X, m.origin.Y}, big.NewRat(-1, 1))
}

func (m model) holds(p vector) bool {
	h1, h2 := vectorOf(m.h1), vectorOf(m.h2)
	pastFirst, beforeSecond := h1.cross(p).Sign() <= 0, h2.cross(p).Sign() >= 0
	if h1.cross(h2).Sign() < 0 {
		return pastFirst && beforeSecond
	}
	return m.h1 == m.h2 || pastFirst || beforeSecond
}

// meets returns where an edge meets the line along h, as a share of the edge.
func meets(from, step, h vector) (*big.Rat, bool) {
	if h.cross(step).Sign() == 0 {
		return nil, false
	}
	t := new(big.Rat).Quo(from.cross(h), h.cross(step))
	return t, t.Sign() >= 0 && t.Cmp(big.NewRat(1, 1)) <= 0
}

func (m model) blocked(n grid.Node, p grid.Port) bool {
	from, to, step, h1 := m.relative(n), m.relative(n.Add(p.Shift())), vectorOf(p.Shift()), vectorOf(m.h1)
	if m.kind == wedge.Free {
		return false
	}
	if m.kind == wedge.Walled && m.h1 != m.h2 {
		cuts := []*big.Rat{new(big.Rat), big.NewRat(1, 1)}
		for _, h := range []vector{h1, vectorOf(m.h2)} {
			if t, ok := meets(from, step, h); ok {
				cuts = append(cuts, t)
			}
		}
		slices.SortFunc(cuts, (*big.Rat).Cmp)
		for i := range cuts[1:] {
			if !m.holds(from.along(step, product(sum(cuts[i], cuts[i+1]), big.NewRat(1, 2)))) {
				return true
			}
		}
		return false
	}
	fromInner := h1.cross(from).Sign() <= 0
	if fromInner == (h1.cross(to).Sign() <= 0) {
		return false
	}
	t, _ := meets(from, step, h1)
	if ahead := h1.dot(from.along(step, t)).Sign(); ahead != 0 {
		return ahead > 0
	}
	if !fromInner {
		step = vectorOf(p.Shift().Times(-1))
	}
	return h1.dot(step).Sign() >= 0
}

func (m model) free(n grid.Node) (free grid.Ports) {
	for p := grid.North; p <= grid.West; p++ {
		if !m.blocked(n, p) {
			free |= p.Set()
		}
	}
	return free
}
