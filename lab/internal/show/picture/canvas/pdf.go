package canvas

import (
	"image"
	"image/color"
	"io"
	"math"
	"slices"
	"strings"
	"time"
	"unicode"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

const pdfFont = "Go"

// A PDF is a Canvas of one page, which is cropped to the drawing and embeds its font.
type PDF struct {
	doc   *fpdf.Fpdf
	scale float64
}

// NewPDF begins a page with scale points to the unit.
func NewPDF(size Point, scale float64, title string) *PDF {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: size.X * scale, Ht: size.Y * scale}})
	doc.SetTitle(Font{}.drawable(visible(title)), true)
	doc.SetCreator("wedgelab", false)
	// The same figure is the same bytes, so that version control sees no change.
	doc.SetCreationDate(time.Unix(0, 0).UTC())
	doc.SetModificationDate(time.Unix(0, 0).UTC())
	doc.SetCatalogSort(true)
	// The library writes into the bytes of a font as it cuts a subset from them.
	doc.AddUTF8FontFromBytes(pdfFont, "", slices.Clone(goregular.TTF))
	doc.AddUTF8FontFromBytes(pdfFont, "B", slices.Clone(gobold.TTF))
	doc.SetAutoPageBreak(false, 0)
	doc.AddPage()
	doc.SetLineCapStyle("round")
	doc.SetLineJoinStyle("round")
	return &PDF{doc: doc, scale: scale}
}

// End closes the drawing and writes it.
func (p *PDF) End(w io.Writer) error { return p.doc.Output(w) }

// drawable replaces what the typeface lacks, which includes all that the library cannot encode.
func (f Font) drawable(text string) string {
	return strings.Map(func(r rune) rune {
		if glyph, _ := f.typeface().GlyphIndex(nil, r); glyph == 0 {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// paint draws in a colour. Only a veil sets an opacity, since some publishers refuse a page that has one.
func (p *PDF) paint(c color.NRGBA, draw func()) {
	p.doc.SetFillColor(int(c.R), int(c.G), int(c.B))
	p.doc.SetDrawColor(int(c.R), int(c.G), int(c.B))
	p.doc.SetTextColor(int(c.R), int(c.G), int(c.B))
	if c.A < math.MaxUint8 {
		p.doc.SetAlpha(float64(c.A)/math.MaxUint8, "Normal")
		defer p.doc.SetAlpha(1, "Normal")
	}
	draw()
}

func (p *PDF) moveTo(to Point) { p.doc.MoveTo(to.X*p.scale, to.Y*p.scale) }
func (p *PDF) lineTo(to Point) { p.doc.LineTo(to.X*p.scale, to.Y*p.scale) }

func (p *PDF) polygon(corners []Point) {
	p.moveTo(corners[0])
	for _, corner := range corners[1:] {
		p.lineTo(corner)
	}
	p.doc.ClosePath()
}

// Layer implements Canvas.
func (p *PDF) Layer(_ string, clip *Box, draw func()) {
	if clip != nil {
		corner, size := clip.Min.Times(p.scale), clip.Size().Times(p.scale)
		p.doc.ClipRect(corner.X, corner.Y, size.X, size.Y, false)
		defer p.doc.ClipEnd()
	}
	draw()
}

// Fill implements Canvas.
func (p *PDF) Fill(colour color.NRGBA, corners ...Point) {
	if len(corners) == 0 {
		return
	}
	p.paint(colour, func() {
		p.polygon(corners)
		p.doc.DrawPath("F")
	})
}

// Lines implements Canvas.
func (p *PDF) Lines(pen Pen, segments ...Segment) {
	if len(segments) == 0 {
		return
	}
	var dashes []float64
	if pen.Gap > 0 {
		dashes = []float64{pen.Dash * p.scale, pen.Gap * p.scale}
	}
	p.doc.SetDashPattern(dashes, 0)
	p.doc.SetLineWidth(pen.Width * p.scale)
	p.paint(pen.Colour, func() {
		for i, segment := range segments {
			if i == 0 || segment.From != segments[i-1].To {
				p.moveTo(segment.From)
			}
			p.lineTo(segment.To)
		}
		p.doc.DrawPath("D")
	})
}

// Dots implements Canvas.
func (p *PDF) Dots(colour color.NRGBA, radius float64, centres ...Point) {
	p.paint(colour, func() {
		for _, centre := range centres {
			p.doc.Circle(centre.X*p.scale, centre.Y*p.scale, radius*p.scale, "F")
		}
	})
}

// Text implements Canvas.
func (p *PDF) Text(font Font, at Point, text string) {
	style := ""
	if font.Bold {
		style = "B"
	}
	text = font.drawable(text)
	left := at.X - float64(font.Anchor)*font.Width(text)
	p.doc.SetFont(pdfFont, style, font.Size*p.scale)
	p.paint(font.Colour, func() { p.doc.Text(left*p.scale, at.Y*p.scale, text) })
}

// Image implements Canvas. It draws shapes, which no viewer blurs.
func (p *PDF) Image(box Box, pixels *image.NRGBA) {
	for _, patch := range patchesOf(box, pixels) {
		p.paint(patch.colour, func() {
			for _, b := range patch.boxes {
				p.polygon(b.Corners())
			}
			p.doc.DrawPath("F")
		})
	}
}
