package linear

import (
	"math"
	"slices"
)

// A Set is the values that Coords take at the integer points that meet Bounds:
// a coset of a lattice, within a polyhedron. Its methods never change it.
type Set struct {
	Coords []Form
	Bounds []Form
}

// forms returns the coordinates, the bounds and more in one new slice, so that
// a change of variables can be made in them all.
func (s Set) forms(more ...Form) []Form { return slices.Concat(s.Coords, s.Bounds, more) }

// like cuts what forms returned into a set again.
func (s Set) like(forms []Form) Set {
	n := len(s.Coords)
	return Set{forms[:n:n], forms[n : n+len(s.Bounds) : n+len(s.Bounds)]}
}

// Where returns the part of s that meets more bounds.
func (s Set) Where(more ...Form) Set {
	return Set{s.Coords, slices.Concat(s.Bounds, more)}.tidied()
}

// tidied changes the bounds of s in place.
func (s Set) tidied() Set {
	bounds, possible := Tidy(s.Bounds)
	if !possible {
		bounds = []Form{{-1}}
	}
	return Set{s.Coords, bounds}
}

// Equate returns the part of s where f is 0, with one variable fewer.
func (s Set) Equate(f Form) Set {
	forms := s.forms(f)
	row := len(forms) - 1
	v := isolate(forms, row, 1, nil)
	constant, c := forms[row][0], forms[row][v]
	switch {
	case v == 0 && constant == 0:
		return s
	case v == 0 || constant%c != 0:
		return Set{s.Coords, []Form{{-1}}}
	}
	substitute(forms, v, -constant/c)
	return s.like(forms).reduced()
}

// Classes returns how many remainders modulo m the form f leaves, over all integer points.
func Classes(f Form, m int64) int64 { return m / GCD(f.Content(), m) }

// Residue returns the part of s where f leaves the k-th smallest of its remainders modulo m.
func (s Set) Residue(f Form, m, k int64) Set {
	step := GCD(f.Content(), m)
	remainder := Mod(f[0], step) + k*step
	for i := range f {
		f[i] = Mod(f[i], m)
	}
	// With a new variable q, the condition is f = remainder + m·q.
	return s.Equate(f.Offset(-remainder).Plus(-m, Var(s.unused(f))))
}

// unused returns the first variable that neither s nor f uses, or one past Vars.
func (s Set) unused(f Form) int {
	uses := func(v int) func(Form) bool { return func(g Form) bool { return g[v] != 0 } }
	v := 1
	for v <= Vars && (f[v] != 0 || slices.ContainsFunc(s.Coords, uses(v)) || slices.ContainsFunc(s.Bounds, uses(v))) {
		v++
	}
	return v
}

// reduced changes s in place to variables in which its coordinates have short
// coefficients. Floating point only chooses the shears: any shear keeps the set.
func (s Set) reduced() Set {
	dot := func(u, v int) (sum float64) {
		for i := range s.Coords {
			sum += float64(s.Coords[i][u]) * float64(s.Coords[i][v])
		}
		return sum
	}
	last := 0
	for i := range s.Coords {
		last = max(last, s.Coords[i].Last())
	}
	for round, changed := 0, true; changed && round < 32; round++ {
		changed = false
		for from := 1; from <= last; from++ {
			length := dot(from, from)
			for to := 1; to <= last && length > 0; to++ {
				if ratio := dot(from, to) / length; to != from && math.Abs(ratio) > 0.51 && math.Abs(ratio) < 1<<62 {
					h := shear{from, to, -int64(math.Round(ratio))}
					h.apply(s.Coords)
					h.apply(s.Bounds)
					changed = true
				}
			}
		}
	}
	return s.tidied()
}

// Echelon returns the same set in other variables, such that each coordinate
// uses at most one that no coordinate before it does: its pivot, with a
// positive coefficient. Pivots are numbered 1, 2, …, and 0 stands for none.
// The coordinates that it returns depend on the coset alone (Hermite's form).
func (s Set) Echelon() (echelon Set, pivots []int) {
	forms := s.forms()
	pivots = make([]int, len(s.Coords))
	next := 1
	for row := range s.Coords {
		v := isolate(forms, row, next, nil)
		if v == 0 {
			continue
		}
		sign := forms[row][v] / Abs(forms[row][v])
		for i := range forms {
			forms[i][v], forms[i][next] = forms[i][next], forms[i][v]
			forms[i][next] *= sign
		}
		// A shear into entry 0 moves the constant.
		for earlier := range next {
			shear{next, earlier, -Floor(forms[row][earlier], forms[row][next])}.apply(forms)
		}
		pivots[row] = next
		next++
	}
	return s.like(forms), pivots
}

// Compact returns the same set with its variables numbered from 1 up to count.
func (s Set) Compact() (compact Set, count int) {
	forms := s.forms()
	for v := 1; v <= Vars; v++ {
		if !slices.ContainsFunc(forms, func(f Form) bool { return f[v] != 0 }) {
			continue
		}
		count++
		for i := range forms {
			forms[i][count], forms[i][v] = forms[i][v], forms[i][count]
		}
	}
	return s.like(forms), count
}
