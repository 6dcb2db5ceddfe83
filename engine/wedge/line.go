package wedge

import (
	"math"

	"wedgelab/engine/grid"
)

// lineUnit is the value of a node at distance 1 from an irrational line.
const lineUnit = 1 << 50

// LineIn implements grid.Lined.
func (w *Wedge) LineIn(tile grid.Rect) (line grid.Line, found bool) {
	for i, wall := range w.walls {
		if wall.clearOf(tile) {
			continue
		}
		if found || wall.clearance(tile).ahead <= 0 {
			return line, false
		}
		// A node on a wall belongs to the wedge's side: the right of H1, and the left of H2.
		line, found = wall.lineAt(tile.Min, int64(2*i-1)), true
	}
	return line, found
}

// lineAt returns the line that is at least 0 on the ray's and to one side of it, for the tile at a corner close by.
func (r *ray) lineAt(corner grid.Node, side int64) grid.Line {
	if r.integral {
		// The sum is small, so it is exact even if the products wrap around.
		from := corner.Sub(r.corner)
		return grid.Line{At: side * (r.a*from.X + r.b*from.Y + r.c), East: side * r.a, North: side * r.b}
	}
	left, _, tolerance := r.roughly(corner)
	scaled := func(x float64) int64 { return int64(math.Round(x * lineUnit)) }
	return grid.Line{
		At: side * scaled(left), East: side * scaled(-r.unitY), North: side * scaled(r.unitX),
		Doubt: scaled(tolerance + 4*grid.TileSide*relativeError),
	}
}
