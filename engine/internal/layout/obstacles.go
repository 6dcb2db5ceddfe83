package layout

import (
	"cmp"
	"slices"
	"sync"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
)

// A cluster is some obstacles, halved again and again so that a walk far from them is soon cleared.
type cluster struct {
	box    grid.Rect
	halves func() []*cluster // made when first needed; none if the obstacles fill the box
}

func (l *Layout) addObstacles(obstacles []grid.Node) {
	if len(obstacles) == 0 {
		return
	}
	l.isBlocked = grid.Set{}
	for _, n := range obstacles {
		if n = n.Sub(l.Corner); !l.isBlocked.Has(n) {
			l.isBlocked.Add(n)
			l.obstacles = append(l.obstacles, n)
		}
	}
	l.clusters = newCluster(slices.Clone(l.obstacles))
}

func newCluster(nodes []grid.Node) *cluster {
	box := grid.Around(nodes[0], 0)
	for _, n := range nodes {
		box = box.Include(n)
	}
	return &cluster{box, sync.OnceValue(func() []*cluster {
		size, count := box.Max.Sub(box.Min).Add(grid.Node{X: 1, Y: 1}), int64(len(nodes))
		if size.X <= count && size.Y <= count && size.X*size.Y == count {
			return nil
		}
		slices.SortFunc(nodes, func(a, b grid.Node) int {
			if size.X >= size.Y {
				return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y))
			}
			return cmp.Or(cmp.Compare(a.Y, b.Y), cmp.Compare(a.X, b.X))
		})
		return []*cluster{newCluster(nodes[:count/2]), newCluster(nodes[count/2:])}
	})}
}

// Box returns the polygon of a rectangle.
func Box(r grid.Rect) Polygon {
	return Polygon{{-r.Min.X, 1}, {r.Max.X, -1}, {-r.Min.Y, 0, 1}, {r.Max.Y, 0, -1}}
}

// hits appends the bounds under which at is an obstacle, for each box of obstacles that it can be in.
func (c *cluster) hits(found [][]linear.Form, s *linear.Solver, bounds []linear.Form, at Position) [][]linear.Form {
	inside := at.In(Box(c.box))
	if !s.Any(bounds, inside...) {
		return found
	}
	halves := c.halves()
	if halves == nil {
		return append(found, inside)
	}
	return halves[1].hits(halves[0].hits(found, s, bounds, at), s, bounds, at)
}

// Obstacles lists the obstacles, in no set order. The caller must not change the list.
func (l *Layout) Obstacles() []grid.Node { return l.obstacles }

// MayPart reports whether the wedge can have more than one component.
// Walls alone part it only where there are two, less than 180° apart.
func (l *Layout) MayPart() bool {
	return l.clusters != nil || l.walls == 2 && l.small
}

// Flood lists nodes that free edges lead to from start. It reports true if
// they are all there are, and false once it knows that there are infinitely many.
//
// A world has at most one infinite component: beyond all obstacles, the squares
// of four free edges are joined round the origin, since the wedge is one sector.
func (l *Layout) Flood(s *linear.Solver, start grid.Node) (nodes []grid.Node, finite bool) {
	seen := map[grid.Node]bool{start: true}
	for stack := []grid.Node{start}; len(stack) > 0; {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		s.Spend(40)
		if slices.ContainsFunc(squares, func(corner grid.Node) bool { return l.escapes(n.Add(corner)) }) {
			return nil, false
		}
		nodes = append(nodes, n)
		before := len(stack)
		for p, free := grid.North, l.Free(n); p <= grid.West; p++ {
			if next := n.Add(p.Shift()); free.Has(p) && !seen[next] {
				seen[next] = true
				stack = append(stack, next)
			}
		}
		// Going outward first finds the way out soon.
		slices.SortFunc(stack[before:], func(a, b grid.Node) int {
			return cmp.Compare(a.Distance(grid.Node{}), b.Distance(grid.Node{}))
		})
	}
	return nodes, true
}

// squares leads from a node to the South-West corner of each unit square that it is a corner of.
var squares = []grid.Node{{}, {X: -1}, {Y: -1}, {X: -1, Y: -1}}

// escapes reports whether the unit square North-East of n can slide straight
// away from the origin for ever. The nodes that it holds on the way form a path.
func (l *Layout) escapes(n grid.Node) bool {
	if n.Distance(grid.Node{}) < 4 {
		return false
	}
	// A wall that met the square would block one of its edges, and walls also lead straight from the origin.
	near, far := grid.North.Set()|grid.East.Set(), grid.South.Set()|grid.West.Set()
	if l.Free(n)&near != near || l.Free(n.Add(grid.Node{X: 1, Y: 1}))&far != far {
		return false
	}
	return l.clusters == nil || l.clusters.clearBeyond(n)
}

// clearBeyond reports whether the square at n stays off the obstacles as it slides outward.
func (c *cluster) clearBeyond(n grid.Node) bool {
	// The origin lies in the square at (0,0), so from 1 up and from -1 down a coordinate only moves outward.
	box := c.box.Grown(1)
	switch {
	case n.X >= 1 && n.X > box.Max.X, n.X <= -1 && n.X < box.Min.X:
		return true
	case n.Y >= 1 && n.Y > box.Max.Y, n.Y <= -1 && n.Y < box.Min.Y:
		return true
	}
	// Obstacles nearby are soon passed. Those far off can be seen to lie aside.
	if n.Distance(grid.Node{}) < 1<<20 && !box.Grown(1<<12).Contains(n) && aside(grid.Around(n, 1), box) {
		return true
	}
	halves := c.halves()
	return halves != nil && halves[0].clearBeyond(n) && halves[1].clearBeyond(n)
}

// aside reports whether all of box lies strictly to one side of every line from (0,0) through directions.
func aside(directions, box grid.Rect) bool {
	corners := func(r grid.Rect) [4]grid.Node {
		return [4]grid.Node{r.Min, r.Max, {X: r.Min.X, Y: r.Max.Y}, {X: r.Max.X, Y: r.Min.Y}}
	}
	sides := 0
	for _, d := range corners(directions) {
		for _, c := range corners(box) {
			sides += cmp.Compare(linear.Mul(d.X, c.Y), linear.Mul(d.Y, c.X))
		}
	}
	return sides == 16 || sides == -16
}
