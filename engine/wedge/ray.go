package wedge

// This file places nodes relative to one boundary. A rational boundary with
// small numbers takes integer arithmetic. Any other takes floating point with a
// bound on its error, and exact arithmetic only where that bound is not met.

import (
	"cmp"
	"math"
	"math/big"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
)

const (
	// relativeError bounds the error of a product with a unit vector, per unit of length.
	relativeError = 1e-14
	// Within these two, the integer form of the line cannot overflow.
	maxCoefficientBits = 24
	maxIntegerReach    = 1 << 37
)

// A ray is a boundary: a half-line from the origin.
type ray struct {
	origin    Point
	direction exact.Direction
	corner    grid.Node // the origin, rounded down
	// onColumn and onRow say that the origin lies on a line of the grid.
	onColumn, onRow bool

	offsetX, offsetY float64 // of the origin from the corner
	unitX, unitY     float64
	run              float64 // how far East the line goes from one row to the next
	rise             int64   // the sign of its way North
	// toward holds the ports that lead nearer the line, from its left and from its right.
	toward [2]grid.Ports

	// If integral, the side of corner+(x,y) is the sign of a*x + b*y + c.
	integral bool
	a, b, c  int64
}

func newRay(origin Point, d exact.Direction) ray {
	r := ray{origin: origin, direction: d, corner: origin.Floor(), onColumn: origin.X.IsInt(), onRow: origin.Y.IsInt()}
	r.offsetX, r.offsetY = origin.Offset()
	r.unitX, r.unitY = d.Unit()
	r.run, r.rise = r.unitX/r.unitY, d.Signs().Y
	for p, along := grid.North, d.Signs(); p <= grid.West; p++ {
		if leftward := along.X*p.Shift().Y - along.Y*p.Shift().X; leftward != 0 {
			r.toward[max(leftward, 0)] |= p.Set()
		}
	}
	dx, dy, rational := d.Integers()
	if !rational || max(dx.BitLen(), dy.BitLen()) >= maxCoefficientBits {
		return r
	}
	u, v := r.exactly(r.corner)
	c := v.Mul(v, new(big.Rat).SetInt(dx)).Sub(v, u.Mul(u, new(big.Rat).SetInt(dy)))
	// Against integers, a fraction compares as its floor plus a half does.
	r.integral, r.a, r.b, r.c = true, -2*dy.Int64(), 2*dx.Int64(), 2*exact.Floor(c).Int64()
	if !c.IsInt() {
		r.c++
	}
	return r
}

// exactly returns the vector from the origin to n.
func (r *ray) exactly(n grid.Node) (u, v *big.Rat) {
	p := PointAt(n)
	return p.X.Sub(p.X, r.origin.X), p.Y.Sub(p.Y, r.origin.Y)
}

// roughly returns how far n lies to the left of the line and ahead of the
// origin, with a bound on the error of both.
func (r *ray) roughly(n grid.Node) (left, ahead, tolerance float64) {
	u, v := float64(n.X-r.corner.X)-r.offsetX, float64(n.Y-r.corner.Y)-r.offsetY
	return r.unitX*v - r.unitY*u, r.unitX*u + r.unitY*v, relativeError * (math.Abs(u) + math.Abs(v) + 1)
}

// side is 1 to the left of the line, -1 to its right and 0 on it.
func (r *ray) side(n grid.Node) int {
	x, y := n.X-r.corner.X, n.Y-r.corner.Y
	if r.integral && max(x, -x, y, -y) < maxIntegerReach {
		return cmp.Compare(r.a*x+r.b*y+r.c, 0)
	}
	left, _, tolerance := r.roughly(n)
	if r.integral && math.Abs(left) <= tolerance {
		// This near the line the sum is below 2^46, so it is exact even where its terms wrap around.
		return cmp.Compare(r.a*x+r.b*y+r.c, 0)
	}
	return r.settle(left, tolerance, n, exact.Cross)
}

const (
	// centre stands for a node itself, where the ports stand for its neighbours.
	centre     grid.Ports = 16
	vertical   grid.Ports = 1<<grid.North | 1<<grid.South
	horizontal grid.Ports = 1<<grid.East | 1<<grid.West
)

// onSide tells which of n and its neighbours lie on the line or on the given side of it.
func (r *ray) onSide(n grid.Node, side int) grid.Ports {
	u, v := float64(n.X-r.corner.X)-r.offsetX, float64(n.Y-r.corner.Y)-r.offsetY
	left, tolerance := r.unitX*v-r.unitY*u, 4*relativeError*(math.Abs(u)+math.Abs(v)+1)
	// Which neighbours lie across the line depends only on how far from it n is.
	distance, across := math.Abs(left), grid.Ports(0)
	if distance < 1+tolerance {
		toColumn, toRow := distance-math.Abs(r.unitX), distance-math.Abs(r.unitY)
		if distance <= tolerance || math.Abs(toColumn) <= tolerance || math.Abs(toRow) <= tolerance {
			return r.exactlyOnSide(n, side)
		}
		across = r.toward[math.Float64bits(left)>>63] & (vertical*negative(toColumn) | horizontal*negative(toRow))
	}
	if (left > 0) == (side > 0) {
		return (grid.AllPorts | centre) &^ across
	}
	return across
}

func negative(x float64) grid.Ports { return grid.Ports(math.Float64bits(x) >> 63) }

func (r *ray) exactlyOnSide(n grid.Node, side int) (set grid.Ports) {
	for p := grid.North; p <= grid.West; p++ {
		if r.side(n.Add(p.Shift())) != -side {
			set |= p.Set()
		}
	}
	if r.side(n) != -side {
		set |= centre
	}
	return set
}

// ahead is 1 ahead of the origin, -1 behind it and 0 abreast.
func (r *ray) ahead(n grid.Node) int {
	_, ahead, tolerance := r.roughly(n)
	return r.settle(ahead, tolerance, n, exact.Dot)
}

// settle returns the sign of a product with the vector to n, given its rough value.
func (r *ray) settle(rough, tolerance float64, n grid.Node, product func(a, b exact.Direction) int) int {
	switch {
	case rough > tolerance:
		return 1
	case rough < -tolerance:
		return -1
	case n == r.corner && r.onColumn && r.onRow:
		return 0
	}
	return product(r.direction, exact.Vector(r.exactly(n)))
}

// crossing takes an edge that meets the line in one point, and tells whether
// that is on the ray (1), at the origin (0) or behind it (-1).
func (r *ray) crossing(n grid.Node, p grid.Port) int {
	along, at, corner, onLine := r.direction.Signs().Y, n.Y, r.corner.Y, r.onRow
	if p == grid.North || p == grid.South {
		along, at, corner, onLine = r.direction.Signs().X, n.X, r.corner.X, r.onColumn
	}
	if at == corner && !onLine {
		return -int(along)
	}
	return int(along) * cmp.Compare(at, corner)
}
