package figure

// This file sets the words around any figure: the caption above it, and the legend and the notes below.

import "wedgelab/lab/internal/show/picture/canvas"

const (
	lineSpacing  = 1.38
	swatchWidth  = 22
	swatchHeight = 12
	// widerInTeX leaves room for the font of a paper, in which a formula is wider than it is measured.
	widerInTeX = 1.1
	// keyIndent is from the left of a swatch to its label.
	keyIndent = swatchWidth + 1.5*labelGap
)

// A lettering is text between two margins. Each method adds some below y, and returns where that ends.
type lettering struct {
	left, right            float64
	caption, labels, notes []line
	keys                   []key
}

type line struct {
	font canvas.Font
	at   canvas.Point
	text string
}

// A key is one item of a legend.
type key struct {
	label  string
	swatch func(c canvas.Canvas, box canvas.Box)
	box    canvas.Box
}

func (t *lettering) write(lines *[]line, y float64, font canvas.Font, maxLines int, text string) float64 {
	if text == "" {
		return y
	}
	if t.right-t.left < leastText {
		maxLines *= 2
	}
	for _, text := range font.Wrap(text, t.right-t.left, maxLines) {
		y += font.Size * lineSpacing
		*lines = append(*lines, line{font, canvas.Pt(t.left, y-font.Size*0.3), text})
	}
	return y
}

func (t *lettering) addCaption(y float64, title, summary, setting string) float64 {
	y = t.write(&t.caption, y-4, titleFont(), 2, title)
	y = t.write(&t.caption, y+2, bodyFont(), 6, summary)
	return t.write(&t.caption, y, smallFont(), 3, setting) + 10
}

func (t *lettering) addNotes(y float64, notes ...string) float64 {
	for _, note := range notes {
		y = t.write(&t.notes, y, smallFont(), 3, note)
	}
	return y
}

// addLegend flows keys into rows. A label that is too long for one has as many lines as it needs.
func (t *lettering) addLegend(y float64, keys []key) float64 {
	const rowHeight, keyGap = 22, 20
	x, font := t.left, bodyFont()
	for _, k := range keys {
		width := keyIndent + widerInTeX*font.Width(k.label)
		if x > t.left && x+width > t.right {
			x, y = t.left, y+rowHeight
		}
		k.box = canvas.Box{Min: canvas.Pt(x, y), Max: canvas.Pt(x+swatchWidth, y+swatchHeight)}
		for i, text := range font.Wrap(k.label, (t.right-t.left-keyIndent)/widerInTeX, 0) {
			if i > 0 {
				y += font.Size * lineSpacing
			}
			t.labels = append(t.labels, line{font, canvas.Pt(x+keyIndent, y+swatchHeight-1.5), text})
		}
		t.keys, x = append(t.keys, k), x+width+keyGap
	}
	return y + rowHeight - 2
}

// draw draws all the text. More draws what else belongs to the legend.
func (t *lettering) draw(c canvas.Canvas, more func()) {
	c.Layer("caption", nil, func() { drawLines(c, t.caption) })
	c.Layer("legend", nil, func() {
		more()
		for _, k := range t.keys {
			k.swatch(c, k.box)
		}
		drawLines(c, t.labels)
	})
	c.Layer("notes", nil, func() { drawLines(c, t.notes) })
}

func drawLines(c canvas.Canvas, lines []line) {
	for _, l := range lines {
		c.Text(l.font, l.at, l.text)
	}
}
