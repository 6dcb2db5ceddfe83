package prover

// This file proves every start at one origin. A rule follows a far start until
// the configuration depends on fewer parameters, as when the agent has met a
// wall. Further rules go on from there, down to ground rules: those
// of single configurations, from each of which the whole wedge is covered once.

import (
	"maps"
	"math"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/accelerate"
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

// everyStart returns the case for all starts.
func (s *startSearch) everyStart() (k certificate.Case, err error) {
	defer linear.Catch(&err)
	s.entries, s.singles, s.parents, s.parent = map[entryKey][]choice{}, map[uint64]int{}, map[int]int{}, -1
	err = s.findPockets()
	if err != nil {
		return k, err
	}
	outside := s.outside(s.shape, 3, 0)
	walls, _ := s.layout.Outside(s.shape)
	if nodes := slices.Collect(maps.Keys(s.exempt)); len(nodes) > 0 {
		box := grid.Around(nodes[0], 0)
		for _, n := range nodes {
			box = box.Include(n)
		}
		walls = append(walls, layout.Box(box))
	}
	starts := linear.Set{Coords: []linear.Form{linear.Var(1), linear.Var(2), {}}}
	tree, err := s.cover(covering{set: starts, compared: 3, first: outside, choose: func(p probe) (choice, error) {
		if chosen, is := s.exemption(p, 0, len(outside)); is {
			return chosen, nil
		}
		// A rule must hold no start that needs none: it might lead to a ground rule that cannot cover.
		var around region
		if bounds, free := avoiding(walls, p.node(0)); free {
			around = region{Set: linear.Set{Coords: starts.Coords[:2], Bounds: bounds}, params: 2}
		}
		return s.ruleFor(automaton.Start, p, around)
	}})
	for ; err == nil && len(s.pending) > 0; s.pending = s.pending[1:] {
		err = s.coverExit(s.pending[0])
	}
	if err != nil {
		return k, err
	}
	s.suspect = nil
	err = s.rank()
	return certificate.Case{Pockets: s.seeds(), Rules: s.rules, Starts: tree}, err
}

// coverExit finds the rules that a rule leads to.
func (s *startSearch) coverExit(number int) error {
	rule := s.rules[number]
	s.parent = number
	t, err := s.follow(&rule)
	if err != nil {
		return err
	}
	exit := kernel.Exit(&rule, t)
	compared := len(exit.Coords)
	around := s.regionAround(exit.Coords[:compared-1], exit.Bounds)
	exit.Coords = append(exit.Coords, rule.At[0][:]...)
	tree, err := s.cover(covering{
		set: exit, compared: compared,
		choose: func(p probe) (choice, error) { return s.ruleFor(t.State, p, around) },
		taken: func(to int, part linear.Set) {
			if isRanked(&rule) {
				s.edges = append(s.edges, edge{number, to, layout.Position(part.Coords[compared:]), layout.Position(part.Coords), part.Bounds})
			}
		},
	})
	s.rules[number].Cover = tree
	return err
}

// ruleFor returns a rule that begins at a probe, which ends in a rank. A new one stays within a region.
func (s *startSearch) ruleFor(state automaton.State, p probe, around region) (choice, error) {
	point := p.point[:len(p.point)-1]
	from := agentOf(state, point)
	if number, known := s.single(&from); known {
		return s.entry(number)
	}
	key := entryKey{state, len(from.Pebbles)}
	for _, known := range s.entries[key] {
		// More parameters than the region has would be a higher level.
		if s.rules[known.cut.Use].Params <= around.params && s.holds(known.family, p.point) {
			return known, nil
		}
	}
	s.suspect = &from
	if around.params > 2 {
		return choice{}, NoPattern
	}
	if around.params == 0 || p.direction == nil && s.tiny(p.piece, point) {
		return s.ground(from)
	}
	rule, err := s.ruleAround(from, s.centred(around, p))
	if err == nil && rule.Params == 0 {
		return s.ground(from)
	}
	if err == nil && rule.Ending == certificate.Covers {
		_, err = s.coverFrom(&rule)
	}
	if err != nil {
		return choice{}, err
	}
	made, err := s.adopt(rule)
	s.entries[key] = append(s.entries[key], made)
	return made, err
}

// tiny reports whether a piece has no point more than a few steps from the given one.
func (s *search) tiny(piece linear.Set, point []int64) bool {
	const few = 4
	return !slices.ContainsFunc(equalTo(piece.Coords, point), func(gap linear.Form) bool { return s.Any(piece.Bounds, gap.Offset(-few)) })
}

// entry returns the choice of a rule.
func (s *startSearch) entry(number int) (choice, error) {
	rule := &s.rules[number]
	set, err := kernel.Entry(s.rules, number, rule.State, len(rule.At), math.MaxInt)
	made := choiceOf(number, set)
	if rule.Params > 0 {
		made.hull = hullOf(made.family, len(set.Coords))
	}
	return made, err
}

// adopt numbers a new rule, and returns its choice.
func (s *startSearch) adopt(rule certificate.Rule) (choice, error) {
	number, err := s.addRule(rule)
	if err != nil {
		return choice{}, err
	}
	s.parents[number] = s.parent
	if rule.Params == 0 {
		s.singles[hashOf(new(trace.AgentAt(rule.State, rule.At, &linear.Point{})))] = number
	}
	if rule.Ending == certificate.Continues {
		s.pending = append(s.pending, number)
	}
	return s.entry(number)
}

// ruleAround returns a rule for a part of a centred region, with its ending but no cover.
// It has no parameters if the centre had better have a ground rule.
func (s *startSearch) ruleAround(from trace.Agent, r region) (certificate.Rule, error) {
	w, began := s.newWalk(from), s.Spent()
	near := reach(&from) >> 12
	arrived := func(jumped bool) bool { return !s.uncut && jumped && reach(&w.Agent) <= near }
	// Most often, the first loop leads to a wall or to the origin.
	rule, isCut, err := s.cutShort(w, r, func(jumped bool) bool { return jumped })
	if isCut || err != nil {
		return rule, err
	}
	if !arrived(true) && len(s.subroutines) == 0 {
		err = s.run(w, func(jumped bool) bool { return arrived(jumped) || s.Spent()-began > quickWalk/4 })
		if err != nil {
			return rule, err
		}
	}
	found := false
	if w.Ended() || !arrived(true) {
		rule, found = s.throughCalls(from, r)
	}
	if !found {
		stop := arrived
		if arrived(true) {
			stop = nil
		}
		rule, isCut, err = s.cutShort(w, r, stop)
		if isCut || err != nil {
			return rule, err
		}
		err = s.run(w, nil)
		if err != nil {
			return rule, err
		}
		rule, _, err = s.generalise(from.State, r, accelerate.PathOf(w.Rewound()), nil)
	}
	rule.Ending, rule.Level = certificate.Covers, coveringLevel
	return rule, err
}

// cutShort runs a walk on to a stop, if it is given one. It returns a rule that
// continues from somewhere in the walk so far, if there is a place for that.
func (s *startSearch) cutShort(w *accelerate.Walk, r region, stop func(jumped bool) bool) (rule certificate.Rule, isCut bool, err error) {
	if stop != nil {
		err = s.run(w, stop)
	}
	if err != nil || s.uncut || len(w.Tokens) == 0 {
		return rule, false, err
	}
	tokens := w.Rewound()
	shapes := shapesOf(tokens)
	var ranked bool
	rule, isCut, err = s.generalise(tokens[0].Before.State, r, accelerate.PathOf(tokens), func(item, params int, at []layout.Position) bool {
		loses := dimensionOf(at) < params
		// A loop that comes again, without folding into a larger one, is a stage of a geometric descent.
		ranked = !loses && !w.Ended() && rigid(at) && slices.Contains(shapes[item+1:], shapes[item])
		return loses || ranked
	})
	rule.Ending, rule.Level = certificate.Continues, levelOf(rule.Params, ranked)
	return rule, isCut || rule.Params == 0, err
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
func shapesOf(tokens []accelerate.Token) []uint64 {
	var shapes []uint64
	for i, t := range tokens {
		if t.Loop != nil {
			shapes = append(shapes, t.Shape())
		} else if i == 0 || tokens[i-1].Loop != nil {
			shapes = append(shapes, 0)
		}
	}
	return shapes
}

// coverFrom gives a rule its cover of the wedge, and returns its trace.
func (s *startSearch) coverFrom(rule *certificate.Rule) (*trace.Trace, error) {
	t, err := s.follow(rule)
	if err != nil {
		return nil, err
	}
	f := s.footprintsOf(t, rule.Params)
	if rule.Params == 0 {
		// The less of its way in a ground rule needs, the more walks can join it.
		f.lastItem = len(rule.Path) - 1
	}
	var missed *probe
	rule.Cover, missed, err = s.coverWedge(kernel.Plane(rule), s.shape, f)
	if missed != nil {
		s.suspect, err = new(trace.AgentAt(rule.State, rule.At, new(pointOf(missed.point)))), errMissed
	}
	return t, err
}

// witness returns a start from which the walk comes to the suspect.
func (s *startSearch) witness() (grid.Node, bool) {
	if s.suspect == nil {
		return grid.Node{}, false
	}
	a := *s.suspect
	for number := s.parent; number >= 0; number = s.parents[number] {
		rule := &s.rules[number]
		t, err := s.follow(rule)
		if err != nil {
			return grid.Node{}, false
		}
		values, found := s.Find(rule.Domain, equalTo(trace.Coords(t.At), valuesAt(trace.Coords(a.Positions()), &linear.Point{}))...)
		if !found {
			return grid.Node{}, false
		}
		a = trace.AgentAt(rule.State, rule.At, &values)
	}
	return a.Node, true
}
