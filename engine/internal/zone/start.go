package zone

// This file has the zones in which walks begin.

import (
	"math/big"
	"slices"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/sector"
)

// Sides lists the ways for the target to be in the wedge, each as atoms that all hold.
// In a large wedge a walk comes to a wall from both sides, so the target's side of each wall is told apart.
func (m *Model) Sides() [][]Atom {
	sides := m.Inside(Target)
	if len(sides[0]) == 0 && m.Walls == 1 {
		inner := m.Inner(0, Target, grid.Node{})
		return [][]Atom{{inner}, {inner.Not()}}
	} else if len(sides) == 2 && m.Walls == 2 {
		first, second := sides[0][0], sides[1][1]
		return [][]Atom{{first, second.Not()}, {first.Not(), second}, {first, second}}
	}
	return sides
}

// Anchor returns atoms that tie the origin to the corner, and the agent too if it has a start.
func (m *Model) Anchor(origin sector.Point, start *grid.Node) []Atom {
	atoms := m.Offset(m.Corner, Origin, from(origin, origin.Floor()))
	if start != nil {
		atoms = append(atoms, m.Offset(Agent, m.Corner, sector.PointAt(start.Sub(origin.Floor())))...)
	}
	return atoms
}

// Starts returns zones that hold every start at which some atoms are true.
func (m *Model) Starts(atoms []Atom) (starts []Zone) {
	if m.Kind == sector.Free {
		atoms = slices.Concat(atoms, Same(Agent, Origin))
	}
	for _, inside := range m.Inside(Agent) {
		if z := m.With(m.All(), slices.Concat(atoms, inside)...); z != nil {
			starts = append(starts, z)
		}
	}
	return starts
}

// Exactly returns atoms that hold of one configuration. The nodes are by object, and the origin's is not read.
func (m *Model) Exactly(origin sector.Point, nodes []grid.Node) (atoms []Atom) {
	for x, node := range nodes {
		if Object(x) == Origin {
			continue
		}
		atoms = append(atoms, m.Offset(Object(x), Origin, from(origin, node))...)
		if Object(x) != Agent {
			atoms = append(atoms, m.Offset(Object(x), Agent, sector.PointAt(node.Sub(nodes[Agent])))...)
		}
	}
	return atoms
}

// from is the vector from a point to a node.
func from(p sector.Point, n grid.Node) sector.Point {
	v := sector.PointAt(n)
	return sector.Point{X: v.X.Sub(v.X, p.X), Y: v.Y.Sub(v.Y, p.Y)}
}

// Offset returns atoms which hold if x − y is the point p.
func (m *Model) Offset(x, y Object, p sector.Point) (atoms []Atom) {
	for f, form := range m.Forms {
		atoms = append(atoms, Atom{x, y, f, above(form, p)}, Atom{y, x, f, above(form.negated(), p)})
	}
	return atoms
}

// above is the least bound that the value of a form at p keeps.
func above(f Form, p sector.Point) Bound {
	var ends [2]int64
	var strict bool
	for i, v := range []grid.Node{f.A, f.B} {
		value := new(big.Rat).Mul(p.X, big.NewRat(-v.X, 1))
		ceiling := exact.Floor(value.Sub(value, new(big.Rat).Mul(p.Y, big.NewRat(v.Y, 1))))
		if ceiling.Neg(ceiling); ceiling.CmpAbs(big.NewInt(MaxBound)) > 0 {
			ceiling.SetInt64(int64(ceiling.Sign()) * (MaxBound + 1))
		}
		ends[i], strict = ceiling.Int64(), strict || !value.IsInt()
	}
	return Bound{ends[0], ends[1], strict}.Clamped()
}
