// Package layout states a world as polygons: where the wedge lies, and where
// each port is blocked. Coordinates count from the origin rounded down.
package layout

import (
	"math"
	"math/big"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/verifier/linear"
	"wedgelab/engine/wedge"
)

// farthest keeps nodes within the range in which a wedge is exact.
const farthest = 1 << 51

// A Polygon is the nodes that meet some bounds, in which x and y are variables 1 and 2.
type Polygon []linear.Form

// A Layout is a wedge with its obstacles. It is immutable.
type Layout struct {
	Wedge *wedge.Wedge

	blocked   [4][]Polygon // by port, obstacles aside
	unsure    []Polygon    // around each wall that has no polygons of its own
	obstacles *cluster
	isBlocked map[grid.Node]bool
}

// New lays out a wedge. The obstacles are in the wedge's own coordinates.
func New(w *wedge.Wedge, obstacles []grid.Node) *Layout {
	l := &Layout{Wedge: w, isBlocked: map[grid.Node]bool{}}
	var nodes []grid.Node
	for _, n := range obstacles {
		n = n.Sub(w.Corner())
		if !l.isBlocked[n] {
			l.isBlocked[n] = true
			nodes = append(nodes, n)
		}
	}
	l.obstacles = newCluster(nodes)

	var walls []boundary
	directions := w.Shape().Walls()
	for i, d := range directions {
		b, rational := l.boundary(d, i == 0)
		if rational {
			walls = append(walls, b)
		} else {
			l.unsure = append(l.unsure, around(d))
		}
	}
	for p := grid.North; p <= grid.West; p++ {
		l.blocked[p] = l.blocking(walls, len(directions), p.Shift())
	}
	return l
}

// blocking returns the nodes, of those that an agent can be on, whose edge along step a wall blocks.
func (l *Layout) blocking(walls []boundary, count int, step grid.Node) []Polygon {
	var polygons []Polygon
	switch {
	case count == 2 && l.Wedge.Shape().Small():
		// The region is convex, so an edge leaves it only if its far end does.
		for _, w := range walls {
			if w.rise(step) > 0 {
				polygons = append(polygons, Polygon{w.outerAfter(step)})
			}
		}
	case len(walls) == 2:
		// An edge ends in the gap, or passes right through it and so crosses H1.
		polygons = l.crossing(walls[0], step, false)
		if walls[0].rise(step) > 0 || walls[1].rise(step) > 0 {
			polygons = append(polygons, Polygon{walls[0].outerAfter(step), walls[1].outerAfter(step)})
		}
	case len(walls) == 1:
		polygons = l.crossing(walls[0], step, count == 1)
	}
	return polygons
}

// crossing returns the nodes whose edge along step has one end on each side of
// a wall and meets it. An edge through the origin counts only by the slit rule.
func (l *Layout) crossing(w boundary, step grid.Node, slit bool) []Polygon {
	rise, outward := w.rise(step), step
	across := Polygon{w.outer.Not(), w.outerAfter(step)}
	if rise == 0 {
		return nil
	}
	if rise < 0 {
		across, outward = Polygon{w.outer, w.outerAfter(step).Not()}, step.Times(-1)
	}
	// The edge keeps one coordinate, which tells on which side of the origin it meets the line.
	kept, along, whole := linear.Var(2), w.along.Y, l.Wedge.Origin().Y.IsInt()
	if step.X == 0 {
		kept, along, whole = linear.Var(1), w.along.X, l.Wedge.Origin().X.IsInt()
	}
	tip := slit && outward.X*w.along.X+outward.Y*w.along.Y >= 0
	ahead := kept
	if along < 0 {
		ahead = kept.Times(-1)
	}
	// Row or column 0 holds the origin if that is whole, and lies just below it if not.
	if whole && !tip || !whole && along > 0 {
		ahead = ahead.Offset(-1)
	}
	return []Polygon{append(across, ahead)}
}

// A boundary is a line through the origin, with a rational direction.
type boundary struct {
	along grid.Node
	outer linear.Form // holds strictly on the side away from the wedge
}

func (b boundary) rise(step grid.Node) int64 { return b.outer[1]*step.X + b.outer[2]*step.Y }

func (b boundary) outerAfter(step grid.Node) linear.Form { return b.outer.Offset(b.rise(step)) }

// Integers returns the shortest integer vector along d, if it has one with components below 2^30.
func Integers(d exact.Direction) (grid.Node, bool) {
	x, y, rational := d.Integers()
	if !rational || max(x.BitLen(), y.BitLen()) > 30 {
		return grid.Node{}, false
	}
	return grid.Node{X: x.Int64(), Y: y.Int64()}, true
}

// boundary returns the line along d, as H1 if first is set and else as H2.
func (l *Layout) boundary(d exact.Direction, first bool) (boundary, bool) {
	along, rational := Integers(d)
	if !rational {
		return boundary{}, false
	}
	// The wedge lies to the right of H1 and to the left of H2.
	normal := grid.Node{X: -along.Y, Y: along.X}
	if !first {
		normal = normal.Times(-1)
	}
	origin, corner := l.Wedge.Origin(), wedge.PointAt(l.Wedge.Corner())
	x, y := corner.X.Sub(origin.X, corner.X), corner.Y.Sub(origin.Y, corner.Y)
	level := x.Add(x.Mul(x, big.NewRat(normal.X, 1)), y.Mul(y, big.NewRat(normal.Y, 1)))
	return boundary{along, linear.Form{-exact.Floor(level).Int64() - 1, normal.X, normal.Y}}, true
}

// around returns a polygon that holds every node within one step of the half-line along d.
func around(d exact.Direction) Polygon {
	const length = 1 << 12
	x, y := d.Unit()
	// Rounding moves each side by less than the two units that part it from d.
	side := func(turn float64) grid.Node {
		return grid.Node{X: int64(math.Round(length*x - turn*y)), Y: int64(math.Round(length*y + turn*x))}
	}
	left, right := side(2), side(-2)
	// Such a node is at most 2 from the half-line that leaves (0,0), in each coordinate.
	const margin = 4 * (length + 3)
	return Polygon{{margin, left.Y, -left.X}, {margin, -right.Y, right.X}, {margin, left.X, left.Y}}
}

// Outside returns polygons for the nodes that are not in a shape at this origin.
// It reports false if a direction is not rational.
func (l *Layout) Outside(shape wedge.Shape) ([]Polygon, bool) {
	if shape.Full() {
		return nil, true
	}
	first, rational1 := l.boundary(shape.H1, true)
	second, rational2 := l.boundary(shape.H2, false)
	if !rational1 || !rational2 {
		return nil, false
	}
	if shape.Small() {
		return []Polygon{{first.outer}, {second.outer}}, true
	}
	return []Polygon{{first.outer, second.outer}}, true
}

// Contains reports whether n is a node of the wedge, and no obstacle.
func (l *Layout) Contains(n grid.Node) bool {
	return l.Wedge.Contains(n.Add(l.Wedge.Corner())) && !l.isBlocked[n]
}

// Free returns the free ports of n.
func (l *Layout) Free(n grid.Node) grid.Ports {
	if max(linear.Abs(n.X), linear.Abs(n.Y)) > farthest {
		panic(linear.Overflow)
	}
	free := l.Wedge.Free(n.Add(l.Wedge.Corner()))
	if l.obstacles != nil && l.obstacles.box.Grown(1).Contains(n) {
		for p := grid.North; p <= grid.West; p++ {
			if l.isBlocked[n.Add(p.Shift())] {
				free &^= p.Set()
			}
		}
	}
	return free
}
