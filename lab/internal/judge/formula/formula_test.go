package formula

import (
	"math"
	"reflect"
	"testing"
)

func TestFind(t *testing.T) {
	const base = 40
	always := func(steps func(int64) int64) Runner {
		return func(r int64) (int64, Outcome) { return steps(r), Covered }
	}
	squareUpTo := func(limit int64, beyond Outcome) Runner {
		return func(r int64) (int64, Outcome) {
			if r > limit {
				return r * r, beyond
			}
			return r * r, Covered
		}
	}
	for name, test := range map[string]struct {
		run  Runner
		want *Formula
	}{
		"a polynomial from radius 2": {
			always(func(r int64) int64 { return max(48*r*r-56*r+10, 11) }),
			&Formula{[]string{"48R^2 - 56R + 10"}, "48R^2", 2, 450_318},
		},
		"odd and even radii": {
			always(func(r int64) int64 { return r * (r / 2) }),
			&Formula{[]string{"(R^2)/2", "(R^2 - R)/2"}, "(R^2)/2", 0, 510_360},
		},
		"a constant":          {always(func(int64) int64 { return 5 }), &Formula{[]string{"5"}, "5", 0, 450_318}},
		"too costly far out":  {squareUpTo(1000, TooCostly), &Formula{[]string{"R^2"}, "R^2", 0, 315}},
		"too costly at once":  {squareUpTo(100, TooCostly), nil},
		"not covered far out": {squareUpTo(100_000, NotCovered), nil},
		"an irrational slope": {always(func(r int64) int64 { return r * int64(math.Sqrt2*float64(r)) }), nil},
		"a change far out":    {always(func(r int64) int64 { return r*r + r/5000 }), nil},
	} {
		if got := Find(test.run, base); !reflect.DeepEqual(got, test.want) {
			t.Errorf("%s: got %+v, want %+v", name, got, test.want)
		}
	}
}
