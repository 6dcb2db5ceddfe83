package cover_test

import (
	"context"
	"fmt"

	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/cover"
	"wedgelab/engine/internal/linear"
)

// The integers are covered by family 0, the even ones, and family 1, the odd ones.
func ExampleCheck() {
	k := linear.Var(1)
	problem := cover.Problem{
		Set: linear.Set{Coords: []linear.Form{k}}, Compared: 1,
		Family: func(number int) (linear.Set, error) {
			return linear.Set{Coords: []linear.Form{k.Times(2).Offset(int64(number))}}, nil
		},
	}
	s := linear.NewSolver(context.Background(), 1_000_000)
	// The first cut parts them by their remainders, and Then names the cut for each part.
	fmt.Println(cover.Check(s, problem, certificate.Cover{{Use: 0, Then: []int32{1, 2}}, {Use: 0}, {Use: 1}}))
	fmt.Println(cover.Check(s, problem, certificate.Cover{{Use: 0, Then: []int32{1, 0}}, {Use: 0}}) != nil)
	// Output:
	// <nil>
	// true
}
