package canvas

import (
	"image"
	"image/color"
	"math"

	"golang.org/x/image/draw"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

// A Raster is a Canvas of pixels, transparent at first. A shape costs time for its own bounds only.
type Raster struct {
	Pixels *image.RGBA

	scale      float64
	clip       image.Rectangle
	rasterizer vector.Rasterizer
	faces      map[Font]font.Face
}

// NewRaster returns a canvas with scale pixels to the unit.
func NewRaster(size Point, scale float64) *Raster {
	r := &Raster{scale: scale, faces: map[Font]font.Face{}}
	r.clip = r.rectangle(Box{Max: size})
	r.Pixels = image.NewRGBA(r.clip)
	return r
}

func (r *Raster) rectangle(b Box) image.Rectangle {
	pixel := func(x float64) int { return int(math.Round(x * r.scale)) }
	return image.Rect(pixel(b.Min.X), pixel(b.Min.Y), pixel(b.Max.X), pixel(b.Max.Y))
}

// Layer implements Canvas.
func (r *Raster) Layer(_ string, clip *Box, draw func()) {
	outer := r.clip
	if clip != nil {
		r.clip = outer.Intersect(r.rectangle(*clip))
	}
	draw()
	r.clip = outer
}

// Fill implements Canvas.
func (r *Raster) Fill(colour color.NRGBA, corners ...Point) {
	var bounds image.Rectangle
	for _, corner := range corners {
		x, y := int(math.Floor(corner.X*r.scale)), int(math.Floor(corner.Y*r.scale))
		bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
	}
	bounds = bounds.Intersect(r.clip)
	if bounds.Empty() {
		return
	}
	r.rasterizer.Reset(bounds.Dx(), bounds.Dy())
	for i, corner := range corners {
		x, y := float32(corner.X*r.scale-float64(bounds.Min.X)), float32(corner.Y*r.scale-float64(bounds.Min.Y))
		if i == 0 {
			r.rasterizer.MoveTo(x, y)
		} else {
			r.rasterizer.LineTo(x, y)
		}
	}
	r.rasterizer.ClosePath()
	r.rasterizer.Draw(r.Pixels, bounds, image.NewUniform(colour), image.Point{})
}

// Lines implements Canvas.
func (r *Raster) Lines(pen Pen, segments ...Segment) {
	// A long slanted line is drawn in pieces, whose bounds are far smaller than its own.
	const longestSlant = 48
	for _, s := range segments {
		along := s.To.Sub(s.From)
		length, dash, gap := along.Length(), pen.Dash, pen.Gap
		switch {
		case gap > 0:
		case along.X != 0 && along.Y != 0:
			dash = longestSlant
		default:
			dash = length
		}
		for done := 0.0; done < length; done += dash + gap {
			r.stroke(pen, s.At(done/length), s.At(min((done+dash)/length, 1)), along.Unit())
		}
	}
}

func (r *Raster) stroke(pen Pen, from, to, heading Point) {
	const capCorners = 7
	var outline [2 * capCorners]Point
	for i := range capCorners {
		ahead, left := math.Sincos(math.Pi * float64(i) / (capCorners - 1))
		rim := heading.Times(ahead).Add(heading.Left().Times(left)).Times(pen.Width / 2)
		outline[i], outline[capCorners+i] = to.Add(rim), from.Sub(rim)
	}
	r.Fill(pen.Colour, outline[:]...)
}

// Dots implements Canvas.
func (r *Raster) Dots(colour color.NRGBA, radius float64, centres ...Point) {
	for _, centre := range centres {
		r.Fill(colour, Circle(centre, radius)...)
	}
}

// Text implements Canvas.
func (r *Raster) Text(f Font, at Point, text string) {
	if r.faces[f] == nil {
		const pointsPerInch = 72
		r.faces[f], _ = opentype.NewFace(f.typeface(), &opentype.FaceOptions{Size: f.Size * r.scale, DPI: pointsPerInch}) // it never fails
	}
	pen := font.Drawer{Dst: r.Pixels.SubImage(r.clip).(*image.RGBA), Src: image.NewUniform(f.Colour), Face: r.faces[f]}
	left := at.X*r.scale - float64(f.Anchor)*float64(pen.MeasureString(text).Round())
	pen.Dot = fixed.P(int(math.Round(left)), int(math.Round(at.Y*r.scale)))
	pen.DrawString(text)
}

// Image implements Canvas.
func (r *Raster) Image(box Box, pixels *image.NRGBA) {
	draw.NearestNeighbor.Scale(r.Pixels.SubImage(r.clip).(*image.RGBA), r.rectangle(box), pixels, pixels.Rect, draw.Over, nil)
}
