package outline

// This file bounds a round. Each node of it lies between the nodes of the first
// and the last time through each inner loop, and those move with t in a straight line.

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
)

// A Side says that Normal.X·x + Normal.Y·y ≤ Slope·t + Constant, for each node (x, y) of round t.
type Side struct {
	Normal          grid.Node
	Slope, Constant int64
}

// A Region is a polygon that holds a round, in the grid's own coordinates.
type Region struct {
	// Sides bound round t, and Ever all the rounds together: its slopes are 0.
	Sides, Ever []Side
}

// A stretch is some steps, at the ends of the ranges of the loops around them.
type stretch struct {
	item    *Item
	corners []layout.Position // in t alone
}

// Region bounds the rounds of a walk. It reports false if there are none, or if they have parameters or subroutines.
func (w *Walk) Region() (r Region, known bool) {
	var err error
	defer linear.Catch(&err)
	if w.Rounds == nil || w.Rule.Params > 0 {
		return r, false
	}
	stretches, plain := stretchesOf(w.Rounds.Body, [][]linear.Form{{linear.Var(1)}})
	if !plain || len(stretches) == 0 {
		return r, false
	}
	var velocities []grid.Node
	for _, s := range stretches {
		for _, corner := range s.corners {
			velocities = append(velocities, grid.Node{X: corner[0][1], Y: corner[1][1]})
		}
	}
	for _, normal := range normalsOf(velocities) {
		r.Sides = append(r.Sides, w.side(stretches, normal))
	}
	// A bound that holds for ever faces away from every velocity.
	for _, normal := range normalsOf(append(velocities, grid.Node{})) {
		if side := w.side(stretches, normal); side.Slope <= 0 {
			r.Ever = append(r.Ever, Side{normal, 0, side.Constant})
		}
	}
	return r, true
}

// stretchesOf lists the steps among items. Each of ends gives a value to every variable.
func stretchesOf(items []Item, ends [][]linear.Form) (stretches []stretch, plain bool) {
	for i := range items {
		item := &items[i]
		switch {
		case item.Call != nil:
			return nil, false
		case item.Loop == nil:
			s := stretch{item: item}
			for _, values := range ends {
				s.corners = append(s.corners, layout.Position{item.From[0].Of(values), item.From[1].Of(values)})
			}
			stretches = append(stretches, s)
		case item.Body != nil:
			var innerEnds [][]linear.Form
			for _, values := range ends {
				last := item.Loop.Count.Of(values).Offset(-1)
				innerEnds = append(innerEnds, append(slices.Clip(values), linear.Form{}), append(slices.Clip(values), last))
			}
			inner, plain := stretchesOf(item.Body, innerEnds)
			if !plain {
				return nil, false
			}
			stretches = append(stretches, inner...)
		}
	}
	return stretches, true
}

func dot(a, b grid.Node) int64 { return linear.Add(linear.Mul(a.X, b.X), linear.Mul(a.Y, b.Y)) }

func left(v grid.Node) grid.Node { return grid.Node{X: -v.Y, Y: v.X} }

// side takes the largest slope and the largest constant, which together hold for every t from 0 on.
func (w *Walk) side(stretches []stretch, normal grid.Node) Side {
	side := Side{normal, math.MinInt64, math.MinInt64}
	for _, s := range stretches {
		var offset grid.Node
		var farthest int64
		for _, move := range s.item.Moves {
			farthest = max(farthest, dot(normal, offset))
			offset = offset.Add(move.Port.Shift())
		}
		for _, corner := range s.corners {
			value := corner[0].Times(normal.X).Plus(normal.Y, corner[1])
			side.Slope, side.Constant = max(side.Slope, value[1]), max(side.Constant, linear.Add(value[0], farthest))
		}
	}
	side.Constant = linear.Add(side.Constant, dot(normal, w.Wedge.Corner()))
	return side
}

// normalsOf returns the outward normals of the convex hull of some points. A segment or a point gets those of a rectangle.
func normalsOf(points []grid.Node) (normals []grid.Node) {
	corners := hull(points)
	along := func(from, to grid.Node) grid.Node {
		v := to.Sub(from)
		divisor := linear.GCD(v.X, v.Y)
		return grid.Node{X: v.X / divisor, Y: v.Y / divisor}
	}
	if len(corners) < 3 {
		v := grid.Node{X: 1}
		if len(corners) == 2 {
			v = along(corners[0], corners[1])
		}
		return []grid.Node{v, v.Times(-1), left(v), left(v).Times(-1)}
	}
	for i, corner := range corners {
		normals = append(normals, left(along(corners[(i+1)%len(corners)], corner)))
	}
	return normals
}

// hull returns the corners of a convex hull anticlockwise, by Andrew's monotone chain.
func hull(points []grid.Node) []grid.Node {
	points = slices.Compact(slices.SortedFunc(slices.Values(points), func(a, b grid.Node) int {
		return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y))
	}))
	if len(points) < 3 {
		return points
	}
	var corners []grid.Node
	for range 2 {
		var chain []grid.Node
		for _, p := range points {
			for n := len(chain); n >= 2 && dot(left(chain[n-1].Sub(chain[n-2])), p.Sub(chain[n-1])) <= 0; n-- {
				chain = chain[:n-1]
			}
			chain = append(chain, p)
		}
		corners = append(corners, chain[:len(chain)-1]...)
		slices.Reverse(points)
	}
	return corners
}

// Excludes reports whether a node breaks a side at t = 0.
func (s Side) Excludes(n grid.Node) (breaks bool) {
	var err error
	defer linear.Catch(&err)
	return dot(s.Normal, n) > s.Constant
}

// parts returns the two forms of the inequality, turned so that the left one begins without a minus.
func (s Side) parts() (node, limit string, turned bool) {
	sign := int64(1)
	if cmp.Or(s.Normal.X, s.Normal.Y) < 0 {
		sign = -1
	}
	node = linear.Form{0, s.Normal.X, s.Normal.Y}.Times(sign).Text([]string{"x", "y"})
	return node, linear.Form{s.Constant, s.Slope}.Times(sign).Text([]string{"t"}), sign < 0
}

// Inequalities writes sides, with two that face each other as one.
func Inequalities(sides []Side) (texts []string) {
	for _, side := range sides {
		node, limit, turned := side.parts()
		facing := slices.IndexFunc(sides, func(s Side) bool { return s.Normal == side.Normal.Times(-1) })
		switch {
		case facing < 0 && turned:
			texts = append(texts, node+" ≥ "+limit)
		case facing < 0:
			texts = append(texts, node+" ≤ "+limit)
		case !turned:
			_, least, _ := sides[facing].parts()
			text := fmt.Sprintf("%s ≤ %s ≤ %s", least, node, limit)
			if least == limit {
				text = node + " = " + limit
			}
			texts = append(texts, text)
		}
	}
	return texts
}
