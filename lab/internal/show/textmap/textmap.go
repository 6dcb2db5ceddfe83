// Package textmap draws a wedge and a walk as text that fits the terminal.
//
// A node takes two columns of one row, which looks about square: its own mark,
// and the gap to its East, where the walls show. A maze that is too large for
// that gets an overview, with several nodes to a character.
package textmap

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/fatih/color"

	"wedgelab/engine/grid"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/scene"
)

const (
	// spareRows leaves room in the window for what is said of a map, and a prompt.
	spareRows = 8
	minRows   = 3
	maxRows   = 23
	// closeUpRows is the height of the map below the overview of a maze.
	closeUpRows = 11
	maxNodes    = 45 // in a row
	// legendWidth is the room that the legend needs beside a map.
	legendWidth = 22
	tickEvery   = 5
)

// Mapless is an output to which no map is drawn. It does not count as a terminal.
type Mapless struct{ io.Writer }

// Draw writes the map of a scene, with coordinates and a legend.
func Draw(c *console.Console, of *scene.Scene) { DrawWithin(c, of, of.Radius) }

// DrawWithin is Draw for no more of the wedge than lies within a radius, unless the walk has been farther.
func DrawWithin(c *console.Console, of *scene.Scene, radius int64) {
	if _, unwanted := c.Out.(Mapless); unwanted {
		return
	}
	s := newSheet(of, radius)
	columns, rows := c.Size()
	room := grid.Node{X: maxNodes, Y: int64(min(max(rows-spareRows, minRows), maxRows))}
	view := s.viewWithin(room, columns)
	partial := s.maze != nil && view.Intersect(*s.maze) != *s.maze
	if partial && radius >= of.Radius && s.drawOverview(c) {
		// The close-up is for a failure, or for an agent that is to go on.
		if of.Walk == nil || of.Walk.Verdict == trial.Covered {
			return
		}
		room.Y = min(room.Y, closeUpRows)
		view, partial = s.viewWithin(room, columns), false
	}
	if s.World.Class().Obstacles {
		s.reachable = s.World.Component(s.Start, view.Include(s.Start))
	}
	lines, used := s.rows(c, view)
	legend := legendOf(used)
	beside := width(view)+legendWidth < columns && len(legend) <= len(lines)
	for i, line := range lines {
		if beside && i < len(legend) {
			line += "  " + legend[i].paint(c)
		}
		c.Printf("%s\n", strings.TrimRight(line, " "))
	}
	c.Printf("%s\n", c.Paint(ticks(view), color.Faint))
	if !beside {
		writeWrapped(c, legend, columns)
	}
	if partial {
		size := s.maze.Max.Sub(s.maze.Min)
		c.Printf("  %s\n", c.Paint(fmt.Sprintf("part of a maze of %d by %d", size.X+1, size.Y+1), color.Faint))
	}
	if !view.Contains(s.end.At) {
		s.writeOffTheMap(c)
	}
}

func (s sheet) writeOffTheMap(c *console.Console) {
	columns, _ := c.Size()
	writeWrapped(c, []entry{{marks: []mark{agent}, meaning: fmt.Sprintf("is off the map, at %v", s.end.At)}}, columns)
}

// viewWithin narrows the room until the view fits so many columns.
func (s sheet) viewWithin(room grid.Node, columns int) grid.Rect {
	view := s.view(room)
	// A narrower view may hold fewer of the focuses, and so have other labels.
	for room.X > 1 && width(view) >= columns {
		room.X--
		view = s.view(room)
	}
	return view
}

func labelWidth(view grid.Rect) int {
	return max(len(strconv.FormatInt(view.Min.Y, 10)), len(strconv.FormatInt(view.Max.Y, 10)), 3)
}

// width counts the columns of a map without its legend.
func width(view grid.Rect) int { return labelWidth(view) + 2 + 2*int(view.Max.X-view.Min.X+1) }

// rows returns the lines of the map, North first, and the marks that they use.
func (s sheet) rows(c *console.Console, view grid.Rect) (lines []string, used [marks]bool) {
	for y := view.Max.Y; y >= view.Min.Y; y-- {
		var line strings.Builder
		put := func(m mark) {
			used[m] = true
			line.WriteString(m.paint(c))
		}
		line.WriteString(c.Paint(fmt.Sprintf("%*d", labelWidth(view), y), color.Faint) + " ")
		put(s.gap(grid.Node{X: view.Min.X - 1, Y: y}))
		for x := view.Min.X; x <= view.Max.X; x++ {
			put(s.node(grid.Node{X: x, Y: y}))
			put(s.gap(grid.Node{X: x, Y: y}))
		}
		lines = append(lines, line.String())
	}
	return lines, used
}

func (m mark) paint(c *console.Console) string { return c.Paint(looks[m].text, looks[m].colors...) }

// ticks labels some columns. The last digit of each number stands under its nodes.
func ticks(view grid.Rect) string {
	line := ""
	for x := view.Min.X; x <= view.Max.X; x++ {
		label := strconv.FormatInt(x, 10)
		pad := labelWidth(view) + 3 + 2*int(x-view.Min.X) - len(label) - len(line)
		if pad > 0 && (x%tickEvery == 0 || x == view.Max.X && line == "") {
			line += strings.Repeat(" ", pad) + label
		}
	}
	return line
}
