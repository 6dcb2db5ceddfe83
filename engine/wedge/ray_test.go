package wedge

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
)

func TestTheSideOfAFarNodeBesideTheLine(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		most := int64(1) << (1 + random.IntN(maxCoefficientBits-1))
		along := grid.Node{X: random.Int64N(2*most) - most, Y: 1 + random.Int64N(most-1)}
		origin := Point{X: big.NewRat(random.Int64N(7), 3), Y: big.NewRat(-random.Int64N(7), 2)}
		r := newRay(origin, exact.Toward(along))
		n := along.Times(random.Int64N(1 << 61 / most)).Add(grid.Node{X: random.Int64N(5) - 2, Y: random.Int64N(5) - 2})
		if got, want := r.side(n), exact.Cross(r.direction, exact.Vector(r.exactly(n))); got != want {
			t.Fatalf("from %v along %v, the side of %v is %d, want %d", origin, along, n, got, want)
		}
	}
}
