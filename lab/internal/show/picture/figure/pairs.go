package figure

// This file draws the square of pairs of directions, with H1 across and H2 up, in the colours of their verdicts.

import (
	"fmt"
	"image"
	"image/draw"
	"math"
	"slices"
	"strconv"
	"strings"

	"wedgelab/engine/prover"
	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/theme"
	"wedgelab/lab/internal/show/scene"
)

const (
	squareSide = 480
	// stripSide is the side along a range that is one direction.
	stripSide = 44
	// leastPiece is the side of the thinnest piece that shows. No sliver that is not proved may vanish.
	leastPiece = 1.6
	// maxPieces keeps a figure within what TeX can hold. More pieces become an image.
	maxPieces = 2500
	// endWidth bounds the user's text for an end of a range.
	endWidth = 96
	fullTurn = 360
)

// verdicts lists them in the order of drawing, so that a failure is never covered.
var verdicts = []prover.Verdict{prover.Explores, prover.Undecided, prover.Fails}

var verdictColours = map[prover.Verdict]theme.Colour{prover.Explores: theme.Blue, prover.Undecided: theme.Grid, prover.Fails: theme.Alarm}

type pairSquare struct {
	*scene.Pairs
	sheet Sheet
	size  canvas.Point
	frame canvas.Box
	boxes map[prover.Verdict][]canvas.Box
	// points are the single pairs that fail.
	points []canvas.Point
	text   lettering
}

// NewPairs lays out a square of pairs.
func NewPairs(pairs *scene.Pairs, sheet Sheet) *Drawing {
	s := &pairSquare{Pairs: pairs, sheet: sheet, boxes: map[prover.Verdict][]canvas.Box{}}
	left := sheet.margin() + tickLength + labelGap + max(smallFont().Width(endText(s.H2.From)), smallFont().Width(endText(s.H2.To)), smallFont().Width("−360.25°"))
	side := float64(squareSide)
	if sheet.Width > 0 {
		side = min(sheet.Width-left-croppedMargin, 1.5*squareSide)
	}
	s.size.X = max(sheet.Width, even(left+side+sheet.margin()))
	s.text = lettering{left: sheet.margin(), right: s.size.X - sheet.margin()}
	y := sheet.margin()
	if !sheet.Bare {
		y = s.text.addCaption(y, s.Title, s.Summary, "")
	}
	y += 6 * labelGap // for the name of H2
	s.frame = canvas.Box{Min: canvas.Pt(left, y), Max: canvas.Pt(left+side, y+side)}
	if s.H2.Length == 0 {
		s.frame.Max.Y = y + stripSide
	}
	widened := s.placePieces()
	y = s.frame.Max.Y + axisHeight + 2*labelGap
	if !sheet.Bare {
		y = s.text.addLegend(y+2*labelGap, s.keys())
		if widened {
			y = s.text.addNotes(y, "A sliver that is not proved is drawn wider than it is.")
		}
	}
	s.size.Y = even(y + sheet.margin())
	return &Drawing{Size: s.size, Title: sheet.title(s.Title), Draw: s.draw}
}

func endText(text string) string { return smallFont().Wrap(text, endWidth, 1)[0] }

// sharesOf returns where an arc lies along a range, from 0 to 1. Along a whole turn it may lie at both ends.
func sharesOf(a scene.Arc, along scene.Range) (parts [][2]float64) {
	if along.Length == 0 {
		return [][2]float64{{0, 1}}
	}
	const rounding = 1e-9
	offset := math.Mod(math.Mod(a.Start-along.Start, fullTurn)+fullTurn, fullTurn)
	for _, from := range []float64{offset, offset - fullTurn} {
		low, high := max(from, 0), min(from+a.Length, along.Length)
		// An arc that only touches an end of the range has no part there, unless it is one direction.
		if high-low > rounding || a.Length <= 2*rounding && high-low > -rounding {
			parts = append(parts, [2]float64{low / along.Length, max(low, high) / along.Length})
		}
	}
	return parts
}

func (s *pairSquare) at(across, up float64) canvas.Point {
	return canvas.Pt(s.frame.Min.X+across*s.frame.Size().X, s.frame.Max.Y-up*s.frame.Size().Y)
}

// placePieces reports whether it had to widen one.
func (s *pairSquare) placePieces() (widened bool) {
	for _, piece := range s.Pieces {
		for _, x := range sharesOf(piece.H1, s.H1) {
			for _, y := range sharesOf(piece.H2, s.H2) {
				box := canvas.Box{Min: s.at(x[0], y[1]), Max: s.at(x[1], y[0])}
				size := box.Size()
				if piece.Verdict == prover.Fails && size == (canvas.Point{}) {
					s.points = append(s.points, box.Min)
				} else if piece.Verdict != prover.Explores && min(size.X, size.Y) < leastPiece {
					box.Min.X, box.Max.X = widen(box.Min.X, box.Max.X, s.frame.Min.X, s.frame.Max.X)
					box.Min.Y, box.Max.Y = widen(box.Min.Y, box.Max.Y, s.frame.Min.Y, s.frame.Max.Y)
					widened = true
				}
				s.boxes[piece.Verdict] = append(s.boxes[piece.Verdict], box)
			}
		}
	}
	return widened
}

// widen makes a stretch at least leastPiece long, within some bounds.
func widen(low, high, least, most float64) (from, to float64) {
	length := max(high-low, leastPiece)
	from = min(max((low+high-length)/2, least), most-length)
	return from, from + length
}

// percent never rounds a share to all or to nothing.
func percent(share float64) string {
	switch {
	case 0 < share && share < 0.001:
		return "under 0.1%"
	case 0.999 < share && share < 1:
		return "over 99.9%"
	}
	return strconv.FormatFloat(math.Round(share*1000)/10, 'f', -1, 64) + "%"
}

func (s *pairSquare) keys() []key {
	swatch := func(verdict prover.Verdict) func(canvas.Canvas, canvas.Box) {
		return func(c canvas.Canvas, box canvas.Box) { fillPieces(c, verdict, box) }
	}
	keys := []key{
		{label: fmt.Sprintf("explores: proved for %s of the pairs", percent(s.ProvedShare)), swatch: swatch(prover.Explores)},
		{label: "fails", swatch: swatch(prover.Fails)},
		{label: "undecided", swatch: swatch(prover.Undecided)},
	}
	if len(s.points) > 0 {
		keys = append(keys, key{label: "one pair that fails", swatch: glyphSwatch(witnessGlyph)})
	}
	return keys
}

// fillPieces hatches those that fail, so that they read in grey too.
func fillPieces(c canvas.Canvas, verdict prover.Verdict, boxes ...canvas.Box) {
	var hatching []canvas.Segment
	for _, box := range boxes {
		// A slight overlap leaves no seam.
		c.Fill(verdictColours[verdict].Solid(), box.Grown(0.15).Corners()...)
		if verdict != prover.Fails || min(box.Size().X, box.Size().Y) < 2*leastPiece {
			continue
		}
		// Each line has one value of x + y, so it goes on in the next piece.
		for sum := math.Ceil((box.Min.X+box.Min.Y)/hatchGap) * hatchGap; sum < box.Max.X+box.Max.Y; sum += hatchGap {
			if stroke, ok := rayIn(box, canvas.Pt(sum-box.Max.Y, box.Max.Y), canvas.Pt(1, -1)); ok {
				hatching = append(hatching, stroke)
			}
		}
	}
	c.Lines(pen(theme.Paper, 0.9), hatching...)
}

func (s *pairSquare) draw(c canvas.Canvas) {
	c.Fill(theme.Paper.Solid(), canvas.Box{Max: s.size}.Corners()...)
	c.Layer("axes", nil, func() { s.drawAxes(c) })
	c.Fill(verdictColours[prover.Undecided].Solid(), s.frame.Corners()...)
	for _, verdict := range verdicts {
		c.Layer(string(verdict), &s.frame, func() {
			if len(s.Pieces) <= maxPieces {
				fillPieces(c, verdict, s.boxes[verdict]...)
			} else {
				c.Image(s.frame, s.image(verdict))
			}
		})
	}
	c.Layer("witness", nil, func() {
		for _, at := range s.points[:min(len(s.points), maxPieces)] {
			witnessGlyph(c, at, 4.2)
		}
	})
	if !s.sheet.Bare {
		s.text.draw(c, func() {})
	}
}

// image has a pixel in each cell that a piece with the verdict touches.
func (s *pairSquare) image(verdict prover.Verdict) *image.NRGBA {
	cells, size := float64(min(s.sheet.Cells, 2*squareSide)), s.frame.Size()
	pixels, colour := image.NewNRGBA(image.Rect(0, 0, int(cells), int(cells))), image.NewUniform(verdictColours[verdict].Solid())
	for _, box := range s.boxes[verdict] {
		low, high := box.Min.Sub(s.frame.Min).Times(cells), box.Max.Sub(s.frame.Min).Times(cells)
		draw.Draw(pixels, image.Rect(int(low.X/size.X), int(low.Y/size.Y), int(math.Ceil(high.X/size.X)), int(math.Ceil(high.Y/size.Y))), colour, image.Point{}, draw.Src)
	}
	return pixels
}

// drawAxes writes the ends of each range as the user did, and bearings between them where there is room.
func (s *pairSquare) drawAxes(c canvas.Canvas) {
	font, frame := smallFont(), s.frame
	c.Lines(pen(theme.Muted, 1), canvas.Outline(frame.Grown(0.5).Corners()...)...)
	drawIndexed(c, canvas.Pt(centre(frame).X, frame.Max.Y+axisHeight-2), "H", "1")
	drawIndexed(c, canvas.Pt(frame.Min.X-tickLength-3*labelGap, frame.Min.Y-4.2*labelGap), "H", "2")
	from, to, below := endText(s.H1.From), endText(s.H1.To), canvas.Pt(0, tickLength+font.Size+1)
	if s.H1.Length == 0 {
		tickBelow(c, s.at(0.5, 0), from)
	} else {
		tickBelow(c, s.at(0, 0), "")
		tickBelow(c, s.at(1, 0), "")
		c.Text(font, s.at(0, 0).Add(below), from)
		c.Text(font.Anchored(canvas.End), s.at(1, 0).Add(below), to)
	}
	for _, tick := range bearings(s.H1, frame.Size().X) {
		at, room := s.at(tick.share, 0), font.Width(tick.text)/2+2*labelGap
		if at.X-room > frame.Min.X+font.Width(from) && at.X+room < frame.Max.X-font.Width(to) {
			tickBelow(c, at, tick.text)
		}
	}
	if s.H2.Length == 0 {
		tickLeft(c, s.at(0, 0.5), endText(s.H2.From))
		return
	}
	tickLeft(c, s.at(0, 0), endText(s.H2.From))
	tickLeft(c, s.at(0, 1), endText(s.H2.To))
	for _, tick := range bearings(s.H2, frame.Size().Y) {
		if at, room := s.at(0, tick.share), font.Size*lineSpacing; at.Y-room > frame.Min.Y && at.Y+room < frame.Max.Y {
			tickLeft(c, at, tick.text)
		}
	}
}

type bearing struct {
	share float64
	text  string
}

// bearings lists the round numbers of degrees in a range that is drawn at some length.
func bearings(a scene.Range, length float64) (ticks []bearing) {
	steps := []float64{0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 45, 90, 180}
	i := slices.IndexFunc(steps, func(step float64) bool { return step*length >= a.Length*1.2*leastTickGap })
	if a.Length == 0 || i < 0 {
		return nil
	}
	// A range across North reads best from below zero, and so does one that the user wrote that way.
	start := math.Mod(math.Mod(a.Start, fullTurn)+fullTurn, fullTurn)
	if start+a.Length > fullTurn || strings.HasPrefix(a.From, "-") && strings.HasSuffix(a.From, "deg") {
		start -= fullTurn
	}
	for n := math.Ceil(start / steps[i]); n*steps[i] <= start+a.Length; n++ {
		ticks = append(ticks, bearing{(n*steps[i] - start) / a.Length, signed(strconv.FormatFloat(math.Round(n*steps[i]*100)/100+0, 'f', -1, 64)) + "°"})
	}
	return ticks
}
