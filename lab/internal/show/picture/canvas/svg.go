package canvas

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"strconv"
	"strings"
)

// An SVG is a Canvas that keeps shapes as shapes and text as text. It uses only
// what every converter to PDF knows: no style sheet, filter or pattern.
type SVG struct {
	out   bytes.Buffer
	clips int
}

// NewSVG begins a drawing. The title is for those who cannot see it.
func NewSVG(size Point, title string) *SVG {
	s := new(SVG)
	s.printf(`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img" `+
		`width="%s" height="%s" viewBox="0 0 %[1]s %[2]s" font-family="Helvetica, Arial, sans-serif" stroke-linecap="round">`+"\n",
		number(size.X), number(size.Y))
	s.printf("<title>%s</title>\n", escape(visible(title)))
	return s
}

// End closes the drawing and returns it.
func (s *SVG) End() []byte {
	s.printf("</svg>\n")
	return s.out.Bytes()
}

func (s *SVG) printf(format string, args ...any) { fmt.Fprintf(&s.out, format, args...) }

func number(x float64) string { return strconv.FormatFloat(math.Round(x*100)/100+0, 'f', -1, 64) }

func (p Point) svg() string { return number(p.X) + " " + number(p.Y) }

func (b Box) svg() string {
	return fmt.Sprintf(`x="%s" y="%s" width="%s" height="%s"`, number(b.Min.X), number(b.Min.Y), number(b.Size().X), number(b.Size().Y))
}

func escape(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a Builder never fails
	return out.String()
}

// Hex spells a colour, without its opacity, as CSS does.
func Hex(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

func paint(property string, c color.NRGBA) string {
	attributes := fmt.Sprintf(`%s="%s"`, property, Hex(c))
	if c.A < math.MaxUint8 {
		attributes += fmt.Sprintf(` %s-opacity="%s"`, property, number(float64(c.A)/math.MaxUint8))
	}
	return attributes
}

// Layer implements Canvas.
func (s *SVG) Layer(name string, clip *Box, draw func()) {
	clipping := ""
	if clip != nil {
		s.clips++
		s.printf("<clipPath id=\"clip%d\"><rect %s/></clipPath>\n", s.clips, clip.svg())
		clipping = fmt.Sprintf(` clip-path="url(#clip%d)"`, s.clips)
	}
	s.printf("<g class=\"%s\"%s>\n", escape(name), clipping)
	draw()
	s.printf("</g>\n")
}

// Fill implements Canvas.
func (s *SVG) Fill(colour color.NRGBA, corners ...Point) {
	if len(corners) == 0 {
		return
	}
	points := make([]string, len(corners))
	for i, corner := range corners {
		points[i] = corner.svg()
	}
	s.printf("<polygon %s points=\"%s\"/>\n", paint("fill", colour), strings.Join(points, " "))
}

// Lines implements Canvas.
func (s *SVG) Lines(pen Pen, segments ...Segment) {
	if len(segments) == 0 {
		return
	}
	s.printf(`<path fill="none" %s stroke-width="%s" stroke-linejoin="round"`, paint("stroke", pen.Colour), number(pen.Width))
	if pen.Gap > 0 {
		s.printf(` stroke-dasharray="%s %s"`, number(pen.Dash), number(pen.Gap))
	}
	s.printf(` d="`)
	for i, segment := range segments {
		if i == 0 || segment.From != segments[i-1].To {
			s.out.WriteString("M" + segment.From.svg())
		}
		s.out.WriteString("L" + segment.To.svg())
	}
	s.printf("\"/>\n")
}

// Dots implements Canvas.
func (s *SVG) Dots(colour color.NRGBA, radius float64, centres ...Point) {
	if len(centres) == 0 {
		return
	}
	s.printf("<g %s>", paint("fill", colour))
	for _, centre := range centres {
		s.printf(`<circle cx="%s" cy="%s" r="%s"/>`, number(centre.X), number(centre.Y), number(radius))
	}
	s.printf("</g>\n")
}

// Text implements Canvas.
func (s *SVG) Text(font Font, at Point, text string) {
	s.printf(`<text x="%s" y="%s" font-size="%s" %s`, number(at.X), number(at.Y), number(font.Size), paint("fill", font.Colour))
	// A viewer that lacks Helvetica may take a wider font, in which a long line would run off the sheet.
	const longLine = 90
	if width := font.Width(text); width > longLine {
		s.printf(` textLength="%s" lengthAdjust="spacingAndGlyphs"`, number(width))
	}
	if font.Bold {
		s.printf(` font-weight="bold"`)
	}
	switch font.Anchor {
	case Middle:
		s.printf(` text-anchor="middle"`)
	case End:
		s.printf(` text-anchor="end"`)
	}
	s.printf(">%s</text>\n", escape(text))
}

// Image implements Canvas.
func (s *SVG) Image(box Box, pixels *image.NRGBA) {
	var encoded bytes.Buffer
	_ = png.Encode(&encoded, pixels) // it fails only on an empty image, which shows nothing either way
	crisp := ""
	if float64(pixels.Rect.Dx()) < box.Size().X {
		crisp = ` image-rendering="optimizeSpeed" style="image-rendering:pixelated"`
	}
	s.printf("<image %s preserveAspectRatio=\"none\"%s xlink:href=\"data:image/png;base64,%s\"/>\n",
		box.svg(), crisp, base64.StdEncoding.EncodeToString(encoded.Bytes()))
}
