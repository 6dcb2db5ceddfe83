package figure

import (
	"math"

	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/theme"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/words"
)

const (
	plotWidth  = 360
	plotHeight = 250
	// farApart is the ratio of two curves from which on only a logarithmic axis shows both.
	farApart = 20
)

// A Plot is steps against radius, for one script or two.
type Plot struct {
	Size canvas.Point

	curves      []scene.Curve
	frame       canvas.Box
	reach       int64
	ticks       []int64 // of the steps; the last is the top of the axis
	logarithmic bool
	keys        [][]string // the lines of each curve's legend
}

// NewPlot lays out some curves.
func NewPlot(curves []scene.Curve) *Plot {
	p := &Plot{curves: curves}
	least, most := int64(math.MaxInt64), int64(1)
	for _, curve := range curves {
		p.reach = max(p.reach, curve.Reach)
		if len(curve.Points) > 0 {
			steps := curve.Points[len(curve.Points)-1].Steps
			most = max(most, steps)
			if steps > 0 {
				least = min(least, steps)
			}
		}
	}
	p.logarithmic = most/least >= farApart
	if p.logarithmic {
		for p.ticks = []int64{1}; p.top() < most; {
			p.ticks = append(p.ticks, 10*p.top())
		}
	} else {
		step := roundStep(float64(most) * leastTickGap / plotHeight)
		p.ticks = multiples(step, 0, most+step-1)
	}
	left := smallFont().Width(words.Number(p.top())) + tickLength + 2*labelGap
	p.frame = canvas.Box{Min: canvas.Pt(left, axisHeight), Max: canvas.Pt(plotWidth-margin, axisHeight+plotHeight)}
	p.Size = canvas.Pt(plotWidth, p.legendTop())
	for _, curve := range curves {
		label := curve.Script
		if curve.Ending != "" {
			label += ": " + curve.Ending
		}
		lines := bodyFont().Wrap(label, plotWidth-2*swatchWidth, 5)
		p.keys, p.Size.Y = append(p.keys, lines), p.Size.Y+float64(len(lines))*bodyFont().Size*lineSpacing+labelGap
	}
	return p
}

func (p *Plot) top() int64         { return p.ticks[len(p.ticks)-1] }
func (p *Plot) legendTop() float64 { return p.frame.Max.Y + axisHeight + margin }

func (p *Plot) at(cost scene.Cost) canvas.Point {
	height := float64(cost.Steps) / float64(p.top())
	if p.logarithmic {
		height = math.Log(float64(max(cost.Steps, 1))) / math.Log(float64(p.top()))
	}
	return canvas.Pt(p.frame.Min.X+p.frame.Size().X*float64(cost.Radius)/float64(p.reach), p.frame.Max.Y-plotHeight*height)
}

// Draw draws the plot.
func (p *Plot) Draw(c canvas.Canvas) {
	for _, steps := range p.ticks {
		at := p.at(scene.Cost{Steps: steps})
		c.Lines(pen(theme.Grid, 1), canvas.Seg(at, canvas.Pt(p.frame.Max.X, at.Y)))
		tickLeft(c, at, words.Number(steps))
	}
	room := smallFont().Width(words.Number(p.reach)) + leastTickGap/2
	for _, radius := range multiples(roundStep(float64(p.reach)*room/p.frame.Size().X), 0, p.reach) {
		tickBelow(c, p.at(scene.Cost{Radius: radius}), words.Number(radius))
	}
	c.Lines(pen(theme.Muted, 1), canvas.Outline(p.frame.Corners()...)[2:]...)
	heading := "steps to cover the target"
	if p.logarithmic {
		heading += ", on a logarithmic scale"
	}
	c.Text(bodyFont(), canvas.Pt(0, bodyFont().Size), heading)
	c.Text(bodyFont().Anchored(canvas.Middle), canvas.Pt(centre(p.frame).X, p.frame.Max.Y+axisHeight+labelGap), "radius")
	y := p.legendTop()
	for i, curve := range p.curves {
		points := make([]canvas.Point, len(curve.Points))
		for j, cost := range curve.Points {
			points[j] = p.at(cost)
		}
		c.Layer("curve", nil, func() {
			drawCurve(c, i == 0, points...)
		})
		if curve.FailsAt != nil {
			// That radius has no steps to plot, so the cross is level with the last that has.
			at := p.at(scene.Cost{Radius: *curve.FailsAt})
			if len(points) > 0 {
				at.Y = points[len(points)-1].Y
			}
			c.Layer("failure", nil, func() { cased(c, pen(theme.Alarm, 2.2), crosses(5, at)...) })
		}
		drawCurve(c, i == 0, canvas.Pt(labelGap, y+9), canvas.Pt(labelGap+swatchWidth, y+9))
		for _, text := range p.keys[i] {
			c.Text(bodyFont(), canvas.Pt(swatchWidth+3.5*labelGap, y+bodyFont().Size), text)
			y += bodyFont().Size * lineSpacing
		}
		y += labelGap
	}
}

// drawCurve draws the script's curve with rings and the reference's with dots, which show inside them where the two agree.
func drawCurve(c canvas.Canvas, script bool, points ...canvas.Point) {
	sides := canvas.Outline(points...)
	sides = sides[:max(len(sides)-1, 0)]
	if script {
		c.Lines(pen(theme.Alarm, 2), sides...)
		c.Dots(theme.Alarm.Solid(), 4.2, points...)
		c.Dots(theme.Paper.Solid(), 2.8, points...)
	} else {
		c.Lines(dashed(theme.Blue, 1.5, 3, 4), sides...)
		c.Dots(theme.Blue.Solid(), 2.2, points...)
	}
}
