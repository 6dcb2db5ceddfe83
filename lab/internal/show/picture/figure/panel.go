package figure

import (
	"math"
	"strconv"
	"strings"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/layout"
	"wedgelab/lab/internal/show/picture/theme"
	"wedgelab/lab/internal/show/scene"
)

const (
	tickLength = 4
	labelGap   = 4
	// leastTickGap is the least distance between two ticks of an axis.
	leastTickGap = 44
)

// A panel is a chart at its place in a figure.
type panel struct {
	*layout.Chart
	scene *scene.Scene
	frame canvas.Box
	scale float64 // units of the canvas from one node to the next

	// corridors says that this is a maze whose nodes are too small for signs.
	corridors bool
	// arrows tells which of the Edges have one.
	arrows []bool

	// Its scale of time runs from left to right, which may be wider than the frame.
	left, right, barTop float64
}

// at returns where a node is drawn.
func (p *panel) at(n grid.Node) canvas.Point {
	inside := canvas.Pt(float64(n.X-p.View.Min.X)+0.5, float64(p.View.Max.Y-n.Y)+0.5)
	return p.frame.Min.Add(inside.Times(p.scale))
}

// box returns where some nodes are drawn, with half a step around them.
func (p *panel) box(r grid.Rect) canvas.Box {
	a, b := p.at(r.Min), p.at(r.Max)
	return canvas.Box{Min: canvas.Pt(a.X, b.Y), Max: canvas.Pt(b.X, a.Y)}.Grown(p.scale / 2)
}

// visible returns where those of the nodes are drawn that are in view.
func (p *panel) visible(nodes ...grid.Node) (points []canvas.Point) {
	for _, n := range nodes {
		if p.View.Contains(n) {
			points = append(points, p.at(n))
		}
	}
	return points
}

func (p *panel) origin() canvas.Point {
	x, y := p.scene.World.Wedge().Origin().Offset()
	return p.at(p.scene.World.Wedge().Corner()).Add(canvas.Pt(x, -y).Times(p.scale))
}

func heading(d exact.Direction) canvas.Point {
	x, y := d.Unit()
	return canvas.Pt(x, -y)
}

func headingOf(shift grid.Node) canvas.Point {
	return canvas.Pt(float64(shift.X), -float64(shift.Y)).Unit()
}

// sized returns a share of the distance between nodes, within limits.
func (p *panel) sized(share, least, most float64) float64 {
	return min(max(p.scale*share, least), most)
}

func (p *panel) glyphSize() float64 { return p.sized(0.3, 4.6, 7.5) }

// roundStep returns the least of 1, 2, 5, 10, 20, … that is at least x.
func roundStep(x float64) int64 {
	for power := int64(1); ; power *= 10 {
		for _, step := range []int64{power, 2 * power, 5 * power} {
			if float64(step) >= x {
				return step
			}
		}
	}
}

// multiples lists the multiples of step from low to high.
func multiples(step, low, high int64) (values []int64) {
	for v := low + (step-low%step)%step; v <= high; v += step {
		values = append(values, v)
	}
	return values
}

func signed(number string) string { return strings.Replace(number, "-", "−", 1) }

func coordinate(v int64) string { return signed(strconv.FormatInt(v, 10)) }

func widestCoordinate(low, high int64) float64 {
	return max(smallFont().Width(coordinate(low)), smallFont().Width(coordinate(high)))
}

func (p *panel) tickStep() int64 {
	return roundStep(math.Max(leastTickGap, widestCoordinate(p.View.Min.X, p.View.Max.X)+4*labelGap) / p.scale)
}

// drawAxes leaves out a label that would not fit on a sheet of the given width.
func (p *panel) drawAxes(c canvas.Canvas, width float64) {
	c.Lines(pen(theme.Muted, 1), canvas.Outline(p.frame.Corners()...)...)
	for _, x := range multiples(p.tickStep(), p.View.Min.X, p.View.Max.X) {
		at := canvas.Pt(p.at(grid.Node{X: x}).X, p.frame.Max.Y)
		if half := smallFont().Width(coordinate(x)) / 2; at.X > half && at.X+half < min(p.frame.Max.X+margin, width) {
			tickBelow(c, at, coordinate(x))
		}
	}
	for _, y := range multiples(p.tickStep(), p.View.Min.Y, p.View.Max.Y) {
		tickLeft(c, canvas.Pt(p.frame.Min.X, p.at(grid.Node{Y: y}).Y), coordinate(y))
	}
}

func tickBelow(c canvas.Canvas, at canvas.Point, label string) {
	c.Lines(pen(theme.Muted, 1), canvas.Seg(at, at.Add(canvas.Pt(0, tickLength))))
	c.Text(smallFont().Anchored(canvas.Middle), at.Add(canvas.Pt(0, tickLength+smallFont().Size+1)), label)
}

func tickLeft(c canvas.Canvas, at canvas.Point, label string) {
	c.Lines(pen(theme.Muted, 1), canvas.Seg(at, at.Sub(canvas.Pt(tickLength, 0))))
	c.Text(smallFont().Anchored(canvas.End), at.Add(canvas.Pt(-tickLength-labelGap, smallFont().Size*0.35)), label)
}
