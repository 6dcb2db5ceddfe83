package verifier

// This file checks the certificates that prove by zones, for one wedge or for ranges of directions.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/exact"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/scheme"
	"wedgelab/engine/internal/zone"
	"wedgelab/engine/internal/zonecheck"
	"wedgelab/engine/wedge"
)

func byZones(ctx context.Context, c *certificate.Certificate, work int64) (*Theorem, error) {
	fields := []string{"zones"}
	if c.Claim == certificate.Fails {
		fields = append(fields, "never_visited")
	}
	t, err := claimOf(c, fields...)
	if err != nil {
		return nil, err
	}
	m, scope, shape := (*mealy.Automaton)(t.Automaton), kernel.Scope(t.Scope), t.Scope.Shape
	var used []bool
	switch {
	case c.Claim == certificate.Explores:
		used, err = zonecheck.Explores(ctx, m, scope, c.Zones, work)
		if err == nil && !covers(shape.Kind, c.Zones, exact.Only(shape.H1), exact.Only(shape.H2)) {
			err = errors.New("the cones do not hold the wedge")
		}
	case c.NeverVisited == nil:
		return nil, errors.New("never_visited: a claim that the automaton fails must name a node")
	default:
		t.NeverVisited, t.Endless = *c.NeverVisited, true
		used, err = zonecheck.Fails(ctx, m, scope, t.NeverVisited, c.Zones, work)
	}
	if err != nil {
		return nil, scheme.In("zones", err)
	}
	t.Grounds.Zones = withoutUnused(*c.Zones, used)
	return t, nil
}

func covers(kind wedge.Kind, g *certificate.Graph, h1, h2 exact.Arc) bool {
	return zonecheck.Covers(zone.Wedges{Kind: kind, H1: g.H1, H2: g.H2}, h1, h2)
}

// withoutUnused drops the nodes that no start leads to, which are true but no part of the argument, and all edges, whose numbers would be out of date.
func withoutUnused(g certificate.Graph, used []bool) *certificate.Graph {
	nodes := g.Nodes
	g.Nodes = nil
	for i, n := range nodes {
		if n.Next = nil; used[i] {
			g.Nodes = append(g.Nodes, n)
		}
	}
	return &g
}

// Ranges is the directions of a theorem that is about more than one wedge.
type Ranges struct {
	H1, H2 exact.Arc
	// Boxes make up all pairs of directions in them.
	Boxes []Box
}

// A Box is some pairs of directions, with the automaton that explores each of their wedges.
type Box struct {
	H1, H2    exact.Arc
	Automaton *automaton.Mealy
}

func byPieces(ctx context.Context, c *certificate.Certificate, work int64) (*Theorem, error) {
	if c.Claim != certificate.Explores {
		return nil, fmt.Errorf("pieces: they are no part of this proof of %q", c.Claim)
	}
	if err := only(c, "pieces", "proofs"); err != nil {
		return nil, err
	}
	ranges, scope, err := rangesOf(c.Wedge)
	if err != nil {
		return nil, scheme.In("wedge", err)
	}
	boxes, err := zonecheck.Boxes(ctx, ranges.H1, ranges.H2, c.Pieces, work)
	if err != nil {
		return nil, scheme.In("pieces", err)
	}
	named := make([]bool, len(c.Proofs))
	for _, b := range boxes {
		if b.Proof < 0 || b.Proof >= len(c.Proofs) || b.Turns < 0 || b.Turns > 3 {
			return nil, fmt.Errorf("pieces: that of %v by %v names no proof, or no turn", b.H1, b.H2)
		}
		named[b.Proof] = true
	}
	grounds := *c
	grounds.Proofs = slices.Clone(c.Proofs)
	for i, proof := range c.Proofs {
		if proof.Automaton == nil || !named[i] {
			return nil, fmt.Errorf("proof %d: it has no automaton, or no piece uses it", i)
		}
		used, err := zonecheck.Explores(ctx, (*mealy.Automaton)(proof.Automaton), kernel.Scope(scope), &proof.Zones, work)
		if err != nil {
			return nil, fmt.Errorf("proof %d: %w", i, err)
		}
		grounds.Proofs[i].Zones = *withoutUnused(proof.Zones, used)
	}
	turned := map[zone.Piece]*automaton.Mealy{}
	for _, b := range boxes {
		if ctx.Err() != nil {
			return nil, Interrupted
		}
		// A turn would move the origin that an anchored proof rests on.
		proof := c.Proofs[b.Proof]
		if b.Turns != 0 && proof.Zones.Anchored || !covers(scope.Shape.Kind, &proof.Zones, zonecheck.Turned(b.H1, b.Turns), zonecheck.Turned(b.H2, b.Turns)) {
			return nil, fmt.Errorf("pieces: proof %d does not hold for %v by %v", b.Proof, b.H1, b.H2)
		}
		if turned[b.Piece] == nil {
			turned[b.Piece] = proof.Automaton.Turned(-b.Turns)
		}
		ranges.Boxes = append(ranges.Boxes, Box{b.H1, b.H2, turned[b.Piece]})
	}
	return &Theorem{Claim: c.Claim, Scope: scope, Ranges: &ranges, Grounds: &grounds}, nil
}

// rangesOf reads a wedge whose directions may be ranges. The scope has the first direction of each.
func rangesOf(w certificate.Wedge) (r Ranges, scope Scope, err error) {
	if r.H1, err = exact.ParseArc(w.H1); err != nil {
		return r, scope, scheme.In("h1", err)
	}
	if r.H2, err = exact.ParseArc(w.H2); err != nil {
		return r, scope, scheme.In("h2", err)
	}
	// A start need not lie in every wedge, so it is checked in the whole grid. The claim is for the wedges that hold it.
	w.H1, w.H2 = "N", "N"
	scope, err = ScopeOf(w)
	scope.Shape.H1, scope.Shape.H2 = r.H1.From, r.H2.From
	return r, scope, err
}
