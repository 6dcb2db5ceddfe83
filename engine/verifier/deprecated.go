package verifier

import (
	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/verifier/layout"
	"wedgelab/engine/wedge"
)

// These are steps of the check, which a program has no need to take itself.
//
// Deprecated: Use Verify.
var (
	Entry  = kernel.Entry
	Exit   = kernel.Exit
	Holds  = kernel.Holds
	InRows = kernel.InRows
	Plane  = kernel.Plane

	Target = func(c *certificate.Certificate, shape wedge.Shape) (wedge.Shape, error) {
		return kernel.Widened(shape, c.Wider)
	}

	Pockets = func(s *linear.Solver, l *layout.Layout, seeds []grid.Node) ([][]grid.Node, error) {
		return kernel.Pockets(s, l.Layout, seeds)
	}
	NewExempt = func(l *layout.Layout, shape wedge.Shape, pockets [][]grid.Node) (Exempt, bool) {
		return kernel.NewExempt(l.Layout, shape, pockets)
	}
	MissedInPocket = func(s *linear.Solver, m *automaton.Mealy, l *layout.Layout, pocket []grid.Node, start grid.Node) (grid.Node, bool) {
		return kernel.MissedInPocket(s, (*mealy.Automaton)(m), l.Layout, pocket, start)
	}
)

// Exempt is the nodes that an agent need not visit.
//
// Deprecated: Use Verify.
type Exempt = kernel.Exempt
