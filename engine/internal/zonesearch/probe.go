package zonesearch

// This file finds points to ban in a zone, by walking from some of them.

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/zone"
)

// maxProbe bounds the steps of a probe. Only one that finds a bad point takes them all.
const maxProbe = 8 * maxWalk

// miss walks from a point. It returns that point with a target that keeps some atoms, near its own or near the agent, that the walk does not come to.
func (s *search) miss(atoms []zone.Atom, p point, nearAgent bool) (point, bool) {
	wanted, left, farthest := newWindow(p.at[zone.Target], 4), 0, int64(0)
	if nearAgent {
		wanted.centre = p.at[zone.Agent]
	}
	q := p
	for i := range wanted.cells {
		if q.at[zone.Target] = wanted.node(i); s.keepsAll(&q, atoms) {
			wanted.cells[i], left, farthest = 1, left+1, max(farthest, s.spread(&q))
		}
	}
	patience := s.patience(farthest)
	if patience > maxProbe {
		return p, false
	}
	q.at[zone.Target] = farAway
	visit := func(q *point) {
		if cell := wanted.cell(q.at[zone.Agent]); cell != nil {
			left, *cell = left-*cell, 0
		}
	}
	for f, steps := goesOn, int64(0); f == goesOn && left > 0 && steps < patience; steps += 64 {
		if f = s.walk(&q, 64, visit); f == succeeds {
			return p, false
		}
	}
	for _, i := range s.random.Perm(len(wanted.cells)) {
		if wanted.cells[i] == 1 {
			p.at[zone.Target] = wanted.node(i)
			return p, !s.parted(p, int(patience))
		}
	}
	return p, false
}

// probe bans a point of a node, if it finds one from which the walk soon stops, or comes to a target that it should avoid.
func (s *search) probe(n *node) error {
	p, found := s.sample(n.place.at, n.zone)
	if !found {
		return nil
	}
	q := p
	if f := s.walk(&q, 256, nil); f != stops && q.at[zone.Agent] != q.at[zone.Target] {
		return nil
	}
	return s.ban(p, &cause{reason: fails})
}

// probeStep bans a point of a node, if it finds one that leads into z and then misses its target.
func (s *search) probeStep(n *node, via arrow, to *place, z zone.Zone) error {
	if s.goal != reaches || s.holder(to, z) != nil || !to.due() {
		return nil
	}
	p, found := s.sample(to.at, z)
	if found {
		p, found = s.miss(s.atoms(nil, z), p, s.random.IntN(2) == 0)
	}
	if found {
		p, found = s.undo(p, via)
	}
	if !found || !s.keepsAll(&p, n.atoms) {
		return nil
	}
	return s.ban(p, &cause{reason: misses})
}

// probeBase bans a point of a node of the first pass, if it finds one that misses a node near the agent or the origin.
func (s *search) probeBase(n *node) error {
	for range 4 {
		p, found := s.sample(n.place.at, n.zone)
		if !found {
			break
		}
		q := p
		q.at[zone.Target] = grid.Node{X: p.at[zone.Origin].X / unit, Y: p.at[zone.Origin].Y / unit}.Times(unit)
		if _, missed := s.miss(s.sides[s.random.IntN(len(s.sides))], q, s.random.IntN(3) == 0); missed {
			return s.ban(p, &cause{reason: misses})
		}
	}
	return nil
}
