package grid

import "math"

// Forever is the count of something that never ends.
const Forever int64 = math.MaxInt64

// A Rect is the nodes from Min to Max, both included.
type Rect struct{ Min, Max Node }

// Around returns the nodes within radius of centre.
func Around(centre Node, radius int64) Rect {
	reach := Node{radius, radius}
	return Rect{centre.Sub(reach), centre.Add(reach)}
}

// Empty reports whether r holds no node.
func (r Rect) Empty() bool { return r.Min.X > r.Max.X || r.Min.Y > r.Max.Y }

// Contains reports whether n lies in r.
func (r Rect) Contains(n Node) bool {
	return r.Min.X <= n.X && n.X <= r.Max.X && r.Min.Y <= n.Y && n.Y <= r.Max.Y
}

// Add returns r shifted by v.
func (r Rect) Add(v Node) Rect { return Rect{r.Min.Add(v), r.Max.Add(v)} }

// Grown returns r with a margin on every side.
func (r Rect) Grown(by int64) Rect { return Around(r.Min, by).Union(Around(r.Max, by)) }

// Include returns the smallest rectangle that holds r and n.
func (r Rect) Include(n Node) Rect { return r.Union(Rect{n, n}) }

// Union returns the smallest rectangle that holds both r and s.
func (r Rect) Union(s Rect) Rect {
	return Rect{
		Node{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)},
		Node{max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)},
	}
}

// Intersect returns the nodes that r and s share.
func (r Rect) Intersect(s Rect) Rect {
	return Rect{
		Node{max(r.Min.X, s.Min.X), max(r.Min.Y, s.Min.Y)},
		Node{min(r.Max.X, s.Max.X), min(r.Max.Y, s.Max.Y)},
	}
}

// Overlaps returns the range of k >= 0 for which r, shifted k times, shares a
// node with s. The range is empty when first > last; last may be Forever.
func (r Rect) Overlaps(s Rect, shift Node) (first, last int64) {
	firstX, lastX := multiplesWithin(shift.X, s.Min.X-r.Max.X, s.Max.X-r.Min.X)
	firstY, lastY := multiplesWithin(shift.Y, s.Min.Y-r.Max.Y, s.Max.Y-r.Min.Y)
	return max(firstX, firstY), min(lastX, lastY)
}

// multiplesWithin returns the range of k >= 0 with low <= k*step <= high.
func multiplesWithin(step, low, high int64) (first, last int64) {
	if step < 0 {
		step, low, high = -step, -high, -low
	}
	switch {
	case high < 0 || step == 0 && low > 0:
		return 0, -1
	case step == 0:
		return 0, Forever
	case low <= 0:
		return 0, high / step
	}
	return (low + step - 1) / step, high / step
}
