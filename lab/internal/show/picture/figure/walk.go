package figure

// This file draws the walk, coloured by time or by class: as lines, each edge once and in
// the colour of its first use, or where those are too many as a map of first visits.

import (
	"image"
	"image/color"
	"sort"

	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/layout"
	"wedgelab/lab/internal/show/picture/theme"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/words"
)

type rgba = color.NRGBA

const barHeight = 9

// share returns how far through the panel's time a step is, from 0 to 1.
func (p *panel) share(step int64) float64 {
	return float64(step-p.Earliest) / float64(max(p.Latest-p.Earliest, 1))
}

// level returns the index in the palette of a step's colour.
func (p *panel) level(step int64) int {
	if colouring := p.scene.Walk.Colouring; colouring != nil {
		return colouring.Of(step)
	}
	return min(int(p.share(step)*theme.Levels), theme.Levels-1)
}

func (p *panel) palette() (colours []rgba) {
	if p.scene.Walk.Colouring == nil {
		ramp := theme.Ramp()
		return ramp[:]
	}
	for _, colour := range theme.Classes() {
		colours = append(colours, colour.Solid())
	}
	return colours
}

// classKeys explains the classes that the walk shows, if it is not coloured by time.
func (f *figure) classKeys() (keys []key) {
	if f.scene.Walk == nil || f.scene.Walk.Colouring == nil {
		return nil
	}
	var shown [scene.Classes + 1]bool
	for _, p := range f.panels {
		for i := 0; i < len(p.Edges) && !p.Dense; i++ {
			shown[p.level(p.Edges[i].Step)] = true
		}
		for i := 0; i < len(p.First) && p.Dense; i++ {
			if p.First[i] != layout.Never {
				shown[p.level(p.First[i])] = true
			}
		}
	}
	for class, label := range f.scene.Walk.Colouring.Keys {
		if shown[class] {
			keys = append(keys, key{label: label, swatch: lineSwatch(pen(theme.Classes()[class], 4))})
		}
	}
	return keys
}

func (p *panel) line(e layout.Edge) canvas.Segment {
	return canvas.Seg(p.at(p.Snap(e.To.Sub(e.Port.Shift()))), p.at(p.Snap(e.To)))
}

// walkLines returns the line of each of the Edges, if they are drawn.
func (p *panel) walkLines() (lines []canvas.Segment) {
	for i := 0; i < len(p.Edges) && !p.Dense; i++ {
		lines = append(lines, p.line(p.Edges[i]))
	}
	return lines
}

// walkWidth leaves a gap between the lines of the grid, for as long as those can be told apart.
func (p *panel) walkWidth() float64 {
	if p.corridors {
		return 0.75 * p.scale
	}
	return p.sized(0.2, min(max(p.scale*0.4, 1.4), 2), 4.2)
}

// drawWalk draws what was new in the steps after one and up to another.
func (p *panel) drawWalk(c canvas.Canvas, after, until int64) {
	if p.Dense {
		p.drawMap(c, after, until)
		return
	}
	beyond := func(step int64) int {
		return sort.Search(len(p.Edges), func(i int) bool { return p.Edges[i].Step > step })
	}
	palette, first, end := p.palette(), beyond(after), beyond(until)
	penOf := func(i int) canvas.Pen {
		return canvas.Pen{Colour: palette[p.level(p.Edges[i].Step)], Width: p.walkWidth()}
	}
	lines := make([][]canvas.Segment, len(palette))
	for _, e := range p.Edges[first:end] {
		lines[p.level(e.Step)] = append(lines[p.level(e.Step)], p.line(e))
	}
	for level, colour := range palette {
		c.Lines(canvas.Pen{Colour: colour, Width: p.walkWidth()}, lines[level]...)
	}
	for i := first; i < end; i++ {
		if p.arrows[i] {
			p.drawArrowOn(c, p.line(p.Edges[i]), penOf(i))
		}
	}
}

func (p *panel) drawMap(c canvas.Canvas, after, until int64) {
	palette, hatched := p.palette(), p.hatches() && !p.corridors && until >= p.scene.Walk.End.Step
	c.Image(p.frame, p.cellImage(func(cell int) (colour rgba) {
		if first := p.First[cell]; after < first && first <= until && (!hatched || !p.Marks[cell].Has(layout.Missed)) {
			colour = palette[p.level(first)]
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

func (p *panel) hasTimeBar() bool {
	return p.Visited() && p.Latest > p.Earliest && p.scene.Walk.Colouring == nil
}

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
