package prover

// This file proves every start at one origin. A rule follows a far start until
// the configuration depends on fewer parameters, as when the agent has met a
// wall. Further rules go on from there, down to homes: single configurations,
// from each of which the whole wedge is covered once.

import (
	"math"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/trace"
	"wedgelab/engine/wedge"
)

// A startSearch looks for the case of one origin.
type startSearch struct {
	*search
	shape wedge.Shape // to cover
	// uncut makes each rule follow its starts for ever, for an automaton that relies on what it visits on its way in.
	uncut bool

	entries map[entryKey][]choice // the rules with parameters
	singles map[uint64]int        // those without, by the hash of their configuration
	parents map[int]int           // the rule whose exit each one was made for, if any
	pending []int                 // rules that continue, and have no cover yet
	parent  int                   // the rule whose exit is being covered, or -1 for the starts
	edges   []edge

	// suspect is the configuration that is being worked on. If the search gives up, the fault may lie there.
	suspect *trace.Agent
}

type entryKey struct {
	state   automaton.State
	pebbles int
}

// A rule's level falls with its parameters. One that may lead to as many stands just above those that do not.
const coveringLevel = 0

func levelOf(params int, ranked bool) int {
	if ranked {
		return 2*params + 2
	}
	return 2*params + 1
}

func isRanked(rule *certificate.Rule) bool { return rule.Level == levelOf(rule.Params, true) }

// everyStart returns the case for all starts, or panics with a Hindrance or a limit.
func (s *startSearch) everyStart() certificate.Case {
	s.entries, s.singles, s.parents, s.parent = map[entryKey][]choice{}, map[uint64]int{}, map[int]int{}, -1
	box, hasExempt := s.findPockets()
	outside, exempt := s.exemptions(s.shape, 3, 0)
	walls, _ := s.layout.Outside(s.shape)
	if hasExempt {
		walls = append(walls, layout.Box(box))
	}
	starts := linear.Set{Coords: []linear.Form{linear.Var(1), linear.Var(2), {}}}
	tree, _ := s.cover(covering{set: starts, compared: 3, first: outside, choose: func(p probe) (choice, bool) {
		n := grid.Node{X: p.point[0], Y: p.point[1]}
		if chosen, is := exempt(n); is {
			return chosen, true
		}
		// A rule must hold no start that needs none: it might lead to a home that cannot cover.
		var around region
		if bounds, free := avoiding(walls, n); free {
			around = region{Set: linear.Set{Coords: starts.Coords[:2], Bounds: bounds}, params: 2}
		}
		return s.ruleFor(automaton.Start, p, around), true
	}})
	for ; len(s.pending) > 0; s.pending = s.pending[1:] {
		s.coverExit(s.pending[0])
	}
	s.suspect = nil
	s.rank()
	return certificate.Case{Pockets: s.seeds(), Rules: s.rules, Starts: tree}
}

// coverExit finds the rules that a rule leads to.
func (s *startSearch) coverExit(number int) {
	rule := s.rules[number]
	s.parent = number
	t := s.follow(&rule)
	exit := kernel.Exit(&rule, t)
	compared := len(exit.Coords)
	around := s.regionAround(exit.Coords[:compared-1], exit.Bounds)
	exit.Coords = append(exit.Coords, rule.At[0][:]...)
	tree, _ := s.cover(covering{
		set: exit, compared: compared,
		choose: func(p probe) (choice, bool) { return s.ruleFor(t.State, p, around), true },
		taken: func(to int, part linear.Set) {
			if isRanked(&rule) {
				s.edges = append(s.edges, edge{number, to, layout.Position(part.Coords[compared:]), layout.Position(part.Coords), part.Bounds})
			}
		},
	})
	s.rules[number].Cover = tree
}

// ruleFor returns a rule that begins at a probe, which ends in a rank. A new one stays within a region.
func (s *startSearch) ruleFor(state automaton.State, p probe, around region) choice {
	point := p.point[:len(p.point)-1]
	from := agentOf(state, point)
	if number, known := s.single(&from); known {
		return s.entry(number)
	}
	key := entryKey{state, len(from.Pebbles)}
	for _, known := range s.entries[key] {
		// More parameters than the region has would be a higher level.
		if s.rules[known.cut.Use].Params <= around.params && s.holds(known.family, p.point) {
			return known
		}
	}
	s.suspect = &from
	if around.params > 2 {
		panic(NoPattern)
	}
	if around.params == 0 || p.direction == nil && s.tiny(p.piece, point) {
		return s.entry(s.home(from))
	}
	rule := s.ruleAround(from, s.centred(around, p))
	if rule.Params == 0 {
		return s.entry(s.home(from))
	}
	if rule.Ending == certificate.Covers {
		s.coverFrom(&rule)
	}
	made := s.entry(s.adopt(rule))
	s.entries[key] = append(s.entries[key], made)
	return made
}

// tiny reports whether a piece has no point more than a few steps from the given one.
func (s *search) tiny(piece linear.Set, point []int64) bool {
	const few = 4
	return !slices.ContainsFunc(equalTo(piece.Coords, point), func(gap linear.Form) bool { return s.Any(piece.Bounds, gap.Offset(-few)) })
}

func (s *startSearch) entry(number int) choice {
	rule := &s.rules[number]
	set, err := kernel.Entry(s.rules, number, rule.State, len(rule.At), math.MaxInt)
	if err != nil {
		panic("prover: " + err.Error())
	}
	made := choiceOf(number, set)
	if rule.Params > 0 {
		made.hull = hullOf(made.family, len(set.Coords))
	}
	return made
}

// adopt numbers a new rule.
func (s *startSearch) adopt(rule certificate.Rule) int {
	number := s.addRule(rule)
	s.parents[number] = s.parent
	if rule.Params == 0 {
		s.singles[hashOf(new(trace.AgentAt(rule.State, rule.At, &linear.Point{})))] = number
	}
	if rule.Ending == certificate.Continues {
		s.pending = append(s.pending, number)
	}
	return number
}

// ruleAround returns a rule for a part of a centred region, with its ending but no cover.
// It has no parameters if the centre had better be a home.
func (s *startSearch) ruleAround(from trace.Agent, r region) certificate.Rule {
	w, began := s.newWalker(from), s.Spent()
	near := reach(&from) >> 12
	arrived := func(jumped bool) bool { return !s.uncut && jumped && reach(&w.agent) <= near }
	// Most often, the first loop leads to a wall or to the origin.
	w.run(func(jumped bool) bool { return jumped })
	rule, isCut := s.cutShort(w, r)
	if isCut {
		return rule
	}
	if !arrived(true) && len(s.legs) == 0 {
		w.run(func(jumped bool) bool { return arrived(jumped) || s.Spent()-began > quickWalk/4 })
	}
	found := false
	if w.ended() || !arrived(true) {
		rule, found = s.throughLegs(from, r)
	}
	if !found {
		if !arrived(true) {
			w.run(arrived)
		}
		rule, isCut = s.cutShort(w, r)
		if isCut {
			return rule
		}
		w.run(func(bool) bool { return false })
		rule, _ = s.generalise(from.State, r, pathOf(w.rewound()), nil)
	}
	rule.Ending, rule.Level = certificate.Covers, coveringLevel
	return rule
}

// cutShort returns a rule that continues from somewhere in the walk so far, if there is a place for that.
func (s *startSearch) cutShort(w *walker, r region) (certificate.Rule, bool) {
	if s.uncut || len(w.tokens) == 0 {
		return certificate.Rule{}, false
	}
	tokens := w.rewound()
	shapes := shapesOf(tokens)
	var ranked bool
	rule, isCut := s.generalise(tokens[0].before.State, r, pathOf(tokens), func(item, params int, at []layout.Position) bool {
		loses := dimensionOf(at) < params
		// A loop that comes again, without folding into a larger one, is a leg of a geometric descent.
		ranked = !loses && !w.ended() && rigid(at) && slices.Contains(shapes[item+1:], shapes[item])
		return loses || ranked
	})
	rule.Ending, rule.Level = certificate.Continues, levelOf(rule.Params, ranked)
	return rule, isCut || rule.Params == 0
}

// reach returns how far from the origin the agent or a pebble is.
func reach(a *trace.Agent) int64 {
	farthest := a.Node.Distance(grid.Node{})
	for _, p := range a.Pebbles {
		farthest = max(farthest, p.Distance(grid.Node{}))
	}
	return farthest
}

// shapesOf returns the shape of each item of the tokens' path, with 0 for steps.
func shapesOf(tokens []token) []uint64 {
	var shapes []uint64
	for i, t := range tokens {
		if t.loop != nil {
			shapes = append(shapes, t.hash.shape)
		} else if i == 0 || tokens[i-1].loop != nil {
			shapes = append(shapes, 0)
		}
	}
	return shapes
}

// coverFrom gives a rule its cover of the wedge, and returns its trace.
func (s *startSearch) coverFrom(rule *certificate.Rule) *trace.Trace {
	t := s.follow(rule)
	var missed *probe
	f := s.footprintsOf(t, rule.Params)
	if rule.Params == 0 {
		// The less of its way in a home needs, the more walks can join it.
		f.lastItem = len(rule.Path) - 1
	}
	rule.Cover, missed = s.coverWedge(kernel.Plane(rule), s.shape, f)
	if missed != nil {
		s.suspect = new(trace.AgentAt(rule.State, rule.At, new(pointOf(missed.point))))
		panic(missesNode)
	}
	return t
}

// missesNode says that the walk from the suspect leaves out a node. The way there may have visited it.
const missesNode Hindrance = "a node is missed"

// witness returns a start from which the walk comes to the suspect.
func (s *startSearch) witness() (grid.Node, bool) {
	if s.suspect == nil {
		return grid.Node{}, false
	}
	a := *s.suspect
	for number := s.parent; number >= 0; number = s.parents[number] {
		rule := &s.rules[number]
		exit := trace.Coords(s.follow(rule).At)
		values, found := s.Find(rule.Domain, equalTo(exit, valuesAt(trace.Coords(positions(a)), &linear.Point{}))...)
		if !found {
			return grid.Node{}, false
		}
		a = trace.AgentAt(rule.State, rule.At, &values)
	}
	return a.Node, true
}

// findPockets finds every finite component, and tries each start in it. It returns a box around all exempt nodes.
func (s *startSearch) findPockets() (box grid.Rect, found bool) {
	// Each pocket that obstacles close lies beside one.
	for _, obstacle := range s.layout.Obstacles() {
		for p := grid.North; p <= grid.West; p++ {
			if n := obstacle.Add(p.Shift()); s.layout.Contains(n) {
				s.inPocket(n)
			}
		}
	}
	// The others lie nearer to the origin than the infinite component does.
	if s.shape.Kind == wedge.Walled && s.shape.Small() {
		s.findLowPockets()
	}
	for _, pocket := range s.pockets {
		for _, n := range pocket {
			s.suspect = &trace.Agent{Node: n}
			if !s.layout.Contains(n) {
				continue
			}
			_, misses := kernel.MissedInPocket(s.Solver, s.machine, s.layout, pocket, n)
			if misses {
				panic(missesNode)
			}
		}
	}
	for n := range s.exempt {
		if !found {
			box, found = grid.Rect{Min: n, Max: n}, true
		}
		box = box.Include(n)
	}
	return box, found
}

func (s *startSearch) findLowPockets() {
	h1, _ := layout.Integers(s.shape.H1)
	h2, _ := layout.Integers(s.shape.H2)
	if h1.X*h1.Y == 0 || h1.X*h2.X <= 0 || h1.Y*h2.Y <= 0 {
		// Only a wedge strictly within one quadrant falls apart.
		return
	}
	outside, _ := s.layout.Outside(s.shape)
	inside := []linear.Form{outside[0][0].Not(), outside[1][0].Not()}
	// Each row is an interval, so one node stands for it.
	height := linear.Var(2).Times(h1.Y / linear.Abs(h1.Y))
	for row := int64(-1); ; row++ {
		p, found := s.Find(inside, equalTo([]linear.Form{height}, []int64{row})...)
		if found && !s.inPocket(grid.Node{X: p[1], Y: p[2]}) {
			return
		}
	}
}
