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
	margin     = 16
	axisHeight = 30
)

// A Drawing is anything that is laid out on a sheet.
type Drawing struct {
	Size canvas.Point
	// Title names the drawing in its file.
	Title string
	Draw  func(canvas.Canvas)

	walk *figure // whose walk an animation plays, if there is one
}

// A figure is a scene, laid out.
type figure struct {
	size        canvas.Point
	scene       *scene.Scene
	sheet       Sheet
	panels      []*panel
	layers      []placedLayer
	text        lettering
	names       []line       // of the panels, if there are several
	cover       *scene.Cover // of a proof
	pebbleNames []label
}

// A placedLayer is a layer that some panel has.
type placedLayer struct {
	layer
	sketches []sketch // by panel
}

// New lays a scene out.
func New(ctx context.Context, s *scene.Scene, sheet Sheet) (*Drawing, error) {
	f := &figure{scene: s, sheet: sheet}
	notes, err := f.chart(ctx)
	if err != nil {
		return nil, err
	}
	arrange := f.spread
	if sheet.Width > 0 {
		arrange = f.confine
	}
	rows := arrange()
	f.text.left = f.panels[0].left
	if p := f.panels[0]; len(f.panels) == 1 {
		p.corridors = p.scale < dottedScale && p.CellSide() == 1 && s.LikeAMaze()
	}
	for _, p := range f.panels {
		f.text.right = max(f.text.right, p.right)
	}
	// The label of the top tick stands a little above its panel.
	y := sheet.margin() + labelGap
	if !sheet.Bare {
		y = f.text.addCaption(sheet.margin(), s.Title, s.Summary, s.Setting())
	}
	for _, row := range rows {
		y = f.lower(row, y)
	}
	for _, p := range f.panels {
		p.arrows = p.spacedArrows(p.walkLines())
	}
	keys := append(f.classKeys(), f.findLayers()...)
	if sheet.Bare {
		y -= axisHeight - tickLength - smallFont().Size - labelGap
	} else {
		y = f.text.addNotes(f.text.addLegend(y, keys), notes...)
	}
	f.size.Y = even(y + sheet.margin())
	d := &Drawing{Title: sheet.title(s.Title), Draw: f.draw}
	if sheet.Film && s.Walk != nil {
		f.makeRoomForClock()
		d.walk = f
	}
	d.Size = f.size
	return d, nil
}

// chart makes the panels, and returns a sentence for each thing that they leave out.
func (f *figure) chart(ctx context.Context) (notes []string, err error) {
	s := f.scene
	charts, err := layout.Charts(ctx, s, f.sheet.resolution())
	switch {
	case err != nil:
	case s.Walk != nil:
		notes, err = layout.Trace(ctx, s, charts)
		notes = slices.Concat(mapNotes(charts), notes, filmNotes(s, f.sheet))
		if s.Walk.Colouring != nil {
			notes = append(notes, s.Walk.Colouring.Note)
		}
	case s.Proof != nil:
		var note string
		f.cover, note, err = layout.Cover(ctx, s, charts)
		notes = []string{s.Proof.Key(), s.Proof.Note, note}
	}
	for _, c := range charts {
		f.panels = append(f.panels, &panel{Chart: c, scene: s})
	}
	if f.sheet.Labels {
		f.pebbleNames = pebbleNames(ctx, s)
	}
	return notes, err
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

// findLayers keeps the layers that some panel has, and returns their keys.
func (f *figure) findLayers() (keys []key) {
	for _, l := range f.allLayers() {
		placed := placedLayer{layer: l}
		for _, p := range f.panels {
			placed.sketches = append(placed.sketches, l.sketch(p))
		}
		if l.alwaysListed || slices.ContainsFunc(placed.sketches, func(s sketch) bool { return s != nil }) {
			f.layers = append(f.layers, placed)
			if l.label != "" {
				keys = append(keys, key{label: l.label, swatch: l.swatch})
			}
		}
	}
	return keys
}

func (f *figure) draw(c canvas.Canvas) {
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
func (f *figure) drawSheet(c canvas.Canvas) {
	c.Fill(theme.Paper.Solid(), canvas.Box{Max: f.size}.Corners()...)
	if len(f.names) > 0 {
		c.Layer("panel-names", nil, func() { drawLines(c, f.names) })
	}
	if f.sheet.Bare {
		return
	}
	f.text.draw(c, func() {
		for _, p := range f.panels {
			p.drawTimeBar(c)
		}
	})
}

func (f *figure) drawStage(c canvas.Canvas, s stage) {
	for _, l := range f.layers {
		for i, draw := range l.sketches {
			if l.stage == s && draw != nil {
				c.Layer(l.name, &f.panels[i].frame, func() { draw(c) })
			}
		}
	}
}

func (f *figure) drawWalk(c canvas.Canvas, after, until int64) {
	for _, p := range f.panels {
		c.Layer("walk", &p.frame, func() { p.drawWalk(c, after, until) })
	}
}

func (f *figure) drawAxes(c canvas.Canvas) {
	for _, p := range f.panels {
		c.Layer("axes", nil, func() { p.drawAxes(c, f.size.X) })
	}
}
