package prover

import (
	"errors"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/accelerate"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/trace"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
)

// A decision is the search's answer for one start.
type decision struct {
	start grid.Node
	// If it explores:
	proof certificate.Case
	wider *wedge.Shape
	// If it fails:
	missed *grid.Node
	path   certificate.Path
	onward *certificate.Onward
	// nearer, if it is set, looks for a missed node nearer to the origin.
	nearer func(work int64) grid.Node
}

// wholeWalk returns the path for all of the walk from a configuration.
func (s *search) wholeWalk(from trace.Agent) (certificate.Path, error) {
	w := s.newWalk(from)
	s.stepAmongObstacles(w)
	err := s.run(w, nil)
	return accelerate.PathOf(w.Tokens), err
}

// quickWalk is the work after which a walk is worth trying as a cycle of excursions.
const quickWalk = 1 << 20

// walkFrom returns the rule for all of a new walk. The path may end in calls if that makes it much shorter.
func (s *search) walkFrom(w *accelerate.Walk) (rule certificate.Rule, err error) {
	from, began, found := w.Agent, s.Spent(), false
	err = s.run(w, func(bool) bool { return len(s.subroutines) > 0 || s.Spent()-began > quickWalk })
	if err == nil && !w.Ended() {
		rule, found = s.throughCalls(from, region{Set: linear.Set{Coords: trace.Coords(from.Positions())}})
	}
	if err == nil && !found {
		err = s.run(w, nil)
	}
	if err == nil && !found {
		rule = certificate.Rule{State: from.State, At: from.Positions(), Path: accelerate.PathOf(w.Rewound())}
	}
	rule.Ending = certificate.Covers
	return rule, err
}

// decide settles one start.
func (s *search) decide(start grid.Node) (d *decision, err error) {
	defer linear.Catch(&err)
	d = &decision{start: start}
	agent := trace.Agent{State: automaton.Start, Node: start}
	if s.inPocket(start) {
		pocket := s.pockets[slices.IndexFunc(s.pockets, func(nodes []grid.Node) bool { return slices.Contains(nodes, start) })]
		d.proof = certificate.Case{Pockets: []grid.Node{start}}
		if missed, misses := kernel.MissedInPocket(s.Solver, s.machine, s.layout, pocket, start); misses {
			d.missed = &missed
			d.path, err = s.wholeWalk(agent)
		}
		return d, err
	}
	var t *trace.Trace
	w := s.newWalk(agent)
	s.stepAmongObstacles(w)
	rule, err := s.walkFrom(w)
	if err == nil {
		t, err = s.follow(&rule)
	}
	if errors.Is(err, Geometric) && s.optional(s.Left(), func() (err error) {
		// Whatever else stands in the way now, it is the growth that is worth telling.
		rule.Path, d.onward, t, err = s.onward(w)
		return err
	}) {
		err = nil
	}
	if err != nil {
		return nil, err
	}
	err = s.judge(d, rule, s.footprintsOf(t, 0))
	if err == nil && d.missed != nil && len(s.rules) > 0 && d.onward == nil {
		// A refutation has no subroutines to call.
		d.path, err = s.wholeWalk(agent)
	}
	return d, err
}

// judge finds whether the footprints of a rule cover the wedge. An irrational boundary is approached from both sides.
func (s *search) judge(d *decision, rule certificate.Rule, f *footprints) error {
	shape := s.layout.Shape
	// A cover settles the claim if its target holds the wedge, and a missed node does if the wedge holds the target.
	settles := func(target wedge.Shape, holdsWedge, inWedge bool) (bool, error) {
		tree, missed, err := s.coverWedge(kernel.Plane(&rule), target, f)
		switch {
		case err != nil:
			return true, err
		case missed == nil && holdsWedge && d.onward != nil:
			// The rules of an Onward hold other walks too, and so prove no cover.
			return true, Geometric
		case missed == nil && holdsWedge:
			rule.Cover = tree
			d.proof = certificate.Case{Pockets: s.seeds(), Rules: append(s.rules, rule), Starts: certificate.Cover{{Use: len(s.rules)}}}
			return true, nil
		case missed != nil && inWedge:
			d.missed, d.path = new(missed.node(0)), rule.Path
			d.nearer = func(work int64) grid.Node { return s.nearestMissed(missed, target, f, work) }
			return true, nil
		}
		return false, nil
	}
	if hasPolygons(shape) {
		_, err := settles(shape, true, true)
		return err
	}
	for precision := range finest {
		// A walk that keeps off an irrational wall misses the nodes beside it, so only free boundaries are widened.
		if wider, found := approximation(shape, true, precision); found && !hasIrrationalWall(shape) {
			if settled, err := settles(wider, true, false); settled {
				d.wider = &wider
				return err
			}
		}
		if narrower, found := approximation(shape, false, precision); found {
			if settled, err := settles(narrower, false, true); settled {
				return err
			}
		}
	}
	return IrrationalEdge
}

// smallest finds a missed node as near to the origin as some work allows.
func (d *decision) smallest(work int64) {
	if d.nearer != nil {
		*d.missed = d.nearer(work)
	}
}

// certificateOf writes a decision down, for a scope that has its origin and its start.
func (d *decision) certificateOf(m *automaton.Mealy, scope verifier.Scope) *certificate.Certificate {
	c := &certificate.Certificate{Format: certificate.Format, Claim: certificate.Explores, Automaton: m, Wedge: scope.Written()}
	origin := *scope.Settled().Origin
	if d.missed != nil {
		c.Claim, c.Path, c.Onward, c.NeverVisited = certificate.Fails, d.path, d.onward, new(d.missed.Add(origin.Floor()))
		return c
	}
	d.proof.Origin = origin.String()
	c.Cases, c.Wider = []certificate.Case{d.proof}, sectorOf(d.wider)
	return c
}

func sectorOf(shape *wedge.Shape) *certificate.Sector {
	if shape == nil {
		return nil
	}
	return &certificate.Sector{H1: shape.H1.String(), H2: shape.H2.String()}
}
