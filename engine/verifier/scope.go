package verifier

import (
	"fmt"

	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/kernel"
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
func (s Scope) Settled() Scope { return Scope(kernel.Scope(s).Settled()) }

// Check reports why no agent can be placed so, if none can.
func (s Scope) Check() error { return kernel.Scope(s).Check() }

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
	s.Shape, err = kernel.ParseShape(s.Shape.Kind, certificate.Sector{H1: w.H1, H2: w.H2})
	if err != nil {
		return s, err
	}
	if w.Origin != certificate.All {
		origin, err := kernel.ParsePoint(w.Origin)
		if err != nil {
			return s, fmt.Errorf("origin: %w", err)
		}
		s.Origin = &origin
	}
	if w.Start != certificate.All {
		point, err := kernel.ParsePoint(w.Start)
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
