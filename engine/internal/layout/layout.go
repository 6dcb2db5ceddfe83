// Package layout states a world in Presburger arithmetic: where the wedge lies, and where each port is blocked,
// as polygons. In the walled wedge from N to E, for example, West is blocked where x ≤ 0 and South where y ≤ 0.
// So the values of the variables at which an agent senses a given input are the integer points of a few polyhedra.
//
// Coordinates count from the origin rounded down. No code is shared with package wedge, on which walks run.
package layout

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/sector"
)

// farthest keeps nodes within the range that floating point holds exactly.
const farthest = 1 << 51

// A Polygon is the nodes that meet some bounds, in which x and y are variables 1 and 2.
type Polygon []linear.Form

// A Layout is a wedge with its obstacles. It is immutable.
type Layout struct {
	Shape  sector.Shape
	Origin sector.Point
	Corner grid.Node // the origin rounded down

	offset      sector.Point // of the origin from the corner
	outer       [2]halfPlane // what lies beyond the lines of H1 and of H2
	walls       int          // how many of those two are walls
	small, full bool

	blocked   [4][]Polygon // by port, obstacles aside
	bands     []band       // around each wall that has no polygons of its own
	obstacles []grid.Node
	clusters  *cluster // nil if there is no obstacle
	isBlocked grid.Set
}

// New lays out a wedge, whose origin has passed CheckOrigin. The obstacles are in the grid's own coordinates.
func New(shape sector.Shape, origin sector.Point, obstacles []grid.Node) *Layout {
	l := &Layout{Shape: shape, Origin: origin, Corner: origin.Floor(), walls: len(shape.Walls()), small: shape.Small(), full: shape.Full()}
	l.offset = sector.PointAt(l.Corner)
	l.offset.X.Sub(origin.X, l.offset.X)
	l.offset.Y.Sub(origin.Y, l.offset.Y)
	l.outer = [2]halfPlane{newHalfPlane(l.offset, shape.H1, left), newHalfPlane(l.offset, shape.H2, right)}
	l.addObstacles(obstacles)

	var walls []*halfPlane
	for i := range l.walls {
		if wall := &l.outer[i]; wall.rational {
			walls = append(walls, wall)
		} else {
			l.bands = append(l.bands, newBand(l.offset, wall.along))
		}
	}
	for p := grid.North; p <= grid.West; p++ {
		l.blocked[p] = l.blocking(walls, p.Shift())
	}
	return l
}

// blocking returns the nodes, of those that an agent can be on, whose edge along step a wall blocks.
func (l *Layout) blocking(walls []*halfPlane, step grid.Node) []Polygon {
	var polygons []Polygon
	switch {
	case l.walls == 2 && l.small:
		// The region is convex, so an edge leaves it only if its far end does.
		for _, w := range walls {
			if w.rise(step) > 0 {
				polygons = append(polygons, Polygon{w.after(step)})
			}
		}
	case len(walls) == 2:
		// An edge ends in the gap, or passes right through it and so crosses H1.
		polygons = l.crossing(walls[0], step)
		if walls[0].rise(step) > 0 || walls[1].rise(step) > 0 {
			polygons = append(polygons, Polygon{walls[0].after(step), walls[1].after(step)})
		}
	case len(walls) == 1:
		polygons = l.crossing(walls[0], step)
	}
	return polygons
}

// crossing returns the nodes whose edge along step has one end on each side of a wall's line, and meets the wall.
func (l *Layout) crossing(w *halfPlane, step grid.Node) []Polygon {
	switch rise := w.rise(step); {
	case rise > 0:
		return []Polygon{{w.bound.Not(), w.after(step), l.meets(w, step)}}
	case rise < 0:
		return []Polygon{{w.bound, w.after(step).Not(), l.meets(w, step.Times(-1))}}
	}
	return nil
}

// meets returns the bound under which an edge that crosses a wall's line, outward, does so on the wall and not behind it.
func (l *Layout) meets(w *halfPlane, outward grid.Node) linear.Form {
	// The edge keeps one coordinate, which tells on which side of the origin it meets the line.
	signs := w.along.Signs()
	ahead, whole := linear.Form{0, 0, signs.Y}, l.offset.Y.Sign() == 0
	if outward.X == 0 {
		ahead, whole = linear.Form{0, signs.X}, l.offset.X.Sign() == 0
	}
	// An edge through the origin is blocked only by a lone wall, with which it makes at most a right angle.
	tip := l.walls == 1 && outward.X*signs.X+outward.Y*signs.Y >= 0
	// Row or column 0 holds the origin if that is whole, and lies just below it if not.
	if whole && !tip || !whole && ahead[1]+ahead[2] > 0 {
		ahead[0] = -1
	}
	return ahead
}

// Outside returns polygons for the nodes that are not in a shape at this origin.
// It reports false if a direction is not rational.
func (l *Layout) Outside(shape sector.Shape) ([]Polygon, bool) {
	if shape.Full() {
		return nil, true
	}
	first, second := l.outer[0], l.outer[1]
	if shape != l.Shape {
		first, second = newHalfPlane(l.offset, shape.H1, left), newHalfPlane(l.offset, shape.H2, right)
	}
	if !first.rational || !second.rational {
		return nil, false
	}
	if shape.Small() {
		return []Polygon{{first.bound}, {second.bound}}, true
	}
	return []Polygon{{first.bound, second.bound}}, true
}

// Contains reports whether n is a node of the wedge, and no obstacle.
func (l *Layout) Contains(n grid.Node) bool { return l.inWedge(n) && !l.isBlocked.Has(n) }

func (l *Layout) inWedge(n grid.Node) bool {
	if l.small {
		return !l.outer[0].holds(n) && !l.outer[1].holds(n)
	}
	return l.full || !l.outer[0].holds(n) || !l.outer[1].holds(n)
}

// Free returns the free ports of n. Outside a walled wedge there are none.
func (l *Layout) Free(n grid.Node) grid.Ports {
	if !grid.Around(grid.Node{}, farthest).Contains(n) {
		panic(linear.Overflow)
	}
	free := l.freeOfWalls(n)
	if l.clusters != nil && l.clusters.box.Grown(1).Contains(n) {
		for p := grid.North; p <= grid.West; p++ {
			if l.isBlocked.Has(n.Add(p.Shift())) {
				free &^= p.Set()
			}
		}
	}
	return free
}

func (l *Layout) freeOfWalls(n grid.Node) grid.Ports {
	if l.walls == 0 {
		return grid.AllPorts
	}
	free, h1 := grid.AllPorts, &l.outer[0]
	beyond, neighbours := h1.around(n)
	if l.walls == 2 {
		beyond2, neighbours2 := l.outer[1].around(n)
		switch {
		case beyond && beyond2, l.small && (beyond || beyond2):
			return 0
		case l.small:
			return free &^ neighbours &^ neighbours2
		}
		free &^= neighbours & neighbours2
	}
	// An edge may also pass through H1 and end in the wedge again.
	for p := grid.North; p <= grid.West; p++ {
		if neighbours.Has(p) == beyond {
			continue
		}
		outward := p.Shift()
		if beyond {
			outward = outward.Times(-1)
		}
		if ahead := l.meets(h1, outward); ahead.At(&linear.Point{0, n.X, n.Y}) >= 0 {
			free &^= p.Set()
		}
	}
	return free
}
