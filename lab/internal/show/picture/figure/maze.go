package figure

// This file draws a maze. In a large one, signs on the nodes would be lost between the walls, so whole corridors are coloured.

import (
	"slices"

	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/layout"
	"wedgelab/lab/internal/show/picture/theme"
)

// asMaze shades what is out of reach, and replaces the layers for which the panel has no room.
func asMaze(layers []layer, p *panel) []layer {
	layers = without(without(layers, "wedge"), "other-components")
	layers = slices.Insert(layers, 0, cellLayer("other-components", beneath, "out of reach", theme.Shade.Solid(), layout.Apart))
	if !p.corridors {
		return layers
	}
	for _, name := range []string{"grid", "nodes", "component", "missed", "nearest-missed", "repetition"} {
		layers = without(layers, name)
	}
	// A walk stands out between pale walls. Without one, the walls are the subject.
	wall := theme.Obstacle.Solid()
	if p.scene.Walk != nil || p.scene.Proof != nil {
		wall = theme.Tint(theme.Tint(wall))
	}
	for i, l := range layers {
		switch l.name {
		case "obstacles":
			layers[i] = obstacleLayer(wall)
		case "missed-area":
			layers[i] = cellLayer(l.name, finale, l.label, theme.Tint(theme.Alarm.Solid()), layout.Missed)
		}
	}
	return layers
}

// cellLayer fills the cells that have a mark.
func cellLayer(name string, stage stage, label string, colour rgba, mark layout.Mark) layer {
	return layer{
		name: name, stage: stage, label: label,
		swatch: func(c canvas.Canvas, box canvas.Box) { c.Fill(colour, box.Corners()...) },
		sketch: func(p *panel) sketch {
			if !p.Has(mark) {
				return nil
			}
			pixels := p.cellImage(func(cell int) (fill rgba) {
				if p.Marks[cell].Has(mark) {
					fill = colour
				}
				return fill
			})
			return func(c canvas.Canvas) { c.Image(p.frame, pixels) }
		},
	}
}
