package prover

import (
	"errors"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/accelerate"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/trace"
	"wedgelab/engine/wedge"
)

// A search works on one automaton, at one origin.
type search struct {
	*linear.Solver
	machine *mealy.Automaton
	layout  *layout.Layout

	mapped  *grid.Rect        // around the obstacles, if a walk has stepped through them
	pockets [][]grid.Node     // the finite components found so far
	exempt  map[grid.Node]int // the place of each obstacle, and each node of a pocket, in kernel.Exempt

	rules       []certificate.Rule
	subroutines map[excursionKind][]choice
	// follower is kept, since it traces each subroutine only once. It must go when rules do.
	follower *trace.Tracer
}

func newSearch(s *linear.Solver, m *automaton.Mealy, l *layout.Layout) *search {
	found := &search{Solver: s, machine: (*mealy.Automaton)(m), layout: l, exempt: map[grid.Node]int{}, subroutines: map[excursionKind][]choice{}}
	found.addExempt(l.Obstacles())
	return found
}

func (s *search) tracer(departs func([]linear.Form) bool) *trace.Tracer {
	return &trace.Tracer{Solver: s.Solver, Automaton: s.machine, Layout: s.layout, Departs: departs}
}

// maxRules stops a search that would need a rule for every line of starts.
const maxRules = 1 << 15

func (s *search) addRule(rule certificate.Rule) (int, error) {
	if len(s.rules) == maxRules {
		return 0, NoPattern
	}
	s.rules = append(s.rules, rule)
	return len(s.rules) - 1, nil
}

// follow traces a rule that the search has made. It was a guess, and so may not hold.
func (s *search) follow(rule *certificate.Rule) (*trace.Trace, error) {
	if s.follower == nil {
		s.follower = s.tracer(nil)
	}
	s.follower.Rules = s.rules
	t, err := s.follower.Rule(rule)
	if err != nil {
		return nil, NoPattern
	}
	return t, nil
}

// outside returns the choices that take out what lies outside a shape. The sets have so many coordinates, with the node's at x and the next.
func (s *search) outside(shape wedge.Shape, coords, x int) (choices []choice) {
	polygons, _ := s.layout.Outside(shape)
	for i, polygon := range polygons {
		all := trace.Params(coords)
		choices = append(choices, choiceOf(-1-i, linear.Set{Coords: all, Bounds: new(layout.Position(all[x:])).In(polygon)}))
	}
	return choices
}

// exemption returns the choice that takes out the node of a probe, if that is exempt. Its number follows those of so many polygons.
func (s *search) exemption(p probe, x, polygons int) (choice, bool) {
	i, exempt := s.exempt[p.node(x)]
	if !exempt {
		return choice{}, false
	}
	coords := trace.Params(len(p.point))
	coords[x], coords[x+1] = linear.Form{p.point[x]}, linear.Form{p.point[x+1]}
	return choiceOf(-1-polygons-i, linear.Set{Coords: coords}), true
}

// coverWedge covers a set of parameters and nodes by footprints, and by what is exempt from a shape. If it cannot, it returns a point that is missed.
func (s *search) coverWedge(set linear.Set, shape wedge.Shape, f *footprints) (tree certificate.Cover, missed *probe, err error) {
	x := len(set.Coords) - 2
	outside := s.outside(shape, len(set.Coords), x)
	tree, err = s.cover(covering{set: set, compared: len(set.Coords), first: outside, choose: func(p probe) (choice, error) {
		chosen, found := f.choose(p)
		if !found && s.inPocket(p.node(x)) {
			chosen, found = s.exemption(p, x, len(outside))
		}
		if !found {
			missed = new(p)
			return chosen, errMissed
		}
		return chosen, nil
	}})
	if missed != nil {
		err = nil
	}
	return tree, missed, err
}

// errMissed says that a walk leaves out a node. If that is only the end of a walk, the way there may have visited it.
var errMissed = errors.New("a node is missed")

// nearestMissed looks for a node that is missed as a probe is, but nearer to the origin. It does what some work allows.
func (s *search) nearestMissed(p *probe, shape wedge.Shape, f *footprints, work int64) grid.Node {
	n := p.node(0)
	// missedIn moves n to a node of a set that is missed within a polygon, if there is one.
	missedIn := func(set linear.Set, polygon layout.Polygon) (bool, error) {
		_, missed, err := s.coverWedge(set.Where(new(layout.Position(set.Coords)).In(polygon)...), shape, f)
		if missed != nil {
			n = missed.node(0)
		}
		return missed != nil, err
	}
	// The probe's own piece is already parted into classes, so it is the cheapest place to look.
	for _, set := range []linear.Set{p.piece, {Coords: trace.Params(2)}} {
		s.optional(work/2, func() error {
			// Small boxes are cheap, so grow them first, and then halve the gap.
			for low, radius := int64(-1), int64(0); n.Distance(grid.Node{})-low > 1; {
				found, err := missedIn(set, layout.Box(grid.Around(grid.Node{}, radius)))
				if err != nil {
					return err
				} else if !found {
					low = radius
				}
				radius = min(2*low+2, (low+n.Distance(grid.Node{}))/2)
			}
			return nil
		})
	}
	// Of the nodes as near, the one nearest to an axis reads best.
	s.optional(work/4, func() error {
		for radius := n.Distance(grid.Node{}); ; {
			axis, width := linear.Var(1), min(linear.Abs(n.X), linear.Abs(n.Y))
			if linear.Abs(n.X) == radius {
				axis = linear.Var(2)
			}
			found, err := missedIn(p.piece, append(layout.Box(grid.Around(grid.Node{}, radius)), axis.Offset(width/2), axis.Times(-1).Offset(width/2)))
			if !found || width == 0 {
				return err
			}
		}
	})
	return n
}

// attempt runs a part of the search on all the work that is left. It is where a limit of the arithmetic becomes an error.
func (s *search) attempt(part func() error) error { return accelerate.Within(s.Solver, s.Left(), part) }

// optional runs a part of the search that may be given up, on at most so much more work, and reports whether it was finished.
// Whatever stops it is met again by the search around it, if it matters there.
func (s *search) optional(work int64, part func() error) bool {
	return accelerate.Within(s.Solver, work, part) == nil
}

func (s *search) newWalk(start trace.Agent) *accelerate.Walk {
	return accelerate.New(s.Solver, s.machine, s.layout, start)
}

// run folds a walk until it ends, or stop holds. If a limit comes first, the error says what kind of walk this is.
func (s *search) run(w *accelerate.Walk, stop func(jumped bool) bool) error {
	err := s.attempt(func() error { return w.Run(stop) })
	switch {
	case err == nil || errors.Is(err, linear.Interrupted):
		return err
	case hasIrrationalWall(s.layout.Shape):
		return IrrationalWall
	case w.GrowsGeometrically():
		return Geometric
	case errors.Is(err, linear.OutOfWork):
		return NoPhase
	}
	return hindranceOf(err)
}
