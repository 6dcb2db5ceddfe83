package prover

import (
	"errors"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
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

// wholeWalk returns the rule for all of the walk from a configuration.
func (s *search) wholeWalk(from trace.Agent) certificate.Rule {
	w := s.newWalker(from)
	w.run(func(bool) bool { return false })
	return certificate.Rule{State: from.State, At: positions(from), Path: pathOf(w.tokens), Ending: certificate.Covers}
}

// quickWalk is the work after which a walk is worth trying as a cycle of trips.
const quickWalk = 1 << 20

// walkFrom is like wholeWalk for a new walker, but its path may end in calls if that makes it much shorter.
func (s *search) walkFrom(w *walker) certificate.Rule {
	from, began := w.agent, s.Spent()
	w.run(func(bool) bool { return len(s.legs) > 0 || s.Spent()-began > quickWalk })
	rule, found := certificate.Rule{}, false
	if !w.ended() {
		rule, found = s.throughLegs(from, region{Set: linear.Set{Coords: trace.Coords(positions(from))}})
	}
	if !found {
		w.run(func(bool) bool { return false })
		rule = certificate.Rule{State: from.State, At: positions(from), Path: pathOf(w.rewound())}
	}
	rule.Ending = certificate.Covers
	return rule
}

// decide settles one start, or panics with a Hindrance or a limit.
func (s *search) decide(start grid.Node) decision {
	d := decision{start: start}
	agent := trace.Agent{State: automaton.Start, Node: start}
	if s.inPocket(start) {
		pocket := s.pockets[slices.IndexFunc(s.pockets, func(nodes []grid.Node) bool { return slices.Contains(nodes, start) })]
		missed, misses := kernel.MissedInPocket(s.Solver, s.machine, s.layout, pocket, start)
		if misses {
			d.missed, d.path = &missed, s.wholeWalk(agent).Path
		}
		d.proof = certificate.Case{Pockets: []grid.Node{start}}
		return d
	}
	var rule certificate.Rule
	var f *footprints
	w := s.newWalker(agent)
	err := attempt(func() { rule = s.walkFrom(w) })
	if errors.Is(err, Geometric) {
		// Whatever else stands in the way now, it is the growth that is worth telling.
		s.within(s.Left(), func() {
			var t *trace.Trace
			rule.Path, d.onward, t = s.onward(w)
			f = s.footprintsOf(t, 0)
		})
	} else if err == nil {
		f = s.footprintsOf(s.follow(&rule), 0)
	}
	if f == nil {
		panic(err)
	}
	shape := s.layout.Shape
	explores := func(target wedge.Shape) bool {
		var missed *probe
		rule.Cover, missed = s.coverWedge(kernel.Plane(&rule), target, f)
		if missed == nil && d.onward != nil && kernel.Holds(target, shape) {
			panic(Geometric)
		}
		if missed == nil {
			d.proof = certificate.Case{Pockets: s.seeds(), Starts: certificate.Cover{{Use: len(s.rules)}}}
			d.proof.Rules = append(s.rules, rule)
			return true
		}
		if n := (grid.Node{X: missed.point[0], Y: missed.point[1]}); kernel.Holds(shape, target) {
			d.missed, d.path = &n, rule.Path
			if len(s.rules) > 0 && d.onward == nil {
				// A refutation has no legs to call.
				d.path = s.wholeWalk(agent).Path
			}
			d.nearer = func(work int64) grid.Node { return s.nearestMissed(missed, target, f, work) }
		}
		return false
	}
	if hasPolygons(shape) {
		explores(shape)
		return d
	}
	// A walk that keeps off an irrational wall misses the nodes beside it, so only free boundaries are widened.
	mayWiden := !hasIrrationalWall(shape)
	for precision := range finest {
		wider, found := standIn(shape, true, precision)
		if mayWiden && found && explores(wider) {
			d.wider = &wider
			return d
		}
		narrower, found := standIn(shape, false, precision)
		if found && !explores(narrower) {
			return d
		}
	}
	panic(IrrationalEdge)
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
