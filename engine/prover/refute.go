package prover

// This file looks for one small origin and start that refute a claim about many.

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/accelerate"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
)

// A place is an origin, and a start that counts from the origin rounded down.
type place struct {
	origin wedge.Point
	start  grid.Node
}

// A refuter decides single places, all on one allowance of work.
type refuter struct {
	*proof
	solver *linear.Solver
	best   *decision // the simplest failure so far
	origin wedge.Point
}

func (p *proof) newRefuter(work int64) *refuter {
	return &refuter{proof: p, solver: linear.NewSolver(p.ctx, work)}
}

// decide settles a place within some work. It returns nil if the place is none of the scope.
func (r *refuter) decide(at place, work int64) (d *decision, err error) {
	if !wedge.PointAt(at.start.Add(at.origin.Floor())).InRange() || !r.scopeOf(at).Origin.InRange() {
		return nil, nil
	}
	err = accelerate.Within(r.solver, work, func() (err error) {
		r.solver.Spend(100 + 50*len(r.scope.Obstacles))
		if l := r.layoutAt(r.scope.Shape, at.origin); l.Contains(at.start) {
			d, err = newSearch(r.solver, r.automaton, l).decide(at.start)
		}
		return err
	})
	return d, err
}

// fails reports whether a place is shown to fail, and keeps it as the best if so.
func (r *refuter) fails(at place, work int64) bool {
	d, err := r.decide(at, work)
	if err != nil || d == nil || d.missed == nil {
		return false
	}
	r.best, r.origin = d, at.origin
	return true
}

// scopeOf returns the scope of one place. If the request names its start, the origin moves to keep that.
func (p *proof) scopeOf(at place) verifier.Scope {
	scope := p.scope
	scope.Origin = &at.origin
	if scope.Start == nil {
		scope.Start = new(at.start.Add(at.origin.Floor()))
		return scope
	}
	shift := wedge.PointAt(scope.Start.Sub(at.start.Add(at.origin.Floor())))
	scope.Origin = &wedge.Point{X: shift.X.Add(shift.X, at.origin.X), Y: shift.Y.Add(shift.Y, at.origin.Y)}
	return scope
}

// smallOrigins lists origins of the scope, simplest first.
func (p *proof) smallOrigins() []wedge.Point {
	origins, _ := p.origins(p.ctx, p.scope.Shape, p.work)
	if origins = slices.Clone(origins); len(origins) == 0 {
		for _, halves := range []grid.Node{{}, {X: 1}, {Y: 1}, {X: 1, Y: 1}} {
			origins = append(origins, wedge.Point{X: big.NewRat(halves.X, 2), Y: big.NewRat(halves.Y, 2)})
		}
	}
	weight := func(o wedge.Point) *big.Int { return new(big.Int).Add(o.X.Denom(), o.Y.Denom()) }
	slices.SortStableFunc(origins, func(a, b wedge.Point) int { return weight(a).Cmp(weight(b)) })
	return origins
}

// smallStarts lists starts near an origin, nearest first, and then one in its infinite component.
func (p *proof) smallStarts(origin wedge.Point) []grid.Node {
	const radius = 2
	var starts []grid.Node
	for i := range int64((2*radius + 1) * (2*radius + 1)) {
		starts = append(starts, grid.Node{X: radius - i%(2*radius+1), Y: radius - i/(2*radius+1)})
	}
	slices.SortStableFunc(starts, func(a, b grid.Node) int { return cmp.Compare(a.X*a.X+a.Y*a.Y, b.X*b.X+b.Y*b.Y) })
	usual, found := p.usualStart(origin)
	if found && !slices.Contains(starts, usual) {
		starts = append(starts, usual)
	}
	return starts
}

// A firstTry is what became of the usual origin and start.
type firstTry struct {
	refutation *certificate.Certificate
	err        error
}

// tryOneStart decides the usual origin and start. If that explores, it is what is proved short of the claim.
func (p *proof) tryOneStart() firstTry {
	at := place{origin: *cmp.Or(p.scope.Origin, new(wedge.PointAt(grid.Node{})))}
	at.start, _ = p.usualStart(at.origin)
	r := p.newRefuter(p.work)
	d, err := r.decide(at, p.work/2)
	p.result.Work += r.solver.Spent()
	switch {
	case errors.Is(err, linear.OutOfWork) || err == nil && d == nil:
		return firstTry{}
	case err != nil:
		return firstTry{err: err}
	case d.missed == nil:
		p.short = d.certificateOf(p.automaton, p.scopeOf(at))
		return firstTry{}
	}
	r.best, r.origin = d, at.origin
	return firstTry{refutation: r.refutation()}
}

// refuteOr returns a refutation from a small start or a suspect one, or else what stopped the proof.
func (p *proof) refuteOr(cause error, suspect *place) (*certificate.Certificate, error) {
	if p.ctx.Err() != nil {
		return nil, Interrupted
	}
	r := p.newRefuter(p.work / 2)
	if suspect != nil {
		r.fails(*suspect, p.work/2)
	}
	// A failure that is in hand is only made simpler, which deserves less work than to find one.
	r.solver.Allow(r.solver.Spent() + p.work/6)
	if r.best != nil {
		r.solver.Allow(r.solver.Spent() + p.work/16)
	}
	small := r.best != nil && p.AnyCounterexample || r.trySmall()
	r.solver.Allow(r.solver.Spent() + p.work/4)
	if r.best != nil && !small && !p.AnyCounterexample {
		r.shrink()
	}
	p.result.Work += r.solver.Spent()
	switch {
	case r.best != nil:
		return r.refutation(), nil
	case errors.Is(cause, errMissed):
		return nil, NoPattern
	}
	return nil, cause
}

func (r *refuter) trySmall() bool {
	for _, origin := range r.smallOrigins() {
		for _, start := range r.smallStarts(origin) {
			if r.solver.Left() <= 0 {
				return false
			}
			if r.fails(place{origin, start}, r.work/32) {
				return true
			}
		}
	}
	return false
}

// shrink moves the failing start toward the origin: straight there, and along each axis and each boundary.
func (r *refuter) shrink() {
	size := func(n grid.Node) int64 { return linear.Abs(n.X) + linear.Abs(n.Y) }
	w, err := wedge.New(r.scope.Shape, r.origin)
	// A failure may need a remainder, so a few nodes are tried beside each point on the way.
	failsNear := func(n grid.Node) bool {
		if inside, found := w.Nearest(n.Add(w.Corner())); found {
			n = inside.Sub(w.Corner())
		}
		return slices.ContainsFunc([]grid.Node{{}, {X: 1}, {Y: 1}, {X: -1}, {Y: -1}}, func(step grid.Node) bool {
			return size(n.Add(step)) < size(r.best.start) && r.fails(place{r.origin, n.Add(step)}, r.work/16)
		})
	}
	for before := grid.Forever; err == nil && size(r.best.start) < before && r.solver.Left() > 0; {
		before = size(r.best.start)
		for _, keep := range []grid.Node{{}, {X: 1}, {Y: 1}} {
			from := r.best.start
			to := grid.Node{X: keep.X * from.X, Y: keep.Y * from.Y}
			length := from.Distance(to)
			// Small starts are the cheapest to decide, so the search doubles from there before it halves.
			for low, high := int64(-1), length; high-low > 1; {
				middle := min(2*low+2, (low+high)/2)
				part := float64(middle) / float64(length)
				if failsNear(to.Add(grid.Node{X: int64(part * float64(from.X-to.X)), Y: int64(part * float64(from.Y-to.Y))})) {
					high = middle
				} else {
					low = middle
				}
			}
		}
	}
}

// refutation writes the best failure down.
func (r *refuter) refutation() *certificate.Certificate {
	r.solver.Allow(r.solver.Spent() + r.work/8)
	if !r.AnyCounterexample {
		r.best.smallest(r.work / 8)
	}
	return r.best.certificateOf(r.automaton, r.scopeOf(place{r.origin, r.best.start}))
}
