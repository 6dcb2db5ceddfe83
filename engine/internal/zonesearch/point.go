package zonesearch

// This file has single configurations, and finds one in a zone.

import (
	"math"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/zone"
)

// unit is the length of a step in a point, whose origin may lie between nodes.
const unit = 2520

// A point is a configuration, a target and a wedge.
type point struct {
	zone.Location
	at [zone.MaxObjects]grid.Node // in units
	*slopes
}

// slopes is one direction in each cone.
type slopes struct {
	weights [zone.MaxForms][2]int64 // the α and β of each form
	normals [zone.MaxForms]grid.Node
}

// A halfPlane is the vectors whose product with the normal is at most the limit.
type halfPlane struct {
	normal grid.Node
	limit  int64
}

// halfPlane is what an atom says of X − Y in the wedge of a point, in units.
func (p *point) halfPlane(a *zone.Atom) halfPlane {
	w := &p.weights[a.Form]
	h := halfPlane{p.normals[a.Form], unit * (w[0]*a.A + w[1]*a.B)}
	if a.Strict {
		h.limit--
	}
	return h
}

func (p *point) keeps(a *zone.Atom) bool {
	h := p.halfPlane(a)
	return zone.Dot(h.normal, p.at[a.X].Sub(p.at[a.Y])) <= h.limit
}

// keepsAll moves the atom that fails to the front, since it will likely rule out the next point too.
func (s *search) keepsAll(p *point, atoms []zone.Atom) bool {
	s.tests++
	for i := range atoms {
		if !p.keeps(&atoms[i]) {
			atoms[i], atoms[i/4] = atoms[i/4], atoms[i]
			return false
		}
	}
	return true
}

// atoms appends the bounds of a zone.
func (s *search) atoms(to []zone.Atom, z zone.Zone) []zone.Atom {
	for i, b := range z {
		if b.Finite() {
			to = append(to, s.AtomAt(z, i))
		}
	}
	return to
}

// sample looks for a point of a zone, with its objects close together.
func (s *search) sample(at zone.Location, z zone.Zone) (point, bool) {
	if z == nil {
		return point{}, false
	}
	atoms := s.atoms(nil, z)
	for try := range 64 {
		p := point{Location: at, slopes: s.slopes[s.random.IntN(len(s.slopes))]}
		placed := uint(1) << zone.Agent
		for _, i := range s.random.Perm(s.Objects - 1) {
			x := zone.Object(i + 1)
			if x == zone.Target && s.goal == neverStops {
				p.at[x], placed = farAway, placed|1<<x
				continue
			}
			var sides []halfPlane
			for _, a := range atoms {
				h := p.halfPlane(&a)
				if a.X == x && placed>>a.Y&1 == 1 {
					sides = append(sides, halfPlane{h.normal, h.limit + zone.Dot(h.normal, p.at[a.Y])})
				} else if a.Y == x && placed>>a.X&1 == 1 {
					sides = append(sides, halfPlane{h.normal.Times(-1), h.limit - zone.Dot(h.normal, p.at[a.X])})
				}
			}
			spacing := int64(unit)
			if x == zone.Origin {
				spacing = []int64{unit, unit / 2, unit / 12, unit / 60, 1}[min(4, s.random.IntN(4)+try/4)]
			}
			var found bool
			if p.at[x], found = s.sampleIn(sides, spacing); !found {
				break
			}
			placed |= 1 << x
		}
		if placed == 1<<s.Objects-1 && s.keepsAll(&p, atoms) {
			return p, true
		}
	}
	return point{}, false
}

// someSlopes picks a direction in each cone.
func (s *search) someSlopes() *slopes {
	var picked slopes
	for f, form := range s.Forms {
		w := [2]int64{1, 0}
		if !form.Exact() {
			w = [][2]int64{{1, 1}, {2, 3}, {3, 2}, {1, 5}, {5, 1}}[s.random.IntN(5)]
		}
		picked.weights[f], picked.normals[f] = w, form.A.Times(w[0]).Add(form.B.Times(w[1]))
	}
	return &picked
}

// maxReach is how many steps from the agent sample looks.
const maxReach = 1 << 12

// sampleIn picks a point of a square lattice within some half-planes, and often one at their edge.
func (s *search) sampleIn(sides []halfPlane, spacing int64) (grid.Node, bool) {
	for reach := int64(unit << (1 + s.random.IntN(3))); reach <= maxReach*unit; reach *= 4 {
		bottom, top := rowsOf(sides, float64(reach))
		first, rows := int64(math.Floor(bottom/float64(spacing))), int64(math.Ceil((top-bottom)/float64(spacing)))+2
		for i, offset := int64(0), s.random.Int64N(max(rows, 1)); i < min(rows, 300); i++ {
			s.tests++
			y := (first + (i*max(1, rows/300)+offset)%rows) * spacing
			low, high := -reach/spacing, reach/spacing
			for _, h := range sides {
				switch room := h.limit - h.normal.Y*y; {
				case h.normal.X > 0:
					high = min(high, zone.FloorDiv(room, h.normal.X*spacing))
				case h.normal.X < 0:
					low = max(low, -zone.FloorDiv(room, -h.normal.X*spacing))
				case room < 0:
					high = math.MinInt64
				}
			}
			if low <= high {
				x := []int64{low, high, low + s.random.Int64N(high-low+1)}[s.random.IntN(3)]
				return grid.Node{X: x * spacing, Y: y}, true
			}
		}
	}
	return grid.Node{}, false
}

// rowsOf clips a square by half-planes, and returns the heights between which the rest lies. If there is none, top is far below bottom.
func rowsOf(sides []halfPlane, reach float64) (bottom, top float64) {
	polygon := [][2]float64{{-reach, -reach}, {reach, -reach}, {reach, reach}, {-reach, reach}}
	var clipped [][2]float64
	for _, h := range sides {
		over := func(v [2]float64) float64 {
			return float64(float64(h.normal.X)*v[0]) + float64(float64(h.normal.Y)*v[1]) - float64(h.limit) - 0.5
		}
		for i, v := range polygon {
			w := polygon[(i+1)%len(polygon)]
			if over(v) <= 0 {
				clipped = append(clipped, v)
			}
			if t := over(v) / (over(v) - over(w)); (over(v) <= 0) != (over(w) <= 0) {
				clipped = append(clipped, [2]float64{v[0] + float64(t*(w[0]-v[0])), v[1] + float64(t*(w[1]-v[1]))})
			}
		}
		polygon, clipped = clipped, polygon[:0]
	}
	bottom, top = reach, -reach
	for _, v := range polygon {
		bottom, top = min(bottom, v[1]), max(top, v[1])
	}
	return bottom, top
}
