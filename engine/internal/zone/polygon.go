package zone

// The bounds on one difference of objects make a polygon. This file draws from
// its sides what each form cannot see alone, and from the lattice what the reals cannot.

import (
	"math"
	"math/big"

	"wedgelab/engine/grid"
)

// A side is a form or its negation, with what is known of it beside the others.
type side struct {
	Form
	sums []sum
	// For an exact form: its level c is the nodes c*foot + t*along, for all integers t.
	foot, along grid.Node
}

// A sum writes each end of a side as a combination of two other sides with no
// negative weight. It has a term for each choice of their ends, since a bound
// on αA + βB says only that the bound on A or that on B holds.
type sum struct {
	first, second int
	terms         [2][]term
}

// A term says that scale times an end is first times an end of one side plus second times an end of another.
// Its scale is 0 if one is an end of a cone, and the other is its exact opposite.
type term struct {
	firstEnd, secondEnd  int
	scale, first, second int64
}

func (f Form) ends() []grid.Node {
	if f.Exact() {
		return []grid.Node{f.A}
	}
	return []grid.Node{f.A, f.B}
}

// newSpace takes forms whose exact ones are primitive vectors.
func newSpace(forms []Form, objects int) *Space {
	s := &Space{Forms: forms, Objects: objects, sides: make([]side, 2*len(forms))}
	for i, f := range forms {
		s.sides[i].Form, s.sides[len(forms)+i].Form = f, f.negated()
	}
	for k := range s.sides {
		side := &s.sides[k]
		var x, y big.Int
		new(big.Int).GCD(&x, &y, big.NewInt(side.A.X), big.NewInt(side.A.Y))
		side.foot, side.along = grid.Node{X: x.Int64(), Y: y.Int64()}, grid.Node{X: -side.A.Y, Y: side.A.X}
		for i := range s.sides {
			for j := range s.sides {
				if sum, ok := s.sumOf(k, i, j); ok && i != k && j != k {
					side.sums = append(side.sums, sum)
				}
			}
		}
	}
	return s
}

func (s *Space) sumOf(k, i, j int) (sum, bool) {
	result := sum{first: i, second: j}
	for end, v := range s.sides[k].ends() {
		for firstEnd, a := range s.sides[i].ends() {
			for secondEnd, b := range s.sides[j].ends() {
				t := term{firstEnd, secondEnd, cross(a, b), cross(v, b), cross(a, v)}
				if a == b.Times(-1) && s.sides[i].Exact() != s.sides[j].Exact() {
					t.first, t.second = 1, 1
				} else if t.scale <= 0 || t.first < 0 || t.second < 0 {
					return result, false
				}
				result.terms[end] = append(result.terms[end], t)
			}
		}
	}
	return result, true
}

// bound is what a sum gives. On nodes each end's value is an integer, so it rounds down.
func (u *sum) bound(first, second Bound, nodes bool) Bound {
	firsts, seconds := [2]int64{first.A, first.B}, [2]int64{second.A, second.B}
	var ends [2]int64 // twice the bound, less 1 if it is strict
	for end, terms := range u.terms {
		ends[end] = math.MinInt64
		for _, t := range terms {
			total := t.first*firsts[t.firstEnd] + t.second*seconds[t.secondEnd]
			if t.scale == 0 {
				// If the exact side leaves this end of the cone no room, then the bound on its other end holds.
				if total > 0 {
					return None
				}
				continue
			}
			floor := FloorDiv(total, t.scale)
			twice := 2 * floor
			if floor*t.scale != total {
				twice++
			} else if first.Strict && t.first > 0 || second.Strict && t.second > 0 {
				twice--
			}
			if nodes {
				twice &^= 1
			}
			ends[end] = max(ends[end], twice)
		}
	}
	if u.terms[1] == nil {
		ends[1] = ends[0]
	}
	return Bound{(ends[0] + 1) >> 1, (ends[1] + 1) >> 1, (ends[0]|ends[1])&1 == 1}.Clamped()
}

// FloorDiv divides by a positive b, and rounds down.
func FloorDiv(a, b int64) int64 {
	if a < 0 {
		a -= b - 1
	}
	return a / b
}

// maxLevels cuts short the scan for a level with a node on it, which leaves a bound that is merely weaker.
const maxLevels = 200

// tighten improves the bounds on x − y by each other. It reports false if no point is left.
func (s *Space) tighten(z Zone, x, y Object) bool {
	s.Work++
	var steps int
	if s.Meter != nil {
		defer func() { s.Meter(steps) }()
	}
	var store [2 * MaxForms]Bound
	forms, nodes := len(s.Forms), x != Origin && y != Origin
	bounds := store[:2*forms]
	copy(bounds, z[s.Index(x, y, 0):][:forms])
	copy(bounds[forms:], z[s.Index(y, x, 0):][:forms])
	for changed, round := true, 0; changed && round < 4; round++ {
		changed = false
		for k := range bounds {
			opposite := bounds[(k+forms)%len(bounds)]
			steps += len(s.sides[k].sums)
			for i := range s.sides[k].sums {
				if u := &s.sides[k].sums[i]; bounds[u.first].Finite() && bounds[u.second].Finite() {
					if b := u.bound(bounds[u.first], bounds[u.second], nodes); b.Implies(bounds[k]) {
						bounds[k] = b
					}
				}
			}
			if nodes && s.sides[k].Exact() && bounds[k].Finite() {
				level := bounds[k].A
				if bounds[k].Strict {
					level--
				}
				for last := max(level-maxLevels, -opposite.A-1); level > last && !s.mayHoldNode(bounds, k, level); level-- {
					changed, steps = true, steps+len(bounds)
				}
				bounds[k] = Bound{A: level, B: level}.Clamped()
			}
			if bounds[k].Plus(opposite).Negative() {
				return false
			}
		}
	}
	for f := range forms {
		if !s.add(z, Atom{x, y, f, bounds[f]}) || !s.add(z, Atom{y, x, f, bounds[forms+f]}) {
			return false
		}
	}
	return true
}

// mayHoldNode reports false only if no node at a level of the exact side k is within all bounds.
func (s *Space) mayHoldNode(bounds []Bound, k int, level int64) bool {
	foot, along := s.sides[k].foot, s.sides[k].along
	low, high := int64(math.MinInt64), int64(math.MaxInt64)
	for j, b := range bounds {
		if !b.Finite() {
			continue
		}
		// The node t keeps the bound only if slopeA*t <= roomA or slopeB*t <= roomB.
		f := s.sides[j].Form
		slopeA, roomA := Dot(f.A, along), b.A-level*Dot(f.A, foot)
		slopeB, roomB := Dot(f.B, along), b.B-level*Dot(f.B, foot)
		if b.Strict {
			roomA, roomB = roomA-1, roomB-1
		}
		if slopeA == 0 {
			slopeA, roomA, slopeB, roomB = slopeB, roomB, slopeA, roomA
		}
		if slopeB == 0 && (roomB < 0 || roomB == 0 && !b.Strict) {
			slopeB, roomB = slopeA, roomA // one end has no room to spare, so the other must hold
		}
		if slopeA > 0 && slopeB > 0 {
			high = min(high, max(FloorDiv(roomA, slopeA), FloorDiv(roomB, slopeB)))
		} else if slopeA < 0 && slopeB < 0 {
			low = max(low, -max(FloorDiv(roomA, -slopeA), FloorDiv(roomB, -slopeB)))
		}
	}
	return low <= high
}
