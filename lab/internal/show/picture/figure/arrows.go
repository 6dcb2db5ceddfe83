package figure

// This file chooses the edges that get an arrow. Where there is no room for one on each, they are spread evenly.

import (
	"math"
	"slices"

	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/theme"
)

const (
	// arrowScale is the least distance between nodes that leaves room for an arrow on each edge.
	arrowScale = 22
	// arrowGap is the least distance between two arrows below that scale.
	arrowGap = 21
)

// spacedArrows tells which lines get an arrow. The middles of long straight stretches are served first.
func (p *panel) spacedArrows(lines []canvas.Segment) []bool {
	if p.scale >= arrowScale || p.corridors {
		return slices.Repeat([]bool{!p.corridors}, len(lines))
	}
	// straight counts the lines that go on each way without a turn, on the side that has fewer.
	straight, order := make([]int, len(lines)), make([]int, len(lines))
	for from, to := 0, 1; from < len(lines); from, to = to, to+1 {
		for to < len(lines) && lines[to].From == lines[to-1].To && headingAlong(lines[to]).Dot(headingAlong(lines[from])) > 0.5 {
			to++
		}
		for i := from; i < to; i++ {
			straight[i], order[i] = min(i-from, to-1-i), i
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return straight[b] - straight[a] })
	chosen, placed := make([]bool, len(lines)), map[[2]int][]canvas.Point{}
	for _, i := range order {
		at := lines[i].At(0.5)
		x, y := int(math.Floor(at.X/arrowGap)), int(math.Floor(at.Y/arrowGap))
		chosen[i] = p.frame.Contains(at)
		for k := 0; k < 9 && chosen[i]; k++ {
			chosen[i] = !slices.ContainsFunc(placed[[2]int{x - 1 + k%3, y - 1 + k/3}], func(other canvas.Point) bool { return other.Sub(at).Length() < arrowGap })
		}
		if chosen[i] {
			placed[[2]int{x, y}] = append(placed[[2]int{x, y}], at)
		}
	}
	return chosen
}

func headingAlong(line canvas.Segment) canvas.Point { return line.To.Sub(line.From).Unit() }

// drawArrowOn draws the arrow of a line. Among close lines it has a white rim, to stand out from them.
func (p *panel) drawArrowOn(c canvas.Canvas, line canvas.Segment, pen canvas.Pen) {
	size := pen.Width*0.7 + 2.4
	if p.scale < dottedScale {
		size -= 0.5
		c.Fill(theme.Paper.Solid(), arrowhead(line.At(0.5), headingAlong(line), size+1.3)...)
	}
	c.Fill(pen.Colour, arrowhead(line.At(0.5), headingAlong(line), size)...)
}
