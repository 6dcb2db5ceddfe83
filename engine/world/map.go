package world

// This file reads obstacles from a drawing with a character for each node: rows of '.' and '#',
// or a map of the Moving AI benchmarks, which has a header and letters of its own.

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/text"
)

const (
	// MaxMapSide bounds the width and the height of a map.
	MaxMapSide = 4096
	// maxMapBytes leaves the widest map room for its header and for trailing blanks.
	maxMapBytes = 2 * MaxMapSide * MaxMapSide
	// maxHeaderLine is far more than a key and a number take.
	maxHeaderLine = 200
)

// A Map is a drawing of obstacles. Its bottom left cell is (0,0).
type Map struct {
	Name          string
	Width, Height int64
	Obstacles     *Obstacles
	top           text.Place // of its top left cell
	pitch         int        // the columns that two nodes take, one after the other
}

// Bounds returns the nodes that the map has cells for.
func (m *Map) Bounds() grid.Rect { return grid.Rect{Max: grid.Node{X: m.Width - 1, Y: m.Height - 1}} }

// Fence lists the nodes just outside the map. As obstacles, they make a maze of it.
func (m *Map) Fence() (nodes []grid.Node) {
	for x := int64(-1); x <= m.Width; x++ {
		nodes = append(nodes, grid.Node{X: x, Y: -1}, grid.Node{X: x, Y: m.Height})
	}
	for y := range m.Height {
		nodes = append(nodes, grid.Node{X: -1, Y: y}, grid.Node{X: m.Width, Y: y})
	}
	return nodes
}

// DrawnAt returns the line and the column of the file at which a node of the map is drawn.
func (m *Map) DrawnAt(n grid.Node) (line, column int64) {
	return int64(m.top.Line) + m.Height - 1 - n.Y, int64(m.top.Column) + n.X/2*int64(m.pitch) + n.X%2
}

// A legend gives the characters of one kind of map.
type legend struct{ free, blocked, help string }

var (
	drawn    = legend{".", "#", "a map is drawn with . for a free node and # for an obstacle"}
	movingAI = legend{".GSE", "@OTW", "in a Moving AI map . G S E are free and @ O T W are obstacles"}
)

type mapReader struct {
	*text.Scanner
	legend legend
	Map
	// stated says that a header gave the width and the height.
	stated bool
	rows   [][]bool
}

// ReadMap reads a plain map, a Moving AI map or a maze with thin walls. An error begins "NAME:LINE:COLUMN: ".
func ReadMap(name string, r io.Reader) (*Map, error) {
	tooLong := fmt.Errorf("the file is longer than the limit of %d MB for a map", maxMapBytes>>20)
	m := &mapReader{Scanner: text.NewScanner(text.Decode(text.Limit(r, maxMapBytes, tooLong))), legend: drawn, Map: Map{pitch: 2}}
	err := m.read()
	// A failed read looks like the end of the file, so it comes before what that led to.
	err = cmp.Or(m.Err(), err)
	if err != nil {
		return nil, fmt.Errorf("%s:%w", name, err)
	}
	set := grid.Set{}
	for i, row := range m.rows {
		for x, blocked := range row {
			if blocked {
				set.Add(grid.Node{X: int64(x), Y: m.Height - 1 - int64(i)})
			}
		}
	}
	read := m.Map
	read.Name, read.Obstacles = name, obstaclesOf(set, &read)
	return &read, nil
}

func (m *mapReader) read() error {
	m.skip(" \t\n")
	if m.at(posts) {
		return m.readThinWalls()
	}
	if m.Peek() == 't' || m.Peek() == 'T' {
		err := m.readHeader()
		if err != nil {
			return err
		}
		m.skip(" \t\n")
	}
	m.top = m.Place()
	for m.Peek() != text.End {
		err := m.readRow()
		if err != nil {
			return err
		}
		m.skip(" \t\n")
	}
	switch count := int64(len(m.rows)); {
	case m.stated && count < m.Height:
		return m.Place().Errorf("the map is cut short: it ends after %d of the %d rows that its header states", count, m.Height)
	case count == 0:
		return m.Place().Errorf("the map is empty; %s", drawn.help)
	default:
		m.Height = count
		return nil
	}
}

func (m *mapReader) at(characters string) bool {
	return m.Peek() != text.End && strings.IndexByte(characters, byte(m.Peek())) >= 0
}

func (m *mapReader) skip(characters string) {
	for m.at(characters) {
		m.Next()
	}
}

func (m *mapReader) readRow() error {
	begins, count := m.Place(), int64(len(m.rows))
	switch {
	case m.stated && count == m.Height:
		return begins.Errorf("the map goes on after the %d rows that its header states", m.Height)
	case count == MaxMapSide:
		return begins.Errorf("the map is higher than the limit of %d rows", MaxMapSide)
	}
	row := make([]bool, 0, m.Width)
	for cells := m.legend.free + m.legend.blocked; m.at(cells); m.Next() {
		if len(row) == MaxMapSide {
			return m.Place().Errorf("the map is wider than the limit of %d cells", MaxMapSide)
		}
		row = append(row, m.at(m.legend.blocked))
	}
	ends := m.Place()
	m.skip(" \t")
	if m.Peek() != '\n' && m.Peek() != text.End {
		if m.Place() != ends {
			return ends.Errorf("a blank inside a row; %s", m.legend.help)
		}
		return ends.Errorf("%s is not a cell; %s", m.Describe(), m.legend.help)
	}
	if m.Width == 0 {
		m.Width = int64(len(row))
	}
	m.rows = append(m.rows, row)
	return m.checkRow(begins, int64(len(row)))
}

// checkRow holds the row just read to the rectangle of those before it.
func (m *mapReader) checkRow(begins text.Place, width int64) error {
	wanted := "the first row has"
	if m.stated {
		wanted = "the header states"
	}
	differs := text.Place{Line: begins.Line, Column: begins.Column + int32(min(width, m.Width))}
	switch line := m.top.Line + int32(len(m.rows)) - 1; {
	case begins.Line != line:
		return text.Place{Line: line, Column: 1}.Errorf("an empty line inside the map")
	case begins.Column != m.top.Column:
		return begins.Errorf("the map is ragged: this row begins in column %d, and the first row in column %d", begins.Column, m.top.Column)
	case width < m.Width && m.Peek() == text.End:
		return differs.Errorf("the map is cut short: its last row ends after %d of the %d cells that %s", width, m.Width, wanted)
	case width != m.Width:
		return differs.Errorf("the map is ragged: this row has a width of %d, and %s %d", width, wanted, m.Width)
	}
	return nil
}

// readHeader reads the lines "type octile", "height H", "width W" and "map".
func (m *mapReader) readHeader() error {
	place, fields := m.headerLine()
	if len(fields) == 0 || fields[0] != "type" {
		return place.Errorf("this is not a map: one has rows of . and #, or posts and walls as in +--+, or begins with the line \"type octile\"")
	}
	if len(fields) != 2 || fields[1] != "octile" {
		return place.Errorf("the type of a Moving AI map must be octile, not %q", strings.Join(fields[1:], " "))
	}
	m.legend, m.stated = movingAI, true
	sides := map[string]*int64{"height": &m.Height, "width": &m.Width}
	for len(sides) > 0 {
		place, fields = m.headerLine()
		if len(fields) != 2 || sides[fields[0]] == nil {
			return headerError(place, fields, `"height" and "width", once each and with a number`)
		}
		size, err := strconv.ParseInt(fields[1], 10, 64)
		if err != nil || size < 1 || size > MaxMapSide {
			return place.Errorf("the %s is %q, and must be a whole number from 1 to the limit of %d", fields[0], fields[1], MaxMapSide)
		}
		*sides[fields[0]] = size
		delete(sides, fields[0])
	}
	place, fields = m.headerLine()
	if len(fields) != 1 || fields[0] != "map" {
		return headerError(place, fields, `the line "map" before the rows`)
	}
	return nil
}

func headerError(place text.Place, fields []string, wanted string) error {
	if len(fields) == 0 {
		return place.Errorf("the map is cut short: its header needs %s", wanted)
	}
	return place.Errorf("the header needs %s", wanted)
}

// headerLine returns the words of the next line that has any, in lower case.
func (m *mapReader) headerLine() (text.Place, []string) {
	m.skip(" \t\n")
	place := m.Place()
	var line []byte
	for m.Peek() != '\n' && m.Peek() != text.End && len(line) < maxHeaderLine {
		line = append(line, byte(m.Next()))
	}
	return place, strings.Fields(strings.ToLower(string(line)))
}
