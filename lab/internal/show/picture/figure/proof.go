package figure

// This file draws a proof: some rounds as lines, over each node in the colour of its first visit.

import (
	"fmt"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/theme"
	"wedgelab/lab/internal/show/scene"
)

// withProof adds a proof's layers to those of the terrain.
func withProof(layers []layer, proof *scene.Proof, cover *scene.Cover) []layer {
	// The colours would be lost under the edges.
	layers = without(layers, "component")
	var parts []layer
	for class, label := range cover.Keys {
		colour := classColour(cover, class)
		parts = append(parts, layer{
			name: "part", label: label, sketch: func(p *panel) sketch { return p.part(cover, class, colour) },
			swatch: func(c canvas.Canvas, box canvas.Box) { c.Fill(colour, box.Corners()...) },
			// The parts make up the round, so one that finds no new node is listed too.
			alwaysListed: class > 0 && proof.Colours == "",
		})
	}
	layers = slices.Insert(layers, 1+slices.IndexFunc(layers, func(l layer) bool { return l.name == "grid" }), parts...)
	if len(proof.Rounds) > 0 {
		first, last := proof.Rounds[0], proof.Rounds[len(proof.Rounds)-1]
		rounds := fmt.Sprint("round t = ", first.Number)
		if len(proof.Rounds) > 1 {
			rounds = fmt.Sprintf("rounds t = %d to %d", first.Number, last.Number)
		}
		layers = append(layers,
			layer{name: "round", stage: finale, sketch: (*panel).tracks, label: rounds, swatch: lineSwatch(pen(theme.Ink, 1.5))},
			glyphLayer("agent", verdict, fmt.Sprintf("agent as round %d begins", first.Number), agentGlyph, func(p *panel) []canvas.Point { return p.visible(first.Track[0]) }),
			glyphLayer("pebbles", verdict, "pebble", pebbleGlyph, func(p *panel) []canvas.Point { return p.visible(first.Pebbles...) }),
		)
	}
	return withWitness(layers, proof.NeverVisited)
}

// withWitness marks the node that is never visited, if there is one.
func withWitness(layers []layer, n *grid.Node) []layer {
	if n == nil {
		return layers
	}
	return append(layers, glyphLayer("witness", verdict, "proved never visited", witnessGlyph, func(p *panel) []canvas.Point { return p.visible(*n) }))
}

// classColour is grey for class 0. Classes that have an order run from dark to light, as time does.
func classColour(cover *scene.Cover, class int) rgba {
	if class == 0 || !cover.Ordered {
		return theme.Tint(theme.Classes()[class].Solid())
	}
	return theme.Tint(theme.Ramp()[(theme.Levels-1)*(2*class-1)/(2*len(cover.Keys)-2)])
}

// part fills the cells of one class, a run of a row at a time.
func (p *panel) part(cover *scene.Cover, class int, colour rgba) sketch {
	var runs []canvas.Box
	within := false
	for cell := range p.Marks {
		first, visited := cover.Part[p.Middle(cell)]
		box := p.box(p.Nodes(cell))
		switch {
		case !visited || first != class:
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
			c.Fill(colour, run.Grown(0.4).Corners()...)
		}
	})
}

// tracks draws each edge of the rounds once, with arrows for the way that it is first walked.
func (p *panel) tracks() sketch {
	var lines []canvas.Segment
	drawn := map[grid.Rect]bool{}
	for _, round := range p.scene.Proof.Rounds {
		for i := 1; i < len(round.Track); i++ {
			from, to := p.Snap(round.Track[i-1]), p.Snap(round.Track[i])
			if edge := grid.Around(from, 0).Include(to); from != to && !drawn[edge] && (p.View.Contains(from) || p.View.Contains(to)) {
				lines, drawn[edge] = append(lines, canvas.Seg(p.at(from), p.at(to))), true
			}
		}
	}
	return ifAny(lines, func(c canvas.Canvas) {
		ink := pen(theme.Ink, p.sized(0.14, 0.7, 1.8))
		c.Lines(ink, lines...)
		for i, has := range p.spacedArrows(lines) {
			if has {
				c.Fill(ink.Colour, arrowhead(lines[i].At(0.5), headingAlong(lines[i]), ink.Width+1.8)...)
			}
		}
	})
}
