package prover

// This file finds, for a node, a step of a path that visits it. Steps are
// indexed by their lattice and their class in it, so only a few are tested.

import (
	"cmp"
	"slices"

	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/accelerate"
	"wedgelab/engine/internal/cover"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/trace"
)

// longRun is the most steps of a run that are all indexed.
const longRun = 1024

// maxCoords is two parameters, x and y.
const maxCoords = 4

type coords [maxCoords]int64

// A lattice has the steps whose footprints lie in its cosets.
type lattice struct {
	basis     [maxCoords]linear.Form // in echelon form
	pivots    []int
	dimension int
	index     float64
	classes   map[coords][]step
	hulls     [][]linear.Form // of its parts
}

// A part is a Z-polyhedron of the first step of a run. Those of its other steps are shifts of it.
type part struct {
	accelerate.ZPolyhedron
	run  *trace.Run
	hull []linear.Form // shared by the parts of a lattice whose sides are parallel to these
}

type step struct {
	*part
	index int // in the run
}

// footprints indexes the steps of a trace.
type footprints struct {
	*search
	coords   int
	lattices []*lattice // the likeliest to cover much come first
	byBasis  map[[maxCoords]linear.Form]*lattice
	hulls    map[hullKey][]linear.Form
	// borders has the outermost bound of each slope among the hulls of the lattices of full dimension.
	borders []linear.Form
	// lastItem, if it is above 0, is the last item of the path. Before it, the latest step is chosen, however little it covers.
	lastItem int
}

type hullKey struct {
	*lattice
	normals uint64
	count   int
}

func (s *search) footprintsOf(t *trace.Trace, params int) *footprints {
	f := &footprints{search: s, coords: params + 2, byBasis: map[[maxCoords]linear.Form]*lattice{}, hulls: map[hullKey][]linear.Form{}}
	// The latest runs come first, so that a cover needs as little of the way in as it can.
	for i := range slices.Backward(t.Runs) {
		for _, z := range accelerate.ZPolyhedra(s.Solver, t.Runs[i].First) {
			f.add(&part{ZPolyhedron: z, run: &t.Runs[i]})
		}
	}
	slices.SortStableFunc(f.lattices, func(a, b *lattice) int {
		return cmp.Or(cmp.Compare(b.dimension, a.dimension), cmp.Compare(a.index, b.index))
	})
	f.findBorders()
	return f
}

func (f *footprints) findBorders() {
	for _, l := range f.lattices {
		if l.dimension < f.coords {
			return
		}
		for _, bound := range slices.Concat(l.hulls...) {
			i := slices.IndexFunc(f.borders, func(b linear.Form) bool { return b.Offset(-b[0]) == bound.Offset(-bound[0]) })
			if i < 0 {
				f.borders = append(f.borders, bound)
			} else {
				f.borders[i][0] = max(f.borders[i][0], bound[0])
			}
		}
	}
}

func (f *footprints) add(s *part) {
	s.Sides = linear.Set{Bounds: s.Sides}.Where().Bounds
	l := f.latticeOf(s.Family)

	key := hullKey{l, 0, len(s.Sides)}
	for _, bound := range s.Sides {
		for _, c := range bound[1 : 1+f.coords] {
			key.normals = accelerate.Mix(key.normals, uint64(c), 1)
		}
	}
	if f.hulls[key] == nil {
		f.hulls[key] = slices.Clone(s.Sides)
		l.hulls = append(l.hulls, f.hulls[key])
	}
	s.hull = f.hulls[key]

	var base coords
	for i, c := range s.Coords {
		base[i] = c[0]
	}
	f.Spend(len(s.run.Offsets))
	seen := grid.Set{}
	for i, offset := range s.run.Offsets {
		// A long run in a maze comes to each node many times.
		if len(s.run.Offsets) > longRun {
			if seen.Has(offset) {
				continue
			}
			seen.Add(offset)
		}
		f.Spend(11 + len(s.Sides))
		class := l.class(f.shifted(base, offset))
		l.classes[class] = append(l.classes[class], step{s, i})
		back := pointOf(new(f.shifted(coords{}, offset.Times(-1)))[:])
		for j := range s.Sides {
			s.hull[j][0] = max(s.hull[j][0], s.Sides[j].At(&back))
		}
	}
}

func (f *footprints) shifted(c coords, by grid.Node) coords {
	c[f.coords-2], c[f.coords-1] = linear.Add(c[f.coords-2], by.X), linear.Add(c[f.coords-1], by.Y)
	return c
}

func (f *footprints) latticeOf(family cover.Family) *lattice {
	var basis [maxCoords]linear.Form
	for i, c := range family.Coords {
		basis[i] = c.Offset(-c[0])
	}
	l := f.byBasis[basis]
	if l == nil {
		l = &lattice{basis: basis, pivots: family.Pivots, dimension: slices.Max(family.Pivots), index: 1, classes: map[coords][]step{}}
		for row, pivot := range family.Pivots {
			if pivot > 0 {
				l.index *= float64(basis[row][pivot])
			}
		}
		f.byBasis[basis] = l
		f.lattices = append(f.lattices, l)
	}
	return l
}

// class returns what is left of a point when the lattice is taken out of it.
func (l *lattice) class(c coords) coords {
	var values linear.Point
	for row, pivot := range l.pivots {
		c[row] = linear.Add(c[row], -l.basis[row].At(&values))
		if pivot > 0 {
			values[pivot], c[row] = linear.Floor(c[row], l.basis[row][pivot]), linear.Mod(c[row], l.basis[row][pivot])
		}
	}
	return c
}

// choose returns a step that visits a probe: if there is one, a step that goes on to do so along its direction.
func (f *footprints) choose(p probe) (choice, bool) {
	var point coords
	copy(point[:], p.point)
	direction := pointOf(p.direction)
	var best step
	var bestLattice *lattice
	try := func(l *lattice) (settled bool) {
		steps := l.classes[l.class(point)]
		f.Spend(8 + 3*len(steps))
		for _, s := range steps {
			back := pointOf(new(f.shifted(point, s.run.Offsets[s.index].Times(-1)))[:])
			if !linear.Holds(s.Sides, &back) {
				continue
			}
			settled = p.direction == nil || l.dimension > 0 && !slices.ContainsFunc(s.Sides, func(b linear.Form) bool { return b.At(&direction) < b[0] })
			settled = settled && s.run.Place[0] >= f.lastItem
			if settled || best.part == nil || f.lastItem > 0 && s.run.Number+s.index > best.run.Number+best.index {
				best, bestLattice = s, l
			}
			if settled {
				return true
			}
		}
		return false
	}
	if p.hint == nil || p.hint.dimension < p.dimension || !try(p.hint) {
		lattices := slices.All(f.lattices)
		// Among the obstacles of a map no footprint is large, and those of single steps are the quickest to look up.
		if f.coords == 2 && p.direction == nil && f.mapped != nil && f.mapped.Contains(p.node(0)) {
			lattices = slices.Backward(f.lattices)
		}
		for _, l := range lattices {
			if try(l) {
				break
			}
		}
	}
	if best.part == nil {
		return choice{}, false
	}
	family := cover.Family{Set: linear.Set{Coords: slices.Clone(best.Coords), Bounds: best.Bounds}, Pivots: best.Pivots}
	offset := best.run.Offsets[best.index]
	x, y := &family.Coords[f.coords-2], &family.Coords[f.coords-1]
	*x, *y = x.Offset(offset.X), y.Offset(offset.Y)
	hull := best.hull
	if bestLattice.dimension < f.coords {
		// A thin family leaves most of a piece to the full ones, so it is their borders that save classes.
		hull = f.borders
	}
	return choice{certificate.Cut{Use: best.run.Number + best.index, Slices: best.Slices}, family, hull, bestLattice}, true
}
