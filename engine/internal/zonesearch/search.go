// Package zonesearch looks for a graph of zones that proves a claim. Nothing here
// is trusted: package zonecheck says whether the graph is a proof.
//
// It is abstract interpretation, refined by counterexamples. Each location has a few
// zones, and a step that leads out of them makes one grow: by a join, and then by
// widening, which drops bounds. Left to itself that would lose the proof, so the search
// keeps banned points: configurations, with a target, from which a plain walk does
// not reach that target. No zone may grow over one. When a zone turns out to hold a
// bad point all the same, the point is followed back to where it came in and is
// banned, and the zones on the way are built again.
//
// A first pass leaves the target out, and finds where the agent and the pebbles can be.
// The second parts those zones by where an unvisited target can be, and ends with the ranks.
// It is made for each side of the walls on which the target may lie, side by side.
package zonesearch

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/sector"
	"wedgelab/engine/internal/zone"
)

// What a search ends with, short of a graph.
var (
	ErrSuspect = errors.New("a walk seems to miss a node")
	ErrCoarse  = errors.New("the zones hold a failure that no point was found for, which narrower cones may mend")
	ErrNoRank  = errors.New("a cycle of zones has no rank")
	ErrWork    = errors.New("the work is spent")
)

// A Problem is an automaton in a family of wedges.
type Problem struct {
	Automaton *mealy.Automaton
	Wedges    zone.Wedges
	// Origin anchors the claim if it is set, with Start if that is set too.
	Origin *sector.Point
	Start  *grid.Node
	// Wary ends the search at the first walk that seems to miss a node.
	Wary bool
	// Work bounds the polygons tightened, with other steps counted at their worth.
	Work int64
	Seed uint64
}

// A Result is what a search found, and spent.
type Result struct {
	Graph *zone.Graph
	// Suspect is set with ErrSuspect.
	Suspect *Suspect
	Work    int64
}

// A Suspect is a case in which the walk seems never to visit the target.
type Suspect struct {
	Walls         []grid.Node
	Origin        sector.Point
	Start, Target grid.Node
}

// A goal is what a pass sets out to show.
type goal uint8

const (
	neverStops goal = iota // wherever the target is
	reaches
	avoids
)

// A start is a zone in which walks begin.
type start struct {
	zone  zone.Zone
	atoms []zone.Atom
}

type search struct {
	*zone.Model
	ctx       context.Context
	problem   Problem
	automaton *mealy.Automaton
	lines     []grid.Node
	alongAt   []int // by state: the form that stays level on its cycle
	measures  []zone.Measure
	walker

	goal   goal
	first  zone.Location
	starts []start
	side   []zone.Atom // where the target is
	always []zone.Atom // true in every zone
	root   *node
	places []*place
	queue  queue

	placeOf map[zone.Location]*place
	sides   [][]zone.Atom
	parts   []*zone.Measure
	suspect *Suspect
	// depth is how far along a cycle with no rank a point is looked for.
	depth         int64
	serial, lossy int
	random        *rand.Rand
	scratch       []zone.Atom
	// tests counts small steps, of which testsPerPolygon are worth one polygon.
	tests int64
}

const testsPerPolygon = 16

func newSearch(ctx context.Context, p Problem, corner bool) (*search, error) {
	shifts := cycleShifts(p.Automaton)
	lines := linesOf(shifts)
	m, err := zone.NewModel(p.Wedges, lines, p.Automaton.Pebbles, corner)
	if err != nil {
		return nil, err
	}
	s := &search{
		Model: m, ctx: ctx, problem: p, automaton: p.Automaton, lines: lines,
		placeOf: map[zone.Location]*place{}, sides: m.Sides(), random: rand.New(rand.NewPCG(1, p.Seed)), depth: 8,
	}
	s.prepareWalks()
	for _, v := range shifts {
		s.alongAt = append(s.alongAt, max(0, slices.IndexFunc(m.Forms, func(f zone.Form) bool { return f.Exact() && zone.Dot(f.A, v) == 0 })))
	}
	for f := range m.Forms {
		for x := range zone.FirstPebble + zone.Object(m.Pebbles) {
			for y := range x {
				if x != zone.Origin || y != zone.Target {
					s.measures = append(s.measures, zone.Measure{X: x, Y: y, Form: f}, zone.Measure{X: y, Y: x, Form: f})
				}
			}
		}
	}
	return s, nil
}

// A search that goes astray seldom comes back, and one with other random choices may be quick. So a first
// pass, and a first try at a side, may tighten only so many polygons, and so many more for each state.
const leastTry, firstPassPerState, sidePerState = 1_000_000, 3_000, 60_000

// Explore looks for a proof that the automaton explores.
func Explore(ctx context.Context, p Problem) (Result, error) {
	r, err := explore(ctx, p, true)
	if errors.Is(err, ErrWork) && r.Work < p.Work*3/4 {
		spent := r.Work
		p.Work, p.Seed = p.Work-spent, ^p.Seed
		r, err = explore(ctx, p, false)
		r.Work += spent
	}
	return r, err
}

func explore(ctx context.Context, p Problem, firstTry bool) (Result, error) {
	first, err := newSearch(ctx, p, p.Origin != nil)
	if err != nil {
		return Result{}, err
	}
	limit := func(s *search, perState int64) {
		s.problem.Work = min(s.problem.Work, s.spent()+leastTry+perState*int64(s.automaton.States()))
	}
	var anchor []zone.Atom
	if p.Origin != nil {
		first.always, anchor = first.Anchor(*p.Origin, nil), first.Anchor(*p.Origin, p.Start)
	}
	if small, _ := first.Small(); small && first.Walls == 2 {
		first.always = append(first.always, first.Inside(zone.Agent)[0]...)
	}
	first.begin(neverStops, first.Starts(anchor))
	seeds, err := first.seed()
	// An automaton may stop in a finite component, so there the target cannot be left out.
	if err == nil && len(first.pinches) == 0 {
		limit(first, firstPassPerState)
		err = first.settleBases(func(at zone.Location) bool {
			return len(seeds[at]) == 0 && len(first.followers[at.State]) > 0 && !first.recurs[at.State]
		})
	}
	// If only the first pass has run out of work, the second does without its zones.
	if first.problem.Work = p.Work; errors.Is(err, ErrWork) {
		err = first.spend()
	}
	if err != nil {
		return Result{Suspect: first.suspect, Work: first.spent()}, err
	}
	searches, faults := make([]*search, len(first.sides)), make([]error, len(first.sides))
	var group sync.WaitGroup
	for i, side := range first.sides {
		// Only the first side that fails counts, so that the result does not depend on timing. It ends the later ones.
		later, end := context.WithCancel(ctx)
		s := first.second(ctx, side, seeds)
		if firstTry {
			limit(s, sidePerState)
		}
		searches[i], ctx = s, later
		s.begin(reaches, s.Starts(slices.Concat(side, anchor)))
		defer end()
		group.Go(func() {
			if faults[i] = s.settleRanks(); faults[i] != nil {
				end()
			}
		})
	}
	group.Wait()
	r := Result{Graph: first.emptyGraph(), Work: first.spent()}
	for i, s := range searches {
		if r.Work += s.spent(); faults[i] != nil {
			return Result{Suspect: s.suspect, Work: r.Work}, faults[i]
		}
		s.writeTo(r.Graph)
	}
	return r, nil
}

// Avoid looks for a proof that the automaton walks for ever and never visits the target,
// from a configuration at the problem's origin. The nodes are by object.
func Avoid(ctx context.Context, p Problem, at zone.Location, nodes []grid.Node) (Result, error) {
	first, err := newSearch(ctx, p, false)
	if err != nil {
		return Result{}, err
	}
	first.first = at
	atoms := first.Exactly(*p.Origin, nodes)
	onTarget := func(a zone.Atom) bool { return a.X == zone.Target || a.Y == zone.Target }
	if len(first.pinches) == 0 {
		first.begin(neverStops, []zone.Zone{first.With(first.All(), slices.DeleteFunc(slices.Clone(atoms), onTarget)...)})
		if err := first.settleBases(func(zone.Location) bool { return false }); err != nil {
			return Result{Work: first.spent()}, err
		}
	}
	s := first.second(ctx, slices.DeleteFunc(slices.Clone(atoms), func(a zone.Atom) bool { return !onTarget(a) || a.X != zone.Origin && a.Y != zone.Origin }), nil)
	s.begin(avoids, []zone.Zone{s.With(s.All(), atoms...)})
	err = s.settle()
	r := Result{Work: first.spent() + s.spent()}
	if err == nil {
		r.Graph = s.emptyGraph()
		s.writeTo(r.Graph)
	}
	return r, err
}

// second returns the second pass for the targets on one side. It shares nothing that changes with the first.
func (s *search) second(ctx context.Context, side []zone.Atom, seeds map[zone.Location][]banned) *search {
	model, space := *s.Model, *s.Space
	model.Space, space.Work = &space, 0
	next := &search{
		Model: &model, ctx: ctx, problem: s.problem, automaton: s.automaton, lines: s.lines, alongAt: s.alongAt, measures: s.measures, walker: s.walker,
		first: s.first, side: slices.Clone(side), always: s.always, placeOf: map[zone.Location]*place{}, depth: s.depth, random: rand.New(rand.NewPCG(2, s.random.Uint64())),
	}
	// With three sides or more, the work is shared out as if two ran at a time.
	next.problem.Work = (s.problem.Work - s.spent()) * 2 / int64(max(len(s.sides), 2))
	for _, p := range s.places {
		next.placeAt(p.at)
	}
	for _, p := range s.places {
		at := next.placeAt(p.at)
		for _, b := range p.bases {
			at.bases = append(at.bases, &base{b.zone, slices.Clone(b.atoms)})
		}
		for _, a := range p.arrows {
			at.arrows = append(at.arrows, arrow{next.placeAt(a.from.at), a.move, a.pebble})
		}
	}
	for _, at := range slices.SortedFunc(maps.Keys(seeds), func(a, b zone.Location) int {
		return cmp.Or(cmp.Compare(a.State, b.State), cmp.Compare(a.Laid, b.Laid))
	}) {
		for _, b := range seeds[at] {
			if next.keepsAll(&b.point, next.side) {
				next.placeAt(at).banned = append(next.placeAt(at).banned, b)
			}
		}
	}
	return next
}

// begin starts a pass.
func (s *search) begin(g goal, starts []zone.Zone) {
	s.goal, s.root = g, &node{place: &place{order: -1}}
	for _, z := range starts {
		s.starts = append(s.starts, start{z, s.atoms(nil, z)})
	}
	s.enqueue(s.root)
}

// settleBases makes the first pass, whose zones the second one parts. A location is fresh if
// real walks visit every node after it, as they do on their way in. There no point should miss any.
func (s *search) settleBases(fresh func(zone.Location) bool) error {
	if err := s.settle(); err != nil {
		return err
	}
	// To mend the fresh zones is worth a few times what they cost. If it takes more, they stay as they were.
	allowed := s.problem.Work
	s.problem.Work = min(allowed, 2*s.spent()+mendingWork)
	defer func() { s.problem.Work = allowed }()
	for {
		nodes := s.reachable()
		for _, p := range s.places {
			p.bases = nil
			for _, n := range p.nodes {
				p.bases = append(p.bases, &base{n.zone, n.atoms})
			}
		}
		var err error
		for _, n := range nodes {
			if err == nil && !n.gone && fresh(n.place.at) {
				err = cmp.Or(s.probeBase(n), s.spend())
			}
		}
		if err == nil && len(s.queue) == 0 {
			return nil
		} else if err == nil {
			err = s.settle()
		}
		if errors.Is(err, ErrWork) || errors.Is(err, ErrCoarse) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

const mendingWork = 300_000

// settleRanks refines the graph until each of its cycles has a rank.
func (s *search) settleRanks() error {
	for idle := 0; idle < 6; {
		if err := s.settle(); err != nil {
			return err
		}
		s.parts = nil
		unranked := s.rank(graphOf(s.reachable()))
		if len(unranked) == 0 {
			return nil
		}
		for _, g := range unranked {
			if err := s.refine(g, idle > 1); err != nil {
				return err
			}
		}
		if idle++; len(s.queue) > 0 {
			idle = 0
		}
		if err := s.spend(); err != nil {
			return err
		}
	}
	return ErrNoRank
}

func (s *search) spent() int64 { return s.Work + s.tests/testsPerPolygon }

func (s *search) spend() error {
	if s.spent() > s.problem.Work {
		return ErrWork
	}
	return s.ctx.Err()
}

func (s *search) emptyGraph() *zone.Graph {
	return &zone.Graph{H1: s.H1, H2: s.H2, Lines: s.lines, Anchored: s.Corner != 0}
}

// writeTo adds the nodes and the parts to a graph.
func (s *search) writeTo(g *zone.Graph) {
	nodes := s.reachable()
	for i, n := range nodes {
		n.index = len(g.Nodes) + i
		for level := range n.ranks {
			n.ranks[level].Part += len(g.Parts)
		}
	}
	g.Parts = append(g.Parts, s.parts...)
	for _, n := range nodes {
		written := zone.Node{State: n.place.at.State, Laid: int(n.place.at.Laid), Along: s.alongAt[n.place.at.State], Ranks: n.ranks}
		for _, a := range s.atoms(nil, n.zone) {
			written.Bounds = append(written.Bounds, a.Written())
		}
		for _, e := range n.edges {
			written.Next = append(written.Next, e.to.index)
		}
		slices.Sort(written.Next)
		written.Next = slices.Compact(written.Next)
		g.Nodes = append(g.Nodes, written)
	}
}

// suspectOf gives up on account of a start whose walk seems to fail.
func (s *search) suspectOf(p point) error {
	from := func(x zone.Object) grid.Node { return p.at[x].Sub(p.at[zone.Agent]) }
	origin := from(zone.Origin)
	s.suspect = &Suspect{
		Origin: sector.Point{X: big.NewRat(origin.X, unit), Y: big.NewRat(origin.Y, unit)},
		Target: grid.Node{X: from(zone.Target).X / unit, Y: from(zone.Target).Y / unit},
	}
	for i, wall := range s.walls {
		// A form grows to the left of its line, and the wedge lies right of H1 and left of H2.
		normal := p.normals[wall.Form]
		if (wall.X == zone.Agent) != (i == 0) {
			normal = normal.Times(-1)
		}
		s.suspect.Walls = append(s.suspect.Walls, grid.Node{X: normal.Y, Y: -normal.X})
	}
	return ErrSuspect
}
