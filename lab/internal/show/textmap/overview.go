package textmap

// This file draws the whole of a large maze, with each obstacle as a part of a character.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fatih/color"

	"wedgelab/engine/grid"
	"wedgelab/lab/internal/show/console"
)

// A mosaic is a set of characters that are cut into nodes, about square on the screen.
type mosaic struct {
	across, down int64
	// letter has a bit for each obstacle, row by row from the North-West.
	letter func(bits int) rune
}

var (
	halfBlocks = mosaic{1, 2, func(bits int) rune { return []rune(" ▀▄█")[bits] }}
	braille    = mosaic{2, 4, func(bits int) rune {
		letter := '⠀'
		for i, dot := range [...]rune{0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80} {
			letter |= dot * rune(bits>>i&1)
		}
		return letter
	}}
)

// overviewRows bounds an overview that is taller than the window.
const overviewRows = 64

// drawOverview reports false if the maze is too large even for that.
func (s sheet) drawOverview(c *console.Console) bool {
	columns, rows := c.Size()
	maze, margin := *s.maze, labelWidth(*s.maze)+1
	fits := func(m mosaic, rows int) bool {
		return (maze.Max.X-maze.Min.X)/m.across+1 < int64(columns-margin) && (maze.Max.Y-maze.Min.Y)/m.down+1 <= int64(rows)
	}
	m := halfBlocks
	if !fits(m, rows-spareRows) {
		m = braille
	}
	if !fits(m, max(rows, overviewRows)) {
		return false
	}
	var used [marks]bool
	for y, row := maze.Max.Y, 0; y >= maze.Min.Y; y, row = y-m.down, row+1 {
		var line strings.Builder
		label := ""
		if row%tickEvery == 0 {
			label = strconv.FormatInt(y, 10)
		}
		line.WriteString(c.Paint(fmt.Sprintf("%*s", margin-1, label), color.Faint) + " ")
		for x := maze.Min.X; x <= maze.Max.X; x += m.across {
			line.WriteString(s.cell(c, m, grid.Node{X: x, Y: y}, &used))
		}
		c.Printf("%s\n", strings.TrimRight(line.String(), " "))
	}
	ticks := ""
	for x := maze.Min.X; x <= maze.Max.X; x++ {
		label := strconv.FormatInt(x, 10)
		if pad := margin + 1 + int((x-maze.Min.X)/m.across) - len(label) - len(ticks); x%(10*m.across) == 0 && pad > 0 {
			ticks += strings.Repeat(" ", pad) + label
		}
	}
	c.Printf("%s\n", c.Paint(ticks, color.Faint))
	legend := append(legendOf(used), entry{sample: string(m.letter(1<<(m.across*m.down) - 1)), meaning: "obstacles"})
	if c.Color && s.Walk != nil {
		legend = append(legend, entry{sample: "green:", meaning: "visited"})
	}
	if c.Color && s.showsMissed {
		legend = append(legend, entry{sample: "red:", meaning: "missed"})
	}
	writeWrapped(c, legend, columns)
	if !used[agent] && !used[agentOnPebble] {
		s.writeOffTheMap(c)
	}
	return true
}

// cell returns the character for the nodes from a North-West corner on. A sign takes the place of the obstacles.
func (s sheet) cell(c *console.Console, m mosaic, corner grid.Node, used *[marks]bool) string {
	bits, found := 0, []mark{}
	for i := range m.across * m.down {
		n := corner.Add(grid.Node{X: i % m.across, Y: -i / m.across})
		if found = append(found, s.node(n)); s.World.Blocked(n) {
			bits |= 1 << i
		}
		if s.showsMissed && s.Walk.Repetition == nil && n == s.Walk.SomeMissed[0] {
			found = append(found, firstMissed)
		}
	}
	for _, sign := range []mark{agent, agentOnPebble, never, firstMissed, pebble} {
		if slices.Contains(found, sign) {
			used[sign] = true
			return sign.paint(c)
		}
	}
	for _, tint := range []mark{missed, visited} {
		if slices.Contains(found, tint) {
			return c.Paint(string(m.letter(bits)), looks[tint].colors...)
		}
	}
	return string(m.letter(bits))
}
