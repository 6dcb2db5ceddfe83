package wedge

// A walled wedge falls apart only if it lies strictly inside one quadrant. Turn
// it into the North-East one. Each row is then an interval, and both its ends
// move East as the rows rise, so a component is a run of rows in which each
// shares a column with the next: the wedge cut to a rectangle. Rows below some
// height share none, and rows from about twice that height on always do.

import (
	"math/big"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
)

// farthest exceeds every coordinate that a walk can reach.
const farthest = 1 << 56

// A sliver is a wedge that may fall apart, in the frame where it lies in the
// North-East quadrant with its lower wall at 45° or below.
type sliver struct {
	frame        grid.Frame
	upper, lower ray
}

func (w *Wedge) sliver() (sliver, bool) {
	if w.shape.Kind != Walled || !w.small {
		return sliver{}, false
	}
	northEast := grid.Node{X: 1, Y: 1}
	for _, f := range grid.Frames() {
		upper, lower := w.shape.H1.In(f), w.shape.H2.In(f)
		if f.Mirror {
			upper, lower = lower, upper
		}
		if upper.Signs() == northEast && lower.Signs() == northEast && exact.Cross(exact.Toward(northEast), lower) <= 0 {
			origin := image(w.origin, f)
			return sliver{f, newRay(origin, upper), newRay(origin, lower)}, true
		}
	}
	return sliver{}, false
}

func image(p Point, f grid.Frame) Point {
	x, y := p.X, p.Y
	if f.Mirror {
		x = new(big.Rat).Neg(x)
	}
	for range f.Turns {
		x, y = y, new(big.Rat).Neg(x)
	}
	return Point{X: x, Y: y}
}

func (s *sliver) row(y int64) Span {
	all := Span{-farthest, farthest}
	return s.upper.halfRow(y, all, -1).intersect(s.lower.halfRow(y, all, 1))
}

// linked reports whether an edge joins row y to the row above it.
func (s *sliver) linked(y int64) bool { return !s.row(y).intersect(s.row(y + 1)).empty() }

// safeRow returns a row from which on all rows are linked, or farthest.
func (s *sliver) safeRow() int64 {
	upper, lower := s.upper.unitX/s.upper.unitY, s.lower.unitX/s.lower.unitY
	// At height h the lower wall is h*lower East, and one row up the upper wall (h+1)*upper.
	widening := lower - upper - 2*relativeError*(1+lower)*(1+lower)
	if height := (1 + upper) / widening; widening > 0 && height < farthest {
		return s.upper.corner.Y + int64(height*(1+1e-6)) + 3
	}
	// Walls that hug the axis: the upper one passes its column where the lower one has long gone.
	for height := int64(1); height < farthest/2 && lower > 1e6; height *= 2 {
		if y := s.upper.corner.Y + height; s.wideAt(y) {
			return y
		}
	}
	return farthest
}

// wideAt reports that row y shares two columns with the next, as all above it then share one.
func (s *sliver) wideAt(y int64) bool {
	shared := s.row(y).intersect(s.row(y + 1))
	return shared.Last > shared.First
}

// Component returns a rectangle whose wedge nodes are those of within that n
// can reach. The node n must lie in both the wedge and within.
func (w *Wedge) Component(n grid.Node, within grid.Rect) grid.Rect {
	s, ok := w.sliver()
	if !ok {
		return within
	}
	return s.component(n, within, within)
}

// component is exact inside the two rectangles, the first of which holds n.
func (s *sliver) component(n grid.Node, near, far grid.Rect) grid.Rect {
	near, far = s.frame.Rect(near), s.frame.Rect(far)
	box, safe := near.Union(far), s.safeRow()
	top := s.frame.Node(n).Y
	bottom := min(top, safe)
	for top < min(box.Max.Y, safe) && s.linked(top) {
		top++
	}
	if top < safe {
		box.Max.Y = top
	}
	// A wedge too thin to link the top of the far rectangle need not be followed down to it.
	if far.Max.Y+1 < near.Min.Y && !s.linked(far.Max.Y) {
		box.Min.Y = near.Min.Y
	}
	for bottom > box.Min.Y && s.linked(bottom-1) {
		bottom--
	}
	box.Min.Y = max(box.Min.Y, bottom)
	return s.frame.Inverse().Rect(box)
}

// infiniteFoot returns a low node of the infinite component.
func (s *sliver) infiniteFoot() (grid.Node, bool) {
	y := s.safeRow()
	if y > 2*MaxCoordinate {
		return grid.Node{}, false
	}
	for lowest := y - maxScan; y > lowest && s.linked(y-1); {
		y--
	}
	foot := s.frame.Inverse().Node(grid.Node{X: s.row(y).First, Y: y})
	return foot, PointAt(foot).InRange()
}

// Endless reports whether the component of the wedge node n is infinite. One
// that goes on for more than a million rows counts as such.
func (w *Wedge) Endless(n grid.Node) bool {
	s, ok := w.sliver()
	if !ok {
		return true
	}
	first := s.frame.Node(n).Y
	for y, end := first, min(s.safeRow(), first+maxScan); y < end; y++ {
		if !s.linked(y) {
			return false
		}
	}
	return true
}
