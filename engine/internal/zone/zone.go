package zone

import (
	"math/bits"
	"slices"

	"wedgelab/engine/grid"
)

// A Zone has a bound for each form on the difference of each two objects: a
// difference-bound matrix for each form. The nil zone is empty. Zones are never changed in place.
type Zone []Bound

// A Space is the objects and the forms that zones are made of. It is not for concurrent use.
type Space struct {
	Forms   []Form
	Objects int
	// Work counts the polygons that were tightened.
	Work int64
	// Meter, if it is set, hears how many small steps each polygon took. It may panic to end the work.
	Meter func(steps int)

	sides []side // the forms, and then their negations
	dirty uint64 // the pairs of objects whose polygon has changed
}

// Limits of a Space.
const (
	MaxObjects = 8
	MaxForms   = 16
)

// maxPolygons cuts a closure short, which leaves it sound.
const maxPolygons = 64

// Index is the place in a zone of the bound on a form of x − y.
func (s *Space) Index(x, y Object, form int) int {
	return (int(x)*s.Objects+int(y))*len(s.Forms) + form
}

// AtomAt undoes Index.
func (s *Space) AtomAt(z Zone, index int) Atom {
	pair := index / len(s.Forms)
	return Atom{Object(pair / s.Objects), Object(pair % s.Objects), index % len(s.Forms), z[index]}
}

// All returns the zone with no bound.
func (s *Space) All() Zone {
	return slices.Repeat(Zone{None}, s.Objects*s.Objects*len(s.Forms))
}

// Says tells whether the bounds of z, as they stand, settle an atom.
func (s *Space) Says(z Zone, a Atom) Truth {
	// None is a number too, and would imply an atom that is larger still.
	switch forth, back := z[s.Index(a.X, a.Y, a.Form)], z[s.Index(a.Y, a.X, a.Form)]; {
	case forth.Finite() && forth.Implies(a.Bound):
		return True
	case back.Finite() && back.Implies(a.Not().Bound):
		return False
	}
	return Unknown
}

// Within reports whether each bound of z implies that of outer.
func (z Zone) Within(outer Zone) bool {
	for i, b := range z {
		if !b.Implies(outer[i]) {
			return false
		}
	}
	return true
}

// With returns a zone that holds every point of z at which the atoms are true.
func (s *Space) With(z Zone, atoms ...Atom) Zone {
	if z == nil {
		return nil
	}
	z, s.dirty = slices.Clone(z), 0
	for _, a := range atoms {
		if !s.add(z, a) {
			return nil
		}
	}
	for range maxPolygons {
		if s.dirty == 0 {
			break
		}
		pair := bits.TrailingZeros64(s.dirty)
		if !s.tighten(z, Object(pair/MaxObjects), Object(pair%MaxObjects)) {
			return nil
		}
		s.dirty &^= 1 << pair
	}
	return z
}

// add sets a bound, and carries it to all other pairs by the triangle inequality. It reports false if no point is left.
func (s *Space) add(z Zone, a Atom) bool {
	if a.Bound = a.Clamped(); !a.Finite() {
		return true
	}
	if a.Strict && a.X != Origin && a.Y != Origin && s.Forms[a.Form].Exact() {
		a.Bound = Bound{A: a.A - 1, B: a.B - 1}.Clamped() // the value is an integer
	}
	if truth := s.Says(z, a); truth != Unknown {
		return truth == True
	}
	z[s.Index(a.X, a.Y, a.Form)] = a.Bound
	s.dirty |= 1 << (min(a.X, a.Y)*MaxObjects + max(a.X, a.Y))
	for p := range Object(s.Objects) {
		toY := a.Bound
		if p != a.X {
			toY = z[s.Index(p, a.X, a.Form)].Plus(toY)
		}
		if !toY.Finite() || p == a.Y {
			continue
		}
		for q := range Object(s.Objects) {
			toQ := toY
			if q != a.Y {
				toQ = toQ.Plus(z[s.Index(a.Y, q, a.Form)])
			}
			if old := &z[s.Index(p, q, a.Form)]; p != q && q != a.X && toQ != *old && toQ.Implies(*old) {
				*old = toQ
				s.dirty |= 1 << (min(p, q)*MaxObjects + max(p, q))
			}
		}
	}
	return true
}

// Same is the atoms which say that x and y are one node. The first two forms are the coordinates.
func Same(x, y Object) []Atom {
	return []Atom{{X: x, Y: y}, {X: y, Y: x}, {X: x, Y: y, Form: 1}, {X: y, Y: x, Form: 1}}
}

// Meet tells whether the nodes x and y are one.
func (s *Space) Meet(z Zone, x, y Object) Truth {
	for form := range s.Forms {
		if z[s.Index(x, y, form)].Negative() || z[s.Index(y, x, form)].Negative() {
			return False
		}
	}
	truth := True
	for _, a := range Same(x, y) {
		truth = min(truth, s.Says(z, a))
	}
	return truth
}

// Apart returns zones that hold every point of z at which the nodes x and y
// differ: the two sides of a line through y, and the two halves of that line.
// The line is a level of an exact form: one along which z ends, or else the one given.
func (s *Space) Apart(z Zone, x, y Object, form int) (parts []Zone) {
	switch s.Meet(z, x, y) {
	case False:
		return []Zone{z}
	case True:
		return nil
	}
	ends := func(f int) Truth { return s.Says(z, Atom{X: x, Y: y, Form: f}) + s.Says(z, Atom{X: y, Y: x, Form: f}) }
	for f := range s.Forms {
		if s.Forms[f].Exact() && ends(f) > ends(form) {
			form = f
		}
	}
	along := 0
	if form == 0 {
		along = 1
	}
	below := func(x, y Object, f int) Atom { return Atom{x, y, f, Bound{Strict: true}} }
	for _, pair := range [][2]Object{{x, y}, {y, x}} {
		parts = append(parts, s.With(z, below(pair[0], pair[1], form)),
			s.With(z, below(x, y, form).Not(), below(y, x, form).Not(), below(pair[0], pair[1], along)))
	}
	return slices.DeleteFunc(parts, func(part Zone) bool { return part == nil })
}

// shift moves an object, in place.
func (s *Space) shift(z Zone, x Object, by grid.Node) {
	for f, form := range s.Forms {
		forth, back := form.At(by), form.negated().At(by)
		for y := range Object(s.Objects) {
			z[s.Index(x, y, f)] = z[s.Index(x, y, f)].Plus(forth)
			z[s.Index(y, x, f)] = z[s.Index(y, x, f)].Plus(back)
		}
	}
}

// forget drops the bounds of an object, in place.
func (s *Space) forget(z Zone, x Object) {
	for f := range s.Forms {
		for y := range Object(s.Objects) {
			z[s.Index(x, y, f)], z[s.Index(y, x, f)] = None, None
		}
	}
}

// place puts an object where the agent is, in place.
func (s *Space) place(z Zone, x Object) {
	for f := range s.Forms {
		for y := range Object(s.Objects) {
			z[s.Index(x, y, f)], z[s.Index(y, x, f)] = z[s.Index(Agent, y, f)], z[s.Index(y, Agent, f)]
		}
		z[s.Index(x, Agent, f)], z[s.Index(Agent, x, f)], z[s.Index(x, x, f)] = Bound{}, Bound{}, None
	}
}
