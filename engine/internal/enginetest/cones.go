package enginetest

import (
	"math/rand/v2"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/sector"
	"wedgelab/engine/internal/zone"
)

// RandomCone returns a cone of any width up to an octant, or one direction.
func RandomCone(r *rand.Rand) zone.Cone {
	c := zone.Cone{From: grid.Node{Y: 1}, To: grid.Node{X: 1, Y: 1}}
	depth := r.IntN(4)
	if r.IntN(12) == 0 {
		depth = 19 // the components stay within zone.MaxComponent
	}
	for range depth {
		*[]*grid.Node{&c.From, &c.To}[r.IntN(2)] = c.From.Add(c.To)
	}
	if r.IntN(4) == 0 {
		c.To = c.From
	}
	f := grid.Frames()[r.IntN(8)]
	if f.Mirror {
		c.From, c.To = c.To, c.From
	}
	return zone.Cone{From: f.Node(c.From), To: f.Node(c.To)}
}

// RandomCones returns a kind and two cones, which may overlap. Many are equal, opposite, or in one quadrant.
func RandomCones(r *rand.Rand) zone.Wedges {
	h1, h2 := RandomCone(r), RandomCone(r)
	switch r.IntN(8) {
	case 0:
		h2 = h1
	case 1:
		h2 = h1.Negated()
	case 2, 3, 4:
		for h1.From.Add(h1.To).X*h2.From.X < 0 || h1.From.Add(h1.To).Y*h2.From.Y < 0 {
			h2 = RandomCone(r)
		}
	}
	return zone.Wedges{Kind: []sector.Kind{sector.Walled, sector.Walled, sector.SemiWalled, sector.Free}[r.IntN(4)], H1: &h1, H2: &h2}
}
