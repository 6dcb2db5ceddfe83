package prover

import (
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// all decides a scope that leaves its origin or its start open.
func (p *proof) all() (*certificate.Certificate, error) {
	if p.Scope.Shape.Kind != wedge.Free {
		return nil, NoPattern
	}
	// The agent starts at the origin, so all origins are alike.
	scope := p.Scope
	scope.Start = &grid.Node{}
	c, err := p.one(scope)
	if err == nil && c.Claim == certificate.Explores {
		c.Wedge = p.Scope.Written()
	}
	return c, err
}
