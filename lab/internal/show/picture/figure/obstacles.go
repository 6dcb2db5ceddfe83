package figure

import (
	"wedgelab/engine/world"
	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/layout"
)

const (
	// maxObstacleBoxes keeps a figure within what TeX can hold. More obstacles become an image.
	maxObstacleBoxes = 2500
	// leastObstacle is the side of the smallest square that still shows.
	leastObstacle = 2.4
	// fewObstacles is how many boxes may be drawn larger than they are without hiding the walk.
	fewObstacles = 300
)

func obstacleLayer(colour rgba) layer {
	return layer{
		name: "obstacles", stage: above, sketch: func(p *panel) sketch { return p.obstacles(colour) }, label: "obstacle",
		swatch: func(c canvas.Canvas, box canvas.Box) {
			c.Fill(colour, square(centre(box), 5).Corners()...)
		},
	}
}

func (p *panel) obstacles(colour rgba) sketch {
	obstacles := world.ObstaclesOf(p.scene.World)
	boxes, few := layout.ObstacleBoxes(obstacles, p.View, maxObstacleBoxes)
	if !few {
		shares := p.BlockedShares(obstacles)
		pixels := p.cellImage(func(cell int) rgba {
			return rgba{R: colour.R, G: colour.G, B: colour.B, A: uint8(255 * min(shares[cell], 1))}
		})
		return func(c canvas.Canvas) { c.Image(p.frame, pixels) }
	}
	// Boxes overlap a little, so that no seam shows between two of one obstacle.
	margin := min(0.25, p.scale/8)
	if len(boxes) <= fewObstacles {
		margin = max(margin, (leastObstacle-p.scale)/2)
	}
	return ifAny(boxes, func(c canvas.Canvas) {
		for _, box := range boxes {
			c.Fill(colour, p.box(box).Grown(margin).Corners()...)
		}
	})
}
