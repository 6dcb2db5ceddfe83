package prover

// This file decides one wedge by zones, where no path with affine counts describes the walk.

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"wedgelab/engine/certificate"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/zone"
	"wedgelab/engine/internal/zonecheck"
	"wedgelab/engine/internal/zonesearch"
	"wedgelab/engine/wedge"
)

// zonesWork is how many times the work of a search by paths one by zones may spend.
const zonesWork = 6

// fitsZones reports whether zones can speak of the scope and the automaton at all.
func (p *proof) fitsZones() bool {
	return len(p.scope.Obstacles) == 0 && p.automaton.Pebbles <= zone.MaxPebbles
}

// prefersZones reports whether a wall is too far from simple for paths, whose number and length grow with its components.
func (p *proof) prefersZones() bool {
	most := int64(24)
	if p.scope.Origin != nil && p.scope.Start != nil {
		most = 2000
	}
	return p.fitsZones() && slices.ContainsFunc(p.scope.Shape.Walls(), func(d exact.Direction) bool {
		v, rational := layout.Integers(d)
		return !rational || v.Distance(grid.Node{}) > most
	})
}

// A zoner is the search by zones for one request.
type zoner struct {
	*proof
	left    int64 // work, in polygons
	suspect *zonesearch.Suspect
}

func (p *proof) newZoner() *zoner {
	if p.Sparing {
		return &zoner{proof: p, left: p.work / zonecheck.PolygonWork}
	}
	return &zoner{proof: p, left: zonesWork * p.work / zonecheck.PolygonWork}
}

func (z *zoner) wedges(size int64) (zone.Wedges, bool) {
	shape := z.scope.Shape
	return wedgesOver(shape.Kind, exact.Only(shape.H1), exact.Only(shape.H2), zonesearch.Lines((*mealy.Automaton)(z.automaton)), size)
}

// firstSize is larger for an automaton of many states, whose proof compares longer vectors and costs more to begin again.
func (z *zoner) firstSize() int64 {
	if z.automaton.States() > 40 {
		return 16 * usualSize
	}
	return usualSize
}

func (z *zoner) pay(r zonesearch.Result) {
	z.left, z.result.Work = z.left-r.Work, z.result.Work+r.Work*zonecheck.PolygonWork
}

// explores looks for a proof of exploring. If it is wary, it gives up at a walk that seems to miss a node.
func (z *zoner) explores(wary bool) (*certificate.Certificate, error) {
	var err error = NoCones
	for try, size := uint64(0), z.firstSize(); try < 3 && z.left > 0; try, size = try+1, size*8 {
		w, found := z.wedges(size)
		if !found {
			break
		}
		var r zonesearch.Result
		r, err = exploreWedges(z.ctx, zonesearch.Problem{
			Automaton: (*mealy.Automaton)(z.automaton), Wedges: w, Origin: z.scope.Origin, Start: z.scope.Start, Wary: wary, Work: z.left, Seed: try,
		})
		z.pay(r)
		if err == nil {
			return &certificate.Certificate{Format: certificate.Format, Claim: certificate.Explores, Automaton: z.automaton, Wedge: z.scope.Written(), Zones: r.Graph}, nil
		}
		// A suspect may lie only in the margin that the cones add, so a search that is no longer wary narrows them.
		if z.suspect = cmp.Or(r.Suspect, z.suspect); z.ctx.Err() != nil || wary && r.Suspect != nil {
			break
		}
	}
	return nil, hindranceOfZones(z.ctx, err)
}

func hindranceOfZones(ctx context.Context, err error) error {
	switch {
	case ctx.Err() != nil:
		return Interrupted
	case errors.Is(err, zonesearch.ErrWork):
		return OutOfWork
	case errors.Is(err, zonesearch.ErrSuspect):
		return SeemsToFail
	case errors.Is(err, zonesearch.ErrNoRank):
		return NoRank
	case errors.Is(err, zonesearch.ErrCoarse):
		return NoInvariant
	}
	return err
}

// suspectPlace returns where the walk that seemed to fail begins, with the node that it missed counted from the start.
func (z *zoner) suspectPlace() (at place, target grid.Node) {
	corner := z.suspect.Origin.Floor()
	origin := wedge.PointAt(corner)
	origin.X.Sub(z.suspect.Origin.X, origin.X)
	origin.Y.Sub(z.suspect.Origin.Y, origin.Y)
	return place{*cmp.Or(z.scope.Origin, &origin), corner.Times(-1)}, z.suspect.Target
}

// failsAtSuspect looks for a path that refutes the suspect place, and makes that place smaller.
func (z *zoner) failsAtSuspect() *certificate.Certificate {
	if z.suspect == nil || z.scope.Origin != nil && z.scope.Start != nil || z.scope.Shape.Kind == wedge.Free {
		return nil
	}
	at, _ := z.suspectPlace()
	r := z.newRefuter(z.work / 2)
	defer func() { z.result.Work += r.solver.Spent() }()
	if !r.fails(at, z.work/4) {
		return nil
	}
	if !z.AnyCounterexample {
		r.shrink()
	}
	return r.refutation()
}

// fails looks for a refutation: from the small places of the scope, and then from the suspect one.
func (z *zoner) fails() *certificate.Certificate {
	var places []place
	if settled := z.scope.Settled(); settled.Origin != nil && settled.Start != nil {
		places = append(places, place{*settled.Origin, settled.Start.Sub(settled.Origin.Floor())})
	} else if z.scope.Shape.Kind == wedge.Free {
		places = append(places, place{origin: wedge.PointAt(grid.Node{})})
	} else {
		origins := z.smallOrigins()
		for _, origin := range origins[:min(len(origins), 4)] {
			for _, start := range z.smallStarts(origin) {
				places = append(places, place{origin, start})
			}
		}
	}
	// The suspect is known to be worth a try, so the others leave it half of the work.
	reserve := z.left / 2
	for _, at := range places {
		if c := z.failsAt(at, nil); c != nil {
			return c
		} else if z.left < reserve {
			break
		}
	}
	if z.suspect == nil {
		return nil
	}
	at, target := z.suspectPlace()
	if len(places) == 1 {
		at = places[0]
	}
	return z.failsAt(at, &target)
}

// exploreWedges tries the strongest claims first, since they have the fewest objects and forms: the whole grid, and every origin.
func exploreWedges(ctx context.Context, p zonesearch.Problem) (r zonesearch.Result, err error) {
	tries := []zonesearch.Problem{p}
	if tries[0].Origin, tries[0].Start = nil, nil; p.Origin != nil && p.Wedges.Kind != wedge.Free {
		tries = append(tries, p)
	}
	if whole, worthIt := wholeGrid(p.Wedges); worthIt {
		tries = slices.Insert(tries, 0, tries[0])
		tries[0].Wedges = whole
	}
	var spent int64
	for i, try := range tries {
		try.Work, try.Wary = p.Work-spent, p.Wary || i+1 < len(tries)
		r, err = zonesearch.Explore(ctx, try)
		spent += r.Work
		if r.Work = spent; err == nil || errors.Is(err, zonesearch.ErrWork) || ctx.Err() != nil {
			break
		}
	}
	return r, err
}
