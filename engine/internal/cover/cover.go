// Package cover checks that a set of integer points lies within a union of others.
//
// The proof is a tree of cuts. Whatever a cut says, its parts make up the piece that it cuts, less what one of the others
// holds. So if every leaf is empty, the set is covered. To cover the integers by the even and the odd ones, the first
// cut parts them by remainders, and one cut for each part takes it out whole.
package cover

import (
	"cmp"
	"fmt"
	"slices"

	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/scheme"
)

// A Family is a set that may be used to cover, in echelon form.
type Family struct {
	linear.Set
	Pivots []int
}

// NewFamily narrows a set by some slices, and prepares it.
func NewFamily(set linear.Set, by []scheme.Slice) (Family, error) {
	set, err := Sliced(set, by)
	echelon, pivots := set.Echelon()
	return Family{echelon, pivots}, err
}

// Sliced narrows a set by some slices.
func Sliced(set linear.Set, by []scheme.Slice) (linear.Set, error) {
	for _, slice := range by {
		if slice.Bound < 0 || slice.Bound >= len(set.Bounds) {
			return set, fmt.Errorf("it slices at bound %d of %d", slice.Bound, len(set.Bounds))
		}
		set = set.Equate(set.Bounds[slice.Bound].Offset(linear.Mul(slice.Value, -1)))
	}
	return set, nil
}

// Parts are what a cut leaves of a piece. With Taken, they make up all of it.
type Parts struct {
	Count int64
	Part  func(k int64) linear.Set
	// Modulus is above 0 if the parts are classes of remainders, which tell the coordinate at Row apart.
	Modulus int64
	Row     int
	// Taken, if it is set, gives the points that lie in the family, with the family's further coordinates added.
	Taken func() linear.Set

	piece, inside []linear.Form // with Taken, the bounds of the piece and of the family
}

// Empty reports whether part k is. Most parts are, so this avoids building them.
func (p *Parts) Empty(s *linear.Solver, k int64) bool {
	if p.Taken == nil {
		return !s.Any(p.Part(k).Bounds)
	}
	bound := p.inside[k]
	p.inside[k] = bound.Not()
	found := s.Any(p.piece, p.inside[:k+1]...)
	p.inside[k] = bound
	return !found
}

// Split parts a piece by whether f, a form in its variables, is below 0.
func Split(piece linear.Set, f linear.Form) Parts {
	return Parts{Count: 2, Part: func(k int64) linear.Set { return piece.Where([]linear.Form{f.Not(), f}[k]) }}
}

// Equal parts a piece by the sign of f, a form in its variables.
func Equal(piece linear.Set, f linear.Form) Parts {
	return Parts{Count: 3, Part: func(k int64) linear.Set {
		if k == 1 {
			return piece.Equate(f)
		}
		return piece.Where(f.Times(k - 1).Offset(-1))
	}}
}

// Use takes a family out of a piece, comparing their first n coordinates. If
// the piece does not lie in the family's coset, it only parts the piece, so that one part is nearer to that.
func Use(piece linear.Set, family Family, n int) Parts {
	// Solve for the family's variables, one coordinate at a time. Those that stay unsolved may be anything: 0.
	var values [linear.Vars]linear.Form
	for row, pivot := range family.Pivots[:n] {
		gap := piece.Coords[row].Plus(-1, family.Coords[row].Of(values[:]))
		if pivot == 0 && gap != (linear.Form{}) {
			return Equal(piece, gap)
		}
		if pivot == 0 {
			continue
		}
		step := family.Coords[row][pivot]
		for i, c := range gap {
			if c%step != 0 {
				class := func(k int64) linear.Set { return piece.Residue(gap, step, k) }
				return Parts{Count: linear.Classes(gap, step), Part: class, Modulus: step, Row: row}
			}
			values[pivot-1][i] = c / step
		}
	}
	// Each point of the piece now has values that give the same coordinates. It is in the family if they meet its bounds.
	inside := of(family.Bounds, values[:])
	further := of(family.Coords[n:], values[:])
	return Parts{
		Count: int64(len(inside)), piece: piece.Bounds, inside: inside,
		Part: func(k int64) linear.Set { return piece.Where(append(inside[:k:k], inside[k].Not())...) },
		Taken: func() linear.Set {
			return linear.Set{Coords: slices.Concat(piece.Coords, further), Bounds: piece.Where(inside...).Bounds}
		},
	}
}

func of(forms, values []linear.Form) []linear.Form {
	results := make([]linear.Form, len(forms))
	for i := range forms {
		results[i] = forms[i].Of(values)
	}
	return results
}

// A Problem is a set to cover, and the sets to cover it with.
type Problem struct {
	Set linear.Set
	// Compared counts the coordinates that must agree.
	Compared int
	// Family returns the set with a number.
	Family func(number int) (linear.Set, error)
	// Taken, if it is set, hears of each part that a family covers.
	Taken func(number int, part linear.Set) error
}

// Check reports why a tree fails to cover the problem's set, if it does.
func Check(s *linear.Solver, p Problem, tree scheme.Cover) error {
	err := tree.Check()
	if err != nil {
		return err
	}
	if len(tree) == 0 {
		return p.requireEmpty(s, p.Set)
	}
	type task struct {
		index int32
		piece linear.Set
	}
	for tasks := []task{{0, p.Set}}; len(tasks) > 0; {
		t := tasks[len(tasks)-1]
		tasks = tasks[:len(tasks)-1]
		cut := tree[t.index]
		parts, err := p.cut(t.piece, cut)
		if err != nil {
			return fmt.Errorf("cut %d: %w", t.index, err)
		}
		for k, next := range cut.Then {
			s.Spend(8 + len(t.piece.Coords) + len(t.piece.Bounds))
			switch {
			case next == 0 && parts.Empty(s, int64(k)):
			case next == 0:
				err = p.requireEmpty(s, parts.Part(int64(k)))
			default:
				tasks = append(tasks, task{next, parts.Part(int64(k))})
			}
			if err != nil {
				return fmt.Errorf("cut %d, part %d: %w", t.index, k, err)
			}
		}
	}
	return nil
}

func (p *Problem) cut(piece linear.Set, cut scheme.Cut) (Parts, error) {
	var parts Parts
	form, coords := cmp.Or(cut.Split, cut.Equal), piece.Coords[:min(p.Compared, linear.Vars)]
	switch {
	case form != nil && form.Last() > len(coords):
		return parts, fmt.Errorf("it cuts along coordinate %d of %d", form.Last(), len(coords))
	case cut.Split != nil:
		parts = Split(piece, form.Of(coords))
	case cut.Equal != nil:
		parts = Equal(piece, form.Of(coords))
	default:
		set, err := p.Family(cut.Use)
		if err != nil {
			return parts, err
		}
		family, err := NewFamily(set, cut.Slices)
		if err != nil {
			return parts, err
		}
		parts = Use(piece, family, p.Compared)
	}
	// A part with no entry would be taken for covered without a look.
	if parts.Count != int64(len(cut.Then)) {
		return parts, fmt.Errorf("it makes %d parts, and deals with %d", parts.Count, len(cut.Then))
	}
	if parts.Taken != nil && p.Taken != nil {
		return parts, p.Taken(cut.Use, parts.Taken())
	}
	return parts, nil
}

func (p *Problem) requireEmpty(s *linear.Solver, piece linear.Set) error {
	values, found := s.Find(piece.Bounds)
	if !found {
		return nil
	}
	point := make([]int64, p.Compared)
	for i := range point {
		point[i] = piece.Coords[i].At(&values)
	}
	return fmt.Errorf("nothing covers the point %v", point)
}
