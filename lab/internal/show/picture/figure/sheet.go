package figure

// This file gives each panel its place on a sheet.

import (
	"slices"

	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/layout"
)

const (
	// panelSide is the longer side of a figure's only panel, and sharedSide the side of each of several.
	panelSide  = 620
	sharedSide = 440
	// leastText keeps a caption legible above a narrow view.
	leastText = 440
	// croppedMargin leaves room for the width of a line.
	croppedMargin = 2
	// leastColumn is the least width that a panel and its scale of time need beside another.
	leastColumn = 270
	// stackedSide keeps three panels, one above another, within a page.
	stackedSide = 190
	// tallest bounds the height of a panel, in widths of its sheet.
	tallest = 1.15
	// overhang is how far the label of a tick may reach beyond its panel.
	overhang = 8
)

// A Sheet is what a figure is laid out for.
type Sheet struct {
	// Width is that of a column of print, with no margins. If it is zero, the figure takes the room of a screen.
	Width float64
	// Cells is the most that a map has across.
	Cells int
	// Bare leaves out the caption, the legend, the notes and the outline of the target.
	Bare bool
	// Labels names the pebbles, the start and the origin.
	Labels bool
	// Film says that the figure is for Animate.
	Film bool
}

// title keeps a bare figure from giving away its script, since a paper's review may be blind.
func (s Sheet) title(full string) string {
	if s.Bare {
		return "A wedge of the grid"
	}
	return full
}

func (s Sheet) resolution() layout.Resolution {
	r := layout.Resolution{Cells: s.Cells, Nodes: layout.Fine.Nodes}
	if s.Width > 0 {
		r.Nodes = min(r.Nodes, int(s.Width)*r.Nodes/panelSide, s.Cells)
	}
	return r
}

func (s Sheet) margin() float64 {
	if s.Bare || s.Width > 0 {
		return croppedMargin
	}
	return margin
}

// axisWidth is the room that the panel's labels take on its left.
func (p *panel) axisWidth() float64 {
	return widestCoordinate(p.View.Min.Y, p.View.Max.Y) + tickLength + labelGap
}

// fit makes the panel as large as it can be within a size, with its left side at x.
func (p *panel) fit(x float64, size canvas.Point) {
	nodes := canvas.Pt(float64(p.Columns), float64(p.Rows)).Times(float64(p.CellSide()))
	p.scale = min(size.X/nodes.X, size.Y/nodes.Y)
	p.frame.Min = canvas.Pt(float64(int(x)), 0)
	p.frame.Max = p.frame.Min.Add(nodes.Times(p.scale))
	p.left, p.right = p.frame.Min.X, p.frame.Max.X
}

// spread puts the panels in one row, and makes the figure as wide as they are.
func (f *figure) spread() (rows [][]*panel) {
	side, x := float64(panelSide), f.sheet.margin()
	if len(f.panels) > 1 {
		side = sharedSide
	}
	for _, p := range f.panels {
		p.fit(x+p.axisWidth(), canvas.Pt(side, side))
		if !f.sheet.Bare {
			p.right = max(p.right, p.left+leastText)
		}
		x = p.right + margin
	}
	f.size.X = even(x - margin + max(f.sheet.margin()+labelGap, overhang))
	return [][]*panel{f.panels}
}

// confine puts the panels in as many rows as the sheet's width calls for.
func (f *figure) confine() (rows [][]*panel) {
	across := min(max(int(f.sheet.Width/leastColumn), 1), len(f.panels))
	column, height := f.sheet.Width/float64(across), f.sheet.Width*tallest
	if across < len(f.panels) {
		height = stackedSide
	}
	widestAxis := 0.0
	for _, p := range f.panels {
		widestAxis = max(widestAxis, p.axisWidth())
	}
	for i, p := range f.panels {
		left := float64(i%across)*column + croppedMargin
		// Coordinates of a dozen digits must leave the panel some room.
		size := canvas.Pt(max(column-widestAxis-croppedMargin-overhang, leastTickGap), height)
		p.fit(left+widestAxis, size)
		f.size.X = max(f.size.X, p.frame.Max.X+overhang)
		if !f.sheet.Bare {
			p.fit(left+widestAxis+(size.X-p.frame.Size().X)/2, size)
			p.left, p.right = left, left+column-croppedMargin-overhang
			f.size.X = f.sheet.Width
		}
	}
	return slices.Collect(slices.Chunk(f.panels, across))
}

// lower moves a row of panels down to y, and returns where their axes and scales of time end.
func (f *figure) lower(row []*panel, y float64) (bottom float64) {
	if len(f.panels) > 1 {
		y += bodyFont().Size * lineSpacing
		for _, p := range row {
			f.names = append(f.names, line{bodyFont().Anchored(canvas.Middle), canvas.Pt(centre(p.frame).X, y-6), p.Name})
		}
	}
	for _, p := range row {
		down := canvas.Pt(0, float64(int(y)))
		p.frame = canvas.Box{Min: p.frame.Min.Add(down), Max: p.frame.Max.Add(down)}
		bottom = max(bottom, p.frame.Max.Y)
	}
	bottom += axisHeight
	if f.sheet.Bare || !slices.ContainsFunc(row, (*panel).hasTimeBar) {
		return bottom
	}
	for _, p := range row {
		p.barTop = bottom + 2
	}
	return bottom + barHeight + axisHeight
}
