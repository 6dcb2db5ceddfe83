package zonesearch

// This file looks for points to ban in a part of the graph that has no rank.

import (
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/zone"
)

// Each round of refining one component makes at most so many bans, and so many tries in vain.
const maxBans, maxTries = 8, 32

// refine bans points of a component that has no rank. A measure that falls there is unbounded only because
// the zones hold too much, so it looks where each such measure is very low, for a point that misses its target.
// As a last resort it bans points that do no harm, but that no walk reaches.
func (s *search) refine(g subgraph, lastResort bool) error {
	if lastResort {
		if err := s.banStrayEdges(g); err != nil || len(s.queue) > 0 {
			return err
		}
	}
	falling := slices.DeleteFunc(slices.Clone(s.measures), func(r zone.Measure) bool {
		offsets, _ := s.falls(g, r)
		return offsets == nil
	})
	// The nodes in which no falling measure is bounded are the likeliest to be at fault.
	bounded := func(n *node) (count int) {
		if slices.ContainsFunc(falling, func(r zone.Measure) bool { return s.Bounded(r, n.place.at, n.zone) }) {
			count++
		}
		return count
	}
	nodes := slices.Clone(g.nodes)
	s.random.Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
	slices.SortStableFunc(nodes, func(a, b *node) int { return bounded(a) - bounded(b) })
	bans, tries := 0, 0
	for _, n := range nodes {
		if bans == maxBans || tries == maxTries || bans > 0 && bounded(n) > bounded(nodes[0]) {
			break
		} else if n.gone {
			continue
		}
		tries++
		p, found := s.sample(n.place.at, s.lowIn(n, falling))
		if !found || !s.keepsAll(&p, n.atoms) {
			continue
		}
		why := &cause{reason: misses}
		if p, found = s.miss(n.atoms, p, false); !found && !lastResort {
			continue
		} else if !found {
			why.reason = strays
		}
		bans, tries = bans+1, tries-1
		if err := s.ban(p, why); err != nil {
			return err
		}
	}
	return nil
}

// lowIn returns a part of a node in which as many of some measures as possible are very low.
func (s *search) lowIn(n *node, measures []zone.Measure) zone.Zone {
	low := func(v grid.Node) int64 { return -s.depth * v.Distance(grid.Node{}) }
	z := n.zone
	for _, i := range s.random.Perm(len(measures)) {
		if r := measures[i]; !s.Bounded(r, n.place.at, z) {
			x, y := s.Ends(r, n.place.at)
			bound := zone.Bound{A: low(s.Forms[r.Form].A), B: low(s.Forms[r.Form].B)}
			if lower := s.With(z, zone.Atom{X: x, Y: y, Form: r.Form, Bound: bound}); lower != nil {
				z = lower
			}
		}
	}
	return z
}

// banStrayEdges bans points that take an edge of a component which no real walk was seen to take.
func (s *search) banStrayEdges(g subgraph) error {
	for v, n := range g.nodes {
		for _, a := range g.arcs[v] {
			if n.gone || slices.Contains(s.followers[n.place.at.State], a.to.place.at.State) {
				continue
			}
			for _, b := range s.Branches(s.automaton, n.place.at, n.zone, s.alongAt[n.place.at.State]) {
				if b.Stops || b.To != a.to.place.at || n.gone {
					continue
				}
				if p, ok := s.sample(n.place.at, b.Zone); ok && s.keepsAll(&p, n.atoms) {
					if err := s.ban(p, &cause{reason: strays}); err != nil {
						return err
					}
				}
			}
		}
	}
	return nil
}
