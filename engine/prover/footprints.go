package prover

// This file finds, for a node, a step of a path that visits it. Steps are
// indexed by their lattice and their class in it, so only a few are tested.

import (
	"cmp"
	"slices"

	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/cover"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/trace"
)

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
	hulls     [][]linear.Form // of its sheets
}

// A sheet is a slice of a run in which no two values of the variables give one node.
type sheet struct {
	run    *trace.Run
	slices []certificate.Slice
	family cover.Family  // of the run's first step
	bounds []linear.Form // the family's, on the coordinates
	hull   []linear.Form // shared by the sheets of a lattice with bounds that are parallel to these
}

type step struct {
	*sheet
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
		f.addSlices(&t.Runs[i], t.Runs[i].First, nil)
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

// addSlices adds a set, cut into sheets.
func (f *footprints) addSlices(run *trace.Run, set linear.Set, by []certificate.Slice) {
	f.Spend(60)
	echelon, pivots := set.Echelon()
	further := f.slicesFor(echelon.Bounds, slices.Max(pivots))
	if further == nil {
		f.add(&sheet{run: run, slices: by, family: cover.Family{Set: echelon, Pivots: pivots}})
	}
	for _, slice := range further {
		part, err := cover.Sliced(set, []certificate.Slice{slice})
		if err == nil && f.Any(part.Bounds) {
			f.addSlices(run, part, append(slices.Clip(by), slice))
		}
	}
}

// slicesFor returns slices that together keep every node of a set in echelon form, or nil if it needs none.
//
// A variable past the pivots does not move the node. So it can be raised, or else
// lowered, until one more would break a bound: which is then less than its coefficient.
func (f *footprints) slicesFor(bounds []linear.Form, pivots int) []certificate.Slice {
	var best []int64 // how many values of each bound to slice at
	var fewest int64
	consider := func(values func(i int) int64) {
		counts, total := make([]int64, len(bounds)), int64(0)
		for i := range bounds {
			counts[i] = values(i)
			total = linear.Add(total, counts[i])
		}
		if total > 0 && (best == nil || total < fewest) {
			best, fewest = counts, total
		}
	}
	for i := range bounds {
		if bounds[i].Last() <= pivots {
			continue
		}
		// A loop with a fixed count can be sliced at each of its rounds instead.
		for j := range bounds {
			if width := bounds[i].Plus(1, bounds[j]); width.Last() == 0 {
				consider(func(k int) int64 {
					if k != i {
						return 0
					}
					return width[0] + 1
				})
			}
		}
	}
	last := 0
	for i := range bounds {
		last = max(last, bounds[i].Last())
	}
	for v := pivots + 1; v <= last; v++ {
		consider(func(i int) int64 { return max(0, bounds[i][v]) })
		consider(func(i int) int64 { return max(0, -bounds[i][v]) })
	}
	f.Spend(int(min(fewest, 1<<40)) * 40)
	var all []certificate.Slice
	for i, count := range best {
		for value := range count {
			all = append(all, certificate.Slice{Bound: i, Value: value})
		}
	}
	return all
}

func (f *footprints) add(s *sheet) {
	for _, bound := range s.family.Bounds {
		onCoords, _ := inCoords(s.family, f.coords, bound)
		s.bounds = append(s.bounds, onCoords)
	}
	s.bounds = linear.Set{Bounds: s.bounds}.Where().Bounds
	l := f.latticeOf(s.family)

	key := hullKey{l, 0, len(s.bounds)}
	for _, bound := range s.bounds {
		for _, c := range bound[1 : 1+f.coords] {
			key.normals = mix(key.normals, uint64(c), 1)
		}
	}
	if f.hulls[key] == nil {
		f.hulls[key] = slices.Clone(s.bounds)
		l.hulls = append(l.hulls, f.hulls[key])
	}
	s.hull = f.hulls[key]

	var base coords
	for i, c := range s.family.Coords {
		base[i] = c[0]
	}
	f.Spend(len(s.run.Offsets) * (12 + len(s.bounds)))
	for i, offset := range s.run.Offsets {
		class := l.class(f.shifted(base, offset))
		l.classes[class] = append(l.classes[class], step{s, i})
		back := pointOf(new(f.shifted(coords{}, offset.Times(-1)))[:])
		for j := range s.bounds {
			s.hull[j][0] = max(s.hull[j][0], s.bounds[j].At(&back))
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
			if !linear.Holds(s.bounds, &back) {
				continue
			}
			settled = p.direction == nil || l.dimension > 0 && !slices.ContainsFunc(s.bounds, func(b linear.Form) bool { return b.At(&direction) < b[0] })
			settled = settled && s.run.Place[0] >= f.lastItem
			if settled || best.sheet == nil || f.lastItem > 0 && s.run.Number+s.index > best.run.Number+best.index {
				best, bestLattice = s, l
			}
			if settled {
				return true
			}
		}
		return false
	}
	if p.hint == nil || p.hint.dimension < p.dimension || !try(p.hint) {
		for _, l := range f.lattices {
			if try(l) {
				break
			}
		}
	}
	if best.sheet == nil {
		return choice{}, false
	}
	family := cover.Family{Set: linear.Set{Coords: slices.Clone(best.family.Coords), Bounds: best.family.Bounds}, Pivots: best.family.Pivots}
	offset := best.run.Offsets[best.index]
	x, y := &family.Coords[f.coords-2], &family.Coords[f.coords-1]
	*x, *y = x.Offset(offset.X), y.Offset(offset.Y)
	hull := best.hull
	if bestLattice.dimension < f.coords {
		// A thin family leaves most of a piece to the full ones, so it is their borders that save classes.
		hull = f.borders
	}
	return choice{certificate.Cut{Use: best.run.Number + best.index, Slices: best.slices}, family, hull, bestLattice}, true
}
