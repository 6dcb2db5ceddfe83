package canvas

// This file says the same picture in fewer shapes. TeX takes a millisecond for
// each point, and holds all of a page in a memory of fixed size.

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"slices"
)

// tolerance is the distance below which two places are one.
const tolerance = 1e-4

// A patch is the part of an image that has one colour.
type patch struct {
	colour color.NRGBA
	boxes  []Box
}

// patchesOf covers the visible pixels of an image with boxes.
func patchesOf(frame Box, pixels *image.NRGBA) (patches []patch) {
	// Boxes overlap a little, since a viewer shows a seam between two that only touch.
	const overlap = 0.2
	bounds := pixels.Rect
	corner := func(x, y int) Point {
		share := Pt(float64(x-bounds.Min.X)/float64(bounds.Dx()), float64(y-bounds.Min.Y)/float64(bounds.Dy()))
		return frame.Min.Add(Pt(share.X*frame.Size().X, share.Y*frame.Size().Y))
	}
	type run struct{ patch, from, to int }
	patchOf, above := map[color.NRGBA]int{}, map[run]int{}
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		row := map[run]int{}
		for x := bounds.Min.X; x < bounds.Max.X; {
			colour, from := pixels.NRGBAAt(x, y), x
			for x < bounds.Max.X && pixels.NRGBAAt(x, y) == colour {
				x++
			}
			if colour.A == 0 {
				continue
			}
			if _, known := patchOf[colour]; !known {
				patchOf[colour] = len(patches)
				patches = append(patches, patch{colour: colour})
			}
			r, box := run{patchOf[colour], from, x}, Box{corner(from, y), corner(x, y+1)}.Grown(overlap)
			p := &patches[r.patch]
			if i, extends := above[r]; extends {
				row[r], p.boxes[i].Max = i, box.Max
				continue
			}
			row[r], p.boxes = len(p.boxes), append(p.boxes, box)
		}
		above = row
	}
	return patches
}

// A series is count copies of a segment, each a period further along its line.
type series struct {
	first   Segment
	heading Point
	period  float64
	count   int
}

func (s series) length() float64 { return s.first.To.Sub(s.first.From).Length() }

// whole returns the line that dashes turn into the series. It ends amid a gap, so that rounding loses no dash.
func (s series) whole() Segment {
	reach := float64(s.count-1)*s.period + (s.length()+s.period)/2
	return Seg(s.first.From, s.first.From.Add(s.heading.Times(reach)))
}

// seriesOf joins the segments that touch on one line, and then gathers those that
// follow at equal distances. Segments of no length are gathered along rows.
func seriesOf(segments []Segment) (all []series) {
	for _, line := range byLine(segments) {
		begun := len(all)
		for _, next := range joined(line) {
			if len(all) == begun || !all[len(all)-1].take(next) {
				all = append(all, next)
			}
		}
	}
	return all
}

// take adds a single segment from further along the line, if it continues the series.
func (s *series) take(next series) bool {
	period := next.first.From.Sub(s.first.From).Length() / float64(s.count)
	if math.Abs(next.length()-s.length()) > tolerance || s.count > 1 && math.Abs(period-s.period)*float64(s.count) > tolerance {
		return false
	}
	s.period = period
	s.count++
	return true
}

// byLine groups segments by the line that they lie on, and turns those of a group one way.
func byLine(segments []Segment) (lines [][]series) {
	indexOf := map[[3]int64]int{}
	rounded := func(x float64) int64 { return int64(math.Round(x / tolerance)) }
	for _, s := range segments {
		heading := Pt(1, 0)
		if s.From != s.To {
			heading = s.To.Sub(s.From).Unit()
		}
		if cmp.Or(rounded(heading.X), rounded(heading.Y)) < 0 {
			s, heading = Seg(s.To, s.From), heading.Times(-1)
		}
		key := [3]int64{rounded(heading.X), rounded(heading.Y), rounded(s.From.Dot(heading.Left()))}
		if _, known := indexOf[key]; !known {
			indexOf[key] = len(lines)
			lines = append(lines, nil)
		}
		lines[indexOf[key]] = append(lines[indexOf[key]], series{first: s, heading: heading, count: 1})
	}
	return lines
}

// joined sorts the single segments of a line, and makes one of any that touch.
func joined(line []series) (apart []series) {
	along := line[0].heading.Dot
	slices.SortFunc(line, func(a, b series) int { return cmp.Compare(along(a.first.From), along(b.first.From)) })
	for _, next := range line {
		last := len(apart) - 1
		switch {
		case last < 0 || along(next.first.From) > along(apart[last].first.To)+tolerance:
			apart = append(apart, next)
		case along(next.first.To) > along(apart[last].first.To):
			apart[last].first.To = next.first.To
		}
	}
	return apart
}
