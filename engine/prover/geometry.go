package prover

import (
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
)

// outward returns a direction in which a set goes on for ever, away from as many of its bounds as can be.
func (s *search) outward(set linear.Set) (direction linear.Point, unbounded bool) {
	cone, strict := slices.Clone(set.Bounds), slices.Clone(set.Bounds)
	for i := range cone {
		cone[i][0], strict[i][0] = 0, -1
	}
	moves := func(d *linear.Point) bool {
		return slices.ContainsFunc(set.Coords, func(f linear.Form) bool { return f.At(d) != f[0] })
	}
	direction, found := s.Find(strict)
	for i := 0; !found && i < len(cone); i++ {
		if cone[i].At(&direction) == 0 {
			more, _ := s.Find(cone, strict[i])
			for v := range direction {
				direction[v] = linear.Add(direction[v], more[v])
			}
		}
	}
	if moves(&direction) {
		return direction, true
	}
	// What is left is a direction along all the bounds.
	for _, f := range set.Coords {
		f[0] = -1
		if f.Last() > 0 {
			direction, found = s.Find(cone, f)
			if found {
				return direction, true
			}
		}
	}
	return linear.Point{}, false
}

// middle returns a point well inside some bounds, given any point of them.
func (s *search) middle(bounds []linear.Form, p linear.Point) linear.Point {
	inner := slices.Clone(bounds)
	for margin := int64(2); len(bounds) > 2 && margin < 1<<40; margin *= 8 {
		for i := range inner {
			var steepest int64
			for _, c := range inner[i][1:] {
				steepest = max(steepest, linear.Abs(c))
			}
			inner[i][0] = linear.Add(bounds[i][0], -linear.Mul(margin, steepest))
		}
		deeper, found := s.Find(inner)
		if !found {
			break
		}
		p = deeper
	}
	// Then go to the middle along each variable.
	last := 0
	for i := range bounds {
		last = max(last, bounds[i].Last())
	}
	for v := 1; v <= last; v++ {
		down, up := grid.Forever, grid.Forever
		for i := range bounds {
			if c := bounds[i][v]; c > 0 {
				down = min(down, bounds[i].At(&p)/c)
			} else if c < 0 {
				up = min(up, bounds[i].At(&p)/-c)
			}
		}
		if max(down, up) < grid.Forever {
			p[v] = linear.Add(p[v], (up-down)/2)
		}
	}
	return p
}

// midStrip returns a point halfway across the narrowest strip of some bounds. Along its edges, only thin families may lie.
func (s *search) midStrip(bounds []linear.Form, otherwise linear.Point) linear.Point {
	strip, width := linear.Narrowest(bounds)
	if width <= 3 || width >= far {
		return otherwise
	}
	p, found := s.Find(bounds, bounds[strip].Offset(-width/2), bounds[strip].Times(-1).Offset(width/2+1))
	if !found {
		return otherwise
	}
	return p
}

// shadow returns bounds on the first variables alone, which hold wherever the given ones do.
func (s *search) shadow(bounds []linear.Form, keep int) []linear.Form {
	bounds = linear.Set{Bounds: bounds}.Where().Bounds
	for v := linear.Vars; v > keep; v-- {
		if !slices.ContainsFunc(bounds, func(f linear.Form) bool { return f[v] != 0 }) {
			continue
		}
		s.Spend(len(bounds) * len(bounds))
		var rest []linear.Form
		for _, low := range bounds {
			if low[v] == 0 {
				rest = append(rest, low)
			}
			for _, high := range bounds {
				if low[v] > 0 && high[v] < 0 {
					g := linear.GCD(low[v], high[v])
					rest = append(rest, low.Times(-high[v]/g).Plus(low[v]/g, high))
				}
			}
		}
		bounds = linear.Set{Bounds: rest}.Where().Bounds
	}
	return bounds
}

// avoiding returns a polygon that holds n and meets none of some others. It fails if n lies in one of those.
func avoiding(polygons []layout.Polygon, n grid.Node) (layout.Polygon, bool) {
	var around layout.Polygon
	for _, polygon := range polygons {
		i := slices.IndexFunc(polygon, func(b linear.Form) bool { return b.At(&linear.Point{0, n.X, n.Y}) < 0 })
		if i < 0 {
			return nil, false
		}
		around = append(around, polygon[i].Not())
	}
	return around, true
}

// equalTo returns the bounds under which forms have some values.
func equalTo(forms []linear.Form, values []int64) []linear.Form {
	var bounds []linear.Form
	for i, value := range values {
		gap := forms[i].Offset(-value)
		bounds = append(bounds, gap, gap.Times(-1))
	}
	return bounds
}

func valuesAt(forms []linear.Form, p *linear.Point) []int64 {
	values := make([]int64, len(forms))
	for i := range forms {
		values[i] = forms[i].At(p)
	}
	return values
}

// pointOf takes coordinates as the values of variables.
func pointOf(coords []int64) (p linear.Point) {
	copy(p[1:], coords)
	return p
}
