package figure

// This file draws the walk, coloured by time: as lines, each edge once and in
// the colour of its first use, or where those are too many as a map of first visits.

import (
	"image"
	"image/color"
	"sort"

	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/layout"
	"wedgelab/lab/internal/show/picture/theme"
	"wedgelab/lab/internal/words"
)

type rgba = color.NRGBA

const (
	// arrowScale is the least distance between nodes that leaves room for an arrow.
	arrowScale = 22
	barHeight  = 9
)

// share returns how far through the panel's time a step is, from 0 to 1.
func (p *panel) share(step int64) float64 {
	return float64(step-p.Earliest) / float64(max(p.Latest-p.Earliest, 1))
}

func (p *panel) level(step int64) int { return min(int(p.share(step)*theme.Levels), theme.Levels-1) }

// walkWidth leaves a gap between the lines of the grid, for as long as those can be told apart.
func (p *panel) walkWidth() float64 { return p.sized(0.2, min(max(p.scale*0.4, 1.4), 2), 4.2) }

// drawWalk draws what was new in the steps after one and up to another.
func (p *panel) drawWalk(c canvas.Canvas, after, until int64) {
	if p.Dense {
		p.drawMap(c, after, until)
		return
	}
	beyond := func(step int64) int {
		return sort.Search(len(p.Edges), func(i int) bool { return p.Edges[i].Step > step })
	}
	ramp, width := theme.Ramp(), p.walkWidth()
	for edges := p.Edges[beyond(after):beyond(until)]; len(edges) > 0; {
		level := p.level(edges[0].Step)
		var lines []canvas.Segment
		for ; len(edges) > 0 && p.level(edges[0].Step) == level; edges = edges[1:] {
			e := edges[0]
			lines = append(lines, canvas.Seg(p.at(p.Snap(e.To.Sub(e.Port.Shift()))), p.at(p.Snap(e.To))))
		}
		c.Lines(canvas.Pen{Colour: ramp[level], Width: width}, lines...)
		for i := 0; i < len(lines) && p.scale >= arrowScale; i++ {
			c.Fill(ramp[level], arrowhead(lines[i].At(0.5), lines[i].To.Sub(lines[i].From).Unit(), width*0.7+2.4)...)
		}
	}
}

func (p *panel) drawMap(c canvas.Canvas, after, until int64) {
	ramp, hatched := theme.Ramp(), p.hatches() && until >= p.scene.Walk.End.Step
	c.Image(p.frame, p.cellImage(func(cell int) (colour rgba) {
		if first := p.First[cell]; after < first && first <= until && (!hatched || !p.Marks[cell].Has(layout.Missed)) {
			colour = ramp[p.level(first)]
		}
		return colour
	}))
}

// cellImage returns one pixel for each cell.
func (p *panel) cellImage(colour func(cell int) rgba) *image.NRGBA {
	pixels := image.NewNRGBA(image.Rect(0, 0, p.Columns, p.Rows))
	for row := range p.Rows {
		for column := range p.Columns {
			if c := colour(row*p.Columns + column); c.A > 0 {
				pixels.SetNRGBA(column, p.Rows-1-row, c)
			}
		}
	}
	return pixels
}

func (p *panel) hasTimeBar() bool { return p.Visited() && p.Latest > p.Earliest }

// drawTimeBar draws the scale of the colours.
func (p *panel) drawTimeBar(c canvas.Canvas) {
	if !p.hasTimeBar() {
		return
	}
	y, label := p.barTop, "first walked at step"
	if p.Dense {
		label = "first visited at step"
	}
	c.Text(bodyFont(), canvas.Pt(p.left, y+barHeight), label)
	bar := canvas.Box{Min: canvas.Pt(p.left+bodyFont().Width(label)+14, y), Max: canvas.Pt(p.right, y+barHeight)}
	foot := canvas.Seg(canvas.Pt(bar.Min.X, bar.Max.Y), bar.Max)
	for level, colour := range theme.Ramp() {
		// Each stripe lies on the one before, so that no seam shows.
		stripe := canvas.Box{Min: canvas.Pt(foot.At(float64(level)/theme.Levels).X, y), Max: foot.At(min(float64(level+2)/theme.Levels, 1))}
		c.Fill(colour, stripe.Corners()...)
	}
	first, last := words.Number(p.Earliest), words.Number(p.Latest)
	baseline := canvas.Pt(0, tickLength+smallFont().Size+1)
	c.Text(smallFont(), foot.From.Add(baseline), first)
	c.Text(smallFont().Anchored(canvas.End), foot.To.Add(baseline), last)
	room := smallFont().Width(last)
	step := roundStep(float64(p.Latest-p.Earliest) * (room + leastTickGap) / bar.Size().X)
	for _, tick := range multiples(step, p.Earliest, p.Latest) {
		at, apart := foot.At(p.share(tick)), room/2+3*labelGap
		if at.X > bar.Min.X+smallFont().Width(first)+apart && at.X < bar.Max.X-room-apart {
			tickBelow(c, at, words.Number(tick))
		}
	}
}
