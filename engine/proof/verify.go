// Package proof is the certificate that a walk loops or drifts for ever, as a run reports it.
// It is checked by the kernel of package verifier, which shares no code with package walk.
package proof

import (
	"context"
	"errors"
	"math"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

// A Certificate claims that the Period steps after step First repeat for ever,
// each time moved by Shift, and that the wedge node Unvisited is never visited.
// With a zero Shift the walk loops; otherwise it drifts.
type Certificate struct {
	First     int64     `json:"first_step"`
	Period    int64     `json:"period"`
	Shift     grid.Node `json:"shift"`
	Unvisited grid.Node `json:"never_visited"`
}

// Verify is Check on a wedge. A Mealy has its own number of pebbles, and any
// other machine as many as it drops.
//
// Deprecated: Use Certificate.Check, which takes any world.
func Verify(ctx context.Context, c Certificate, m automaton.Machine, w *wedge.Wedge, start grid.Node) error {
	pebbles := math.MaxInt
	if written, ok := m.(*automaton.Mealy); ok {
		pebbles = written.Pebbles
	}
	return c.Check(ctx, m, pebbles, world.Of(w), start)
}

// Check returns nil only if c is true of the walk that m makes in w, from start
// and with so many pebbles, and all moves of that walk are legal.
func (c Certificate) Check(ctx context.Context, m automaton.Machine, pebbles int, w world.World, start grid.Node) error {
	if !owed(w, start, c.Unvisited) {
		return errors.New("the certificate needs a node of the wedge that the agent can reach")
	}
	lasso := kernel.Lasso{First: c.First, Period: c.Period, Shift: c.Shift, NeverVisited: c.Unvisited}
	err := kernel.Repeats(linear.NewSolver(ctx, math.MaxInt64-1), m, pebbles, world.Layout(w), start, lasso)
	if errors.Is(err, linear.Interrupted) {
		return ctx.Err()
	}
	return err
}

// owed reports whether n is in the target at some radius.
func owed(w world.World, start, n grid.Node) bool {
	radius := min(n.Distance(start), n.Distance(world.Corner(w)))
	if radius > wedge.MaxRadius {
		// No target is that wide, but a world has only one infinite component.
		return world.Contains(w, n) && w.Endless(start) && w.Endless(n)
	}
	return w.Target(start, radius).Contains(n)
}
