package zonesearch

// This file makes zones as large as the banned points allow.

import (
	"math/bits"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/zone"
)

// grow joins z to the most alike node that takes in no banned point by that, or else makes it a node of its own.
func (s *search) grow(p *place, z zone.Zone) *node {
	alone := &node{place: p, core: z, growth: make([]uint8, len(z))}
	if i := slices.IndexFunc(p.bases, func(base *base) bool { return z.Within(base.zone) }); i >= 0 {
		alone.base = p.bases[i]
	}
	s.widen(alone)
	for _, n := range s.alike(alone) {
		joined := node{place: p, core: join(n.core, z), base: n.base, growth: slices.Clone(n.growth)}
		if s.bannedIn(p, joined.core) != nil {
			continue
		}
		for i, b := range joined.core {
			if b != n.core[i] {
				joined.growth[i] = min(joined.growth[i]+1, restless)
			}
		}
		if s.widen(&joined); joined.special && !alone.special {
			continue
		}
		if !n.zone.Within(joined.zone) {
			s.relink(n)
		}
		n.zone, n.core, n.growth, n.special = joined.zone, joined.core, joined.growth, joined.special
		return n
	}
	p.nodes = append(p.nodes, alone)
	return alone
}

// alike returns the nodes that a new one may be joined to, the most alike first.
// One that holds at any scale is kept from one that does not, which would drag it down to its own.
func (s *search) alike(fresh *node) (nodes []*node) {
	for _, n := range fresh.place.nodes {
		if n.special != fresh.special || n.base != fresh.base && (n.base == nil || !fresh.core.Within(n.base.zone)) {
			continue
		}
		n.index, nodes = 0, append(nodes, n)
		for i, b := range fresh.core {
			if b != n.core[i] {
				n.index++
			}
			if b.Finite() != n.core[i].Finite() {
				n.index += 2
			}
		}
	}
	s.tests += 8 * int64(len(nodes))
	slices.SortStableFunc(nodes, func(a, b *node) int { return a.index - b.index })
	return nodes
}

func join(a, b zone.Zone) zone.Zone {
	hull := make(zone.Zone, len(a))
	for i := range hull {
		hull[i] = a[i].Join(b[i])
	}
	return hull
}

// A bound creeps once it has been loosened more than steady times and allows more than a step, or restless times whatever it allows.
const steady, restless = 2, 40

// A doubt says how unlikely a bound is to be part of the invariant.
type doubt int

const (
	plain    doubt = iota // an exact form of the target less the agent or a pebble
	indirect              // any other bound on the target
	aside                 // one that leaves the target out
	creeping              // is added to those of a bound that creeps
)

// A candidate is a bound that a zone may keep, with the banned points that it keeps out.
type candidate struct {
	zone.Atom
	doubt doubt
	out   []uint64
}

// sortBounds parts the bounds of a node's core into those that it keeps in any case, and the candidates, the least doubtful first.
func (s *search) sortBounds(n *node) (kept []zone.Atom, candidates []candidate) {
	kept = slices.Concat(s.always, s.side)
	if n.base != nil {
		kept = append(kept, n.base.atoms...)
	}
	for i, b := range n.core {
		if !b.Finite() {
			continue
		}
		c := candidate{Atom: s.AtomAt(n.core, i)}
		if c.X != zone.Target && c.Y != zone.Target {
			c.doubt = aside
		} else if c.X == zone.Origin || c.Y == zone.Origin || !s.Forms[c.Form].Exact() {
			c.doubt = indirect
		}
		if n.growth[i] > steady && c.A > s.reach()*s.Forms[c.Form].A.Distance(grid.Node{}) || n.growth[i] == restless {
			c.doubt += creeping
		}
		if c.doubt == plain || c.doubt == aside && n.base == nil {
			kept = append(kept, c.Atom)
		} else {
			candidates = append(candidates, c)
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return int(a.doubt - b.doubt) })
	return kept, candidates
}

// widen gives a node its zone, which drops as many doubtful bounds of its core as the banned points allow.
func (s *search) widen(n *node) {
	kept, candidates := s.sortBounds(n)
	if n.zone = n.core; len(candidates) == 0 {
		return
	}
	var inside []*point
	for i := range n.place.banned {
		if b := &n.place.banned[i]; !b.lifted && s.keepsAll(&b.point, kept) {
			inside = append(inside, &b.point)
		}
	}
	// first has, for each doubt, the points that no less doubtful bound keeps out.
	var first [creeping + aside + 1][]uint64
	for d := range first {
		first[d] = make([]uint64, (len(inside)+63)/64)
	}
	left := make([]uint64, len(first[0]))
	for i := range candidates {
		c := &candidates[i]
		if len(inside) == 0 || c.doubt >= creeping && c.doubt > candidates[max(i-1, 0)].doubt && count(left) == len(inside) {
			candidates = candidates[:i]
			break
		}
		c.out = make([]uint64, len(left))
		for j, p := range inside {
			if !p.keeps(&c.Atom) {
				c.out[j/64] |= 1 << (j % 64)
			}
		}
		s.tests += int64(len(inside) / 4)
		for w := range left {
			first[c.doubt][w] |= c.out[w] &^ left[w]
			left[w] |= c.out[w]
		}
	}
	keep := func(c candidate) {
		kept = append(kept, c.Atom)
		for w := range left {
			left[w] &^= c.out[w]
		}
	}
	// A bound that creeps is kept only if it must be, and first, since it may keep out other points too.
	for d := creeping + aside; d >= plain; d-- {
		for count(first[d], left) > 0 {
			n.special = n.special || d%creeping == aside && s.goal != neverStops
			if d != creeping {
				// The target is then not told by plain bounds alone. To guess which of the steady ones matter takes many bans.
				for _, c := range candidates {
					if c.doubt < creeping {
						keep(c)
					}
				}
			}
			if d >= creeping {
				keep(slices.MaxFunc(candidates, func(a, b candidate) int { return a.worth(d, first[d], left) - b.worth(d, first[d], left) }))
			}
		}
	}
	// The bounds that stay imply some of those that went. The join keeps the result at least as wide as the core, bound by bound.
	if wide := s.With(s.All(), kept...); wide != nil {
		n.zone = join(wide, n.core)
	}
}

// worth ranks the candidates of one doubt by the points that they keep out, of which some must be.
func (c candidate) worth(d doubt, must, left []uint64) int {
	if c.doubt != d {
		return -1
	}
	return count(c.out, must, left)<<16 + count(c.out, left)
}

// count counts the members that some sets of bits share.
func count(first []uint64, others ...[]uint64) (n int) {
	for w, word := range first {
		for _, other := range others {
			word &= other[w]
		}
		n += bits.OnesCount64(word)
	}
	return n
}

// reach is how many steps a bound may allow and not creep. The first pass is cheap, and what it drops is dear to learn again.
func (s *search) reach() int64 {
	if s.goal == neverStops {
		return 3
	}
	return 1
}
