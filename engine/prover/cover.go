package prover

// This file builds a certificate.Cover. It takes a far point of a piece, asks
// for a family that holds it, and cuts the piece by that family, until no piece is left.

import (
	"slices"

	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/accelerate"
	"wedgelab/engine/internal/cover"
	"wedgelab/engine/internal/linear"
)

// far is how many steps of its lattice a sample lies out in a piece: past the counters that a script is likely to have.
const far = 1 << 20

// A probe is a point of a piece that has yet to be covered.
type probe struct {
	point     []int64
	direction []int64 // in which the piece goes on for ever, or nil if it is finite
	dimension int     // of the piece, roughly
	piece     linear.Set
	hint      *lattice // for which the piece was last parted
}

// node returns the coordinates at x and the next.
func (p *probe) node(x int) grid.Node { return grid.Node{X: p.point[x], Y: p.point[x+1]} }

// along returns a direction in which the piece extends.
func (p *probe) along() []int64 {
	if p.direction != nil {
		return p.direction
	}
	compact, _ := linear.Set{Coords: p.piece.Coords}.Compact()
	var column []int64
	for _, f := range compact.Coords {
		column = append(column, f[1])
	}
	return column
}

// A choice is a family that holds a probe.
type choice struct {
	cut    certificate.Cut
	family cover.Family
	// hull bounds the coordinates of this family and those like it. Outside it, classes would be parted for nothing.
	hull    []linear.Form
	lattice *lattice
}

// A covering is a set to cover, and where its families come from.
type covering struct {
	set      linear.Set
	compared int
	first    []choice // taken out before anything else
	choose   func(probe) (choice, error)
	taken    func(number int, part linear.Set) // may be nil
}

// A task is a piece that is not empty.
type task struct {
	piece  linear.Set
	sample linear.Point
	finite bool
	first  int // how many of covering.first are out
	hint   *lattice
	link   *int32 // to be given the index of its cut
}

// cover returns a tree for a covering, or the first error of its choices.
func (s *search) cover(c covering) (tree certificate.Cover, err error) {
	sample, found := s.Find(c.set.Bounds)
	if !found {
		return nil, nil
	}
	for tasks := []task{{piece: c.set, sample: sample, link: new(int32)}}; len(tasks) > 0; {
		t := tasks[len(tasks)-1]
		tasks = tasks[:len(tasks)-1]
		var chosen choice
		if t.first < len(c.first) {
			chosen = c.first[t.first]
			t.first++
		} else {
			chosen, err = c.choose(s.probe(&t, c.compared))
			if err != nil {
				return nil, err
			}
		}
		cut, parts := s.cut(&t, chosen, c.compared)
		if parts.Taken != nil && c.taken != nil {
			c.taken(cut.Use, parts.Taken())
		}
		// Paying first keeps a vast number of classes from being listed.
		s.Spend(int(min(parts.Count, 1<<40)) * (24 + 2*len(t.piece.Bounds)))
		cut.Then = make([]int32, parts.Count)
		*t.link = int32(len(tree))
		tree = append(tree, cut)
		if len(tree) > maxCuts {
			return nil, linear.OutOfWork
		}
		for k := range parts.Count {
			if parts.Taken != nil && parts.Empty(s.Solver, k) {
				continue
			}
			part := parts.Part(k)
			sample, found = s.Find(part.Bounds)
			if found {
				tasks = append(tasks, task{part, sample, t.finite, t.first, t.hint, &cut.Then[k]})
			}
		}
	}
	return tree, nil
}

// maxCuts keeps a certificate within the size that can be read.
const maxCuts = 1 << 20

func (s *search) probe(t *task, compared int) probe {
	coords := t.piece.Coords[:compared]
	p := probe{piece: t.piece, hint: t.hint}
	for v := 1; v <= linear.Vars; v++ {
		if slices.ContainsFunc(coords, func(f linear.Form) bool { return f[v] != 0 }) {
			p.dimension++
		}
	}
	at := t.sample
	if !t.finite {
		at = s.midStrip(t.piece.Bounds, at)
		direction, unbounded := s.outward(linear.Set{Coords: coords, Bounds: t.piece.Bounds})
		t.finite = !unbounded
		for v := range at {
			at[v] = linear.Add(at[v], linear.Mul(far, direction[v]))
		}
		for i := 0; i < compared && unbounded; i++ {
			p.direction = append(p.direction, coords[i].At(&direction)-coords[i][0])
		}
	}
	if t.finite {
		// At a corner, only small families may reach. Cutting along one of those would run through the whole piece.
		t.sample = s.middle(t.piece.Bounds, t.sample)
		at = t.sample
	}
	p.point = valuesAt(coords, &at)
	return p
}

// cut parts a piece by a family. If that would make many classes, it first tries a cut that leaves fewer of them.
func (s *search) cut(t *task, chosen choice, compared int) (certificate.Cut, cover.Parts) {
	parts := cover.Use(t.piece, chosen.family, compared)
	if parts.Modulus == 0 {
		if parts.Taken == nil {
			t.hint = chosen.lattice
		}
		return chosen.cut, parts
	}
	coords := t.piece.Coords[:min(compared, linear.Vars)]
	equal := func(f linear.Form) (certificate.Cut, cover.Parts) {
		return certificate.Cut{Equal: &f}, cover.Equal(t.piece, f.Of(coords))
	}
	// A thin strip has few lines, and most of the classes may miss each of them.
	strip, width := linear.Narrowest(t.piece.Bounds)
	fewerOnALine := func() bool {
		across := t.piece.Bounds[strip]
		onLine := cover.Use(t.piece.Equate(across.Offset(-across.At(&t.sample))), chosen.family, compared)
		return onLine.Modulus == 0 || onLine.Count < parts.Count
	}
	if width < parts.Count && (width == 0 || fewerOnALine()) {
		echelon, pivots := t.piece.Echelon()
		line, determined := accelerate.InCoords(cover.Family{Set: echelon, Pivots: pivots}, compared, echelon.Bounds[strip].Offset(-width/2))
		if determined && line.Last() > 0 {
			return equal(line)
		}
	}
	for _, bound := range chosen.hull {
		if s.Any(t.piece.Bounds, bound.Of(coords).Not()) && s.Any(t.piece.Bounds, bound.Of(coords)) {
			return certificate.Cut{Split: &bound}, cover.Split(t.piece, bound.Of(coords))
		}
	}
	// So has a small piece.
	if t.finite && parts.Count > 4 && parts.Row < len(coords) && coords[parts.Row].Last() > 0 {
		value := coords[parts.Row].At(&t.sample)
		gap := coords[parts.Row].Offset(-value)
		if !slices.ContainsFunc([]int64{1, -1}, func(sign int64) bool { return s.Any(t.piece.Bounds, gap.Times(sign).Offset(-parts.Modulus)) }) {
			return equal(linear.Var(parts.Row + 1).Offset(-value))
		}
	}
	t.hint = chosen.lattice
	return chosen.cut, parts
}

// holds reports whether a family has a point, given by its first coordinates.
func (s *search) holds(family cover.Family, point []int64) bool {
	s.Spend(4)
	var values linear.Point
	for row, value := range point {
		gap, pivot := linear.Add(value, -family.Coords[row].At(&values)), family.Pivots[row]
		if pivot == 0 && gap != 0 || pivot > 0 && gap%family.Coords[row][pivot] != 0 {
			return false
		}
		if pivot > 0 {
			values[pivot] = gap / family.Coords[row][pivot]
		}
	}
	return linear.Holds(family.Bounds, &values)
}

// holding returns the first of some choices whose family has the point of a probe.
func (s *search) holding(known []choice, p probe) (choice, bool) {
	for _, c := range known {
		if s.holds(c.family, p.point) {
			return c, true
		}
	}
	return choice{}, false
}

// hullOf returns a family's own bounds on its first coordinates, widened by a step of its
// lattice, so that the hull also holds the families of the other classes.
func hullOf(family cover.Family, n int) []linear.Form {
	var hull []linear.Form
	for _, bound := range family.Bounds {
		onCoords, determined := accelerate.InCoords(family, n, bound.Offset(linear.Abs(bound[1])+linear.Abs(bound[2])))
		if determined {
			hull = append(hull, onCoords)
		}
	}
	return linear.Set{Bounds: hull}.Where().Bounds
}

// choiceOf prepares the set with a number.
func choiceOf(number int, set linear.Set) choice {
	echelon, pivots := set.Echelon()
	return choice{cut: certificate.Cut{Use: number}, family: cover.Family{Set: echelon, Pivots: pivots}}
}
