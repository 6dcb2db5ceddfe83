package count_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"wedgelab/engine/certificate"
	"wedgelab/engine/count"
	"wedgelab/engine/internal/linear"
)

func loop(rounds linear.Form, body ...certificate.Item) certificate.Item {
	return certificate.Item{Loop: &certificate.Loop{Count: &rounds, Body: body}}
}

func Example() {
	// Round t goes over rows of 1, 2, …, t + 1 steps.
	rounds := &certificate.Loop{Body: certificate.Path{loop(linear.Form{1, 1}, loop(linear.Form{1, 0, 1}, certificate.Item{Steps: 1}))}}
	round, _ := count.Round(rounds, 0)
	before, _ := count.Before(rounds, 0)
	fmt.Println(round.Text([]string{"t"}))
	fmt.Println(before.Text([]string{"t"}))
	fmt.Println(before.At(&linear.Point{1: 1e12}).RatString())
	// Output:
	// (t^2 + 3t + 2)/2
	// (t^3 + 3t^2 + 2t)/6
	// 166666666667166666666667000000000000
}

func randomPath(r *rand.Rand, vars int) (path certificate.Path) {
	for range 1 + r.IntN(3) {
		if vars > 4 || r.IntN(2) == 0 {
			path = append(path, certificate.Item{Steps: 1 + r.Int64N(5)})
			continue
		}
		var rounds linear.Form
		for v := range vars + 1 {
			rounds[v] = r.Int64N(2)
		}
		path = append(path, loop(rounds, randomPath(r, vars+1)...))
	}
	return path
}

func plainly(path certificate.Path, vars int, values linear.Point) (steps int64) {
	for _, item := range path {
		steps += item.Steps
		for i := int64(0); item.Loop != nil && i < item.Loop.Count.At(&values); i++ {
			values[vars+1] = i
			steps += plainly(item.Loop.Body, vars+1, values)
		}
	}
	return steps
}

func TestStepsAgreeWithCountingPlainly(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		path, values := randomPath(r, 2), linear.Point{0, r.Int64N(6), r.Int64N(6)}
		steps, known := count.Steps(path, 2)
		if want := big.NewRat(plainly(path, 2, values), 1); !known || steps.At(&values).Cmp(want) != 0 {
			t.Fatalf("%s at %v is not %v", steps.Text(nil), values, want)
		}
	}
}

func TestSomePathsHaveNoCount(t *testing.T) {
	deep := certificate.Item{Steps: 1}
	for range linear.Vars + 1 {
		deep = loop(linear.Form{1}, deep)
	}
	for name, item := range map[string]certificate.Item{
		"endless": {Loop: &certificate.Loop{}}, "call": loop(linear.Form{2}, certificate.Item{Call: certificate.Cover{{}}}), "deep": deep,
	} {
		_, known := count.Steps(certificate.Path{item}, 0)
		if known {
			t.Errorf("%s: it has a count", name)
		}
	}
}

func TestText(t *testing.T) {
	a, b := count.Of(linear.Form{0, 1}), count.Of(linear.Form{-1, 0, 1})
	for want, p := range map[string]count.Polynomial{
		"0": {}, "-1": count.Constant(-1), "at - a": a.Times(b), "-t^2 + 2t - 1": b.Times(b).Times(count.Constant(-1)),
	} {
		if got := p.Text([]string{"a", "t"}); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
