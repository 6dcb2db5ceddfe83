package wedge

import (
	"errors"
	"fmt"
	"math"

	"wedgelab/engine/grid"
)

// maxScan bounds the rows that a search for a start looks at.
const maxScan = 1 << 20

// DefaultStart returns a wedge node near the origin: in a walled wedge, one of
// its infinite component.
func (w *Wedge) DefaultStart() (grid.Node, error) {
	var start grid.Node
	var found bool
	if s, ok := w.sliver(); ok {
		start, found = s.infiniteFoot()
	} else {
		start, found = w.nearest(w.h1.offsetX, w.h1.offsetY)
	}
	if !found {
		return start, errors.New("the wedge is too thin to find a start in it; name one")
	}
	return start, nil
}

// CheckStart says why an agent cannot start at n, if it cannot.
func (w *Wedge) CheckStart(n grid.Node) error {
	if w.shape.Kind == Free && n != w.Corner() {
		return fmt.Errorf("a free wedge has its origin at the start node, but the origin is %v and the start %v", w.Corner(), n)
	}
	if w.Contains(n) {
		return nil
	}
	if inside, ok := w.Nearest(n); ok {
		return fmt.Errorf("the start %v is outside the wedge; the nearest node inside is %v", n, inside)
	}
	return fmt.Errorf("the start %v is outside the wedge, which has no node near it", n)
}

// Nearest returns the wedge node nearest to n. It fails only on a wedge so thin
// that it has no node within a million of its nearest point.
func (w *Wedge) Nearest(n grid.Node) (grid.Node, bool) {
	if w.Contains(n) {
		return n, true
	}
	offset := n.Sub(w.Corner())
	return w.nearest(float64(offset.X), float64(offset.Y))
}

// nearest takes a point that is not inside the wedge, relative to the corner.
func (w *Wedge) nearest(x, y float64) (best grid.Node, found bool) {
	footY, gap := 0.0, math.Inf(1)
	for _, r := range []*ray{&w.h1, &w.h2} {
		along := max(0, (x-r.offsetX)*r.unitX+(y-r.offsetY)*r.unitY)
		fx, fy := r.offsetX+along*r.unitX, r.offsetY+along*r.unitY
		if d := math.Hypot(fx-x, fy-y); d < gap {
			footY, gap = fy, d
		}
	}
	corner, least := w.Corner(), math.Inf(1)
	var spans []Span
	for i := int64(0); i < 2*maxScan; i++ {
		reach := (i + 1) / 2
		// A node that is reach rows from the foot is at least this far from the point.
		if found && math.Hypot(gap, float64(reach-1)) > least && reach > 1 {
			break
		}
		row := corner.Y + int64(math.Round(footY)) + reach*(i%2*2-1)
		spans = w.Row(spans[:0], row, Span{-MaxCoordinate, MaxCoordinate})
		for _, span := range spans {
			n := grid.Node{X: min(max(corner.X+int64(math.Round(x)), span.First), span.Last), Y: row}
			if d := math.Hypot(float64(n.X-corner.X)-x, float64(n.Y-corner.Y)-y); d < least {
				best, least, found = n, d, true
			}
		}
	}
	return best, found
}
