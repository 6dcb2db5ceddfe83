package accelerate

import (
	"slices"

	"wedgelab/engine/internal/cover"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/scheme"
)

// A ZPolyhedron is the points of a lattice's coset within a polyhedron. No two values of its variables give one point.
type ZPolyhedron struct {
	cover.Family
	// Sides are its bounds, with the coordinates as their variables.
	Sides []linear.Form
	// Slices cut it out of the set that it is a part of.
	Slices []scheme.Slice
}

// ZPolyhedra returns parts that together have the points of a set, such as the footprint of a step within nested loops.
func ZPolyhedra(s *linear.Solver, set linear.Set, by ...scheme.Slice) (parts []ZPolyhedron) {
	s.Spend(60)
	echelon, pivots := set.Echelon()
	further := slicesFor(s, echelon.Bounds, slices.Max(append([]int{0}, pivots...)))
	if further == nil {
		z := ZPolyhedron{Family: cover.Family{Set: echelon, Pivots: pivots}, Slices: by}
		for _, bound := range echelon.Bounds {
			side, _ := InCoords(z.Family, len(pivots), bound)
			z.Sides = append(z.Sides, side)
		}
		return []ZPolyhedron{z}
	}
	for _, slice := range further {
		part, err := cover.Sliced(set, []scheme.Slice{slice})
		if err == nil && s.Any(part.Bounds) {
			parts = append(parts, ZPolyhedra(s, part, append(slices.Clip(by), slice)...)...)
		}
	}
	return parts
}

// slicesFor returns slices that together keep every node of a set in echelon form, or nil if it needs none.
//
// A variable past the pivots does not move the node. So it can be raised, or else
// lowered, until one more would break a bound: which is then less than its coefficient.
func slicesFor(s *linear.Solver, bounds []linear.Form, pivots int) []scheme.Slice {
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
	s.Spend(int(min(fewest, 1<<40)) * 40)
	var all []scheme.Slice
	for i, count := range best {
		for value := range count {
			all = append(all, scheme.Slice{Bound: i, Value: value})
		}
	}
	return all
}

// InCoords rewrites a bound of a family as a bound on its first n coordinates. It fails if they do not determine it.
func InCoords(family cover.Family, n int, bound linear.Form) (linear.Form, bool) {
	var result linear.Form
	for row, pivot := range slices.Backward(family.Pivots[:min(n, linear.Vars)]) {
		if pivot == 0 || bound[pivot] == 0 {
			continue
		}
		// bound + result keeps its sign, while the pivot gives way to the coordinate.
		g := linear.GCD(family.Coords[row][pivot], bound[pivot])
		scale, times := family.Coords[row][pivot]/g, bound[pivot]/g
		bound = bound.Times(scale).Plus(-times, family.Coords[row])
		result = result.Times(scale).Plus(times, linear.Var(row+1))
	}
	result[0] = bound[0]
	return result, bound.Last() == 0
}
