// Package count gives the steps of a certificate's path in closed form.
//
// The count of each loop is affine in the variables around it, so the steps are
// a polynomial in those. The arithmetic is exact, and has no limit on size. A
// result means something wherever no loop has a count below 0, as the verifier checks.
package count

import (
	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/linear"
)

// A Point gives variable i the value p[i]. Entry 0 is not used.
type Point = linear.Point

// Steps returns the steps of a path, around which so many variables have a value. It reports false
// if they are no polynomial: the path never ends, or has a call, whose subroutines may differ in length.
func Steps(path certificate.Path, vars int) (Polynomial, bool) {
	var sum Polynomial
	for _, item := range path {
		steps := Constant(item.Steps)
		if item.Call != nil || item.Loop != nil && item.Loop.Count == nil {
			return Polynomial{}, false
		}
		if item.Loop != nil {
			round, known := Round(item.Loop, vars)
			if !known {
				return Polynomial{}, false
			}
			steps = round.Sum(vars+1, Of(*item.Loop.Count))
		}
		sum = sum.Plus(steps)
	}
	return sum, true
}

// Round returns the steps of one round of a loop. Variable vars+1 numbers the round, from 0.
func Round(loop *certificate.Loop, vars int) (Polynomial, bool) {
	if vars >= linear.Vars {
		return Polynomial{}, false
	}
	return Steps(loop.Body, vars+1)
}

// Before returns the steps of all the rounds before the one that variable vars+1 numbers.
func Before(loop *certificate.Loop, vars int) (Polynomial, bool) {
	round, known := Round(loop, vars)
	if !known {
		return Polynomial{}, false
	}
	return round.Sum(vars+1, Of(linear.Var(vars+1))), true
}
