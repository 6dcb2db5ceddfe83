package canvas

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
)

const (
	// partsInPath keeps a path short, since TikZ takes time for the square of its length.
	partsInPath = 24
	// leastSeries is the fewest shapes that are worth a dashed line of their own.
	leastSeries = 4
)

// PlainSigns opens a group in which the signs of a picture mean what they do in plain TeX. The package
// babel makes commands of some: "-" for Czech and Slovak, "=" for Turkish, ";" for French, "." for Spanish.
const PlainSigns = `\begingroup\catcode33 12 \catcode34 12 \catcode39 12 \catcode44 12 \catcode45 12 \catcode46 12 ` +
	`\catcode58 12 \catcode59 12 \catcode60 12 \catcode61 12 \catcode62 12 \catcode63 12 \catcode94 7 \catcode96 12 \relax` + "\n"

// A TikZ is a Canvas that writes a tikzpicture for \input. It needs the package tikz and no other.
type TikZ struct {
	body    bytes.Buffer
	size    Point
	scale   float64
	colours []string
}

// NewTikZ begins a picture with scale points to the unit.
func NewTikZ(size Point, scale float64) *TikZ { return &TikZ{size: size, scale: scale} }

// End closes the drawing and returns it. The picture fits itself to a line that is too narrow for it.
func (t *TikZ) End() []byte {
	var out bytes.Buffer
	out.WriteString("% Drawn by wedgelab. Load the package tikz, and \\input this file.\n")
	out.WriteString(PlainSigns)
	out.WriteString(`\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%` + "\n")
	fmt.Fprintf(&out, `\begin{tikzpicture}[x=%.4fpt, y=-%.4[1]fpt, line cap=round, line join=round, inner sep=0pt, outer sep=0pt]`+"\n", t.scale)
	for _, hex := range t.colours {
		fmt.Fprintf(&out, `\definecolor{wl%s}{HTML}{%[1]s}`+"\n", hex)
	}
	fmt.Fprintf(&out, `\useasboundingbox %s;`+"\n", Box{Max: t.size}.tikz())
	out.Write(t.body.Bytes())
	out.WriteString(`\end{tikzpicture}}\endgroup%` + "\n")
	return out.Bytes()
}

func (t *TikZ) line(format string, args ...any) { fmt.Fprintf(&t.body, format+"\n", args...) }

func (p Point) tikz() string { return "(" + number(p.X) + "," + number(p.Y) + ")" }

func (b Box) tikz() string { return b.Min.tikz() + " rectangle " + b.Max.tikz() }

func (t *TikZ) length(units float64) string { return number(units*t.scale) + "pt" }

// dashes has more digits than a length, since its error adds up along a line.
func (t *TikZ) dashes(dash, gap float64) string {
	return fmt.Sprintf(", dash pattern=on %.4fpt off %.4fpt", dash*t.scale, gap*t.scale)
}

func (t *TikZ) paint(c color.NRGBA) string {
	hex := strings.ToUpper(strings.TrimPrefix(Hex(c), "#"))
	if !slices.Contains(t.colours, hex) {
		t.colours = append(t.colours, hex)
	}
	if c.A < math.MaxUint8 {
		return "wl" + hex + ", opacity=" + number(float64(c.A)/math.MaxUint8)
	}
	return "wl" + hex
}

// path writes a command for some parts, which are independent of each other.
func (t *TikZ) path(command, options string, parts []string) {
	for some := range slices.Chunk(parts, partsInPath) {
		t.line(`\%s[%s] %s;`, command, options, strings.Join(some, " "))
	}
}

// Layer implements Canvas.
func (t *TikZ) Layer(name string, clip *Box, draw func()) {
	t.line(`\begin{scope}%% %s`, visible(name))
	if clip != nil {
		t.line(`\clip %s;`, clip.tikz())
	}
	draw()
	t.line(`\end{scope}`)
}

// Fill implements Canvas.
func (t *TikZ) Fill(colour color.NRGBA, corners ...Point) {
	if len(corners) == 0 {
		return
	}
	var outline strings.Builder
	for _, corner := range corners {
		outline.WriteString(corner.tikz() + " -- ")
	}
	t.line(`\fill[%s] %scycle;`, t.paint(colour), &outline)
}

func (s Segment) tikz() string { return s.From.tikz() + " -- " + s.To.tikz() }

// Lines implements Canvas.
func (t *TikZ) Lines(pen Pen, segments ...Segment) {
	options := t.paint(pen.Colour) + ", line width=" + t.length(pen.Width)
	if pen.Gap > 0 {
		options += t.dashes(pen.Dash, pen.Gap)
	} else {
		segments = t.drawSeries(options, segments)
	}
	var parts []string
	for _, s := range segments {
		parts = append(parts, s.tikz())
	}
	t.path("draw", options, parts)
}

// drawSeries draws each long series of segments as one dashed line, and returns the other segments.
func (t *TikZ) drawSeries(options string, segments []Segment) (rest []Segment) {
	for _, s := range seriesOf(segments) {
		if s.count >= leastSeries {
			t.line(`\draw[%s%s] %s;`, options, t.dashes(s.length(), s.period-s.length()), s.whole().tikz())
			continue
		}
		for i := range s.count {
			shift := s.heading.Times(float64(i) * s.period)
			rest = append(rest, Seg(s.first.From.Add(shift), s.first.To.Add(shift)))
		}
	}
	return rest
}

// Dots implements Canvas.
func (t *TikZ) Dots(colour color.NRGBA, radius float64, centres ...Point) {
	// A dash of no length with round ends is a disc.
	dots := make([]Segment, len(centres))
	for i, centre := range centres {
		dots[i] = Seg(centre, centre)
	}
	var parts []string
	for _, dot := range t.drawSeries(t.paint(colour)+", line width="+t.length(2*radius), dots) {
		parts = append(parts, dot.From.tikz()+" circle ("+t.length(radius)+")")
	}
	t.path("fill", t.paint(colour), parts)
}

// Text implements Canvas. The paper's sans-serif font is about as wide as the one that the text was measured in.
func (t *TikZ) Text(font Font, at Point, text string) {
	anchor := map[Anchor]string{Start: "base west", Middle: "base", End: "base east"}[font.Anchor]
	// TeX's own fonts come in whole sizes.
	style := fmt.Sprintf(`\normalfont\sffamily\fontsize{%.0f}{%.0[1]f}\selectfont`, font.Size*t.scale)
	if font.Bold {
		style += `\bfseries`
	}
	t.line(`\node[%s, anchor=%s, font=%s] at %s {%s};`, t.paint(font.Colour), anchor, style, at.tikz(), EscapeTeX(text))
}

// Image implements Canvas.
func (t *TikZ) Image(box Box, pixels *image.NRGBA) {
	for _, patch := range patchesOf(box, pixels) {
		var parts []string
		for _, b := range patch.boxes {
			parts = append(parts, b.tikz())
		}
		t.path("fill", t.paint(patch.colour), parts)
	}
}
