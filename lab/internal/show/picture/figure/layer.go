package figure

import (
	"slices"

	"wedgelab/lab/internal/show/picture/canvas"
)

// A sketch draws one layer of one panel. It is nil where there is nothing to draw.
type sketch func(canvas.Canvas)

// A stage tells an animation when to draw a layer.
type stage uint8

const (
	beneath stage = iota // once, under the walk
	above                // once, over the walk
	finale               // in the last frame only, under the walk
	verdict              // in the last frame only, over all else
)

// A layer is one kind of thing in a figure. The legend lists those that some panel has.
type layer struct {
	name   string
	stage  stage
	sketch func(*panel) sketch

	label  string // empty for what needs no explaining
	swatch func(c canvas.Canvas, box canvas.Box)
	// alwaysListed keeps it in the legend even if no panel has it.
	alwaysListed bool
}

// allLayers lists what the figure may show, bottom first within each stage.
func (f *figure) allLayers() []layer {
	s := f.scene
	layers := terrainLayers(s)
	if s.NoTarget || f.sheet.Bare || s.WholeMaze() {
		layers = without(layers, "target")
	}
	if s.Proof != nil {
		layers = withProof(layers, s.Proof, f.cover)
	}
	if s.Walk != nil {
		layers = withWitness(append(layers, outcomeLayers(s.Walk, f.sheet.Labels)...), s.Walk.NeverVisited)
	}
	if len(f.panels) == 1 && f.panels[0].CellSide() == 1 && s.LikeAMaze() {
		layers = asMaze(layers, f.panels[0])
	}
	if f.sheet.Labels {
		layers = append(layers, layer{name: "labels", stage: verdict, sketch: func(p *panel) sketch { return p.labels(f.pebbleNames, agentOf(s)...) }})
	}
	return layers
}

func without(layers []layer, name string) []layer {
	return slices.DeleteFunc(layers, func(l layer) bool { return l.name == name })
}

// ifAny returns draw, or nil if it would have nothing to draw.
func ifAny[T any](shapes []T, draw sketch) sketch {
	if len(shapes) == 0 {
		return nil
	}
	return draw
}

// glyphLayer draws a glyph at each of some points.
func glyphLayer(name string, stage stage, label string, g glyph, points func(*panel) []canvas.Point) layer {
	return layer{
		name: name, stage: stage, label: label, swatch: glyphSwatch(g),
		sketch: func(p *panel) sketch {
			at := points(p)
			return ifAny(at, func(c canvas.Canvas) { p.stamp(c, g, at) })
		},
	}
}

func (p *panel) stamp(c canvas.Canvas, g glyph, points []canvas.Point) {
	for _, at := range points {
		g(c, at, p.glyphSize())
	}
}

func centre(b canvas.Box) canvas.Point { return canvas.Seg(b.Min, b.Max).At(0.5) }

// midline runs across a swatch.
func midline(b canvas.Box) canvas.Segment {
	return canvas.Seg(canvas.Pt(b.Min.X, centre(b).Y), canvas.Pt(b.Max.X, centre(b).Y))
}

func glyphSwatch(g glyph) func(canvas.Canvas, canvas.Box) {
	return func(c canvas.Canvas, box canvas.Box) { g(c, centre(box), 4.2) }
}

func lineSwatch(p canvas.Pen) func(canvas.Canvas, canvas.Box) {
	return func(c canvas.Canvas, box canvas.Box) { c.Lines(p, midline(box)) }
}
