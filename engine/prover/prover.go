package prover

import (
	"cmp"
	"context"
	"sync"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

// A Prover decides one automaton after another in one scope, and keeps what they share: the classes of
// origins, the polygons of each, and their usual starts. Several goroutines may use it, once its fields are set.
type Prover struct {
	// OnProgress is that of a Request.
	OnProgress func(proved, all int)
	// AnyCounterexample takes the first counterexample that is found. To find a small one is half the work of a refutation.
	AnyCounterexample bool
	// Sparing is that of a Request.
	Sparing bool

	scope   verifier.Scope
	layouts memo[*layout.Layout]
	starts  memo[*grid.Node]
	classes sync.Map // of originClasses, by shape
}

// New returns a prover for a scope, or says why no agent can be placed so.
func New(scope verifier.Scope) (*Prover, error) {
	err := scope.Check()
	if err != nil {
		return nil, err
	}
	return &Prover{scope: scope}, nil
}

// ScopeOf returns the scope of one world. A start of nil means every one.
func ScopeOf(w world.World, start *grid.Node) verifier.Scope {
	return verifier.Scope{Shape: w.Class().Shape, Origin: new(world.Origin(w)), Start: start, Obstacles: w.Obstacles()}
}

// A memo keeps a value for each wedge.
type memo[T any] struct{ sync.Map }

func (m *memo[T]) at(shape wedge.Shape, origin wedge.Point, compute func() T) T {
	key := [3]string{shape.H1.String(), shape.H2.String(), origin.String()}
	value, known := m.Load(key)
	if !known {
		value, _ = m.LoadOrStore(key, compute())
	}
	return value.(T)
}

// layoutAt lays out the scope's obstacles in a wedge, whose origin must be in range.
func (p *Prover) layoutAt(shape wedge.Shape, origin wedge.Point) *layout.Layout {
	return p.layouts.at(shape, origin, func() *layout.Layout { return layout.New(shape, origin, p.scope.Obstacles) })
}

// usualStart returns the start that a run takes at an origin, counted from the origin rounded down.
func (p *Prover) usualStart(origin wedge.Point) (grid.Node, bool) {
	start := p.starts.at(p.scope.Shape, origin, func() *grid.Node {
		if w, err := wedge.New(p.scope.Shape, origin); err == nil {
			if start, err := w.DefaultStart(); err == nil {
				return new(start.Sub(w.Corner()))
			}
		}
		return nil
	})
	return *cmp.Or(start, &grid.Node{}), start != nil
}

type originClasses struct {
	origins []wedge.Point
	work    int64
}

// origins lists the origins that stand for those of the scope, within some work. The caller must not change the list.
func (p *Prover) origins(ctx context.Context, shape wedge.Shape, work int64) (origins []wedge.Point, err error) {
	if p.scope.Origin != nil {
		return []wedge.Point{*p.scope.Origin}, nil
	}
	// A list that took more work than is allowed now would make this result depend on an earlier one.
	if known, _ := p.classes.Load(shape.String()); known != nil && known.(originClasses).work <= work {
		return known.(originClasses).origins, nil
	}
	defer linear.Catch(&err)
	s := linear.NewSolver(ctx, work)
	origins, _ = layout.Origins(s, shape)
	p.classes.Store(shape.String(), originClasses{origins, s.Spent()})
	return origins, nil
}
