package figure

// This file cuts unbounded things down to a frame before they are drawn, since
// an origin may lie a trillion nodes outside it.

import (
	"math"
	"slices"

	"wedgelab/lab/internal/show/picture/canvas"
)

// A halfPlane is the points that lie from a point in a direction, or abreast of it.
type halfPlane struct{ from, inward canvas.Point }

func (h halfPlane) depth(p canvas.Point) float64 { return p.Sub(h.from).Dot(h.inward) }

func (h halfPlane) opposite() halfPlane { return halfPlane{h.from, h.inward.Times(-1)} }

// crossing returns the share of a segment at which it passes the edge of h, if it does.
func (h halfPlane) crossing(s canvas.Segment) (share float64, crosses bool) {
	a, b := h.depth(s.From), h.depth(s.To)
	return a / (a - b), (a < 0) != (b < 0)
}

func sidesOf(b canvas.Box) []halfPlane {
	return []halfPlane{{b.Min, canvas.Pt(1, 0)}, {b.Min, canvas.Pt(0, 1)}, {b.Max, canvas.Pt(-1, 0)}, {b.Max, canvas.Pt(0, -1)}}
}

// cut returns the part of a convex polygon that lies in all the half-planes.
func cut(polygon []canvas.Point, planes ...halfPlane) []canvas.Point {
	for _, h := range planes {
		var kept []canvas.Point
		for _, side := range canvas.Outline(polygon...) {
			if h.depth(side.From) >= 0 {
				kept = append(kept, side.From)
			}
			if share, crosses := h.crossing(side); crosses {
				kept = append(kept, side.At(share))
			}
		}
		polygon = kept
	}
	return polygon
}

// rayIn returns the part of a half-line that lies in a box, if any does.
func rayIn(b canvas.Box, from, heading canvas.Point) (canvas.Segment, bool) {
	enters, leaves := 0.0, math.Inf(1)
	for _, h := range sidesOf(b) {
		switch depth, speed := h.depth(from), heading.Dot(h.inward); {
		case speed > 0:
			enters = max(enters, -depth/speed)
		case speed < 0:
			leaves = min(leaves, -depth/speed)
		case depth < 0:
			return canvas.Segment{}, false
		}
	}
	return canvas.Seg(from.Add(heading.Times(enters)), from.Add(heading.Times(leaves))), enters < leaves
}

// piecesOf returns the pieces of a segment that pass a test, whose answer changes only at the edges of the half-planes.
func piecesOf(s canvas.Segment, planes []halfPlane, keep func(canvas.Point) bool) (pieces []canvas.Segment) {
	shares := []float64{0, 1}
	for _, h := range planes {
		if share, crosses := h.crossing(s); crosses {
			shares = append(shares, share)
		}
	}
	slices.Sort(shares)
	for i, share := range shares[1:] {
		piece := canvas.Seg(s.At(shares[i]), s.At(share))
		switch last := len(pieces) - 1; {
		case share == shares[i] || !keep(piece.At(0.5)):
		case last >= 0 && pieces[last].To == piece.From:
			pieces[last].To = piece.To
		default:
			pieces = append(pieces, piece)
		}
	}
	return pieces
}

// sweep returns the half-planes whose common part a box passes over as it moves off for ever.
func sweep(b canvas.Box, heading canvas.Point) []halfPlane {
	planes := slices.DeleteFunc(sidesOf(b), func(h halfPlane) bool { return h.inward.Dot(heading) < 0 })
	for _, inward := range []canvas.Point{heading.Left(), heading.Left().Times(-1)} {
		outermost := b.Min
		for _, corner := range b.Corners() {
			if corner.Sub(outermost).Dot(inward) < 0 {
				outermost = corner
			}
		}
		planes = append(planes, halfPlane{outermost, inward})
	}
	return planes
}
