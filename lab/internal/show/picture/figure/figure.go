// Package figure lays out and draws a scene: a caption, a panel for each chart
// with its scale of time, a legend, and notes on whatever is left out.
package figure

import (
	"context"
	"fmt"
	"math"
	"slices"

	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/layout"
	"wedgelab/lab/internal/show/picture/theme"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/words"
)

const (
	margin      = 16
	lineSpacing = 1.38
	axisHeight  = 30
	swatchWidth = 22
)

// A Figure is a scene, laid out.
type Figure struct {
	Size canvas.Point

	scene  *scene.Scene
	sheet  Sheet
	panels []*panel
	layers []placedLayer
	// The caption is above the panels and the notes are below. Several panels have names.
	caption, names, notes []line
}

type line struct {
	font canvas.Font
	at   canvas.Point
	text string
}

// A placedLayer is a layer that some panel has.
type placedLayer struct {
	layer
	sketches []sketch   // by panel
	key      canvas.Box // of its swatch
}

// New lays a scene out. The notes are said along with the figure's own.
func New(ctx context.Context, s *scene.Scene, sheet Sheet, notes ...string) (*Figure, error) {
	charts, err := layout.Charts(ctx, s, sheet.resolution())
	if err == nil && s.Walk != nil {
		var omissions []string
		omissions, err = layout.Trace(ctx, s, charts)
		notes = slices.Concat(mapNotes(charts), omissions, notes)
	}
	if err != nil {
		return nil, err
	}
	f := &Figure{scene: s, sheet: sheet}
	for _, c := range charts {
		f.panels = append(f.panels, &panel{Chart: c, scene: s})
	}
	arrange := f.spread
	if sheet.Width > 0 {
		arrange = f.confine
	}
	rows := arrange()
	// The label of the top tick stands a little above its panel.
	y := sheet.margin() + labelGap
	if !sheet.Bare {
		y = f.write(&f.caption, sheet.margin()-4, titleFont(), 2, s.Title)
		y = f.write(&f.caption, y+2, bodyFont(), 4, s.Summary)
		y = f.write(&f.caption, y, smallFont(), 3, s.Setting()) + 10
	}
	for _, row := range rows {
		y = f.lower(row, y)
	}
	f.findLayers()
	if sheet.Bare {
		y -= axisHeight - tickLength - smallFont().Size - labelGap
	} else {
		y = f.placeKeys(y)
		for _, note := range notes {
			y = f.write(&f.notes, y, smallFont(), 3, note)
		}
	}
	f.Size.Y = even(y + sheet.margin())
	return f, nil
}

// Title names the figure in its file. A bare one does not give away its script, since a paper's review may be blind.
func (f *Figure) Title() string {
	if f.sheet.Bare {
		return "A wedge of the grid"
	}
	return f.scene.Title
}

// even rounds a side so that it is a whole number of pixels in an animation too.
func even(side float64) float64 { return 2 * math.Ceil(side/2) }

func mapNotes(charts []*layout.Chart) (notes []string) {
	for _, c := range charts {
		side := words.Number(c.CellSide())
		switch {
		case c.Dense && c.CellSide() == 1:
			notes = append(notes, "The map shows the first visit of each node, not every step.")
		case c.Dense:
			notes = append(notes, fmt.Sprintf("The map shows the first visit of each cell of %s × %[1]s nodes, not every step.", side))
		case c.CellSide() > 1 && len(c.Edges) > 0:
			notes = append(notes, fmt.Sprintf("The walk is drawn between cells of %s × %[1]s nodes.", side))
		}
		if note := c.MissedNote(); note != "" {
			notes = append(notes, note)
		}
	}
	return slices.Compact(notes)
}

// write adds a paragraph below y, and returns where it ends.
func (f *Figure) write(lines *[]line, y float64, font canvas.Font, maxLines int, text string) float64 {
	if f.right()-f.left() < leastText {
		maxLines *= 2
	}
	for _, text := range font.Wrap(text, f.right()-f.left(), maxLines) {
		y += font.Size * lineSpacing
		*lines = append(*lines, line{font, canvas.Pt(f.left(), y-font.Size*0.3), text})
	}
	return y
}

// findLayers keeps the layers that some panel has.
func (f *Figure) findLayers() {
	for _, l := range layersOf(f.scene) {
		placed := placedLayer{layer: l}
		for _, p := range f.panels {
			placed.sketches = append(placed.sketches, l.sketch(p))
		}
		if slices.ContainsFunc(placed.sketches, func(s sketch) bool { return s != nil }) {
			f.layers = append(f.layers, placed)
		}
	}
}

// placeKeys flows the keys of the layers into rows below y.
func (f *Figure) placeKeys(y float64) (bottom float64) {
	const rowHeight, swatchHeight, keyGap = 22, 12, 20
	x := f.left()
	for i, l := range f.layers {
		if l.label == "" {
			continue
		}
		width := swatchWidth + 1.5*labelGap + bodyFont().Width(l.label)
		if x+width > f.right() {
			x, y = f.left(), y+rowHeight
		}
		f.layers[i].key = canvas.Box{Min: canvas.Pt(x, y), Max: canvas.Pt(x+swatchWidth, y+swatchHeight)}
		x += width + keyGap
	}
	return y + rowHeight - 2
}

// Draw draws the whole figure.
func (f *Figure) Draw(c canvas.Canvas) {
	f.drawSheet(c)
	f.drawStage(c, beneath)
	f.drawStage(c, finale)
	if w := f.scene.Walk; w != nil {
		f.drawWalk(c, layout.Never, w.End.Step)
	}
	f.drawStage(c, above)
	f.drawStage(c, verdict)
	f.drawAxes(c)
}

// drawSheet draws all that is outside the panels.
func (f *Figure) drawSheet(c canvas.Canvas) {
	c.Fill(theme.Paper.Solid(), canvas.Box{Max: f.Size}.Corners()...)
	if len(f.names) > 0 {
		drawLines(c, "panel-names", f.names)
	}
	if f.sheet.Bare {
		return
	}
	drawLines(c, "caption", f.caption)
	c.Layer("legend", nil, func() {
		for _, p := range f.panels {
			p.drawTimeBar(c)
		}
		for _, l := range f.layers {
			if l.label != "" {
				l.swatch(c, l.key)
				c.Text(bodyFont(), l.key.Max.Add(canvas.Pt(1.5*labelGap, -1.5)), l.label)
			}
		}
	})
	drawLines(c, "notes", f.notes)
}

func drawLines(c canvas.Canvas, name string, lines []line) {
	c.Layer(name, nil, func() {
		for _, l := range lines {
			c.Text(l.font, l.at, l.text)
		}
	})
}

func (f *Figure) drawStage(c canvas.Canvas, s stage) {
	for _, l := range f.layers {
		for i, draw := range l.sketches {
			if l.stage == s && draw != nil {
				c.Layer(l.name, &f.panels[i].frame, func() { draw(c) })
			}
		}
	}
}

func (f *Figure) drawWalk(c canvas.Canvas, after, until int64) {
	for _, p := range f.panels {
		c.Layer("walk", &p.frame, func() { p.drawWalk(c, after, until) })
	}
}

func (f *Figure) drawAxes(c canvas.Canvas) {
	for _, p := range f.panels {
		c.Layer("axes", nil, func() { p.drawAxes(c, f.Size.X) })
	}
}
