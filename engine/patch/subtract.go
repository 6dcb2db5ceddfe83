package patch

// This file takes many patches out of one. It cuts by the largest, and hands
// each part only those of the others that may meet it.

import (
	"cmp"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
)

// A Meter is told of work, in units of a linear.Solver's. It may panic to end it.
type Meter interface{ Spend(work int) }

// Unmetered is the Meter that allows any work.
type Unmetered struct{}

// Spend implements Meter.
func (Unmetered) Spend(int) {}

// Without returns what some holes leave of disjoint patches. It is for a few of each.
func Without(patches, holes []Patch) (left []Patch) {
	Subtract(Unmetered{}, patches, holes, func(p Patch) { left = append(left, p) })
	return left
}

// The work of making a patch, and of asking whether two may meet.
const partWork, meetWork = 30, 3

// Subtract yields disjoint patches that make up what is left of some disjoint
// ones without the holes.
func Subtract(m Meter, patches, holes []Patch, yield func(Patch)) {
	s := subtraction{Meter: m, yield: yield}
	type sized struct {
		*Patch
		size int64
	}
	m.Spend(partWork * len(holes))
	order := make([]sized, len(holes))
	for i := range holes {
		order[i] = sized{&holes[i], holes[i].Size()}
	}
	slices.SortStableFunc(order, func(a, b sized) int { return cmp.Compare(b.size, a.size) })
	for _, hole := range order {
		s.stack = append(s.stack, hole.Patch)
	}
	for i := range patches {
		s.from(&patches[i], s.stack)
	}
}

type subtraction struct {
	Meter
	yield func(Patch)
	stack []*Patch // the holes of each call in progress
}

func (s *subtraction) from(p *Patch, holes []*Patch) {
	s.Spend(1 + meetWork*len(holes))
	below := len(s.stack)
	defer func() { s.stack = s.stack[:below] }()
	for _, hole := range holes {
		if p.mayMeet(hole) {
			s.stack = append(s.stack, hole)
		}
	}
	holes = s.stack[below:]
	for i, hole := range holes {
		parts, met := s.without(p, hole)
		if !met {
			continue
		}
		for k := range parts {
			s.from(&parts[k], holes[i+1:])
		}
		return
	}
	s.yield(*p)
}

// mayMeet reports whether two patches may share a node. If not, they share none.
func (p *Patch) mayMeet(q *Patch) bool {
	r := p.rows.intersect(q.rows)
	if r.empty() {
		return false
	}
	apart := func(east, west *edge) bool { return !west.westOf(east, r.first) && !west.westOf(east, r.last) }
	if p.lattice == q.lattice && !p.lattice.has(grid.Node{X: q.x - p.x, Y: q.rows.first - p.rows.first}) {
		return false
	}
	return !apart(&p.east, &q.west) && !apart(&q.east, &p.west)
}

// without returns what a hole leaves of p, if it takes any node.
func (s *subtraction) without(p, hole *Patch) (parts []Patch, met bool) {
	s.Spend(2 * partWork)
	var notWest, inside []Patch
	for _, level := range p.appendIn(nil, p.rows.intersect(hole.rows)) {
		parts, notWest = level.cut(&hole.west, parts, notWest)
	}
	for i := range notWest {
		inside, parts = notWest[i].cut(&hole.east, inside, parts)
	}
	for i := range inside {
		cosets := s.cosets(&inside[i], hole.lattice)
		taken := slices.IndexFunc(cosets, func(c Patch) bool {
			return hole.lattice.has(grid.Node{X: c.x - hole.x, Y: c.rows.first - hole.rows.first})
		})
		if taken < 0 {
			parts = append(parts, inside[i])
			continue
		}
		parts, met = append(parts, slices.Delete(cosets, taken, taken+1)...), true
	}
	parts = p.appendIn(parts, rows{p.rows.first, hole.rows.first - 1})
	return p.appendIn(parts, rows{hole.rows.last + 1, p.rows.last}), met
}

// cosets parts p by the cosets of another lattice.
func (s *subtraction) cosets(p *Patch, other Lattice) []Patch {
	own := p.lattice
	across := other.Width / linear.GCD(own.Width, other.Width)
	s.Spend(int(min(across, 1<<40)))
	shared, up := Lattice{Width: linear.Mul(own.Width, across)}, int64(0)
	// The shared lattice has its second vector in the first row where the two agree. One past p's rows serves as well.
	for found := false; !found; {
		up++
		s.Spend(int(across) * partWork)
		shared.Height = up * own.Height
		for i := int64(0); i < across && !found; i++ {
			shared.Skew = linear.Mod(linear.Mul(up, own.Skew)+i*own.Width, shared.Width)
			found = up == p.height() || other.has(grid.Node{X: shared.Skew, Y: shared.Height})
		}
	}
	var parts []Patch
	for j := range up {
		for i := range across {
			part := *p
			part.lattice, part.x, part.rows.first = shared, p.x+j*own.Skew+i*own.Width, p.rows.first+j*own.Height
			parts = part.appendIn(parts, part.rows)
		}
	}
	return parts
}
