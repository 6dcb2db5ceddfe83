// Package figure lays out and draws a scene: a caption, a panel for each chart
// with its scale of time, a legend, and notes on whatever is left out.
package figure

import (
	"context"
	"fmt"
	"math"
	"slices"

	"wedgelab/lab/internal/picture/canvas"
	"wedgelab/lab/internal/picture/layout"
	"wedgelab/lab/internal/picture/theme"
	"wedgelab/lab/internal/scene"
	"wedgelab/lab/internal/words"
)

const (
	margin = 16
	// panelSide is the longer side of a figure's only panel.
	panelSide = 620
	// sharedSide is the side of each of several panels.
	sharedSide  = 440
	lineSpacing = 1.38
	axisHeight  = 30
	swatchWidth = 22
)

// A Figure is a scene, laid out.
type Figure struct {
	Size canvas.Point

	scene  *scene.Scene
	panels []*panel
	layers []placedLayer
	barTop float64
	// The caption is above the panels and the notes are below.
	caption, notes []line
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

// New surveys a scene with at most about maxCells across a map, and lays it out.
// The notes are said along with the figure's own.
func New(ctx context.Context, s *scene.Scene, maxCells int, notes ...string) (*Figure, error) {
	charts, err := layout.Charts(ctx, s, maxCells)
	if err == nil && s.Walk != nil {
		var omissions []string
		omissions, err = layout.Trace(ctx, s, charts)
		notes = slices.Concat(mapNotes(charts), omissions, notes)
	}
	if err != nil {
		return nil, err
	}
	f := &Figure{scene: s}
	f.placePanels(charts)
	y := f.write(&f.caption, margin-4, titleFont(), 2, s.Title)
	y = f.write(&f.caption, y+2, bodyFont(), 4, s.Summary)
	y = f.write(&f.caption, y, smallFont(), 3, s.Setting())
	y = f.lowerPanels(y+10) + axisHeight
	if slices.ContainsFunc(charts, func(c *layout.Chart) bool { return c.Visited() && c.Latest > c.Earliest }) {
		f.barTop, y = y+2, y+barHeight+axisHeight
	}
	y = f.placeLayers(y)
	for _, note := range notes {
		y = f.write(&f.notes, y, smallFont(), 3, note)
	}
	f.Size.Y = even(y + margin)
	return f, nil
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
		}
		if note := c.MissedNote(); note != "" {
			notes = append(notes, note)
		}
	}
	return slices.Compact(notes)
}

// placePanels puts the panels in a row at the top, and so fixes the figure's width.
func (f *Figure) placePanels(charts []*layout.Chart) {
	side, x := float64(panelSide), float64(margin)
	if len(charts) > 1 {
		side = sharedSide
	}
	for _, c := range charts {
		nodes := canvas.Pt(float64(c.Columns), float64(c.Rows)).Times(float64(c.CellSide()))
		p := &panel{Chart: c, scene: f.scene, scale: side / max(nodes.X, nodes.Y)}
		p.frame.Min.X = float64(int(x + widestCoordinate(c.View.Min.Y, c.View.Max.Y) + tickLength + labelGap))
		p.frame.Max = p.frame.Min.Add(nodes.Times(p.scale))
		f.panels, x = append(f.panels, p), p.frame.Max.X+margin
	}
	f.Size.X = even(x + labelGap)
}

// lowerPanels moves the panels down to y, and returns where they end.
func (f *Figure) lowerPanels(y float64) (bottom float64) {
	if len(f.panels) > 1 {
		y += bodyFont().Size * lineSpacing
		for _, p := range f.panels {
			f.caption = append(f.caption, line{bodyFont().Anchored(canvas.Middle), canvas.Pt(centre(p.frame).X, y-6), p.Name})
		}
	}
	for _, p := range f.panels {
		down := canvas.Pt(0, float64(int(y)))
		p.frame = canvas.Box{Min: p.frame.Min.Add(down), Max: p.frame.Max.Add(down)}
		bottom = max(bottom, p.frame.Max.Y)
	}
	return bottom
}

// left and right bound the text, which lines up with the panels.
func (f *Figure) left() float64  { return f.panels[0].frame.Min.X }
func (f *Figure) right() float64 { return f.panels[len(f.panels)-1].frame.Max.X }

// write adds a paragraph below y, and returns where it ends.
func (f *Figure) write(lines *[]line, y float64, font canvas.Font, maxLines int, text string) float64 {
	for _, text := range font.Wrap(text, f.right()-f.left(), maxLines) {
		y += font.Size * lineSpacing
		*lines = append(*lines, line{font, canvas.Pt(f.left(), y-font.Size*0.3), text})
	}
	return y
}

// placeLayers finds the layers that the panels have, and flows their keys into rows below y.
func (f *Figure) placeLayers(y float64) (bottom float64) {
	const rowHeight, swatchHeight, keyGap = 22, 12, 20
	x := f.left()
	for _, l := range layersOf(f.scene) {
		placed := placedLayer{layer: l}
		for _, p := range f.panels {
			placed.sketches = append(placed.sketches, l.sketch(p))
		}
		if !slices.ContainsFunc(placed.sketches, func(s sketch) bool { return s != nil }) {
			continue
		}
		if width := swatchWidth + 1.5*labelGap + bodyFont().Width(l.label); l.label != "" {
			if x+width > f.right() {
				x, y = f.left(), y+rowHeight
			}
			placed.key = canvas.Box{Min: canvas.Pt(x, y), Max: canvas.Pt(x+swatchWidth, y+swatchHeight)}
			x += width + keyGap
		}
		f.layers = append(f.layers, placed)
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
	drawLines(c, "caption", f.caption)
	c.Layer("legend", nil, func() {
		for _, p := range f.panels {
			p.drawTimeBar(c, f.barTop)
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
		c.Layer("axes", nil, func() { p.drawAxes(c) })
	}
}
