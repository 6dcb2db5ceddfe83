// Package layout keeps the released names of a world as polygons.
//
// Deprecated: These are the insides of package verifier, and live in engine/internal/layout.
package layout

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/wedge"
)

type (
	// Polygon has moved.
	Polygon = layout.Polygon
	// Position has moved.
	Position = layout.Position
	// Reading has moved.
	Reading = layout.Reading
)

// The functions.
var (
	Box      = layout.Box
	Fixed    = layout.Fixed
	Integers = layout.Integers
	Origins  = layout.Origins
)

// A Layout is a wedge with its obstacles.
type Layout struct {
	Wedge *wedge.Wedge
	*layout.Layout
}

// New lays out a wedge.
func New(w *wedge.Wedge, obstacles []grid.Node) *Layout {
	return &Layout{w, layout.New(w.Shape(), w.Origin(), obstacles)}
}
