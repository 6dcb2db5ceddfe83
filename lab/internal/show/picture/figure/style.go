package figure

import (
	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/theme"
)

func pen(colour theme.Colour, width float64) canvas.Pen {
	return canvas.Pen{Colour: colour.Solid(), Width: width}
}

func dashed(colour theme.Colour, width, dash, gap float64) canvas.Pen {
	return canvas.Pen{Colour: colour.Solid(), Width: width, Dash: dash, Gap: gap}
}

// cased strokes lines over a white rim, so that they show on any colour.
func cased(c canvas.Canvas, p canvas.Pen, segments ...canvas.Segment) {
	rim := p
	rim.Colour, rim.Width = theme.Paper.Solid(), p.Width+1.6
	c.Lines(rim, segments...)
	c.Lines(p, segments...)
}

func titleFont() canvas.Font { return canvas.Font{Colour: theme.Ink.Solid(), Size: 17, Bold: true} }
func bodyFont() canvas.Font  { return canvas.Font{Colour: theme.Ink.Solid(), Size: 13} }
func indexFont() canvas.Font { return canvas.Font{Colour: theme.Ink.Solid(), Size: 9.4} }
func smallFont() canvas.Font { return canvas.Font{Colour: theme.Muted.Solid(), Size: 12} }

// A glyph draws a sign around a point. Its size is about its radius.
type glyph func(c canvas.Canvas, at canvas.Point, size float64)

func square(at canvas.Point, size float64) canvas.Box {
	return canvas.Box{Min: at, Max: at}.Grown(size)
}

func originGlyph(c canvas.Canvas, at canvas.Point, size float64) {
	c.Dots(theme.Paper.Solid(), size*0.2+3.2, at)
	c.Dots(theme.Ink.Solid(), size*0.2+2.2, at)
}

func startGlyph(c canvas.Canvas, at canvas.Point, size float64) {
	corners := square(at, size*0.8+1.8).Corners()
	c.Fill(theme.Paper.Solid(), corners...)
	cased(c, pen(theme.Ink, 1.5), canvas.Outline(corners...)...)
}

func pebbleGlyph(c canvas.Canvas, at canvas.Point, size float64) {
	c.Dots(theme.Ink.Solid(), size+0.6, at)
	c.Dots(theme.Pebble.Solid(), size-0.6, at)
}

func earlierPebbleGlyph(c canvas.Canvas, at canvas.Point, size float64) {
	c.Dots(theme.Ink.Solid(), size+0.6, at)
	c.Dots(theme.Paper.Solid(), size-0.6, at)
}

func diamond(at canvas.Point, size float64) []canvas.Point {
	return []canvas.Point{at.Add(canvas.Pt(size, 0)), at.Add(canvas.Pt(0, size)), at.Add(canvas.Pt(-size, 0)), at.Add(canvas.Pt(0, -size))}
}

// agentGlyph is large enough to show around a pebble.
func agentGlyph(c canvas.Canvas, at canvas.Point, size float64) {
	c.Fill(theme.Paper.Solid(), diamond(at, size*1.6+1.6)...)
	c.Fill(theme.Ink.Solid(), diamond(at, size*1.6)...)
}

// beginningGlyph is the agent, hollow.
func beginningGlyph(c canvas.Canvas, at canvas.Point, size float64) {
	agentGlyph(c, at, size)
	c.Fill(theme.Paper.Solid(), diamond(at, size*1.6-2.2)...)
}

func stopGlyph(c canvas.Canvas, at canvas.Point, size float64) {
	cased(c, pen(theme.Alarm, 2.6), canvas.Outline(canvas.Circle(at, size*1.6+3)...)...)
}

func missedGlyph(c canvas.Canvas, at canvas.Point, size float64) {
	cased(c, pen(theme.Alarm, 1.6), crosses(size*0.75, at)...)
}

func witnessGlyph(c canvas.Canvas, at canvas.Point, size float64) {
	c.Dots(theme.Ink.Solid(), size+2.2, at)
	c.Dots(theme.Paper.Solid(), size+0.9, at)
	c.Lines(pen(theme.Alarm, 1.8), crosses(size/2, at)...)
}

func crosses(size float64, centres ...canvas.Point) (strokes []canvas.Segment) {
	for _, centre := range centres {
		corners := square(centre, size).Corners()
		strokes = append(strokes, canvas.Seg(corners[0], corners[2]), canvas.Seg(corners[1], corners[3]))
	}
	return strokes
}

// arrowhead returns a dart around a point.
func arrowhead(at, heading canvas.Point, size float64) []canvas.Point {
	back, wing := at.Sub(heading.Times(size)), heading.Left().Times(size*0.85)
	return []canvas.Point{at.Add(heading.Times(size * 1.2)), back.Add(wing), at.Sub(heading.Times(size * 0.45)), back.Sub(wing)}
}

// drawIndexed writes a name with a subscript, which may be empty, around a point.
func drawIndexed(c canvas.Canvas, middle canvas.Point, name, index string) {
	joint := middle.Add(canvas.Pt((bodyFont().Width(name)-indexFont().Width(index))/2, 4))
	c.Text(bodyFont().Anchored(canvas.End), joint, name)
	if index != "" {
		c.Text(indexFont(), joint.Add(canvas.Pt(0, 3)), index)
	}
}
