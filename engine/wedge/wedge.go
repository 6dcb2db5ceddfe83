// Package wedge is the terrain of Bhagat and Pelc's "Exploring Wedges of an
// Oriented Grid by an Automaton with Pebbles". Which nodes lie in a wedge and
// which ports are free is always exact: floating point only settles the cases
// that are far from a tie.
package wedge

import (
	"math/bits"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/sector"
)

// A Kind says which boundaries are walls.
type Kind = sector.Kind

// The kinds, by the pebbles that a small wedge of each needs.
const (
	Walled     = sector.Walled     // both boundaries are walls
	SemiWalled = sector.SemiWalled // H1 is a wall
	Free       = sector.Free       // neither is
)

// A Shape is all that an automaton may know of a wedge: its Kind, and the directions
// H1 and H2. The wedge runs clockwise from H1 to H2, and equal directions mean 360°.
type Shape = sector.Shape

// A Point has the rational coordinates X and Y, which are never changed in place.
type Point = sector.Point

// MaxCoordinate bounds the coordinates of an origin or a start.
const MaxCoordinate = sector.MaxCoordinate

// PointAt returns the point of a node.
func PointAt(n grid.Node) Point { return sector.PointAt(n) }

// A Wedge is a Shape placed at an origin. It is immutable, and a grid.Terrain.
type Wedge struct {
	shape       Shape
	origin      Point
	h1, h2      ray
	walls       []*ray
	small, full bool
}

// New places a shape at an origin.
func New(shape Shape, origin Point) (*Wedge, error) {
	err := shape.CheckOrigin(origin)
	if err != nil {
		return nil, err
	}
	w := &Wedge{
		shape: shape, origin: origin, small: shape.Small(), full: shape.Full(),
		h1: newRay(origin, shape.H1), h2: newRay(origin, shape.H2),
	}
	w.walls = []*ray{&w.h1, &w.h2}[:len(shape.Walls())]
	return w, nil
}

// Shape returns the kind and the directions.
func (w *Wedge) Shape() Shape { return w.shape }

// Origin returns the common end of the two boundaries.
func (w *Wedge) Origin() Point { return w.origin }

// Corner returns the origin rounded down to a node.
func (w *Wedge) Corner() grid.Node { return w.h1.corner }

// Contains reports whether n is a node of the wedge.
func (w *Wedge) Contains(n grid.Node) bool {
	if w.small {
		// A small wedge is the intersection of two half-planes, and a large one their union.
		return w.h1.side(n) <= 0 && w.h2.side(n) >= 0
	}
	return w.full || w.h1.side(n) <= 0 || w.h2.side(n) >= 0
}

// Free returns the free ports of n. Outside a walled wedge there are none.
func (w *Wedge) Free(n grid.Node) grid.Ports {
	if len(w.walls) == 0 {
		return grid.AllPorts
	}
	// Each set has a bit for each neighbour of n, and centre for n itself.
	inner, slit := w.h1.onSide(n, -1), len(w.walls) == 1
	free := grid.AllPorts
	if !slit {
		inside := w.h2.onSide(n, 1)
		if w.small {
			inside &= inner
		} else {
			inside |= inner
		}
		free &= inside
		if inside&centre == 0 {
			return 0
		} else if w.small {
			return free // the wedge is convex, so an edge lies in it if both ends do
		}
	}
	// An edge may also cross a wall and come out inside the wedge again.
	crosses := inner
	if inner&centre != 0 {
		crosses = ^inner
	}
	for crosses &= free; crosses != 0; crosses &= crosses - 1 {
		if p := grid.Port(bits.TrailingZeros8(uint8(crosses))); w.blocked(n, inner&centre != 0, slit, p) {
			free &^= p.Set()
		}
	}
	return free
}

// blocked decides an edge of n that crosses the line of H1, where inner tells n's side of it.
func (w *Wedge) blocked(n grid.Node, inner, slit bool, p grid.Port) bool {
	if where := w.h1.crossing(n, p); where != 0 || !slit {
		return where > 0
	}
	// The edge meets the slit at its very end.
	outward, along := p.Shift(), w.shape.H1.Signs()
	if !inner {
		outward = outward.Times(-1)
	}
	// It is blocked if it makes at most a right angle with the slit. Along an axis, signs decide that.
	return outward.X*along.X+outward.Y*along.Y >= 0
}

// Open implements grid.Terrain.
func (w *Wedge) Open(box grid.Rect) bool {
	for _, wall := range w.walls {
		if !wall.clearOf(box) {
			return false
		}
	}
	return true
}

// Repeats implements grid.Terrain.
func (w *Wedge) Repeats(box grid.Rect, shift grid.Node) int64 {
	repeats := grid.Forever
	for _, wall := range w.walls {
		repeats = min(repeats, wall.repeats(box, shift))
	}
	return repeats
}

// Bearings places n relative to wall i of Shape.Walls, exactly. Side is 1 to
// the left of the wall's line, -1 to its right and 0 on it. Ahead is 1, -1 or 0
// as n lies ahead of the origin, behind it or abreast, looking along the wall.
func (w *Wedge) Bearings(i int, n grid.Node) (side, ahead int) {
	return w.walls[i].side(n), w.walls[i].ahead(n)
}
