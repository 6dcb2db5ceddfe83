package world

import (
	"errors"
	"fmt"
	"sync"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/wedge"
)

// New returns the world of a wedge less some obstacles, which may lie inside
// the wedge or not. With none it is Of(w).
func New(w *wedge.Wedge, obstacles *Obstacles) World {
	if obstacles.Len() == 0 {
		return Of(w)
	}
	return &obstructed{
		wedge: w, obstacles: obstacles, tree: obstacles.tree(),
		parts:  sync.OnceValue(func() *parts { return newParts(w, obstacles) }),
		layout: sync.OnceValue(func() *layout.Layout { return layout.New(w.Shape(), w.Origin(), obstacles.Nodes()) }),
	}
}

// ObstaclesOf returns the obstacles of a world as a set.
func ObstaclesOf(w World) *Obstacles {
	if o, ok := w.(*obstructed); ok {
		return o.obstacles
	}
	// The nodes of a world are in range, which is all that can fail.
	obstacles, _ := NewObstacles(w.Obstacles()...)
	return obstacles
}

// CheckStart says why an agent cannot start at n, if it cannot.
func CheckStart(w World, n grid.Node) error {
	if !w.Blocked(n) {
		return w.Wedge().CheckStart(n)
	}
	problem := fmt.Sprintf("the start %v is inside an obstacle", n)
	if m := ObstaclesOf(w).Map(); m != nil && m.Obstacles.Has(n) {
		line, column := m.DrawnAt(n)
		problem += fmt.Sprintf(", drawn at %s:%d:%d", m.Name, line, column)
	}
	if free, found := NearestFree(w, n); found {
		problem += fmt.Sprintf("; the nearest free node is %v", free)
	}
	return errors.New(problem)
}

// NearestFree looks for a wedge node near the obstacle n that is none itself. From a node of a map it keeps to the map.
func NearestFree(w World, n grid.Node) (grid.Node, bool) {
	const farthest = 300
	within := grid.Around(n, farthest)
	if m := ObstaclesOf(w).Map(); m != nil && m.Obstacles.Has(n) {
		within = m.Bounds()
	}
	for distance := range int64(farthest) {
		for i := range distance {
			for p := grid.North; p <= grid.West; p++ {
				next := n.Add(grid.Frame{Turns: uint8(p)}.Node(grid.Node{X: i, Y: distance - i}))
				if within.Contains(next) && Contains(w, next) {
					return next, true
				}
			}
		}
	}
	return n, false
}

type obstructed struct {
	wedge     *wedge.Wedge
	obstacles *Obstacles
	tree      *tree
	parts     func() *parts
	layout    func() *layout.Layout
}

func (o *obstructed) Class() Class             { return Class{Shape: o.wedge.Shape(), Obstacles: true} }
func (o *obstructed) Wedge() *wedge.Wedge      { return o.wedge }
func (o *obstructed) Obstacles() []grid.Node   { return o.obstacles.Nodes() }
func (o *obstructed) Blocked(n grid.Node) bool { return o.obstacles.Has(n) }

func (o *obstructed) Free(n grid.Node) grid.Ports {
	free := o.wedge.Free(n)
	if o.tree.bounds.Intersect(grid.Around(n, 1)).Empty() {
		return free
	}
	if o.Blocked(n) {
		return 0
	}
	for p := grid.North; p <= grid.West; p++ {
		if o.Blocked(n.Add(p.Shift())) {
			free &^= p.Set()
		}
	}
	return free
}

// An obstacle is sensed from the nodes beside it, so Open, LineIn and Repeats add a margin of one to the box.

func (o *obstructed) Open(box grid.Rect) bool {
	return o.wedge.Open(box) && !o.obstacles.Meets(box.Grown(1))
}

func (o *obstructed) LineIn(tile grid.Rect) (grid.Line, bool) {
	if o.obstacles.Meets(tile.Grown(1)) {
		return grid.Line{}, false
	}
	return o.wedge.LineIn(tile)
}

func (o *obstructed) Repeats(box grid.Rect, shift grid.Node) int64 {
	repeats := o.wedge.Repeats(box, shift)
	if shift == (grid.Node{}) || repeats == 0 {
		return repeats
	}
	first := o.tree.firstMeeting(box.Grown(1), shift, grid.Forever)
	if first == grid.Forever {
		return repeats
	}
	return min(repeats, max(first-1, 0))
}

func (o *obstructed) Component(n grid.Node, within grid.Rect) func(grid.Node) bool {
	betweenWalls, parts := o.wedge.Component(n, within), o.parts()
	own := parts.of(n)
	return func(m grid.Node) bool { return own != noPart && betweenWalls.Contains(m) && parts.of(m) == own }
}

func (o *obstructed) Endless(n grid.Node) bool {
	return o.parts().of(n) == infinitePart && o.wedge.Endless(n)
}

func (o *obstructed) Target(start grid.Node, radius int64) Target {
	return newTarget(o.wedge.Target(start, radius), o.parts(), start)
}
