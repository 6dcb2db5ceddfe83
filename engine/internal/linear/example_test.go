package linear_test

import (
	"context"
	"fmt"

	"wedgelab/engine/internal/linear"
)

// A bound says that its form is at least 0. Only integer points count.
func ExampleSolver_Find() {
	s, x := linear.NewSolver(context.Background(), 1_000_000), linear.Var(1)
	from7 := x.Times(3).Offset(-7) // 3x ≥ 7
	for _, most := range []int64{8, 9} {
		p, found := s.Find([]linear.Form{from7, x.Times(-3).Offset(most)})
		if found {
			fmt.Printf("7 ≤ 3x ≤ %d at x = %d\n", most, x.At(&p))
		} else {
			fmt.Printf("7 ≤ 3x ≤ %d nowhere\n", most)
		}
	}
	// Output:
	// 7 ≤ 3x ≤ 8 nowhere
	// 7 ≤ 3x ≤ 9 at x = 3
}

func ExampleCatch() {
	square := func(n int64) (result int64, err error) {
		defer linear.Catch(&err)
		return linear.Mul(n, n), nil
	}
	fmt.Println(square(1000))
	fmt.Println(square(1 << 32))
	// Output:
	// 1000000 <nil>
	// 0 a number passes 64 bits
}
