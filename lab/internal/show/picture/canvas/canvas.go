// Package canvas draws the same few shapes to SVG, PDF, TikZ and pixels, so that a
// figure is written once. Y grows downward, and a unit is one CSS pixel.
package canvas

import (
	"image"
	"image/color"
	"math"
)

// A Canvas is something to draw on. Later shapes cover earlier ones.
type Canvas interface {
	// Layer groups what draw draws under a name, and cuts it to clip unless that is nil.
	Layer(name string, clip *Box, draw func())
	// Fill paints a polygon.
	Fill(colour color.NRGBA, corners ...Point)
	// Lines strokes segments, with round ends.
	Lines(pen Pen, segments ...Segment)
	// Dots paints discs.
	Dots(colour color.NRGBA, radius float64, centres ...Point)
	// Text writes one line, whose baseline passes through at.
	Text(font Font, at Point, text string)
	// Image stretches pixels over a box.
	Image(box Box, pixels *image.NRGBA)
}

// A Point is a place on a canvas, or a shift.
type Point struct{ X, Y float64 }

// Pt returns a Point.
func Pt(x, y float64) Point { return Point{x, y} }

// Add returns p shifted by v.
func (p Point) Add(v Point) Point { return Point{p.X + v.X, p.Y + v.Y} }

// Sub returns the shift from q to p.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Times returns p scaled by k.
func (p Point) Times(k float64) Point { return Point{p.X * k, p.Y * k} }

// Dot returns the dot product.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Left returns p after a quarter turn counterclockwise, as it is seen.
func (p Point) Left() Point { return Point{p.Y, -p.X} }

// Length returns the length of a shift.
func (p Point) Length() float64 { return math.Hypot(p.X, p.Y) }

// Unit returns the direction of a shift that is not zero.
func (p Point) Unit() Point { return p.Times(1 / p.Length()) }

// A Segment is the straight line between two points.
type Segment struct{ From, To Point }

// Seg returns a Segment.
func Seg(from, to Point) Segment { return Segment{from, to} }

// At returns the point at a share of the way.
func (s Segment) At(share float64) Point { return s.From.Add(s.To.Sub(s.From).Times(share)) }

// Outline returns the sides of a polygon.
func Outline(corners ...Point) []Segment {
	sides := make([]Segment, len(corners))
	for i, corner := range corners {
		sides[i] = Segment{corner, corners[(i+1)%len(corners)]}
	}
	return sides
}

// Circle returns a polygon that passes for a circle.
func Circle(centre Point, radius float64) []Point {
	corners := make([]Point, 12+2*int(radius))
	for i := range corners {
		y, x := math.Sincos(2 * math.Pi * float64(i) / float64(len(corners)))
		corners[i] = centre.Add(Point{x, y}.Times(radius))
	}
	return corners
}

// A Box is an upright rectangle.
type Box struct{ Min, Max Point }

// Size returns the width and the height.
func (b Box) Size() Point { return b.Max.Sub(b.Min) }

// Corners returns the box as a polygon.
func (b Box) Corners() []Point { return []Point{b.Min, {b.Max.X, b.Min.Y}, b.Max, {b.Min.X, b.Max.Y}} }

// Grown returns the box with a margin, which may be negative.
func (b Box) Grown(by float64) Box { return Box{b.Min.Sub(Point{by, by}), b.Max.Add(Point{by, by})} }

// Contains reports whether p lies in the box.
func (b Box) Contains(p Point) bool {
	return b.Min.X <= p.X && p.X <= b.Max.X && b.Min.Y <= p.Y && p.Y <= b.Max.Y
}

// A Pen is a style of line. It is solid if Gap is zero.
type Pen struct {
	Colour    color.NRGBA
	Width     float64
	Dash, Gap float64
}
