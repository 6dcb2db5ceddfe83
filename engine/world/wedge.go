package world

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// Of returns the world of a wedge with no obstacles.
func Of(w *wedge.Wedge) World { return bare{w} }

type bare struct{ wedge *wedge.Wedge }

func (b bare) Class() Class             { return Class{Shape: b.wedge.Shape()} }
func (b bare) Wedge() *wedge.Wedge      { return b.wedge }
func (bare) Obstacles() []grid.Node     { return nil }
func (bare) Blocked(grid.Node) bool     { return false }
func (b bare) Endless(n grid.Node) bool { return b.wedge.Endless(n) }

func (b bare) Free(n grid.Node) grid.Ports { return b.wedge.Free(n) }
func (b bare) Open(box grid.Rect) bool     { return b.wedge.Open(box) }

func (b bare) LineIn(tile grid.Rect) (grid.Line, bool) { return b.wedge.LineIn(tile) }

func (b bare) Repeats(box grid.Rect, shift grid.Node) int64 { return b.wedge.Repeats(box, shift) }

func (b bare) Target(start grid.Node, radius int64) Target { return b.wedge.Target(start, radius) }

func (b bare) Component(n grid.Node, within grid.Rect) func(grid.Node) bool {
	return b.wedge.Component(n, within).Contains
}
