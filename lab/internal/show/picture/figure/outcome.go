package figure

// This file draws how a walk came out: what it missed, and where it stops or repeats.

import (
	"wedgelab/engine/grid"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/layout"
	"wedgelab/lab/internal/show/picture/theme"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/words"
)

const hatchGap = 8

func hatchPen() canvas.Pen { return pen(theme.Alarm, 0.6) }
func bandPen() canvas.Pen  { return pen(theme.BandEdge, 1.4) }

func outcomeLayers(w *scene.Walk, labelled bool) []layer {
	missed := "missed"
	if w.Verdict == "" {
		missed = "not yet visited"
	}
	missed += " (" + words.Count(w.Missed, "node") + ")"
	layers := []layer{
		{name: "missed-area", stage: finale, sketch: (*panel).missedArea, label: missed, swatch: hatchSwatch},
		{name: "missed", stage: verdict, sketch: (*panel).missedNodes, label: missed, swatch: glyphSwatch(missedGlyph)},
	}
	if w.Repetition == nil && len(w.SomeMissed) > 0 {
		// A sampled area may well pass over the few missed nodes that matter.
		layers = append(layers, glyphLayer("nearest-missed", verdict, "missed, nearest the origin", missedGlyph, func(p *panel) []canvas.Point {
			if !p.hatches() {
				return nil
			}
			return p.visible(w.SomeMissed[0])
		}))
	}
	if w.Repetition != nil {
		label := "region of the loop"
		if w.Drifts() {
			label = "band of the drift"
		}
		layers = append(layers,
			layer{name: "repetition", stage: finale, sketch: (*panel).repetition, label: label, swatch: func(c canvas.Canvas, box canvas.Box) { drawBand(c, box.Corners()) }},
			layer{name: "repetition-outline", stage: verdict, sketch: (*panel).repetitionOutline},
			glyphLayer("witness", verdict, "proved never visited", witnessGlyph, func(p *panel) []canvas.Point { return p.visible(w.Witness) }),
		)
	}
	if w.Stopped || w.Blocked != 0 {
		label := map[trial.Verdict]string{trial.Illegal: "illegal move", trial.Halted: "the script ends", trial.Error: "the script fails", trial.Declined: "the script declines", trial.Unbounded: "out of states"}[w.Verdict]
		if w.Blocked != 0 {
			layers, label = append(layers, layer{name: "illegal-move", stage: verdict, sketch: (*panel).refusedMove, label: "illegal move, to " + w.Blocked.String(), swatch: refusedMoveSwatch}), ""
		}
		layers = append(layers, glyphLayer("stop", verdict, label, stopGlyph, func(p *panel) []canvas.Point { return p.visible(w.End.At) }))
	}
	if w.Begin != nil && w.Begin.Step > 0 {
		layers = append(layers, glyphLayer("beginning", above, "agent at step "+words.Number(w.Begin.Step), beginningGlyph, func(p *panel) []canvas.Point { return p.visible(w.Begin.At) }))
		if labelled {
			layers = append(layers, glyphLayer("earlier-pebbles", above, "pebble at step "+words.Number(w.Begin.Step), earlierPebbleGlyph, func(p *panel) []canvas.Point { return p.visible(w.Begin.Ground...) }))
		}
	}
	return append(layers,
		glyphLayer("agent", verdict, "agent", agentGlyph, func(p *panel) []canvas.Point { return p.visible(w.End.At) }),
		glyphLayer("pebbles", verdict, "pebble", pebbleGlyph, func(p *panel) []canvas.Point { return p.visible(w.End.Ground...) }),
	)
}

// refusedMove points through the blocked port, to well beyond the ring around the agent.
func (p *panel) refusedMove() sketch {
	w, port := p.scene.Walk, grid.North
	for !w.Blocked.Has(port) {
		port++
	}
	from := p.visible(w.End.At)
	return ifAny(from, func(c canvas.Canvas) {
		drawArrow(c, canvas.Seg(from[0], from[0].Add(headingOf(port.Shift()).Times(max(p.scale*0.9, 4.8*p.glyphSize())))))
	})
}

func refusedMoveSwatch(c canvas.Canvas, box canvas.Box) { drawArrow(c, midline(box.Grown(-1))) }

func drawArrow(c canvas.Canvas, shaft canvas.Segment) {
	heading := shaft.To.Sub(shaft.From).Unit()
	back, wing := shaft.To.Sub(heading.Times(6)), heading.Left().Times(5)
	cased(c, pen(theme.Alarm, 2.6), shaft, canvas.Seg(back.Add(wing), shaft.To), canvas.Seg(shaft.To, back.Sub(wing)))
}

func (p *panel) listsAllMissed() bool {
	return int64(len(p.scene.Walk.SomeMissed)) == p.scene.Walk.Missed
}

// hatches reports that the missed nodes are too many and too small to cross out each.
func (p *panel) hatches() bool { return !p.Detailed() && !p.listsAllMissed() }

func (p *panel) missedNodes() sketch {
	const roomForThinCrosses = 12
	if p.listsAllMissed() && p.scale < roomForThinCrosses {
		centres := p.visible(p.scene.Walk.SomeMissed...)
		return ifAny(centres, func(c canvas.Canvas) { cased(c, pen(theme.Alarm, 1.3), crosses(p.sized(0.25, 2.4, 3), centres...)...) })
	}
	if p.hatches() {
		return nil
	}
	var centres []canvas.Point
	for n, mark := range p.All() {
		if mark.Has(layout.Missed) {
			centres = append(centres, p.at(n))
		}
	}
	return ifAny(centres, func(c canvas.Canvas) {
		c.Lines(pen(theme.Alarm, p.sized(0.05, 0.6, 1.6)), crosses(p.sized(0.15, 1.2, 4.2), centres...)...)
	})
}

// missedArea hatches the cells that hold a missed node.
func (p *panel) missedArea() sketch {
	if !p.hatches() || !p.Has(layout.Missed) {
		return nil
	}
	cell := p.scale * float64(p.CellSide())
	corner := func(column, row int) canvas.Point {
		return canvas.Pt(p.frame.Min.X+float64(column)*cell, p.frame.Max.Y-float64(row)*cell)
	}
	var lines []canvas.Segment
	for offset := -p.Rows; offset < p.Columns; offset += max(int(hatchGap/cell+0.5), 1) {
		for row := max(0, -offset); row < min(p.Rows, p.Columns-offset); row++ {
			from, to := corner(row+offset, row), corner(row+offset+1, row+1)
			switch last := len(lines) - 1; {
			case !p.Marks[row*p.Columns+row+offset].Has(layout.Missed):
			case last >= 0 && lines[last].To == from:
				lines[last].To = to
			default:
				lines = append(lines, canvas.Seg(from, to))
			}
		}
	}
	tint := p.cellImage(func(cell int) (colour rgba) {
		if p.Marks[cell].Has(layout.Missed) {
			colour = theme.AlarmShade.Solid()
		}
		return colour
	})
	return func(c canvas.Canvas) {
		c.Image(p.frame, tint)
		c.Lines(hatchPen(), lines...)
	}
}

func hatchSwatch(c canvas.Canvas, box canvas.Box) {
	c.Fill(theme.AlarmShade.Solid(), box.Corners()...)
	for x := box.Min.X - hatchGap; x < box.Max.X; x += hatchGap {
		if line, ok := rayIn(box, canvas.Pt(x, box.Max.Y), headingOf(grid.Node{X: 1, Y: 1})); ok {
			c.Lines(hatchPen(), line)
		}
	}
}

// band returns the region that the walk keeps to for ever, widened if it would be too thin to see.
func (p *panel) band() []canvas.Point {
	const leastMargin = 6
	r := p.scene.Walk.Repetition
	box := p.box(r.Box).Grown(max(0, leastMargin-p.scale/2))
	planes := sidesOf(box)
	if p.scene.Walk.Drifts() {
		planes = sweep(box, headingOf(r.Shift))
	}
	return cut(p.frame.Grown(leastMargin).Corners(), planes...)
}

func drawBand(c canvas.Canvas, corners []canvas.Point) {
	c.Fill(theme.Band.Veil(0.55), corners...)
	c.Lines(bandPen(), canvas.Outline(corners...)...)
}

func (p *panel) repetition() sketch {
	corners := p.band()
	return ifAny(corners, func(c canvas.Canvas) { drawBand(c, corners) })
}

// repetitionOutline keeps the band in sight over a map, and points where a drift goes.
func (p *panel) repetitionOutline() sketch {
	corners, r := p.band(), p.scene.Walk.Repetition
	return ifAny(corners, func(c canvas.Canvas) {
		if p.Dense {
			cased(c, bandPen(), canvas.Outline(corners...)...)
		}
		if !p.scene.Walk.Drifts() {
			return
		}
		const size = 8
		if axis, ok := rayIn(p.frame.Grown(-1.5*size), centre(p.box(r.Box)), headingOf(r.Shift)); ok {
			c.Lines(pen(theme.Paper, 2), canvas.Outline(arrowhead(axis.To, headingOf(r.Shift), size)...)...)
			c.Fill(theme.BandEdge.Solid(), arrowhead(axis.To, headingOf(r.Shift), size)...)
		}
	})
}
