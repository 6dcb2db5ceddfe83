package layout

import (
	"fmt"
	"math/big"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/sector"
)

// Walls returns a text that two layouts of one shape share only if their walls block the same edges.
func (l *Layout) Walls() string { return fmt.Sprint(l.blocked) }

// Origins returns origins that stand for all. For any other, one of them has
// the same Walls, up to a shift by whole steps, and at least the same nodes.
// It reports false if a direction is not rational.
//
// A shift takes the origin into the unit square. There, the polygons depend on it only through
// the level of each boundary, rounded down, and through which of its coordinates are 0.
func Origins(s *linear.Solver, shape sector.Shape) ([]sector.Point, bool) {
	if shape.Kind == sector.Free {
		return []sector.Point{sector.PointAt(grid.Node{})}, true
	}
	h1, rational1 := Integers(shape.H1)
	h2, rational2 := Integers(shape.H2)
	if !rational1 || !rational2 {
		return nil, false
	}
	// The origin is (x/q, y/q).
	x, y, q := linear.Var(1), linear.Var(2), linear.Var(3)
	square := []linear.Form{x, y, q.Plus(-1, x).Offset(-1), q.Plus(-1, y).Offset(-1)}
	var origins []sector.Point
	seen := map[string]bool{}
	// The higher the level of H2, the more nodes the wedge has: the first origin with some walls is the one to keep.
	for second := range levels(s, square, linear.Form{0, h2.Y, -h2.X}) {
		for both := range levels(s, second, linear.Form{0, -h1.Y, h1.X}) {
			zero := func(f linear.Form) linear.Form { return f.Times(-1) }
			for _, whole := range [][]linear.Form{{zero(x), zero(y)}, {zero(x), y.Offset(-1)}, {x.Offset(-1), zero(y)}, {x.Offset(-1), y.Offset(-1)}} {
				origin, found := simplest(s, append(whole, both...))
				if !found {
					continue
				}
				s.Spend(1000)
				if walls := New(shape, origin, nil).Walls(); !seen[walls] {
					seen[walls] = true
					origins = append(origins, origin)
				}
			}
		}
	}
	return origins, true
}

// levels yields the parts of cell in which scaled/q rounds down to one value, from the highest down.
func levels(s *linear.Solver, cell []linear.Form, scaled linear.Form) func(func([]linear.Form) bool) {
	q := linear.Var(3)
	return func(yield func([]linear.Form) bool) {
		for level := max(scaled[1], 0) + max(scaled[2], 0); level >= min(scaled[1], 0)+min(scaled[2], 0); level-- {
			part := append([]linear.Form{scaled.Plus(-level, q), scaled.Plus(-level-1, q).Not()}, cell...)
			if s.Any(part) && !yield(part) {
				return
			}
		}
	}
}

// simplest returns an origin in a cell, with a small denominator.
func simplest(s *linear.Solver, cell []linear.Form) (sector.Point, bool) {
	p, found := s.Find(cell)
	if !found {
		return sector.Point{}, false
	}
	for most := int64(1); most < p[3]; most += 1 + most/8 {
		smaller, found := s.Find(cell, linear.Form{most, 0, 0, -1})
		if found {
			p = smaller
		}
	}
	return sector.Point{X: big.NewRat(p[1], p[3]), Y: big.NewRat(p[2], p[3])}, true
}
