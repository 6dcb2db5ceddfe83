// Package formula finds the steps that cover a radius as an exact formula in it.
//
// A walk whose rounds grow evenly takes a polynomial number of steps, with one
// polynomial for each remainder of the radius by some period. Those are found by
// exact interpolation, and then held against runs to far wider radii. That is
// evidence for the radii between, and no proof.
package formula

import (
	"math/big"

	"wedgelab/engine/count"
)

const (
	maxDegree = 3
	maxPeriod = 60
	// maxBelow bounds the search for the least radius that a formula holds from.
	maxBelow = 100
	// spare is how many more radii a polynomial must fit than it takes to find it.
	spare = 2
)

// widenings multiply the radius for the runs that confirm a formula. Being primes, they meet several remainders.
var widenings = []int64{7, 101, 1_009, 10_007}

// A Formula gives the steps that cover the target of radius R.
type Formula struct {
	// Pieces has the polynomial for each remainder of R by their number, as in "48R^2 - 56R + 10".
	Pieces []string `json:"pieces"`
	// Leading is the highest term of the largest piece.
	Leading string `json:"leading"`
	// From and To are the least and the greatest radius that it was held against. It was exact on all that were tried between them.
	From int64 `json:"from"`
	To   int64 `json:"to"`
}

// An Outcome is what came of a run.
type Outcome int

// The outcomes.
const (
	Covered Outcome = iota
	NotCovered
	// TooCostly says nothing of the script.
	TooCostly
)

// A Runner makes the run to a radius, and returns its steps.
type Runner func(radius int64) (int64, Outcome)

// Find returns the formula that holds from some radius on, no greater than base. It is nil if none is found.
func Find(run Runner, base int64) *Formula {
	pieces, last := fit(run, base)
	if pieces == nil {
		return nil
	}
	holds := func(radius int64) (bool, Outcome) {
		steps, outcome := run(radius)
		want := pieces[radius%int64(len(pieces))].At(&count.Point{1: radius})
		return outcome == Covered && want.Cmp(big.NewRat(steps, 1)) == 0, outcome
	}
	f := &Formula{From: base, To: last, Leading: leading(pieces).Text(names)}
	for f.From > max(0, base-maxBelow) {
		if ok, _ := holds(f.From - 1); !ok {
			break
		}
		f.From--
	}
	for i, times := range widenings {
		radius := last*times + int64(i)
		ok, outcome := holds(radius)
		if outcome == TooCostly && i > 0 {
			break
		} else if !ok {
			return nil
		}
		f.To = radius
	}
	for _, piece := range pieces {
		f.Pieces = append(f.Pieces, piece.Text(names))
	}
	return f
}

var names = []string{"R"}

// fit returns the polynomials of the shortest period that fit the radii from base to last.
func fit(run Runner, base int64) (pieces []count.Polynomial, last int64) {
	var steps []int64
	for period := int64(1); period <= maxPeriod; period++ {
		for int64(len(steps)) < period*(maxDegree+1+spare) {
			next, outcome := run(base + int64(len(steps)))
			if outcome != Covered {
				return nil, 0
			}
			steps = append(steps, next)
		}
		if pieces := fitPeriod(steps, base, period); pieces != nil {
			return pieces, base + int64(len(steps)) - 1
		}
	}
	return nil, 0
}

func fitPeriod(steps []int64, base, period int64) []count.Polynomial {
	pieces := make([]count.Polynomial, period)
	for offset := range period {
		var values []int64
		for i := offset; i < int64(len(steps)); i += period {
			values = append(values, steps[i])
		}
		piece := count.Through(base+offset, period, values)
		if piece.Degree() > maxDegree {
			return nil
		}
		pieces[(base+offset)%period] = piece
	}
	return pieces
}

func leading(pieces []count.Polynomial) (largest count.Polynomial) {
	one := &count.Point{1: 1}
	for _, piece := range pieces {
		term := piece.Leading()
		if term.Degree() > largest.Degree() || term.Degree() == largest.Degree() && term.At(one).Cmp(largest.At(one)) > 0 {
			largest = term
		}
	}
	return largest
}
