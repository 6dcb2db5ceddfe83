package adversary

import (
	"iter"
	"math"
	"slices"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/judge/trial"
)

const (
	// simplerDenominator gives origins in halves, thirds, quarters and sixths.
	simplerDenominator = 12
	simplerReach       = 3
	// nearbyDegrees is how far a direction is turned to reach an axis. It is turned less for a longer vector.
	nearbyDegrees = 60
)

// Simpler lists cases that are simpler than c in a part that was left open:
// first with fewer or smaller obstacles, then in a simpler place, then with the
// obstacles nearer the start. None is less simple in an earlier part, so shrinking ends.
// A maze only gets smaller.
func (a Adversary) Simpler(c trial.Case) iter.Seq[trial.Case] {
	if a.InMaze(c) {
		return a.smallerMazes(c)
	}
	return func(yield func(trial.Case) bool) {
		obstacles := obstaclesOf(a.placedIn(c))
		offer := func(c trial.Case, obstacles []obstacle) bool {
			next, fits := a.among(c, obstacles...)
			return !fits || yield(next)
		}
		sets := fewer(obstacles, c.Start)
		if a.Touching {
			sets = fewerNodes(a.placedIn(c))
		}
		for set := range sets {
			if !offer(c, set) {
				return
			}
		}
		for next := range a.simplerPlaces(c) {
			// What makes an obstacle hurt is where it lies from the start, or else from the origin.
			shifts := slices.Compact([]grid.Node{next.Start.Sub(c.Start), next.Corner().Sub(c.Corner())})
			for _, shift := range shifts[:min(len(shifts), 1+len(obstacles))] {
				if !offer(next, allMoved(obstacles, shift)) {
					return
				}
			}
		}
		for set := range closer(obstacles, c.Start) {
			if !offer(c, set) {
				return
			}
		}
	}
}

// simplerPlaces lists cases that are simpler in their directions, then their
// origin, then their start, each simplest first. They have only the given obstacles.
func (a Adversary) simplerPlaces(c trial.Case) iter.Seq[trial.Case] {
	return func(yield func(trial.Case) bool) {
		offer := func(shape wedge.Shape, origin wedge.Point, offset grid.Node) bool {
			w, err := wedge.New(shape, origin)
			if err != nil {
				return true
			}
			start, found := w.Nearest(w.Corner().Add(offset))
			next, fits := a.place(w, start, c.Radius)
			next.Radius = c.Radius
			return !found || !fits || !simpler(next, c) || yield(next)
		}
		shape, origin, offset := c.Shape(), c.Origin(), offsetOf(c)
		for _, other := range a.simplerShapes(shape) {
			if !offer(other, origin, offset) {
				return
			}
		}
		for _, other := range a.simplerOrigins(origin) {
			if !offer(shape, other, offset) {
				return
			}
		}
		for _, other := range nearer(offset) {
			if c.Wedge().Contains(c.Corner().Add(other)) && !offer(shape, origin, other) {
				return
			}
		}
	}
}

func offsetOf(c trial.Case) grid.Node { return c.Start.Sub(c.Corner()) }

// simpler is a strict order, so that shrinking ends.
func simpler(a, b trial.Case) bool {
	if order := compareIntricacy(a.Shape(), b.Shape()); order != 0 {
		return order < 0
	}
	if order := denominators(a.Origin()).Cmp(denominators(b.Origin())); order != 0 {
		return order < 0
	}
	if first, second := length(offsetOf(a)), length(offsetOf(b)); first != second {
		return first < second
	}
	return length(a.Corner()) < length(b.Corner())
}

// simplerShapes replaces either direction, or both, by simpler ones nearby.
func (a Adversary) simplerShapes(s wedge.Shape) []wedge.Shape {
	nearby := func(d exact.Direction, arc *exact.Arc) []exact.Direction {
		return append(slices.DeleteFunc(among(directionsWithin(6), arc), func(other exact.Direction) bool {
			apart := math.Abs(math.Remainder(other.Degrees()-d.Degrees(), 360))
			return intricacy(other) >= intricacy(d) || apart > nearbyDegrees/intricacy(other)
		}), d)
	}
	firsts, seconds := []exact.Direction{s.H1}, []exact.Direction{s.H2}
	if a.H1 == nil {
		firsts = nearby(s.H1, a.H1Range)
	}
	if a.H2 == nil {
		seconds = nearby(s.H2, a.H2Range)
	}
	var shapes []wedge.Shape
	for _, h1 := range firsts {
		for _, h2 := range seconds {
			if other := (wedge.Shape{Kind: s.Kind, H1: h1, H2: h2}); a.allows(other) && other.Small() == s.Small() && compareIntricacy(other, s) < 0 {
				shapes = append(shapes, other)
			}
		}
	}
	slices.SortStableFunc(shapes, compareIntricacy)
	return shapes
}

func (a Adversary) simplerOrigins(origin wedge.Point) []wedge.Point {
	if a.Origin != nil {
		return nil
	}
	return slices.DeleteFunc(origins(simplerDenominator), func(p wedge.Point) bool { return denominators(p).Cmp(denominators(origin)) > 0 })
}

// nearer lists offsets from the origin: the smallest, and then ever smaller steps in from the given one.
func nearer(offset grid.Node) []grid.Node {
	offsets := nodesWithin(simplerReach)
	for part := int64(2); part <= 2*offset.Distance(grid.Node{}); part *= 2 {
		in := grid.Node{X: 2 * offset.X / (part + 1), Y: 2 * offset.Y / (part + 1)}
		offsets = append(offsets, offset.Sub(in), offset.Sub(grid.Node{X: in.X}), offset.Sub(grid.Node{Y: in.Y}))
	}
	for _, step := range nodesWithin(1) {
		offsets = append(offsets, offset.Add(step))
	}
	return offsets
}
