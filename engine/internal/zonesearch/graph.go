package zonesearch

// This file grows the graph of zones until each step leads from a zone into a zone.

import (
	"cmp"
	"container/heap"
	"slices"

	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/zone"
)

// A site is what is known of a location.
type site struct {
	at     zone.Location
	arrows []arrow // that lead here
	banned []banned
	bases  []*node  // the zones of the first pass
	places []*place // by the side of the target
}

// A place is a location with the target on one side, and its zones.
type place struct {
	*site
	side, order, expansions int
	nodes                   []*node
}

// An arrow is a move that some zone was seen to make.
type arrow struct {
	from   *site
	move   mealy.Move
	pebble zone.Object
}

// A node is a zone of the graph.
type node struct {
	place *place
	zone  zone.Zone
	atoms []zone.Atom
	// core is the join of all that was put into the zone, which widens it, and growth counts how often each of its bounds was loosened.
	core   zone.Zone
	growth []uint8
	// base is a zone of the first pass that holds the core, if there is one.
	base *node
	// special says that the zone needs more than the base does of where the agent and the pebbles are.
	special bool

	edges []edge
	// sources has the nodes with an edge to this one, and perhaps some that had one.
	sources      []*node
	queued, gone bool
	serial       int
	index        int // among the nodes at hand
	ranks        []zone.Rank
}

type edge struct {
	move mealy.Move
	to   *node
}

// A queue has the nodes whose edges are out of date, the earliest place first, so that an inner loop settles before what follows it.
type queue []*node

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q queue) Less(i, j int) bool {
	return cmp.Or(q[i].place.side-q[j].place.side, q[i].place.order-q[j].place.order, q[i].serial-q[j].serial) < 0
}
func (q *queue) Push(n any) { *q = append(*q, n.(*node)) }
func (q *queue) Pop() any {
	n := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return n
}

func (s *search) enqueue(n *node) {
	if !n.queued && !n.gone {
		s.serial++
		n.queued, n.serial = true, s.serial
		heap.Push(&s.queue, n)
	}
}

func (s *search) siteAt(at zone.Location) *site {
	if s.sites[at] == nil {
		s.sites[at] = &site{at: at, places: make([]*place, len(s.sides))}
	}
	return s.sites[at]
}

func (s *search) placeAt(at zone.Location, side int) *place {
	site := s.siteAt(at)
	if site.places[side] == nil {
		site.places[side] = &place{site: site, side: side, order: len(s.places)}
		s.places = append(s.places, site.places[side])
	}
	return site.places[side]
}

// relink has each node with an edge to n look for its successors again.
func (s *search) relink(n *node) {
	for _, source := range n.sources {
		if slices.ContainsFunc(source.edges, func(e edge) bool { return e.to == n }) {
			s.enqueue(source)
		}
	}
}

// remove takes a node out of the graph.
func (s *search) remove(n *node) {
	n.gone = true
	n.place.nodes = slices.DeleteFunc(n.place.nodes, func(m *node) bool { return m == n })
	s.relink(n)
	n.sources = nil
}

// settle works off the queue.
func (s *search) settle() error {
	for len(s.queue) > 0 {
		if err := s.spend(); err != nil {
			return err
		}
		n := heap.Pop(&s.queue).(*node)
		if n.queued = false; n.gone {
			continue
		}
		if err := s.expand(n); err != nil {
			return err
		}
	}
	return nil
}

// probeEvery is how many expansions at a place there are to one plain walk from it.
const probeEvery = 8

// expand gives a node its edges, or else finds a point in it that must be banned.
func (s *search) expand(n *node) error {
	n.edges = nil
	if n == s.root {
		for _, start := range s.starts {
			s.link(n, mealy.Move{}, s.placeAt(s.first, start.side), start.zone)
		}
		return nil
	}
	// A place that does not settle may be growing a bad zone that comes to no banned point.
	if n.place.expansions++; n.place.expansions%probeEvery == 0 {
		if err := s.probe(n); err != nil || n.gone {
			return err
		}
	}
	if s.goal == avoids && s.Meet(n.zone, zone.Agent, zone.Target) != zone.False {
		if met := s.With(n.zone, zone.Same(zone.Agent, zone.Target)...); met != nil {
			return s.banOneOf(n, met)
		}
	}
	for _, b := range s.Branches(s.automaton, n.place.at, n.zone, s.alongAt[n.place.at.State]) {
		if err := s.follow(n, b); err != nil || n.gone {
			return err
		}
	}
	return nil
}

// follow links a node to where one of its branches leads.
func (s *search) follow(n *node, b zone.Branch) error {
	var to *place
	if !b.Stops {
		to = s.placeAt(b.To, n.place.side)
		if via := (arrow{n.place.site, b.Move, b.Pebble}); !slices.Contains(to.arrows, via) {
			to.arrows = append(to.arrows, via)
		}
		if holder := s.holder(to, s.After(b, b.Zone)); holder != nil {
			s.connect(n, b.Move, holder)
			return nil
		}
	}
	parts := []zone.Zone{b.Zone}
	if s.goal == reaches {
		parts = s.Apart(b.Zone, zone.Agent, zone.Target, s.alongAt[n.place.at.State])
	}
	for i := range parts {
		if b.Stops {
			return s.banOneOf(n, parts[i])
		}
		parts[i] = s.After(b, parts[i])
		if err := s.banBefore(n, arrow{n.place.site, b.Move, b.Pebble}, to, parts[i]); err != nil || n.gone {
			return err
		}
	}
	for _, part := range parts {
		s.link(n, b.Move, to, part)
	}
	return nil
}

func (s *search) holder(p *place, z zone.Zone) *node {
	for _, n := range p.nodes {
		if s.tests++; z.Within(n.zone) {
			return n
		}
	}
	return nil
}

// link adds an edge to a node that holds z, which it finds, grows or makes.
func (s *search) link(from *node, move mealy.Move, p *place, z zone.Zone) {
	to := s.holder(p, z)
	if to == nil {
		to = s.grow(p, z)
		to.atoms = s.atoms(nil, to.zone)
		s.enqueue(to)
		for _, n := range slices.Clone(p.nodes) {
			if n != to && n.zone.Within(to.zone) {
				s.remove(n)
			}
		}
	}
	s.connect(from, move, to)
}

func (s *search) connect(from *node, move mealy.Move, to *node) {
	if e := (edge{move, to}); !slices.Contains(from.edges, e) {
		from.edges = append(from.edges, e)
	}
	if !slices.Contains(to.sources, from) {
		to.sources = append(to.sources, from)
	}
}

// reachable drops the nodes that no path from a start leads to, and returns the others.
func (s *search) reachable() []*node {
	for _, p := range s.places {
		for _, n := range p.nodes {
			n.index = 0
		}
	}
	nodes := []*node{s.root}
	for i := 0; i < len(nodes); i++ {
		for _, e := range nodes[i].edges {
			if !e.to.gone && e.to.index == 0 {
				e.to.index, nodes = 1, append(nodes, e.to)
			}
		}
	}
	s.tests += int64(len(nodes))
	for _, p := range s.places {
		p.nodes = slices.DeleteFunc(p.nodes, func(n *node) bool {
			n.gone = n.index == 0
			return n.gone
		})
	}
	return nodes[1:]
}
