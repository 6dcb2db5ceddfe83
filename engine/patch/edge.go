package patch

import (
	"cmp"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
)

// An edge is a line that is not level. In row y it lies at x = at.X + (slope·(y − at.Y) + rest)/unit.
type edge struct {
	at                grid.Node
	slope, rest, unit int64
}

func column(x int64) edge { return edge{at: grid.Node{X: x}, unit: 1} }

// in returns the last node of a row that is not East of e, and how far e lies beyond it, in its unit.
func (e *edge) in(y int64) (x, beyond int64) {
	beyond = linear.Add(linear.Mul(e.slope, y-e.at.Y), e.rest)
	if e.unit == 1 {
		return e.at.X + beyond, 0
	}
	whole := linear.Floor(beyond, e.unit)
	return e.at.X + whole, beyond - whole*e.unit
}

func (e *edge) floor(y int64) int64 {
	x, _ := e.in(y)
	return x
}

// westOf reports whether e lies strictly West of f in a row.
func (e *edge) westOf(f *edge, y int64) bool {
	x, beyond := e.in(y)
	other, otherBeyond := f.in(y)
	return cmp.Or(cmp.Compare(x, other), cmp.Compare(linear.Mul(beyond, f.unit), linear.Mul(otherBeyond, e.unit))) < 0
}

// rows runs from the first row to the last, and may be empty.
type rows struct{ first, last int64 }

func (r rows) empty() bool { return r.first > r.last }

func (r rows) intersect(s rows) rows { return rows{max(r.first, s.first), min(r.last, s.last)} }

// part returns the rows in which e lies strictly West of f, and the others. Two lines cross once at most.
func (r rows) part(e, f *edge) (west, others rows) {
	none := rows{0, -1}
	if r.empty() {
		return none, none
	}
	atFirst := e.westOf(f, r.first)
	low, high := r.first, r.last
	if e.westOf(f, high) == atFirst {
		low, high = high, high+1
	}
	for high-low > 1 {
		if middle := low + (high-low)/2; e.westOf(f, middle) == atFirst {
			low = middle
		} else {
			high = middle
		}
	}
	if atFirst {
		return rows{r.first, low}, rows{high, r.last}
	}
	return rows{high, r.last}, rows{r.first, low}
}

// floorSum adds up (a·i + b)/m, rounded down, for i from 0 to n − 1. It is Euclid's
// algorithm: the nodes under a line are counted by columns and by rows in turn.
// The sum may wrap around, which leaves a small difference of two sums exact.
func floorSum(n, m, a, b int64) (sum int64) {
	for n > 0 {
		sum += linear.Mul(n, n-1)/2*linear.Floor(a, m) + n*linear.Floor(b, m)
		a, b = linear.Mod(a, m), linear.Mod(b, m)
		top := linear.Add(linear.Mul(a, n), b)
		n, b, m, a = top/m, top%m, a, m
	}
	return sum
}
