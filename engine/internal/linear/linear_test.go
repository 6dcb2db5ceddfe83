package linear

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

const side = 6

func randomForm(r *rand.Rand, size int64) Form {
	f := Form{r.Int64N(8*size+1) - 4*size}
	for v := 1; v <= 3; v++ {
		f[v] = r.Int64N(2*size+1) - size
	}
	return f
}

func cube() []Form {
	var bounds []Form
	for v := 1; v <= 3; v++ {
		bounds = append(bounds, Var(v).Offset(side), Var(v).Times(-1).Offset(side))
	}
	return bounds
}

func eachPoint(bounds []Form, visit func(Point)) {
	const n = 2*side + 1
	for i := range int64(n * n * n) {
		if p := (Point{0, i%n - side, i/n%n - side, i/n/n - side}); Holds(bounds, &p) {
			visit(p)
		}
	}
}

func TestFindAgreesWithEnumeration(t *testing.T) {
	r, s := rand.New(rand.NewPCG(1, 2)), NewSolver(context.Background(), math.MaxInt64-1)
	counts := map[bool]int{}
	rounds := 4000
	if testing.Short() {
		rounds = 400
	}
	for range rounds {
		bounds := cube()
		for range 1 + r.IntN(3) {
			f := randomForm(r, 2+r.Int64N(14))
			// A slab that is not quite parallel escapes the test for strips.
			bounds = append(bounds, f, f.Times(-1).Offset(r.Int64N(9)).Plus(r.Int64N(2), randomForm(r, 1)))
		}
		want := false
		eachPoint(bounds, func(Point) { want = true })
		p, found := s.Find(bounds)
		if found != want || found && !Holds(bounds, &p) {
			t.Fatalf("Find(%v) = %v, %t; want %t", bounds, p, found, want)
		}
		counts[found]++
	}
	if min(counts[true], counts[false]) < rounds/8 {
		t.Errorf("the cases are one-sided: %v", counts)
	}
}

// members lists the set's points, given that its coordinates are the variables of the cube.
func members(s *Solver, set Set) map[Point]bool {
	found := map[Point]bool{}
	for _, p := range []Point{{}, {0, 1, 2, 3}, {0, -1, 0, 2}, {0, 2, 2, -1}, {0, -3, 1, 1}, {0, 0, 1, 0}, {0, 4, -4, 0}} {
		var on []Form
		for i, c := range set.Coords {
			on = append(on, c.Offset(-p[i+1]), c.Offset(-p[i+1]).Times(-1))
		}
		if s.Any(set.Bounds, on...) {
			found[p] = true
		}
	}
	return found
}

func TestResiduesAndEchelonKeepThePoints(t *testing.T) {
	r, s := rand.New(rand.NewPCG(3, 4)), NewSolver(context.Background(), math.MaxInt64-1)
	for range 300 {
		whole := Set{[]Form{Var(1), Var(2), Var(3)}, append(cube(), randomForm(r, 3))}
		f, m := randomForm(r, 6), 1+r.Int64N(12)
		left := members(s, whole)
		for k := range Classes(f, m) {
			part := whole.Residue(f, m, k)
			echelon, pivots := part.Echelon()
			if !slices.Equal(pivots, []int{1, 2, 3}) || !maps.Equal(members(s, part), members(s, echelon)) {
				t.Fatalf("the echelon form of %v is %v", part, echelon)
			}
			for p := range members(s, part) {
				if !left[p] || Mod(f.At(&p), m)/(m/Classes(f, m)) != k {
					t.Fatalf("class %d of %v modulo %d holds %v", k, f, m, p)
				}
				delete(left, p)
			}
		}
		if len(left) > 0 {
			t.Fatalf("no class of %v modulo %d holds %v", f, m, left)
		}
	}
}

func TestLimitsAreErrors(t *testing.T) {
	stopped, stop := context.WithCancel(context.Background())
	stop()
	for want, try := range map[Limit][]func(){
		Overflow: {
			func() { Mul(1<<32, 1<<31) }, func() { Mul(math.MinInt64, 1) },
			func() { Add(math.MaxInt64, 1) }, func() { Add(-math.MaxInt64, -1) },
		},
		OutOfWork:   {func() { NewSolver(context.Background(), 3).Find(cube()) }},
		Interrupted: {func() { NewSolver(stopped, 1000).Find(cube()) }},
		TooManyVars: {func() { Var(Vars + 1) }},
	} {
		for i, f := range try {
			got := func() (err error) {
				defer Catch(&err)
				f()
				return nil
			}()
			if !errors.Is(got, want) {
				t.Errorf("case %d gives %v, want %v", i, got, want)
			}
		}
	}
}

func TestText(t *testing.T) {
	if got := (Form{-2, 3, -1, 0, 1}).Text([]string{"t", "i"}); got != "3t - i + v4 - 2" {
		t.Error(got)
	}
}
