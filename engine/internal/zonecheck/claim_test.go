package zonecheck_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/sector"
	"wedgelab/engine/internal/zone"
	"wedgelab/engine/internal/zonecheck"
)

// within returns some directions of an arc: the ends that it has, and some between them and close to each.
func within(a exact.Arc) []exact.Direction {
	all := []exact.Direction{a.From, a.To}
	for range 3 {
		for _, i := range []int{0, len(all) - 2} {
			if v, found := exact.Simplest(all[i], all[i+1]); found && !a.Single() {
				all = slices.Insert(all, i+1, exact.Toward(v))
			}
		}
	}
	return slices.DeleteFunc(slices.CompactFunc(all, exact.Equal), func(d exact.Direction) bool { return !a.Has(d) })
}

// arcNear returns an arc whose ends are mostly those of some cones, or inside them.
func arcNear(r *rand.Rand, cones ...zone.Cone) exact.Arc {
	end := func() exact.Direction {
		c := cones[r.IntN(len(cones))]
		if r.IntN(4) == 0 {
			c = enginetest.RandomCone(r)
		}
		return exact.Toward([]grid.Node{c.From, c.To, c.From.Add(c.To), c.From.Add(c.To.Times(2))}[r.IntN(4)])
	}
	a := exact.Arc{From: end(), To: end(), OpenFrom: r.IntN(3) > 0, OpenTo: r.IntN(3) > 0}
	if a.Single() || r.IntN(3) == 0 {
		return exact.Only(a.From)
	}
	return a
}

func TestConesCoverOnlyWedgesWithTheirWallsAndNoMoreNodes(t *testing.T) {
	r := rand.New(rand.NewPCG(22, 8))
	var held, widened int
	for range enginetest.Rounds(12000) {
		w := enginetest.RandomCones(r)
		h1, h2 := arcNear(r, *w.H1, *w.H1, *w.H1, *w.H2), arcNear(r, *w.H2, *w.H2, *w.H2, *w.H1)
		if _, agree := w.Small(); !agree || !zonecheck.Covers(w, h1, h2) {
			continue
		}
		parallel, others := *w.H1 == *w.H2 || *w.H1 == w.H2.Negated(), within(h2)
		for _, d1 := range within(h1) {
			for _, d2 := range others {
				// The wedge of the cones that must serve has the same directions, but for a free one that its cone lacks.
				claimed := sector.Shape{Kind: w.Kind, H1: d1, H2: d2}
				proved := claimed
				if !w.H1.Arc().Has(d1) && w.Kind == sector.Free {
					proved.H1 = w.H1.Arc().From
				}
				if !w.H2.Arc().Has(d2) && w.Kind != sector.Walled {
					proved.H2 = w.H2.Arc().From
				}
				if !w.H1.Arc().Has(proved.H1) || !w.H2.Arc().Has(proved.H2) || parallel && exact.Cross(proved.H1, proved.H2) != 0 || !kernel.Holds(proved, claimed) {
					t.Fatalf("the cones %v and %v are said to cover the %v", *w.H1, *w.H2, claimed)
				}
				if held++; !exact.Equal(proved.H2, d2) {
					widened++
				}
			}
		}
	}
	if widened < enginetest.Rounds(100) || held < widened+enginetest.Rounds(1000) {
		t.Errorf("%d wedges were covered, %d of them by wider ones: too few to mean much", held, widened)
	}
}

func TestEachPairIsInOneBox(t *testing.T) {
	r := rand.New(rand.NewPCG(22, 9))
	for range enginetest.Rounds(40) {
		whole := [2]exact.Arc{arcNear(r, enginetest.RandomCone(r)), arcNear(r, enginetest.RandomCone(r))}
		var pieces []zone.Piece
		var grow func(arcs [2]exact.Arc, depth int)
		grow = func(arcs [2]exact.Arc, depth int) {
			axis := r.IntN(2)
			if depth == 3 || arcs[axis].Single() {
				pieces = append(pieces, zone.Piece{})
				return
			}
			inside := within(arcs[axis])
			cut := inside[r.IntN(len(inside))]
			pieces = append(pieces, []zone.Piece{{H1: cut.String()}, {H2: cut.String()}}[axis])
			for _, arcs[axis] = range arcs[axis].Cut(cut) {
				grow(arcs, depth+1)
			}
		}
		grow(whole, 0)
		read := func(pieces []zone.Piece, work int64) ([]zonecheck.Box, error) {
			return zonecheck.Boxes(t.Context(), whole[0], whole[1], pieces, work)
		}
		boxes, err := read(pieces, 1e6)
		if err != nil {
			t.Fatal(err)
		}
		for _, d1 := range within(whole[0]) {
			for _, d2 := range within(whole[1]) {
				if holders := slices.DeleteFunc(slices.Clone(boxes), func(b zonecheck.Box) bool { return !b.H1.Has(d1) || !b.H2.Has(d2) }); len(holders) != 1 {
					t.Fatalf("%v and %v are in %d boxes of %v", d1, d2, len(holders), pieces)
				}
			}
		}
		_, short := read(pieces[:len(pieces)-1], 1e6)
		_, long := read(append(pieces, zone.Piece{}), 1e6)
		if _, costly := read(pieces, 1); short == nil || long == nil || !errors.Is(costly, linear.OutOfWork) {
			t.Fatalf("a piece less gives %v, one more %v, and no work %v", short, long, costly)
		}
	}
}
