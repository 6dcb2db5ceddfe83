package world

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/wedge"
)

// Origin returns the point from which a world's boundaries run.
func Origin(w World) wedge.Point { return w.Wedge().Origin() }

// Corner returns the origin rounded down to a node.
func Corner(w World) grid.Node { return w.Wedge().Corner() }

// Contains reports whether n is a node of the world: in its wedge, and no obstacle.
func Contains(w World, n grid.Node) bool { return w.Wedge().Contains(n) && !w.Blocked(n) }

// Layout returns a world as polygons, which is how the engine's proofs and skips see it.
func Layout(w World) *layout.Layout {
	if o, ok := w.(*obstructed); ok {
		return o.layout()
	}
	return layout.New(w.Class().Shape, Origin(w), w.Obstacles())
}
