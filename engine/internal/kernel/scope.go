package kernel

import (
	"cmp"
	"errors"
	"fmt"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/scheme"
	"wedgelab/engine/internal/sector"
)

// A Scope is the worlds and starts that a claim is about.
type Scope struct {
	Shape     sector.Shape
	Origin    *sector.Point // nil for every origin
	Start     *grid.Node    // nil for every start
	Obstacles []grid.Node
}

// Settled returns the scope with what follows from it filled in: a free wedge has its origin at the start.
func (s Scope) Settled() Scope {
	if s.Shape.Kind == sector.Free && s.Origin == nil && s.Start != nil {
		s.Origin = new(sector.PointAt(*s.Start))
	}
	if s.Shape.Kind == sector.Free && s.Start == nil && s.Origin != nil && s.Origin.InRange() {
		s.Start = new(s.Origin.Floor())
	}
	return s
}

// Check reports why no agent can be placed so, if none can. Any claim about such a scope would hold, and mean nothing.
func (s Scope) Check() error {
	s = s.Settled()
	inRange := grid.Around(grid.Node{}, sector.MaxCoordinate).Contains
	switch {
	case s.Start != nil && !inRange(*s.Start):
		return fmt.Errorf("the start is beyond the coordinate limit of %d", int64(sector.MaxCoordinate))
	case s.Origin == nil && len(s.Obstacles) > 0:
		return errors.New("a claim among obstacles needs its origin given")
	case s.Origin == nil:
		return nil
	}
	for _, n := range s.Obstacles {
		if !inRange(n) {
			return fmt.Errorf("the obstacle %v is beyond the coordinate limit of %d", n, int64(sector.MaxCoordinate))
		}
		if s.Start != nil && n == *s.Start {
			return fmt.Errorf("the start %v is an obstacle", n)
		}
	}
	err := s.Shape.CheckOrigin(*s.Origin)
	if err != nil || s.Start == nil {
		return err
	}
	corner := s.Origin.Floor()
	if s.Shape.Kind == sector.Free && *s.Start != corner {
		return fmt.Errorf("a free wedge has its origin at the start node, but the origin is %v and the start %v", corner, *s.Start)
	}
	if !layout.New(s.Shape, *s.Origin, nil).Contains(s.Start.Sub(corner)) {
		return fmt.Errorf("the start %v is outside the wedge", *s.Start)
	}
	return nil
}

// ParsePoint reads a point as a certificate has it.
func ParsePoint(text string) (sector.Point, error) {
	x, y, err := exact.ParsePoint(text)
	return sector.Point{X: x, Y: y}, err
}

// ParseShape reads two directions as a certificate has them.
func ParseShape(kind sector.Kind, written scheme.Sector) (sector.Shape, error) {
	h1, err1 := exact.ParseDirection(written.H1)
	h2, err2 := exact.ParseDirection(written.H2)
	return sector.Shape{Kind: kind, H1: h1, H2: h2}, cmp.Or(scheme.In("h1", err1), scheme.In("h2", err2))
}

// Holds reports whether the sector of outer holds all of that of inner.
func Holds(outer, inner sector.Shape) bool {
	// Order directions by how far clockwise of outer.H1 they lie.
	half := func(d exact.Direction) bool { return exact.Cross(outer.H1, d) < 0 || exact.Equal(outer.H1, d) }
	before := func(a, b exact.Direction) bool {
		if half(a) != half(b) {
			return half(a)
		}
		return exact.Cross(a, b) < 0
	}
	return outer.Full() || before(inner.H1, inner.H2) && !before(outer.H2, inner.H2)
}

// Widened returns the shape whose nodes are to be covered in place of a claim's own. It is that one if written is nil.
func Widened(shape sector.Shape, written *scheme.Sector) (sector.Shape, error) {
	if written == nil {
		return shape, nil
	}
	wider, err := ParseShape(shape.Kind, *written)
	switch {
	case err != nil:
	case !Holds(wider, shape):
		// The nodes that it leaves out would need no visit.
		err = errors.New("it does not hold the whole wedge")
	case shape.Kind == sector.Walled || shape.Kind == sector.SemiWalled && !exact.Equal(wider.H1, shape.H1):
		// The proof would be of another walk. Only a free boundary is not sensed.
		err = errors.New("it moves a wall")
	}
	return wider, scheme.In("wider", err)
}
