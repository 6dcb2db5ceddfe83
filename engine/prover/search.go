package prover

import (
	"errors"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/kernel"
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

	pockets [][]grid.Node     // the finite components found so far
	exempt  map[grid.Node]int // the place of each obstacle, and each node of a pocket, in kernel.Exempt

	rules []certificate.Rule
	legs  map[tripKind][]choice
	// follower is kept, since it traces each leg only once. It must go when rules do.
	follower *trace.Tracer
}

func newSearch(s *linear.Solver, m *automaton.Mealy, w *wedge.Wedge, obstacles []grid.Node) *search {
	found := &search{Solver: s, machine: (*mealy.Automaton)(m), layout: layout.New(w.Shape(), w.Origin(), obstacles), exempt: map[grid.Node]int{}, legs: map[tripKind][]choice{}}
	found.addExempt(found.layout.Obstacles())
	return found
}

func (s *search) tracer(departs func([]linear.Form) bool) *trace.Tracer {
	return &trace.Tracer{Solver: s.Solver, Automaton: s.machine, Layout: s.layout, Departs: departs}
}

// maxRules stops a search that would need a rule for every line of starts.
const maxRules = 1 << 15

func (s *search) addRule(rule certificate.Rule) int {
	if len(s.rules) == maxRules {
		panic(NoPattern)
	}
	s.rules = append(s.rules, rule)
	return len(s.rules) - 1
}

// follow traces a rule that the search has made, and gives up if it does not hold.
func (s *search) follow(rule *certificate.Rule) *trace.Trace {
	sample, _ := s.Find(rule.Domain)
	if s.follower == nil {
		s.follower = s.tracer(nil)
	}
	s.follower.Rules = s.rules
	t, err := s.follower.Follow(rule, sample)
	if err != nil {
		panic(NoPattern)
	}
	return t
}

func (s *search) addExempt(nodes []grid.Node) {
	for _, n := range kernel.InRows(nodes) {
		s.exempt[n] = len(s.exempt)
	}
}

// inPocket reports whether the component of a node of the wedge is finite, and notes it if so.
func (s *search) inPocket(n grid.Node) bool {
	if _, known := s.exempt[n]; known || !s.layout.MayPart() {
		return known
	}
	nodes, finite := s.layout.Flood(s.Solver, n)
	if finite {
		s.pockets = append(s.pockets, nodes)
		s.addExempt(nodes)
	}
	return finite
}

func (s *search) seeds() []grid.Node {
	var seeds []grid.Node
	for _, pocket := range s.pockets {
		seeds = append(seeds, pocket[0])
	}
	return seeds
}

// exemptions returns the choices that take out what lies outside a shape, and a source of
// those for single nodes. The sets have so many coordinates, with the node's at x and the next.
func (s *search) exemptions(shape wedge.Shape, coords, x int) (outside []choice, at func(grid.Node) (choice, bool)) {
	polygons, _ := s.layout.Outside(shape)
	choose := func(e kernel.Exempt, i, number int) choice {
		set, err := e.Set(-1-i, coords, x)
		if err != nil {
			panic("prover: " + err.Error())
		}
		return choiceOf(-1-number, set)
	}
	for i := range polygons {
		outside = append(outside, choose(kernel.Exempt{Outside: polygons}, i, i))
	}
	return outside, func(n grid.Node) (choice, bool) {
		i, exempt := s.exempt[n]
		if !exempt {
			return choice{}, false
		}
		return choose(kernel.Exempt{Nodes: []grid.Node{n}}, 0, len(polygons)+i), true
	}
}

// coverWedge covers a set of parameters and nodes by footprints, and by what is exempt from a shape.
func (s *search) coverWedge(set linear.Set, shape wedge.Shape, f *footprints) (certificate.Cover, *probe) {
	x := len(set.Coords) - 2
	outside, exempt := s.exemptions(shape, len(set.Coords), x)
	return s.cover(covering{set: set, compared: len(set.Coords), first: outside, choose: func(p probe) (choice, bool) {
		chosen, found := f.choose(p)
		n := grid.Node{X: p.point[x], Y: p.point[x+1]}
		if found || !s.inPocket(n) {
			return chosen, found
		}
		return exempt(n)
	}})
}

// nearestMissed looks for a node that is missed as a probe is, but nearer to the origin. It does what some work allows.
func (s *search) nearestMissed(p *probe, shape wedge.Shape, f *footprints, work int64) grid.Node {
	n := grid.Node{X: p.point[0], Y: p.point[1]}
	// The probe's own piece is already parted into classes, so it is the cheapest place to look.
	for _, set := range []linear.Set{p.piece, {Coords: trace.Params(2)}} {
		node := layout.Position(set.Coords)
		s.within(work/2, func() {
			// Small boxes are cheap, so grow them first, and then halve the gap.
			for low, radius := int64(-1), int64(0); n.Distance(grid.Node{})-low > 1; {
				_, missed := s.coverWedge(set.Where(node.In(layout.Box(grid.Around(grid.Node{}, radius)))...), shape, f)
				if missed == nil {
					low = radius
				} else {
					n = grid.Node{X: missed.point[0], Y: missed.point[1]}
				}
				radius = min(2*low+2, (low+n.Distance(grid.Node{}))/2)
			}
		})
	}
	// Of the nodes as near, the one nearest to an axis reads best.
	s.within(work/4, func() {
		for radius := n.Distance(grid.Node{}); ; {
			box := layout.Box(grid.Around(grid.Node{}, radius))
			axis := linear.Var(1)
			if linear.Abs(n.X) == radius {
				axis = linear.Var(2)
			}
			width := min(linear.Abs(n.X), linear.Abs(n.Y))
			node := layout.Position(p.piece.Coords)
			_, missed := s.coverWedge(p.piece.Where(node.In(append(box, axis.Offset(width/2), axis.Times(-1).Offset(width/2)))...), shape, f)
			if missed == nil || width == 0 {
				return
			}
			n = grid.Node{X: missed.point[0], Y: missed.point[1]}
		}
	})
	return n
}

// within runs a part of the search that may be given up, on at most so much more work.
func (s *search) within(work int64, part func()) {
	before := s.Allow(0)
	s.Allow(min(before, s.Spent()+work))
	defer s.Allow(before)
	// Whatever stops it is met again by the search around it, if it matters there.
	_ = attempt(part)
}

// attempt runs a part of the search, and returns the limit or the Hindrance that stopped it.
func attempt(part func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case linear.Limit:
			err = cause
		case Hindrance:
			err = cause
		default:
			panic(cause)
		}
	}()
	part()
	return nil
}

func (h Hindrance) Error() string { return string(h) }

// hindranceOf words the error of an attempt.
func hindranceOf(err error) Hindrance {
	h, is := errors.AsType[Hindrance](err)
	switch {
	case is:
		return h
	case errors.Is(err, linear.Interrupted):
		return Interrupted
	case errors.Is(err, linear.Overflow):
		return TooLarge
	case errors.Is(err, linear.TooManyVars):
		return TooDeep
	}
	return OutOfWork
}

// run folds the walk until it ends, or stop holds. If a limit comes first, it says what kind of walk this is.
func (w *walker) run(stop func(jumped bool) bool) {
	err := attempt(func() {
		for !w.ended() && !stop(w.advance()) {
			continue
		}
	})
	switch {
	case err == nil:
		return
	case errors.Is(err, linear.Interrupted):
		panic(linear.Interrupted)
	case hasIrrationalWall(w.layout.Shape):
		panic(IrrationalWall)
	case w.growsGeometrically():
		panic(Geometric)
	case errors.Is(err, linear.OutOfWork):
		panic(NoPhase)
	}
	panic(hindranceOf(err))
}
