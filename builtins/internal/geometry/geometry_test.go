package geometry

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"wedgelab/engine/exact"
	"wedgelab/engine/wedge"
)

// eval returns the value of an expression, or its error, where wedge is
// semi-walled from 1,sqrt(2) to the bearing 100°.
func eval(t *testing.T, expression string) string {
	t.Helper()
	h1, err1 := exact.ParseDirection("1,sqrt(2)")
	h2, err2 := exact.ParseDirection("100deg")
	if err1 != nil || err2 != nil {
		t.Fatal(err1, err2)
	}
	names := starlark.StringDict{
		"wedge": View{Shape: &wedge.Shape{Kind: wedge.SemiWalled, H1: h1, H2: h2}},
		"direction": starlark.NewBuiltin("direction", func(_ *starlark.Thread, b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
			return NewDirection(b, args, kwargs)
		}),
	}
	v, err := starlark.EvalOptions(&syntax.FileOptions{}, new(starlark.Thread), "test", expression, names)
	if err != nil {
		return "error: " + err.Error()
	}
	return v.String()
}

func TestValues(t *testing.T) {
	for _, c := range [][2]string{
		{`wedge.kind, wedge.size, wedge.small`, `("semi-walled", "small", True)`},
		{`wedge.h1.vector, direction(-6, 4).vector, (-direction("N")).vector`, `(None, (-3, 2), (0, -1))`},
		{`wedge.h2.sign_x, wedge.h2.sign_y`, `(1, -1)`},
		{`direction(2, 4) == direction(1, 2), direction(1, 2) == direction(-1, -2)`, `(True, False)`},
		{`[wedge.h1.cross(v) for v in ((5, 7), (12, 17), wedge.h1)]`, `[-1, 1, 0]`},
		{`[direction(1, 2).dot(v) for v in ("N", (2, -1), "W")]`, `[1, 0, -1]`},
		{`direction(1, 2).turned(1), direction(1, 2).turned(-1)`, `(direction(2,-1), direction(-2,1))`},
		{`wedge.h1.simplest_to(wedge.h2), wedge.h1.simplest_to((1, 1))`, `((1, 0), (3, 4))`},
		{`wedge.turned(1).h2, wedge.mirrored().h1`, `(direction(190deg), direction(260deg))`},
		{`wedge.mirrored().walls == (wedge.mirrored().h2,)`, `True`},
		{`len(wedge.turns), len({str(view): 0 for view in wedge.views})`, `(4, 8)`},
		// The ceilings of 10^12 √2 and of 1000 / tan 10°.
		{`wedge.h1.steps_to((1000000000000, 0), (0, 1))`, `1414213562374`},
		{`wedge.h2.steps_to((0, -1000), (1, 0))`, `5672`},
		{`direction(1, 1).steps_to((-3, 0), (1, 0)), direction(1, 1).steps_to((3, 0), (1, 0))`, `(3, 0)`},
	} {
		if got := eval(t, c[0]); got != c[1] {
			t.Errorf("%s = %s, want %s", c[0], got, c[1])
		}
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for _, c := range [][2]string{
		{`direction(0, 0)`, "the zero vector"},
		{`direction(1.5, 2)`, "a pair of integers"},
		{`direction(1 << 500 << 500 << 500, 1)`, "limit of 1024 bits"},
		{`wedge.h1 < wedge.h2`, "no order"},
		{`direction(1, 2).steps_to((1, 0), (-2, -4))`, "parallel"},
		{`direction(1, 2).steps_to((1, 0), (0, 0))`, "parallel"},
		{`direction(1, 2).steps_to(3, (0, 1))`, "a pair of integers"},
		{`direction(1, 2).steps_to((1 << 70, 0), (0, 1))`, "64 bits"},
		{`direction(1, 1 << 70).steps_to((1, 0), (0, 1))`, "does not fit"},
	} {
		if got := eval(t, c[0]); !strings.HasPrefix(got, "error: ") || !strings.Contains(got, c[1]) {
			t.Errorf("%s = %s, want an error with %q", c[0], got, c[1])
		}
	}
}

func TestStepsToAgreesWithStepping(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	draw := func(limit int64) pair {
		return pair{x: random.Int64N(2*limit+1) - limit, y: random.Int64N(2*limit+1) - limit}
	}
	for range 2000 {
		d, start, step := draw(6), draw(40), draw(6)
		cross := func(p pair) int64 { return d.x*p.y - d.y*p.x }
		if cross(step) == 0 {
			continue
		}
		want := 0
		for p := start; cross(p)*cross(step) < 0; p = (pair{x: p.x + step.x, y: p.y + step.y}) {
			want++
		}
		call := fmt.Sprintf("direction(%d, %d).steps_to((%d, %d), (%d, %d))", d.x, d.y, start.x, start.y, step.x, step.y)
		if got := eval(t, call); got != fmt.Sprint(want) {
			t.Fatalf("%s = %s, want %d", call, got, want)
		}
	}
}
