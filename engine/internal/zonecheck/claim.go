package zonecheck

// This file ties a graph to what is claimed: its wedges, its origin and its start.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/sector"
	"wedgelab/engine/internal/trace"
	"wedgelab/engine/internal/zone"
)

// Covers reports whether to explore the wedges of some cones is to explore each wedge with its boundaries in two arcs.
// The cones must be ones that zone.NewModel takes.
func Covers(w zone.Wedges, h1, h2 exact.Arc) bool {
	if w.H2 == nil {
		// The whole grid holds any wedge.
		return w.Kind == sector.Free || w.H1.Arc().Holds(h1)
	}
	first, last := w.H1.Arc(), w.H2.Arc()
	if parallel := *w.H1 == *w.H2 || *w.H1 == w.H2.Negated(); parallel && !first.Single() {
		// The two boundaries share a form, which is true only of parallel ones.
		return h1.Single() && h2.Single() && exact.Cross(h1.From, h2.From) == 0 && first.Holds(h1) && last.Holds(h2)
	}
	if first.Holds(h1) && last.Holds(h2) {
		return true
	}
	// A free boundary may lie further in than the graph's, which leaves fewer starts and fewer targets.
	if w.Kind == sector.Walled || !last.Single() || h1.Meets(h2) || first.Meets(last) {
		return false
	}
	if w.Kind == sector.SemiWalled && !first.Holds(h1) || w.Kind == sector.Free && !first.Single() {
		return false
	}
	return exact.Arc{From: first.From, To: last.To}.Holds(exact.Arc{From: h1.From, To: h2.To}) &&
		exact.Arc{From: h1.From, To: h2.To}.Holds(h1) && exact.Arc{From: h1.From, To: h2.To}.Holds(h2)
}

func open(s *linear.Solver, a *mealy.Automaton, scope kernel.Scope, g *zone.Graph) (*checker, error) {
	switch err := a.Validate(); {
	case err != nil:
		return nil, fmt.Errorf("automaton: %w", err)
	case len(scope.Obstacles) > 0:
		return nil, errors.New("zones say nothing of obstacles")
	case g.Anchored && (scope.Origin == nil || scope.Shape.Kind == sector.Free):
		return nil, errors.New("anchored: the claim has no walls at one origin")
	case scope.Shape.Kind == sector.Free && g.H1 != nil && g.H2 == nil:
		return nil, errors.New("h1: nothing checks it without h2")
	}
	model, err := zone.NewModel(zone.Wedges{Kind: scope.Shape.Kind, H1: g.H1, H2: g.H2}, g.Lines, a.Pebbles, g.Anchored)
	if err != nil {
		return nil, err
	}
	return newChecker(s, a, model, g)
}

// Explores checks that an automaton explores all the wedges of a graph's cones that have the scope's kind,
// at its origin and from its start. The scope must have passed its Check. Used marks the nodes that a start leads to.
func Explores(ctx context.Context, a *mealy.Automaton, scope kernel.Scope, g *zone.Graph, work int64) (used []bool, err error) {
	defer linear.Catch(&err)
	c, err := open(linear.NewSolver(ctx, work), a, scope, g)
	if err != nil {
		return nil, err
	}
	if g.Steps != 0 {
		return nil, errors.New("steps: they are no part of a proof of exploring")
	}
	var anchor []zone.Atom
	if g.Anchored {
		anchor = c.Anchor(*scope.Origin, scope.Start)
	}
	for _, side := range c.Sides() {
		for _, z := range c.Starts(slices.Concat(side, anchor)) {
			if err := c.begin(zone.Location{State: mealy.Start}, z); err != nil {
				return nil, err
			}
		}
	}
	return c.checkAll(c.explores)
}

// MaxSteps limits the steps that are followed plainly.
const MaxSteps = 1 << 16

// Fails checks that from the one origin and start of a scope, the automaton walks for ever and never visits a node that it must.
func Fails(ctx context.Context, a *mealy.Automaton, scope kernel.Scope, node grid.Node, g *zone.Graph, work int64) (used []bool, err error) {
	defer linear.Catch(&err)
	s := linear.NewSolver(ctx, work)
	c, err := open(s, a, scope, g)
	if err != nil {
		return nil, err
	}
	switch scope = scope.Settled(); {
	case scope.Origin == nil || scope.Start == nil:
		return nil, errors.New("a claim that the automaton fails must name one origin and one start")
	case g.Anchored || len(g.Parts) > 0:
		return nil, errors.New("an anchor or a rank is no part of a refutation")
	case g.Steps < 0 || g.Steps > MaxSteps:
		return nil, fmt.Errorf("steps: they must be from 0 to %d", MaxSteps)
	case c.Walls != len(scope.Shape.Walls()) || !Covers(c.Wedges, exact.Only(scope.Shape.H1), exact.Only(scope.Shape.H2)):
		return nil, errors.New("the cones do not hold the wedge")
	}
	l := layout.New(scope.Shape, *scope.Origin, nil)
	agent := trace.Agent{State: mealy.Start, Node: scope.Start.Sub(l.Corner)}
	if err := kernel.Owed(s, l, *scope.Start, node); err != nil {
		return nil, err
	}
	for step := range g.Steps {
		s.Spend(100)
		on := agent.Node.Add(l.Corner) == node
		if _, moved := agent.Step(a, l); on || !moved {
			return nil, fmt.Errorf("steps: after %d the walk ends, or is on %v", step, node)
		}
	}
	nodes := []grid.Node{zone.Agent: agent.Node.Add(l.Corner), zone.Target: node, zone.Origin: {}}
	for _, pebble := range agent.Pebbles {
		nodes = append(nodes, pebble.Add(l.Corner))
	}
	at := zone.Location{State: agent.State, Laid: 1<<len(agent.Pebbles) - 1}
	if err := c.begin(at, c.With(c.All(), c.Exactly(*scope.Origin, nodes)...)); err != nil {
		return nil, err
	}
	return c.checkAll(c.avoids)
}

// A Box is some pairs of directions, with the piece that proves them.
type Box struct {
	H1, H2 exact.Arc
	zone.Piece
}

// Turned returns an arc after some quarter turns clockwise.
func Turned(a exact.Arc, turns int) exact.Arc {
	f := grid.Frame{}.Turned(turns)
	a.From, a.To = a.From.In(f), a.To.In(f)
	return a
}

// pieceWork allows a million pieces at an effort of 1, whose boxes take some 500 MB.
const pieceWork = 100

// Boxes reads a tree of pieces. Its leaves make up all pairs of two arcs, since each cut keeps every part.
func Boxes(ctx context.Context, h1, h2 exact.Arc, pieces []zone.Piece, work int64) (boxes []Box, err error) {
	if int64(len(pieces))*pieceWork > work {
		return nil, linear.OutOfWork
	}
	open := []Box{{H1: h1, H2: h2}}
	for i, piece := range pieces {
		if ctx.Err() != nil {
			return nil, linear.Interrupted
		}
		if len(open) == 0 {
			return nil, fmt.Errorf("piece %d: the ranges are used up before it", i)
		}
		box := open[len(open)-1]
		open, box.Piece = open[:len(open)-1], piece
		arc, text := &box.H1, piece.H1
		if piece.H2 != "" {
			arc, text = &box.H2, piece.H2
		}
		if text == "" {
			boxes = append(boxes, box)
			continue
		}
		cut, err := exact.ParseDirection(text)
		if err != nil || !arc.Has(cut) || arc.Single() || piece != (zone.Piece{H1: text}) && piece != (zone.Piece{H2: text}) {
			return nil, fmt.Errorf("piece %d: it must cut a range of its box at one direction in it, and do no more", i)
		}
		for _, part := range slices.Backward(arc.Cut(cut)) {
			*arc = part
			open = append(open, box)
		}
	}
	if len(open) > 0 {
		return nil, fmt.Errorf("there is none for %v by %v", open[0].H1, open[0].H2)
	}
	return boxes, nil
}
