package layout

import (
	"math"
	"math/big"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/sector"
)

// The sides of a line, as exact.Cross gives them.
const left, right = 1, -1

// A halfPlane is the points strictly to one side of a line.
type halfPlane struct {
	through sector.Point // in the unit square
	along   exact.Direction
	side    int

	rational bool
	bound    linear.Form // if rational: holds at just the nodes of the half-plane
	reach    int64       // the bound cannot overflow nearer to (0,0) than this; 0 if there is none

	x, y, normalX, normalY float64 // through and the unit normal, roughly
}

func newHalfPlane(through sector.Point, along exact.Direction, side int) halfPlane {
	h := halfPlane{through: through, along: along, side: side}
	onNode := through.IsNode()
	if !onNode {
		h.x, h.y = through.Offset()
	}
	unitX, unitY := along.Unit()
	h.normalX, h.normalY = -unitY*float64(side), unitX*float64(side)
	if v, rational := Integers(along); rational {
		normal := grid.Node{X: -v.Y, Y: v.X}.Times(int64(side))
		h.rational, h.bound, h.reach = true, linear.Form{-1, normal.X, normal.Y}, 1<<61/normal.Distance(grid.Node{})
		if !onNode {
			x, y := big.NewRat(normal.X, 1), big.NewRat(normal.Y, 1)
			h.bound[0] -= exact.Floor(x.Add(x.Mul(x, through.X), y.Mul(y, through.Y))).Int64()
		}
	}
	return h
}

// Integers returns the shortest integer vector along d, if it has one with components below 2^30.
func Integers(d exact.Direction) (grid.Node, bool) {
	x, y, rational := d.Integers()
	if !rational || max(x.BitLen(), y.BitLen()) > 30 {
		return grid.Node{}, false
	}
	return grid.Node{X: x.Int64(), Y: y.Int64()}, true
}

func (h *halfPlane) rise(step grid.Node) int64 { return h.bound[1]*step.X + h.bound[2]*step.Y }

// after returns the bound under which a step ends in the half-plane.
func (h *halfPlane) after(step grid.Node) linear.Form { return h.bound.Offset(h.rise(step)) }

func (h *halfPlane) holds(n grid.Node) bool {
	if max(n.X, -n.X, n.Y, -n.Y) < h.reach {
		return h.bound[0]+h.rise(n) >= 0
	}
	// Floating point decides only where its error, which is below 2e-15 of the distance, cannot change the sign.
	x, y := float64(n.X)-h.x, float64(n.Y)-h.y
	if depth := h.normalX*x + h.normalY*y; math.Abs(depth) > 1e-14*(math.Abs(x)+math.Abs(y)+1) {
		return depth > 0
	}
	p := sector.PointAt(n)
	u, v := p.X.Sub(p.X, h.through.X), p.Y.Sub(p.Y, h.through.Y)
	return (u.Sign() != 0 || v.Sign() != 0) && exact.Cross(h.along, exact.Vector(u, v)) == h.side
}

// around reports whether the half-plane holds n, and which of its neighbours.
func (h *halfPlane) around(n grid.Node) (centre bool, neighbours grid.Ports) {
	// Most nodes lie well over a step from the line.
	x, y := float64(n.X), float64(n.Y)
	if depth := h.normalX*x + h.normalY*y; math.Abs(depth) > 3+1e-14*(math.Abs(x)+math.Abs(y)) {
		if depth > 0 {
			return true, grid.AllPorts
		}
		return false, 0
	}
	for p := grid.North; p <= grid.West; p++ {
		if h.holds(n.Add(p.Shift())) {
			neighbours |= p.Set()
		}
	}
	return h.holds(n), neighbours
}

// A band stands in for a wall that is not rational.
type band struct {
	// polygon holds every node within one step of the wall.
	polygon Polygon
	// clear has the half-planes that the wall does not touch: to its left, to its right and behind it.
	// Each of leaving has the shifts that, if repeated, lead out of the one with its index.
	clear, leaving []halfPlane
}

func newBand(origin sector.Point, d exact.Direction) (b band) {
	const length = 1 << 12
	x, y := d.Unit()
	// Rounding moves each side by less than the two units that part it from d.
	side := func(turn float64) grid.Node {
		return grid.Node{X: int64(math.Round(length*x - turn*y)), Y: int64(math.Round(length*y + turn*x))}
	}
	l, r := side(2), side(-2)
	// Such a node is at most 2 from the half-line that leaves (0,0), in each coordinate.
	const margin = 4 * (length + 3)
	b.polygon = Polygon{{margin, l.Y, -l.X}, {margin, -r.Y, r.X}, {margin, l.X, l.Y}}
	for _, turns := range []uint8{0, 2, 3} {
		along := d.In(grid.Frame{Turns: turns})
		b.clear = append(b.clear, newHalfPlane(origin, along, left))
		b.leaving = append(b.leaving, newHalfPlane(sector.PointAt(grid.Node{}), along, right))
	}
	return b
}

// avoidedBy reports whether the agent moves on a half-line that never comes within a step of the wall.
func (b *band) avoidedBy(s *linear.Solver, r Reading) bool {
	x, y := &r.Agent[0], &r.Agent[1]
	if max(x.Last(), y.Last()) > 1 || max(linear.Abs(x[0]), linear.Abs(y[0])) > farthest {
		return false
	}
	for i := range b.clear {
		_, neighbours := b.clear[i].around(grid.Node{X: x[0], Y: y[0]})
		if neighbours == grid.AllPorts && !b.leaving[i].holds(grid.Node{X: x[1], Y: y[1]}) {
			return !s.Any(r.Bounds, linear.Var(1).Not())
		}
	}
	return false
}
