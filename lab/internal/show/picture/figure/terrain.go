package figure

// This file draws what is there before the agent moves.

import (
	"math"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/layout"
	"wedgelab/lab/internal/show/picture/theme"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/words"
)

const (
	wallWidth = 3.2
	// dottedScale is the least distance between nodes at which they are drawn beside a walk.
	dottedScale = 9
	// alongGrid is the slope up to which a boundary could cover a whole edge of the walk.
	alongGrid = 0.1
)

func freePen() canvas.Pen   { return dashed(theme.Ink, 1.7, 7, 6) }
func targetPen() canvas.Pen { return dashed(theme.Ink, 1.8, 0.1, 4.6) }

func terrainLayers(s *scene.Scene) []layer {
	layers := []layer{
		{name: "wedge", sketch: (*panel).shade, label: "wedge", swatch: func(c canvas.Canvas, box canvas.Box) {
			c.Fill(theme.Shade.Solid(), box.Corners()...)
			c.Lines(pen(theme.Grid, 1), canvas.Outline(box.Corners()...)...)
		}},
		{name: "grid", sketch: (*panel).gridLines},
		obstacleLayer(theme.Obstacle.Solid()),
		{name: "free-boundary", stage: above, sketch: (*panel).freeBoundaries, label: "free boundary", swatch: lineSwatch(freePen())},
		{name: "wall", stage: above, sketch: (*panel).walls, label: "wall", swatch: lineSwatch(pen(theme.Ink, wallWidth))},
		{name: "target", stage: above, sketch: (*panel).target, label: "target, radius " + words.Number(s.Radius), swatch: lineSwatch(targetPen())},
		{name: "nodes", sketch: (*panel).nodes},
	}
	if s.Walk == nil {
		// Past a free boundary the agent reaches more than is drawn.
		label := "nodes and edges of the wedge"
		if s.World.Wedge().Shape().Kind == wedge.Walled {
			label = "nodes and edges that the agent can reach"
		}
		layers[len(layers)-1] = componentLayer("component", label, false)
	}
	return append(layers,
		componentLayer("other-components", "other components", true),
		layer{name: "names", stage: above, sketch: (*panel).boundaryNames},
		glyphLayer("start", above, "start", startGlyph, func(p *panel) []canvas.Point { return p.visible(s.Start) }),
		glyphLayer("origin", above, "origin", originGlyph, func(p *panel) []canvas.Point {
			return slices.DeleteFunc([]canvas.Point{p.origin()}, func(o canvas.Point) bool { return !p.frame.Contains(o) })
		}),
	)
}

// boundaries returns the half-planes on the wedge's side of H1 and of H2.
func (p *panel) boundaries() (h1, h2 halfPlane) {
	shape := p.scene.World.Wedge().Shape()
	return halfPlane{p.origin(), heading(shape.H1).Left().Times(-1)}, halfPlane{p.origin(), heading(shape.H2).Left()}
}

func (p *panel) shade() sketch {
	h1, h2 := p.boundaries()
	shape, frame := p.scene.World.Wedge().Shape(), p.frame.Corners()
	return func(c canvas.Canvas) {
		if shape.Small() {
			c.Fill(theme.Shade.Solid(), cut(frame, h1, h2)...)
			return
		}
		c.Fill(theme.Shade.Solid(), frame...)
		if !shape.Full() {
			c.Fill(theme.Paper.Solid(), cut(frame, h1.opposite(), h2.opposite())...)
		}
	}
}

// gridLines draws every line of the grid if there is room, and else those at the ticks.
func (p *panel) gridLines() sketch {
	step, width := p.tickStep(), 0.7
	if p.Detailed() {
		step, width = 1, p.sized(0.05, 0.35, 0.8)
	}
	var lines []canvas.Segment
	for _, x := range multiples(step, p.View.Min.X, p.View.Max.X) {
		at := p.at(grid.Node{X: x}).X
		lines = append(lines, canvas.Seg(canvas.Pt(at, p.frame.Min.Y), canvas.Pt(at, p.frame.Max.Y)))
	}
	for _, y := range multiples(step, p.View.Min.Y, p.View.Max.Y) {
		at := p.at(grid.Node{Y: y}).Y
		lines = append(lines, canvas.Seg(canvas.Pt(p.frame.Min.X, at), canvas.Pt(p.frame.Max.X, at)))
	}
	return func(c canvas.Canvas) { c.Lines(pen(theme.Grid, width), lines...) }
}

// nodes dots the wedge's nodes, which shows on which side of a boundary each lies.
func (p *panel) nodes() sketch {
	if p.scale < dottedScale {
		return nil
	}
	dots, _ := p.graph(false)
	return func(c canvas.Canvas) { c.Dots(theme.Node.Solid(), p.sized(0.08, 1, 2), dots...) }
}

// graph returns the wedge's nodes that the agent can reach, or the others, with the free edges between them.
func (p *panel) graph(apart bool) (nodes []canvas.Point, edges []canvas.Segment) {
	if !p.Detailed() {
		return nil, nil
	}
	for n, mark := range p.All() {
		if !mark.Has(layout.InWedge) || mark.Has(layout.Apart) != apart {
			continue
		}
		nodes = append(nodes, p.at(n))
		for port := grid.North; port <= grid.West; port++ {
			next := n.Add(port.Shift())
			if mark.Free().Has(port) && (port <= grid.East || !p.View.Contains(next)) && p.scene.World.Wedge().Contains(next) {
				edges = append(edges, canvas.Seg(p.at(n), p.at(next)))
			}
		}
	}
	return nodes, edges
}

// componentLayer draws the start's component with solid nodes, or else the others with hollow ones.
func componentLayer(name, label string, apart bool) layer {
	colour, largest := theme.Blue, 3.8
	if apart {
		colour, largest = theme.Alarm, 6.6 // which shows around the origin's dot
	}
	draw := func(c canvas.Canvas, size float64, nodes []canvas.Point, edges ...canvas.Segment) {
		c.Lines(pen(colour, min(size*0.45, 2)), edges...)
		c.Dots(colour.Solid(), size, nodes...)
		if apart {
			c.Dots(theme.Paper.Solid(), size*0.65, nodes...)
		}
	}
	return layer{
		name: name, stage: above, label: label,
		sketch: func(p *panel) sketch {
			if p.scene.Walk != nil && p.scale < dottedScale {
				return nil
			}
			nodes, edges := p.graph(apart)
			return ifAny(nodes, func(c canvas.Canvas) { draw(c, p.sized(largest/28, 1.3, largest), nodes, edges...) })
		},
		swatch: func(c canvas.Canvas, box canvas.Box) {
			edge := midline(box.Grown(-3))
			draw(c, 3.6, []canvas.Point{edge.From, edge.To}, edge)
		},
	}
}

// A boundary is the visible part of H1 or H2.
type boundary struct {
	canvas.Segment
	outward canvas.Point
	index   string
	wall    bool
}

func (p *panel) visibleBoundaries() (visible []boundary) {
	shape := p.scene.World.Wedge().Shape()
	h1, h2 := p.boundaries()
	if s, ok := rayIn(p.frame, p.origin(), heading(shape.H1)); ok {
		visible = append(visible, boundary{s, h1.opposite().inward, "1", shape.Kind != wedge.Free})
	}
	if s, ok := rayIn(p.frame, p.origin(), heading(shape.H2)); ok && !shape.Full() {
		visible = append(visible, boundary{s, h2.opposite().inward, "2", shape.Kind == wedge.Walled})
	}
	if shape.Full() && shape.Kind == wedge.Free {
		return nil // the whole grid has no boundary
	}
	return visible
}

// stroke returns where to draw a boundary with a pen of some width. The nodes on
// its line are inside, so a wall lies on its outer side, and so does any boundary
// that would else hide a walk along it.
func (p *panel) stroke(b boundary, width float64) canvas.Segment {
	const gap = 0.6
	var aside float64
	if p.Visited() && min(math.Abs(b.outward.X), math.Abs(b.outward.Y)) < alongGrid {
		aside = (p.walkWidth()+width)/2 + gap
	} else if b.wall {
		aside = width / 2
	}
	shift := b.outward.Times(aside)
	return canvas.Seg(b.From.Add(shift), b.To.Add(shift))
}

// boundariesIn draws the walls, or else the free boundaries.
func (p *panel) boundariesIn(style canvas.Pen, walls bool) sketch {
	var lines []canvas.Segment
	for _, b := range p.visibleBoundaries() {
		if b.wall == walls {
			lines = append(lines, p.stroke(b, style.Width))
		}
	}
	return ifAny(lines, func(c canvas.Canvas) { p.overWalk(c, style, lines) })
}

func (p *panel) walls() sketch { return p.boundariesIn(pen(theme.Ink, wallWidth), true) }

func (p *panel) freeBoundaries() sketch { return p.boundariesIn(freePen(), false) }

// overWalk strokes lines that a map of first visits would otherwise swallow.
func (p *panel) overWalk(c canvas.Canvas, style canvas.Pen, lines []canvas.Segment) {
	if p.Dense {
		cased(c, style, lines...)
	} else {
		c.Lines(style, lines...)
	}
}

func (p *panel) boundaryNames() sketch {
	const radius, aside, inset = 10.5, 17, 15
	boundaries := p.visibleBoundaries()
	return ifAny(boundaries, func(c canvas.Canvas) {
		for _, b := range boundaries {
			along, ok := rayIn(p.frame.Grown(-inset), b.From.Add(b.outward.Times(aside)), b.To.Sub(b.From).Unit())
			if !ok {
				continue
			}
			c.Dots(theme.Paper.Veil(0.9), radius, along.To)
			drawIndexed(c, along.To, "H", b.index)
		}
	})
}

// target outlines the two squares of the target, where they are in the wedge and not in each other.
func (p *panel) target() sketch {
	h1, h2 := p.boundaries()
	shape, squares := p.scene.World.Wedge().Shape(), p.scene.Squares()
	inWedge := func(at canvas.Point) bool {
		first, second := h1.depth(at) >= 0, h2.depth(at) >= 0
		return shape.Full() || first && second || !shape.Small() && (first || second)
	}
	var lines []canvas.Segment
	for i, nodes := range slices.Compact(squares[:]) {
		other := p.box(p.scene.Squares()[1-i]).Grown(-0.01)
		planes := slices.Concat([]halfPlane{h1, h2}, sidesOf(other), sidesOf(p.frame))
		for _, side := range canvas.Outline(p.box(nodes).Corners()...) {
			lines = append(lines, piecesOf(side, planes, func(at canvas.Point) bool {
				return inWedge(at) && p.frame.Contains(at) && !other.Contains(at)
			})...)
		}
	}
	return ifAny(lines, func(c canvas.Canvas) {
		// The outline lies between two rows of nodes, so its rim hides no edge along it.
		if p.Visited() && p.scale < dottedScale {
			cased(c, targetPen(), lines...)
		} else {
			c.Lines(targetPen(), lines...)
		}
	})
}
