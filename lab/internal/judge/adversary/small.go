package adversary

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/trial"
)

// A level bounds the small cases, all of which are tried.
type level struct {
	component   int64 // of a direction
	denominator int64 // of the origin
	reach       int64 // of the start from the origin's corner
}

// levels each hold the one before.
var levels = []level{{1, 1, 0}, {1, 2, 1}, {2, 2, 1}, {2, 2, 2}, {3, 2, 2}, {3, 4, 2}, {3, 4, 4}, {4, 8, 4}}

// nodesWithin lists a square around (0,0), nearest first.
func nodesWithin(reach int64) []grid.Node {
	var nodes []grid.Node
	for y := reach; y >= -reach; y-- {
		for x := reach; x >= -reach; x-- {
			nodes = append(nodes, grid.Node{X: x, Y: y})
		}
	}
	slices.SortStableFunc(nodes, func(a, b grid.Node) int { return cmp.Compare(length(a), length(b)) })
	return nodes
}

// length orders vectors by their larger component, and then by their smaller.
func length(v grid.Node) float64 {
	larger := float64(v.Distance(grid.Node{}))
	return larger + float64(min(max(v.X, -v.X), max(v.Y, -v.Y)))/(larger+1)
}

var compassPoints = map[grid.Node]string{
	{X: 0, Y: 1}: "N", {X: 1, Y: 0}: "E", {X: 0, Y: -1}: "S", {X: -1, Y: 0}: "W",
}

// directionsWithin lists the directions with integer components up to a bound, simplest first.
func directionsWithin(component int64) []exact.Direction {
	var directions []exact.Direction
	for _, v := range nodesWithin(component) {
		// A multiple is the same direction again, and (0,0) is none.
		if new(big.Int).GCD(nil, nil, big.NewInt(v.X), big.NewInt(v.Y)).Int64() != 1 {
			continue
		}
		if name, onAxis := compassPoints[v]; onAxis {
			directions = append(directions, spelt("%s", name))
		} else {
			directions = append(directions, exact.Toward(v))
		}
	}
	return directions
}

// spelt returns a direction that this package has spelt, and so correctly.
func spelt(format string, args ...any) exact.Direction {
	d, _ := exact.ParseDirection(fmt.Sprintf(format, args...))
	return d
}

// intricacy orders directions: short vectors, then long ones, then irrational slopes.
func intricacy(d exact.Direction) float64 {
	const irrational = 1e6
	if x, y, rational := d.Integers(); rational && x.IsInt64() && y.IsInt64() {
		return min(length(grid.Node{X: x.Int64(), Y: y.Int64()}), irrational)
	}
	return irrational
}

func compareIntricacy(a, b wedge.Shape) int {
	a1, a2, b1, b2 := intricacy(a.H1), intricacy(a.H2), intricacy(b.H1), intricacy(b.H2)
	smallFirst := strings.Compare(b.Size(), a.Size())
	return cmp.Or(cmp.Compare(max(a1, a2), max(b1, b2)), cmp.Compare(min(a1, a2), min(b1, b2)), smallFirst)
}

// origins lists the points of one cell whose coordinates are multiples of 1/denominator, simplest first.
func origins(denominator int64) []wedge.Point {
	var points []wedge.Point
	for y := range denominator {
		for x := range denominator {
			points = append(points, wedge.Point{X: big.NewRat(x, denominator), Y: big.NewRat(y, denominator)})
		}
	}
	slices.SortStableFunc(points, func(a, b wedge.Point) int { return denominators(a).Cmp(denominators(b)) })
	return points
}

func denominators(p wedge.Point) *big.Int { return new(big.Int).Add(p.X.Denom(), p.Y.Denom()) }

// smallCases lists all cases of a shape within a level, simplest first.
func (a Adversary) smallCases(shape wedge.Shape, l level, radius int64) []trial.Case {
	points := origins(l.denominator)
	if a.Origin != nil {
		points = []wedge.Point{*a.Origin}
	}
	if shape.Kind == wedge.Free && a.roams() {
		points = []wedge.Point{wedge.PointAt(a.usualStart(shape))}
	}
	if shape.Kind == wedge.Free && a.Origin == nil && a.Start != nil {
		points = []wedge.Point{wedge.PointAt(*a.Start)}
	}
	var cases []trial.Case
	for _, origin := range points {
		w, err := wedge.New(shape, origin)
		if err != nil {
			continue // a free wedge has its origin on a node
		}
		for _, start := range a.smallStarts(w, l.reach) {
			if c, fits := a.place(w, start, radius); fits {
				cases = append(cases, c)
			}
		}
	}
	return cases
}

// smallStarts lists the nodes near the origin, and the default start, which in a thin wedge lies farther.
func (a Adversary) smallStarts(w *wedge.Wedge, reach int64) []grid.Node {
	if a.Origin != nil && a.Start != nil {
		return []grid.Node{*a.Start}
	}
	var starts []grid.Node
	if reach > 0 {
		for _, offset := range nodesWithin(reach) {
			starts = append(starts, w.Corner().Add(offset))
		}
	}
	if usual, err := w.DefaultStart(); err == nil && !slices.Contains(starts, a.unblocked(w, usual)) {
		starts = append(starts, a.unblocked(w, usual))
	}
	return starts
}

// unblocked returns a node, or a free one nearby if it is an obstacle.
func (a Adversary) unblocked(w *wedge.Wedge, n grid.Node) grid.Node {
	if a.Blocked.Has(n) {
		n, _ = world.NearestFree(world.New(w, a.Blocked), n)
	}
	return n
}

// usualStart is where a free wedge lies by default.
func (a Adversary) usualStart(shape wedge.Shape) grid.Node {
	shape.H2 = shape.H1
	// The whole grid at (0,0) cannot be out of range.
	w, _ := wedge.New(shape, wedge.PointAt(grid.Node{}))
	return a.unblocked(w, grid.Node{})
}

// describe says which cases a level holds.
func (a Adversary) describe(l level) string {
	var parts []string
	if a.Kind == nil {
		parts = append(parts, "every kind")
	}
	if a.Ranged() {
		parts = append(parts, fmt.Sprintf("the ends of each range, its simplest direction, and all with components up to %d", l.component))
	} else if !a.fixedDirections() {
		parts = append(parts, fmt.Sprintf("all directions with components up to %d", l.component))
	}
	placed := a.Kind == nil || *a.Kind != wedge.Free
	switch {
	case !placed || a.Origin != nil:
	case l.denominator == 1:
		parts = append(parts, "the origin on a node")
	default:
		parts = append(parts, fmt.Sprintf("all origins in steps of 1/%d", l.denominator))
	}
	switch {
	case !placed || a.Origin != nil && a.Start != nil:
	case l.reach == 0:
		parts = append(parts, "the default start")
	default:
		parts = append(parts, fmt.Sprintf("all starts within %d of the origin", l.reach))
	}
	if !placed && a.roams() {
		parts = append(parts, "the default start")
	}
	return cmp.Or(strings.Join(parts, ", "), "the case given")
}
