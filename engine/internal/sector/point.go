package sector

import (
	"fmt"
	"math/big"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
)

// MaxCoordinate bounds the coordinates of an origin or a start.
const MaxCoordinate = 1_000_000_000_000

// A Point has rational coordinates, which are never changed in place.
type Point struct{ X, Y *big.Rat }

// PointAt returns the point of a node.
func PointAt(n grid.Node) Point {
	return Point{new(big.Rat).SetInt64(n.X), new(big.Rat).SetInt64(n.Y)}
}

// InRange reports whether both coordinates are within MaxCoordinate.
func (p Point) InRange() bool {
	limit := big.NewRat(MaxCoordinate, 1)
	return new(big.Rat).Abs(p.X).Cmp(limit) <= 0 && new(big.Rat).Abs(p.Y).Cmp(limit) <= 0
}

// IsNode reports whether both coordinates are integers.
func (p Point) IsNode() bool { return p.X.IsInt() && p.Y.IsInt() }

// Floor returns the South-West corner of the cell of p, which must be in range.
func (p Point) Floor() grid.Node {
	return grid.Node{X: exact.Floor(p.X).Int64(), Y: exact.Floor(p.Y).Int64()}
}

// Offset approximates how far p lies East and North of its Floor.
func (p Point) Offset() (x, y float64) {
	corner := PointAt(p.Floor())
	x, _ = corner.X.Sub(p.X, corner.X).Float64()
	y, _ = corner.Y.Sub(p.Y, corner.Y).Float64()
	return x, y
}

func (p Point) String() string { return p.X.RatString() + "," + p.Y.RatString() }

// CheckOrigin says why the shape cannot be placed at an origin, if it cannot.
func (s Shape) CheckOrigin(origin Point) error {
	if !origin.InRange() {
		return fmt.Errorf("the origin is beyond the coordinate limit of %d", int64(MaxCoordinate))
	}
	if s.Kind == Free && !origin.IsNode() {
		return fmt.Errorf("a free wedge has its origin at the start node, and %v is not a node", origin)
	}
	return nil
}
