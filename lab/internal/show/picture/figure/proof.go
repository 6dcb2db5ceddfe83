package figure

// This file draws a proof: each node in the colour of the part of the walk that first visits it.

import (
	"slices"

	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/theme"
	"wedgelab/lab/internal/show/scene"
)

// withProof adds a proof's layers to those of the terrain.
func withProof(layers []layer, proof *scene.Proof) []layer {
	// A proof has no radius, and its colours would be lost under the edges.
	layers = slices.DeleteFunc(layers, func(l layer) bool { return l.name == "target" || l.name == "component" })
	var parts []layer
	for i, label := range proof.Parts {
		colour := partColour(i, len(proof.Parts))
		parts = append(parts, layer{
			name: "part", label: label, sketch: func(p *panel) sketch { return p.part(i, colour) },
			swatch: func(c canvas.Canvas, box canvas.Box) { c.Fill(colour, box.Corners()...) },
		})
	}
	parts = append(parts, layer{name: "round", stage: finale, sketch: (*panel).track, label: "one round", swatch: lineSwatch(pen(theme.Ink, 1.5))})
	layers = slices.Insert(layers, 1+slices.IndexFunc(layers, func(l layer) bool { return l.name == "grid" }), parts...)
	if proof.NeverVisited == nil {
		return layers
	}
	return append(layers, glyphLayer("witness", verdict, "proved never visited", witnessGlyph, func(p *panel) []canvas.Point { return p.visible(*proof.NeverVisited) }))
}

// partColour is grey for the way in. The parts of a round run from dark to light, as time does.
func partColour(part, parts int) rgba {
	if part == 0 {
		return theme.Node.Solid()
	}
	const darkest = theme.Levels / 5 // on which a wall and the track still show
	return theme.Ramp()[darkest+(theme.Levels-1-darkest)*(2*part-1)/(2*parts-2)]
}

// part fills the cells of one part, a run of a row at a time.
func (p *panel) part(part int, colour rgba) sketch {
	var runs []canvas.Box
	within := false
	for cell := range p.Marks {
		first, visited := p.Cover.Part[p.Middle(cell)]
		box := p.box(p.Nodes(cell))
		switch {
		case !visited || first != part:
			within = false
		case within && cell%p.Columns > 0:
			runs[len(runs)-1].Max.X = box.Max.X
		default:
			runs, within = append(runs, box), true
		}
	}
	return ifAny(runs, func(c canvas.Canvas) {
		for _, run := range runs {
			// A slight overlap leaves no seam between rows.
			c.Fill(colour, run.Grown(0.15).Corners()...)
		}
	})
}

func (p *panel) track() sketch {
	var lines []canvas.Segment
	for i := 1; i < len(p.Cover.Track); i++ {
		if from, to := p.Cover.Track[i-1], p.Cover.Track[i]; p.View.Contains(from) || p.View.Contains(to) {
			lines = append(lines, canvas.Seg(p.at(from), p.at(to)))
		}
	}
	return ifAny(lines, func(c canvas.Canvas) { cased(c, pen(theme.Ink, p.sized(0.12, 0.6, 1.8)), lines...) })
}
