package zonesearch

// This file grows the graph of zones until each step leads from a zone into a zone.

import (
	"cmp"
	"container/heap"
	"slices"

	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/zone"
)

// A place is a location, with its zones and what is known of it.
type place struct {
	at     zone.Location
	order  int
	nodes  []*node
	arrows []arrow // that lead here
	banned []banned
	bases  []*base
	// visits counts the work that comes here, of which some is probed, and suspicion the next visits that all are.
	visits, suspicion int
}

// A base is a zone of the first pass.
type base struct {
	zone  zone.Zone
	atoms []zone.Atom
}

// An arrow is a move that some zone was seen to make.
type arrow struct {
	from   *place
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
	base *base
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
	return cmp.Or(q[i].place.order-q[j].place.order, q[i].serial-q[j].serial) < 0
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

func (s *search) placeAt(at zone.Location) *place {
	if s.placeOf[at] == nil {
		s.placeOf[at] = &place{at: at, order: len(s.places)}
		s.places = append(s.places, s.placeOf[at])
	}
	return s.placeOf[at]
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

// A place that does not settle may be growing a bad zone that comes to no banned point. So one
// visit in probeEvery walks from it, and so do the next few after a bad point came in there.
const probeEvery, probesAfterBan = 8, 4

func (p *place) due() bool {
	p.visits, p.suspicion = p.visits+1, max(p.suspicion-1, -1)
	return p.suspicion >= 0 || p.visits%probeEvery == 0
}

// expand gives a node its edges, or else finds a point in it that must be banned.
func (s *search) expand(n *node) error {
	n.edges = nil
	if n == s.root {
		for _, start := range s.starts {
			s.link(n, mealy.Move{}, s.placeAt(s.first), start.zone)
		}
		return nil
	}
	if s.goal != reaches && n.place.due() {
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
		to = s.placeAt(b.To)
		if via := (arrow{n.place, b.Move, b.Pebble}); !slices.Contains(to.arrows, via) {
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
		if err := s.banBefore(n, arrow{n.place, b.Move, b.Pebble}, to, parts[i]); err != nil || n.gone {
			return err
		}
		if err := s.probeStep(n, arrow{n.place, b.Move, b.Pebble}, to, parts[i]); err != nil || n.gone {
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
