package verifier

import (
	"errors"
	"fmt"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// A Scope is the worlds and starts that a claim is about.
type Scope struct {
	Shape     wedge.Shape
	Origin    *wedge.Point // nil for every origin
	Start     *grid.Node   // nil for every start
	Obstacles []grid.Node
}

// Settled returns the scope with what follows from it filled in: a free wedge has its origin at the start.
func (s Scope) Settled() Scope {
	if s.Shape.Kind == wedge.Free && s.Origin == nil && s.Start != nil {
		origin := wedge.PointAt(*s.Start)
		s.Origin = &origin
	}
	if s.Shape.Kind == wedge.Free && s.Start == nil && s.Origin != nil && s.Origin.InRange() {
		start := s.Origin.Floor()
		s.Start = &start
	}
	return s
}

// Check reports why no agent can be placed so, if none can.
func (s Scope) Check() error {
	s = s.Settled()
	if s.Start != nil && !wedge.PointAt(*s.Start).InRange() {
		return fmt.Errorf("the start is beyond the coordinate limit of %d", int64(wedge.MaxCoordinate))
	}
	if s.Origin == nil && len(s.Obstacles) > 0 {
		return errors.New("a claim among obstacles needs its origin given")
	}
	if s.Origin == nil {
		return nil
	}
	for _, n := range s.Obstacles {
		if n.X < -wedge.MaxCoordinate || n.Y < -wedge.MaxCoordinate || max(n.X, n.Y) > wedge.MaxCoordinate {
			return fmt.Errorf("the obstacle %v is beyond the coordinate limit of %d", n, int64(wedge.MaxCoordinate))
		}
		if s.Start != nil && n == *s.Start {
			return fmt.Errorf("the start %v is an obstacle", n)
		}
	}
	w, err := wedge.New(s.Shape, *s.Origin)
	if err != nil || s.Start == nil {
		return err
	}
	return w.CheckStart(*s.Start)
}

// Written returns the scope as a certificate has it.
func (s Scope) Written() certificate.Wedge {
	w := certificate.Wedge{
		Kind: s.Shape.Kind.String(), H1: s.Shape.H1.String(), H2: s.Shape.H2.String(),
		Origin: certificate.All, Start: certificate.All, Obstacles: s.Obstacles,
	}
	if s.Origin != nil {
		w.Origin = s.Origin.String()
	}
	if s.Start != nil {
		w.Start = wedge.PointAt(*s.Start).String()
	}
	return w
}

// ScopeOf reads the wedge of a certificate.
func ScopeOf(w certificate.Wedge) (Scope, error) {
	s := Scope{Obstacles: w.Obstacles}
	for s.Shape.Kind.String() != w.Kind {
		if s.Shape.Kind == wedge.Free {
			return s, fmt.Errorf("the kind is %.40q, and must be walled, semi-walled or free", w.Kind)
		}
		s.Shape.Kind++
	}
	var err error
	s.Shape, err = withSector(s.Shape, certificate.Sector{H1: w.H1, H2: w.H2})
	if err != nil {
		return s, err
	}
	if w.Origin != certificate.All {
		origin, err := parsePoint(w.Origin)
		if err != nil {
			return s, fmt.Errorf("origin: %w", err)
		}
		s.Origin = &origin
	}
	if w.Start != certificate.All {
		point, err := parsePoint(w.Start)
		if err != nil {
			return s, fmt.Errorf("start: %w", err)
		}
		if !point.IsNode() || !point.InRange() {
			return s, fmt.Errorf("the start %.40s is no node within the coordinate limit", w.Start)
		}
		start := point.Floor()
		s.Start = &start
	}
	return s, s.Check()
}

func parsePoint(text string) (wedge.Point, error) {
	x, y, err := exact.ParsePoint(text)
	return wedge.Point{X: x, Y: y}, err
}

func withSector(shape wedge.Shape, sector certificate.Sector) (wedge.Shape, error) {
	var err error
	shape.H1, err = exact.ParseDirection(sector.H1)
	if err != nil {
		return shape, fmt.Errorf("h1: %w", err)
	}
	shape.H2, err = exact.ParseDirection(sector.H2)
	if err != nil {
		return shape, fmt.Errorf("h2: %w", err)
	}
	return shape, nil
}

// Holds reports whether the sector of outer holds all of that of inner.
func Holds(outer, inner wedge.Shape) bool {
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

// A Theorem is what a certificate has been found to prove.
type Theorem struct {
	Claim        certificate.Claim
	Automaton    *automaton.Mealy
	Scope        Scope
	NeverVisited grid.Node // with certificate.Fails
}

// String states the theorem in a sentence.
func (t *Theorem) String() string {
	count := func(n int, thing string) string {
		if n == 1 {
			return "1 " + thing
		}
		return fmt.Sprintf("%d %ss", n, thing)
	}
	scope := t.Scope.Settled()
	where, from := "at every origin", "every start"
	if scope.Origin != nil {
		where = fmt.Sprintf("at the origin %v", *scope.Origin)
	}
	if len(scope.Obstacles) > 0 {
		where += ", among " + count(len(scope.Obstacles), "obstacle node")
	}
	if scope.Start != nil {
		from = fmt.Sprintf("the start %v", *scope.Start)
	} else if scope.Shape.Kind == wedge.Free {
		from = "that origin"
	}
	what := "visits every node of the wedge that it can reach"
	if t.Claim == certificate.Fails {
		what = fmt.Sprintf("never visits %v, a node of the wedge that it can reach", t.NeverVisited)
	}
	return fmt.Sprintf("In the %v, %s, from %s, this automaton of %s and %s %s.",
		scope.Shape, where, from, count(t.Automaton.States(), "state"), count(t.Automaton.Pebbles, "pebble"), what)
}
