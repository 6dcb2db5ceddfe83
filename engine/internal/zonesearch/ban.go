package zonesearch

// This file learns from a failed attempt. A point that spoils the proof is banned,
// with those that lead to it, and no zone is let grow over a banned point again.

import (
	"slices"

	"wedgelab/engine/internal/zone"
)

// A banned point is one that no walk is thought to reach.
type banned struct {
	point
	*cause
}

// A cause is why some points were banned.
type cause struct {
	reason reason
	lifted bool // a walk reaches them after all
}

type reason uint8

const (
	fails  reason = iota // the walk from there is known to break the claim
	misses               // it did not come to the target in a long time
	strays               // it keeps a cycle from having a rank
)

func (s *search) bannedIn(p *place, z zone.Zone) *banned {
	if len(p.banned) == 0 {
		return nil
	}
	s.scratch = s.atoms(s.scratch[:0], z)
	for i := len(p.banned) - 1; i >= 0; i-- {
		if b := &p.banned[i]; !b.lifted && s.keepsAll(&b.point, s.scratch) {
			return b
		}
	}
	return nil
}

// banOneOf bans a point of a part of a node in which the claim fails.
func (s *search) banOneOf(n *node, part zone.Zone) error {
	p, found := s.sample(n.place.at, part)
	if !found || !s.keepsAll(&p, n.atoms) {
		return ErrCoarse
	}
	return s.ban(p, &cause{reason: fails})
}

// maxLossy is how many banned points a search may lose before it gives its cones up.
const maxLossy = 50

// banBefore bans a point of a node if it leads to a banned one within z.
func (s *search) banBefore(n *node, via arrow, to *place, z zone.Zone) error {
	for !n.gone {
		b := s.bannedIn(to, z)
		if b == nil {
			break
		}
		if before, ok := s.undo(b.point, via); ok && s.keepsAll(&before, n.atoms) {
			if err := s.ban(before, b.cause); err != nil {
				return err
			}
			continue
		}
		// z holds more than the node leads to, as it may where two bounds do not compare throughout a cone.
		b.cause = &cause{lifted: true}
		if s.lossy++; s.lossy > maxLossy {
			return ErrCoarse
		}
	}
	return nil
}

// ban follows a point back through the zones, bans some of the points on the way, and removes the zones that hold them.
func (s *search) ban(p point, why *cause) error {
	start, holders := s.trace(p)
	if start != nil {
		why.lifted = true
		return s.reached(*start, why.reason)
	}
	for _, h := range holders {
		at := h.node.place
		at.banned = append(at.banned, banned{h.last, why})
		if h.first != h.last {
			at.banned = append(at.banned, banned{h.first, why})
		}
		s.remove(h.node)
	}
	if s.goal == reaches && len(holders) > 0 {
		holders[len(holders)-1].node.place.suspicion = probesAfterBan
		s.banAround(holders[len(holders)-1].last, why)
	}
	// What grew from the zones that are gone is likely to be as bad.
	s.reachable()
	return nil
}

// reached deals with a start that leads to a point that was to be banned.
func (s *search) reached(start point, why reason) error {
	switch why {
	case strays:
		s.depth++
		return nil
	case misses:
		if s.goal == neverStops {
			return nil
		}
		p := start
		if f := s.walk(&p, int(min(8*s.patience(s.spread(&p)), maxProbe)), nil); f == succeeds || f == goesOn && !s.problem.Wary {
			s.pace += s.pace / 8
			return nil
		}
	case fails:
	}
	return s.suspectOf(start)
}

// banAround bans one point at each location that the walk through p passes soon before or after it.
func (s *search) banAround(p point, why *cause) {
	met := map[zone.Location]bool{p.Location: true}
	note := func(q *point) {
		if met[q.Location] {
			return
		}
		at := s.placeAt(q.Location)
		met[q.Location], at.banned = true, append(at.banned, banned{*q, why})
		for _, n := range slices.Clone(at.nodes) {
			if s.keepsAll(q, n.atoms) {
				s.remove(n)
			}
		}
	}
	if q := p; why.reason != strays {
		s.walk(&q, 8*s.automaton.States(), note)
	}
	queue := []point{p}
	for i := 0; i < min(len(queue), 2*s.automaton.States()); i++ {
		for _, a := range s.placeAt(queue[i].Location).arrows {
			before, ok := s.undo(queue[i], a)
			if ok && (len(a.from.bases) == 0 || slices.ContainsFunc(a.from.bases, func(b *base) bool { return s.keepsAll(&before, b.atoms) })) {
				queue = append(queue, before)
				note(&before)
			}
		}
	}
}

// A holding is the first and the last point of a trace that a node holds.
type holding struct {
	node        *node
	first, last point
}

// maxTrace bounds the steps that one ban is followed back.
const maxTrace = 1 << 17

// trace returns a start that leads to p, or else the nodes that hold points which do.
func (s *search) trace(p point) (from *point, holders []holding) {
	// A walk may come in from infinitely far.
	index, farthest := map[*node]int{}, 2*s.spread(&p)+16*unit
	for queue, steps := []point{p}, 0; len(queue) > 0 && steps < maxTrace; queue, steps = queue[1:], steps+1 {
		q := queue[0]
		if q.Location == s.first && slices.ContainsFunc(s.starts, func(z start) bool { return s.keepsAll(&q, z.atoms) }) {
			return &q, nil
		}
		at, held := s.placeAt(q.Location), false
		for _, n := range at.nodes {
			if s.keepsAll(&q, n.atoms) {
				if _, met := index[n]; !met {
					index[n], holders = len(holders), append(holders, holding{node: n, first: q})
				}
				held, holders[index[n]].last = true, q
			}
		}
		s.tests += 16
		for i := 0; held && i < len(at.arrows); i++ {
			if before, ok := s.undo(q, at.arrows[i]); ok && before != p && s.spread(&before) <= farthest {
				queue = append(queue, before)
			}
		}
	}
	return nil, holders
}
