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
// The second parts those zones by where an unvisited target can be. Last come the ranks.
package zonesearch

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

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

// A start is a zone in which walks begin, with the target on one side.
type start struct {
	zone  zone.Zone
	atoms []zone.Atom
	side  int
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

	// These are set for each pass.
	goal   goal
	first  zone.Location
	starts []start
	sides  [][]zone.Atom
	always []zone.Atom // true in every zone
	root   *node
	places []*place
	queue  queue

	sites   map[zone.Location]*site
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
		sites: map[zone.Location]*site{}, random: rand.New(rand.NewPCG(1, p.Seed)), depth: 8,
	}
	s.prepareWalks()
	for _, v := range shifts {
		s.alongAt = append(s.alongAt, max(0, slices.IndexFunc(m.Forms, func(f zone.Form) bool { return f.Exact() && dot(f.A, v) == 0 })))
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

// Explore looks for a proof that the automaton explores.
func Explore(ctx context.Context, p Problem) (Result, error) {
	s, err := newSearch(ctx, p, p.Origin != nil)
	if err != nil {
		return Result{}, err
	}
	var anchor []zone.Atom
	if p.Origin != nil {
		s.always, anchor = s.Anchor(*p.Origin, nil), s.Anchor(*p.Origin, p.Start)
	}
	if small, _ := s.Small(); small && s.Walls == 2 {
		s.always = append(s.always, s.Inside(zone.Agent)[0]...)
	}
	starts := func(side []zone.Atom) []zone.Zone { return s.Starts(slices.Concat(side, anchor)) }
	s.begin(reaches, s.Sides(), starts)
	seeds, err := s.seed()
	// An automaton may stop in a finite component, so there the target cannot be left out.
	if err == nil && len(s.pinches) == 0 {
		s.begin(neverStops, [][]zone.Atom{nil}, starts)
		err = s.settleBases()
	}
	if err == nil {
		s.begin(reaches, s.Sides(), starts)
		for at, banned := range seeds {
			s.siteAt(at).banned = banned
		}
		err = s.settleRanks()
	}
	return s.result(err)
}

// Avoid looks for a proof that the automaton walks for ever and never visits the target,
// from a configuration at the problem's origin. The nodes are by object.
func Avoid(ctx context.Context, p Problem, at zone.Location, nodes []grid.Node) (Result, error) {
	s, err := newSearch(ctx, p, false)
	if err != nil {
		return Result{}, err
	}
	s.first = at
	atoms := s.Exactly(*p.Origin, nodes)
	onTarget := func(a zone.Atom) bool { return a.X == zone.Target || a.Y == zone.Target }
	from := func(atoms []zone.Atom) func([]zone.Atom) []zone.Zone {
		return func([]zone.Atom) []zone.Zone { return []zone.Zone{s.With(s.All(), atoms...)} }
	}
	s.begin(neverStops, [][]zone.Atom{nil}, from(slices.DeleteFunc(slices.Clone(atoms), onTarget)))
	if len(s.pinches) == 0 {
		err = s.settleBases()
	}
	if err == nil {
		s.always = slices.DeleteFunc(slices.Clone(atoms), func(a zone.Atom) bool { return !onTarget(a) || a.X != zone.Origin && a.Y != zone.Origin })
		s.begin(avoids, [][]zone.Atom{nil}, from(atoms))
		err = s.settle()
	}
	return s.result(err)
}

// begin starts a pass.
func (s *search) begin(g goal, sides [][]zone.Atom, starts func(side []zone.Atom) []zone.Zone) {
	s.goal, s.sides, s.starts, s.places, s.queue, s.root = g, sides, nil, nil, nil, &node{place: &place{order: -1}}
	for _, site := range s.sites {
		site.places, site.banned = make([]*place, len(sides)), nil
	}
	for i, side := range sides {
		for _, z := range starts(side) {
			s.starts = append(s.starts, start{z, s.atoms(nil, z), i})
		}
	}
	s.enqueue(s.root)
}

// settleBases makes the first pass, whose zones the second one parts.
func (s *search) settleBases() error {
	err := s.settle()
	for _, n := range s.reachable() {
		n.place.bases = append(n.place.bases, n)
	}
	return err
}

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

// result writes the graph down, if the search has found one.
func (s *search) result(err error) (Result, error) {
	r := Result{Suspect: s.suspect, Work: s.spent()}
	if err != nil {
		return r, err
	}
	nodes := s.reachable()
	r.Graph = &zone.Graph{H1: s.H1, H2: s.H2, Lines: s.lines, Anchored: s.Corner != 0, Parts: s.parts}
	for i, n := range nodes {
		n.index = i
	}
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
		r.Graph.Nodes = append(r.Graph.Nodes, written)
	}
	return r, nil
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
