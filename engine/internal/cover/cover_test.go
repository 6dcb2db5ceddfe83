package cover

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/linear"
)

func has(s *linear.Solver, set linear.Set, x, y int64) bool {
	dx, dy := set.Coords[0].Offset(-x), set.Coords[1].Offset(-y)
	return s.Any(set.Bounds, dx, dx.Times(-1), dy, dy.Times(-1))
}

func TestPartsAndWhatIsTakenMakeUpThePiece(t *testing.T) {
	r, s := rand.New(rand.NewPCG(1, 2)), linear.NewSolver(context.Background(), 1<<60)
	form := func() linear.Form { return linear.Form{r.Int64N(7) - 3, r.Int64N(5) - 2, r.Int64N(5) - 2} }
	taken := 0
	for range 400 {
		piece := linear.Set{Coords: []linear.Form{form(), form()}, Bounds: []linear.Form{form()}}
		set := linear.Set{Coords: []linear.Form{form(), form()}, Bounds: []linear.Form{form(), form()}}
		if r.IntN(3) == 0 {
			set.Coords = []linear.Form{linear.Var(1).Plus(1, linear.Var(2)), linear.Var(2).Offset(1)}
		}
		family, _ := NewFamily(set, nil)
		parts := Use(piece, family, 2)
		for i := range int64(49) {
			x, y := i%7-3, i/7-3
			kept := parts.Taken != nil && has(s, parts.Taken(), x, y)
			if kept && !has(s, set, x, y) {
				t.Fatalf("%v takes (%d,%d), which it does not hold", set, x, y)
			}
			if kept {
				taken++
			}
			for k := range parts.Count {
				kept = kept || has(s, parts.Part(k), x, y) && !parts.Empty(s, k)
			}
			if kept != has(s, piece, x, y) {
				t.Fatalf("cutting %v by %v gains or loses (%d,%d)", piece, set, x, y)
			}
		}
	}
	if taken < 200 {
		t.Errorf("only %d points were taken", taken)
	}
}

func TestCheck(t *testing.T) {
	// The whole numbers are the even ones, 0, and the odd ones, 1.
	problem := Problem{Set: linear.Set{Coords: []linear.Form{linear.Var(1)}}, Compared: 1, Family: func(number int) (linear.Set, error) {
		return linear.Set{Coords: []linear.Form{{int64(number), 2}}}, nil
	}}
	for want, tree := range map[string]certificate.Cover{
		"":                                 {{Then: []int32{1, 2}}, {}, {Use: 1}},
		"part 1: nothing covers the point": {{Then: []int32{1, 0}}, {}},
		"serves another part":              {{Then: []int32{1, 1}}, {}},
		"is missing":                       {{Then: []int32{1, 2}}, {}},
		"makes 1 parts, and deals with 0":  {{Then: []int32{1, 2}}, {}, {}},
		"slices at bound 0 of 0":           {{Slices: []certificate.Slice{{}}}},
	} {
		err := Check(linear.NewSolver(context.Background(), 1e6), problem, tree)
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}
