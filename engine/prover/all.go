package prover

import (
	"context"
	"errors"
	"runtime"
	"sync"

	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/wedge"
)

// originsWork is how many times the work of one origin may be spent on them all.
// That rises to finishingWork for as long as those that are left look as if they will fit in it.
const originsWork, finishingWork = 2, 5

// all decides a scope that leaves its origin or its start open.
func (p *proof) all() (*certificate.Certificate, error) {
	shape := p.scope.Shape
	if shape.Kind == wedge.Free {
		// The agent starts at the origin, so all origins are alike.
		scope := p.scope
		scope.Start = &grid.Node{}
		c, err := p.one(scope)
		if err == nil && c.Claim == certificate.Explores {
			c.Wedge = p.scope.Written()
		}
		return c, err
	}
	// One start costs little. It refutes most wrong automata, and shows at once if a walk is beyond the search.
	first := p.tryOneStart()
	switch {
	case first.refutation != nil:
		return first.refutation, nil
	case first.err != nil:
		return p.refuteOr(first.err, nil)
	case hasIrrationalWall(shape):
		return p.refuteOr(IrrationalWall, nil)
	case hasPolygons(shape):
		if c := p.throughSimpler(shape); c != nil {
			return c, nil
		}
		c, suspect, err := p.everyOrigin(shape)
		if err != nil {
			return p.refuteOr(err, suspect)
		}
		return c, nil
	}
	for precision := range finest {
		wider, found := approximation(shape, true, precision)
		if !found {
			continue
		}
		c, suspect, err := p.everyOrigin(wider)
		if err == nil {
			c.Wider = sectorOf(&wider)
			return c, nil
		}
		c, err = p.refuteOr(err, suspect)
		if !errors.Is(err, NoPattern) || p.result.Work > originsWork*p.work {
			return c, err
		}
	}
	return nil, IrrationalEdge
}

// throughSimpler spends a little on wider wedges, since a boundary such as 1000,1001 has thousands of classes of origins.
func (p *proof) throughSimpler(shape wedge.Shape) *certificate.Certificate {
	for _, wider := range simplerWider(shape) {
		try := &proof{Prover: p.Prover, ctx: p.ctx, automaton: p.automaton, work: p.work / 16}
		c, _, err := try.everyOrigin(wider)
		p.result.Work += try.result.Work
		if err == nil {
			c.Wider, p.result.Origins = sectorOf(&wider), try.result.Origins
			return c
		}
	}
	return nil
}

// An outcome is what became of one origin.
type outcome struct {
	proof   certificate.Case
	err     error
	suspect *place
	work    int64
}

// everyOrigin proves that the automaton covers a rational shape. If it cannot, it may name a start to look at.
// Origins run side by side, but count in their order, so the result does not depend on timing.
func (p *proof) everyOrigin(shape wedge.Shape) (*certificate.Certificate, *place, error) {
	origins, err := p.origins(p.ctx, shape, p.work)
	if err != nil {
		return nil, nil, err
	}
	p.result.Origins = len(origins)
	ctx, cancel := context.WithCancel(p.ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer cancel()
	queue, outcomes := make(chan int, len(origins)), make([]chan outcome, len(origins))
	for i := range origins {
		queue <- i
		outcomes[i] = make(chan outcome, 1)
	}
	close(queue)
	for range min(runtime.GOMAXPROCS(0), len(origins)) {
		workers.Go(func() {
			for i := range queue {
				outcomes[i] <- p.oneOrigin(ctx, shape, origins[i])
			}
		})
	}
	c := &certificate.Certificate{Format: certificate.Format, Claim: certificate.Explores, Automaton: p.automaton, Wedge: p.scope.Written()}
	for i := range origins {
		o := <-outcomes[i]
		p.result.Work += o.work
		if o.err != nil {
			return nil, o.suspect, o.err
		}
		expected := float64(p.result.Work) / float64(i+1) * float64(len(origins))
		if p.result.Work > originsWork*p.work && expected > float64(finishingWork*p.work) && i+1 < len(origins) {
			return nil, nil, OutOfWork
		}
		c.Cases = append(c.Cases, o.proof)
		if p.OnProgress != nil {
			p.OnProgress(i+1, len(origins))
		}
	}
	return c, nil, nil
}

func (p *proof) oneOrigin(ctx context.Context, shape wedge.Shape, origin wedge.Point) (o outcome) {
	if ctx.Err() != nil {
		return outcome{err: Interrupted}
	}
	solver, l := linear.NewSolver(ctx, p.work), p.layoutAt(shape, origin)
	for _, uncut := range []bool{false, true} {
		s := &startSearch{search: newSearch(solver, p.automaton, l), shape: shape, uncut: uncut}
		o.proof, o.err = s.everyStart()
		o.proof.Origin, o.work = origin.String(), solver.Spent()
		if o.err == nil {
			return o
		}
		solver.Allow(solver.Spent() + p.work/4)
		var fails bool
		s.optional(p.work/4, func() error {
			start, found := s.witness()
			if !found {
				return nil
			}
			o.suspect = &place{origin, start}
			d, err := newSearch(solver, p.automaton, l).decide(start)
			fails = err == nil && d.missed != nil
			return err
		})
		solver.Allow(p.work)
		// A ground rule that misses a node refutes nothing, since the way there visited nodes too.
		if fails || !errors.Is(o.err, errMissed) {
			break
		}
	}
	return o
}
