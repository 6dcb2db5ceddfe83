package patch

// This file turns rows of nodes into patches. The ends of the rows along any
// straight boundary, even an irrational one, are a rational line rounded down.
// That line is found row by row, by the method of I. Debled-Rennesson and
// J.-P. Reveillès for digital straight segments.

import "wedgelab/engine/grid"

// A staircase is a node in each of some rows, counted from the first node, such
// that slope·y + rest − unit·x is from 0 to unit − 1 at each.
type staircase struct {
	edge
	// The first and the last node at which that remainder is least, and those at which it is greatest.
	least, greatest [2]grid.Node
}

func staircaseAt(n grid.Node) staircase { return staircase{edge: edge{at: n, unit: 1}} }

func (s *staircase) remainder(n grid.Node) int64 { return s.slope*n.Y + s.rest - s.unit*n.X }

// fits reports whether some line serves the node of the next row too.
func (s *staircase) fits(n grid.Node) bool {
	n = n.Sub(s.at)
	return n.Y == 1 || -1 <= s.remainder(n) && s.remainder(n) <= s.unit
}

// add takes a node that fits.
func (s *staircase) add(n grid.Node) {
	n = n.Sub(s.at)
	switch remainder := s.remainder(n); {
	case n.Y == 1:
		s.slope = n.X
	case remainder == -1:
		s.slope, s.unit, s.greatest[0] = n.X-s.least[0].X, n.Y-s.least[0].Y, s.greatest[1]
		s.rest -= s.remainder(n)
	case remainder == s.unit:
		s.slope, s.unit, s.least[0] = n.X-s.greatest[0].X, n.Y-s.greatest[0].Y, s.least[1]
		s.rest += s.unit - 1 - s.remainder(n)
	}
	if s.remainder(n) == 0 {
		s.least[1] = n
	}
	if s.remainder(n) == s.unit-1 {
		s.greatest[1] = n
	}
}

// A strip is a patch that is still growing North.
type strip struct {
	west, east staircase
	last       span
}

// OfRows returns disjoint patches for the nodes of a box of up to 2^24 nodes a side.
// Row appends the nodes in a part of a row, West to East.
func OfRows[Span ~struct{ First, Last int64 }](m Meter, box grid.Rect, row func(spans []Span, y int64, within Span) []Span) []Patch {
	var patches []Patch
	var strips, next []*strip
	var spans []Span
	for y := box.Min.Y; y <= box.Max.Y+1; y++ {
		spans = spans[:0]
		if y <= box.Max.Y {
			spans = row(spans, y, Span{box.Min.X, box.Max.X})
		}
		end := func(s *strip) {
			m.Spend(partWork)
			patches = append(patches, Patch{lattice: wholeGrid, rows: rows{s.west.at.Y, y - 1}, west: s.west.edge, east: s.east.edge})
		}
		open := strips
		next = next[:0]
		for i := range spans {
			span := span(spans[i])
			west, east := grid.Node{X: span.First - 1, Y: y}, grid.Node{X: span.Last, Y: y}
			// Strips and spans pair off in order. Where there are too many of either, those that do not touch are passed over.
			for len(open) > len(spans)-i && open[0].last.Last < span.First {
				end(open[0])
				open = open[1:]
			}
			var s *strip
			if len(open) >= len(spans)-i || len(open) > 0 && open[0].last.First <= span.Last {
				s, open = open[0], open[1:]
			}
			if s != nil && s.west.fits(west) && s.east.fits(east) {
				s.west.add(west)
				s.east.add(east)
			} else {
				if s != nil {
					end(s)
				}
				s = &strip{west: staircaseAt(west), east: staircaseAt(east)}
			}
			s.last, next = span, append(next, s)
		}
		for _, s := range open {
			end(s)
		}
		strips, next = next, strips
	}
	return patches
}
