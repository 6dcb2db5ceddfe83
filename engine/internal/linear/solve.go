package linear

// This file decides whether bounds have an integer solution, by the Omega test:
// W. Pugh, "A practical algorithm for exact array dependence analysis", 1992.

import (
	"context"
	"math"
	"slices"
)

// maxBounds stops an elimination whose bounds multiply.
const maxBounds = 1 << 12

// A Solver finds integer points, and counts the work. It serves one goroutine.
type Solver struct {
	ctx         context.Context
	spent, next int64 // next is when to look at ctx and the limit again
	limit       int64
	stack       []Form  // holds the bounds of the calls in progress
	shears      []shear // and their changes of variables
}

// NewSolver returns a solver that may spend so much work. A unit is about one operation on a Form.
func NewSolver(ctx context.Context, work int64) *Solver { return &Solver{ctx: ctx, limit: work} }

// Spent returns the work done.
func (s *Solver) Spent() int64 { return s.spent }

// Left returns the work that may still be spent.
func (s *Solver) Left() int64 { return s.limit - s.spent }

// Allow sets the total work that may be spent, and returns what it was.
func (s *Solver) Allow(work int64) int64 {
	before := s.limit
	s.limit, s.next = work, 0
	return before
}

// Spend counts work.
func (s *Solver) Spend(work int) {
	s.spent += int64(work)
	if s.spent >= s.next {
		s.checkLimits()
	}
}

func (s *Solver) checkLimits() {
	if s.ctx.Err() != nil {
		panic(Interrupted)
	}
	if s.spent > s.limit {
		panic(OutOfWork)
	}
	s.next = min(s.spent+1<<16, s.limit+1)
}

// Find returns an integer point that meets all the bounds, if there is one. It favours small values.
func (s *Solver) Find(bounds []Form, more ...Form) (Point, bool) {
	s.stack = append(append(s.stack[:0], bounds...), more...)
	return s.solve(0)
}

// Any reports whether an integer point meets all the bounds.
func (s *Solver) Any(bounds []Form, more ...Form) bool {
	_, found := s.Find(bounds, more...)
	return found
}

// Essential returns tidy bounds with the same integer points, less those that follow from the others.
func (s *Solver) Essential(bounds []Form) []Form {
	bounds = Set{Bounds: bounds}.Where().Bounds
	for i := len(bounds) - 1; i >= 0; i-- {
		bound := bounds[i]
		bounds[i] = bound.Not()
		if s.Any(bounds) {
			bounds[i] = bound
		} else {
			bounds = slices.Delete(bounds, i, i+1)
		}
	}
	return bounds
}

// Tidy returns bounds with the same integer points, no two of them parallel and
// alike. It reuses the slice. It reports false if there are plainly no points.
func Tidy(bounds []Form) ([]Form, bool) {
	kept := 0
next:
	for i := range bounds {
		f := &bounds[i]
		g := f.Content()
		if g == 0 && f[0] < 0 {
			return nil, false
		}
		if g == 0 {
			continue
		}
		if g > 1 {
			// The variables' part is a multiple of g, so the constant may be rounded down to one.
			for j, c := range f {
				if c != 0 {
					f[j] = Floor(c, g)
				}
			}
		}
		for j := range kept {
			if parallel(f, &bounds[j], 1) {
				bounds[j][0] = min(bounds[j][0], f[0])
				continue next
			}
		}
		if kept != i {
			bounds[kept] = *f
		}
		kept++
	}
	return bounds[:kept], true
}

func parallel(f, g *Form, sign int64) bool {
	for i := 1; i <= Vars; i++ {
		if f[i] != sign*g[i] {
			return false
		}
	}
	return true
}

// Narrowest returns the bound f for which another says f ≤ width, with the
// least width. That is math.MaxInt64 if no two of the tidy bounds are opposite.
func Narrowest(bounds []Form) (index int, width int64) {
	width = math.MaxInt64
	for i := range bounds {
		for j := range i {
			if parallel(&bounds[i], &bounds[j], -1) && Add(bounds[i][0], bounds[j][0]) < width {
				index, width = i, bounds[i][0]+bounds[j][0]
			}
		}
	}
	return index, width
}

// solve decides the bounds in s.stack[from:], and may change them.
func (s *Solver) solve(from int) (Point, bool) {
	n := len(s.stack) - from
	if n > maxBounds {
		panic(OutOfWork)
	}
	s.Spend(2 + n + n*n/8)
	bounds, possible := Tidy(s.stack[from:])
	if !possible || len(bounds) == 0 {
		return Point{}, possible
	}
	end := from + len(bounds)
	strip, width := Narrowest(bounds)
	if width < 0 {
		return Point{}, false
	}
	if width == 0 {
		return s.solveOn(bounds, end, bounds[strip])
	}
	v, exact := cheapest(bounds)
	p, found := s.solveShadow(bounds, end, v, false)
	if !found || extend(bounds, v, &p) {
		return p, found
	}
	if exact {
		panic("linear: an exact shadow has a point with none above it")
	}
	p, found = s.solveShadow(bounds, end, v, true)
	if found && extend(bounds, v, &p) {
		return p, true
	}
	return s.solveSplinters(bounds, end, v, strip, width)
}

// cheapest chooses the variable to eliminate. That is exact if all its lower
// bounds or all its upper bounds have a unit coefficient.
func cheapest(bounds []Form) (v int, exact bool) {
	var lower, upper, steepLower, steepUpper Point
	for i := range bounds {
		for j := bounds[i].Last(); j > 0; j-- {
			if c := bounds[i][j]; c > 0 {
				lower[j]++
				steepLower[j] = max(steepLower[j], c)
			} else if c < 0 {
				upper[j]++
				steepUpper[j] = max(steepUpper[j], -c)
			}
		}
	}
	var leastSteep, leastPairs int64
	for j := Vars; j > 0; j-- {
		steep, pairs := max(1, min(steepLower[j], steepUpper[j])), lower[j]*upper[j]
		if lower[j]+upper[j] > 0 && (v == 0 || steep < leastSteep || steep == leastSteep && pairs < leastPairs) {
			v, leastSteep, leastPairs = j, steep, pairs
		}
	}
	return v, leastSteep == 1
}

// solveShadow decides the bounds with v eliminated. Every solution lies above
// a point of the real shadow, and every point of the dark one has a solution above it.
func (s *Solver) solveShadow(bounds []Form, end, v int, dark bool) (Point, bool) {
	s.stack = s.stack[:end]
	for i := range bounds {
		low := &bounds[i]
		if low[v] == 0 {
			s.stack = append(s.stack, *low)
		}
		for j := 0; j < len(bounds) && low[v] > 0; j++ {
			a, b := low[v], -bounds[j][v]
			if b <= 0 {
				continue
			}
			var sum Form
			if dark {
				sum[0] = -Mul(a-1, b-1)
			} else if a > 1 && b > 1 {
				g := GCD(a, b)
				a, b = a/g, b/g
			}
			sum.add(b, low)
			sum.add(a, &bounds[j])
			s.stack = append(s.stack, sum)
		}
		if len(s.stack)-end > maxBounds {
			panic(OutOfWork)
		}
	}
	return s.solve(end)
}

// extend gives v the value nearest to 0 that meets the bounds on it, if any does.
func extend(bounds []Form, v int, p *Point) bool {
	p[v] = 0
	low, high := int64(math.MinInt64), int64(math.MaxInt64)
	for i := range bounds {
		if c := bounds[i][v]; c > 0 {
			low = max(low, -Floor(bounds[i].At(p), c))
		} else if c < 0 {
			high = min(high, Floor(bounds[i].At(p), -c))
		}
	}
	p[v] = min(max(0, low), high)
	return low <= high
}

// solveSplinters looks for a solution outside the dark shadow of v. It lies
// close to a lower bound of v, and, like every solution, on a line of the strip.
func (s *Solver) solveSplinters(bounds []Form, end, v, strip int, width int64) (Point, bool) {
	// The argument holds for -v too, so take the side with the smaller coefficients.
	var steepLower, steepUpper int64
	for i := range bounds {
		steepLower, steepUpper = max(steepLower, bounds[i][v]), max(steepUpper, -bounds[i][v])
	}
	side, other := int64(1), steepUpper
	if steepUpper < steepLower {
		side, other = -1, steepLower
	}
	reach := make([]int64, len(bounds)) // how many values of each bound to try
	var total int64
	for i := range bounds {
		if a := side * bounds[i][v]; a > 0 {
			reach[i] = Floor(Mul(a-1, other)-a, other) + 1
			total = Add(total, reach[i])
		}
	}
	if width < total {
		clear(reach)
		reach[strip] = width + 1
	}
	for i := range bounds {
		for value := range reach[i] {
			p, found := s.solveOn(bounds, end, bounds[i].Offset(-value))
			if found {
				return p, true
			}
		}
	}
	return Point{}, false
}

// solveOn decides the bounds where zero is 0. The coefficients of zero have no common divisor.
func (s *Solver) solveOn(bounds []Form, end int, zero Form) (Point, bool) {
	s.stack = append(append(s.stack[:end], bounds...), zero)
	forms := s.stack[end:]
	earlier := len(s.shears)
	v := isolate(forms, len(bounds), 1, &s.shears)
	shears := s.shears[earlier:]
	last := &forms[len(bounds)]
	value := -last[0] * last[v]
	substitute(forms, v, value)
	s.Spend(len(forms) * len(shears) / 4)
	p, found := s.solve(end)
	s.shears = s.shears[:earlier]
	if !found {
		return p, false
	}
	p[v] = value
	for i := len(shears) - 1; i >= 0; i-- {
		h := shears[i]
		p[h.from] = Add(p[h.from], Mul(h.times, p[h.to]))
	}
	return p, true
}

// A shear puts v[from] + times·v[to] in place of v[from]. It maps the integer points onto themselves.
type shear struct {
	from, to int
	times    int64
}

func (h shear) apply(forms []Form) {
	for i := range forms {
		if c := forms[i][h.from]; c != 0 {
			forms[i][h.to] = Add(forms[i][h.to], Mul(h.times, c))
		}
	}
}

// isolate shears the variables from first on, as in Euclid's algorithm, until
// forms[row] uses only one of them. It returns that one, or 0 if it uses none.
func isolate(forms []Form, row, first int, log *[]shear) int {
	f := &forms[row]
	for {
		least, used := 0, 0
		for v := first; v <= Vars; v++ {
			if f[v] != 0 {
				used++
				if least == 0 || Abs(f[v]) <= Abs(f[least]) {
					least = v
				}
			}
		}
		if used <= 1 {
			return least
		}
		for v := first; v <= Vars; v++ {
			if v != least && f[v] != 0 {
				h := shear{least, v, -(f[v] / f[least])}
				h.apply(forms)
				if log != nil {
					*log = append(*log, h)
				}
			}
		}
	}
}

// substitute gives a variable a value.
func substitute(forms []Form, v int, value int64) {
	for i := range forms {
		forms[i][0] = Add(forms[i][0], Mul(forms[i][v], value))
		forms[i][v] = 0
	}
}
