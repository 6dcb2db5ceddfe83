package world

// This file reads a maze that is drawn with posts and thin walls, as contests and generators write them:
//
//	+--+--+        #####
//	|     |        #...#
//	+  +--+   is   #.###
//	|  |G |        #.#.#
//	+--+--+        #####
//
// Each cell, wall and post becomes a node.

import (
	"strings"
	"unicode"

	"wedgelab/engine/internal/text"
)

const (
	posts = "+oO"
	// widestCell bounds the columns from one post to the next.
	widestCell    = 16
	thinWallsHelp = "a maze is drawn with + or o for a post, - and | for walls, and blanks, letters or digits in its cells"
)

// A drawnLine is the text of a line, from the column of the first post on, without its trailing blanks.
type drawnLine struct {
	begins text.Place
	text   []rune
}

func (l drawnLine) at(i int) rune {
	if i < len(l.text) {
		return l.text[i]
	}
	return ' '
}

func (l drawnLine) errorf(i int, format string, args ...any) error {
	return text.Place{Line: l.begins.Line, Column: l.begins.Column + int32(i)}.Errorf(format, args...)
}

func isPost(r rune) bool { return strings.ContainsRune(posts, r) }

// readThinWalls reads from the first post to the end of the file.
func (m *mapReader) readThinWalls() error {
	m.top = m.Place()
	var line drawnLine
	var blank []drawnLine // a row of cells that has no wall is blank, and so are the lines after the maze
	for m.Peek() != text.End {
		next, err := m.drawnLine()
		if err != nil {
			return err
		}
		if blank = append(blank, next); len(next.text) == 0 {
			blank = blank[:min(len(blank), 2)]
			continue
		}
		for _, line = range blank {
			if err := m.addDrawnRow(line); err != nil {
				return err
			}
		}
		blank = blank[:0]
	}
	m.Height = int64(len(m.rows))
	if m.Height == 1 || m.Height%2 == 0 {
		return text.Place{Line: line.begins.Line + 1, Column: 1}.Errorf("the maze is cut short: it must end with a row of posts, below a row of cells")
	}
	return nil
}

func (m *mapReader) drawnLine() (drawnLine, error) {
	for m.Place().Column < m.top.Column && m.at(" \t") {
		m.Next()
	}
	line := drawnLine{begins: m.Place()}
	if line.begins.Column < m.top.Column && m.Peek() != '\n' && m.Peek() != text.End {
		return line, line.errorf(0, "the maze is ragged: this row begins in column %d, and the first row in column %d", line.begins.Column, m.top.Column)
	}
	var bytes []byte
	for b := m.Next(); b != '\n' && b != text.End; b = m.Next() {
		if bytes = append(bytes, byte(b)); len(bytes) > widestCell*MaxMapSide {
			return line, m.Place().Errorf("the maze is wider than the limit of %d nodes", MaxMapSide)
		}
	}
	line.text = []rune(strings.TrimRight(string(bytes), " \t"))
	return line, nil
}

// measure takes the spacing of the posts, and the width, from the first row.
func (m *mapReader) measure(first drawnLine) error {
	m.pitch = 1
	for m.pitch <= widestCell && !isPost(first.at(m.pitch)) {
		if r := first.at(m.pitch); r != '-' && r != ' ' {
			return first.errorf(m.pitch, "%q is neither a wall nor a post; %s", r, thinWallsHelp)
		}
		m.pitch++
	}
	if m.pitch == 1 || m.pitch > widestCell {
		return first.errorf(1, "the first row needs a second post, after a wall or a gap of 1 to %d columns; %s", widestCell-1, thinWallsHelp)
	}
	cells := (len(first.text) + m.pitch - 2) / m.pitch
	if m.Width = int64(2*cells + 1); m.Width > MaxMapSide {
		return first.errorf(MaxMapSide/2*m.pitch, "the maze is wider than the limit of %d nodes", MaxMapSide)
	}
	return nil
}

func (m *mapReader) addDrawnRow(line drawnLine) error {
	if len(m.rows) == 0 {
		if err := m.measure(line); err != nil {
			return err
		}
	}
	last, ofPosts := int(m.Width/2)*m.pitch, len(m.rows)%2 == 0
	switch {
	case len(m.rows) == MaxMapSide:
		return line.errorf(0, "the maze is higher than the limit of %d nodes", MaxMapSide)
	case ofPosts && len(line.text) == 0:
		return line.errorf(0, "an empty line inside the maze")
	}
	read := m.cellRowNode
	if ofPosts {
		read = m.postRowNode
	}
	row := make([]bool, m.Width)
	for i := 0; i <= last; i++ {
		blocked, err := read(line, i, last)
		if err != nil {
			return err
		}
		row[i/m.pitch*2+min(i%m.pitch, 1)] = blocked
	}
	if len(line.text) > last+1 {
		return line.errorf(last+1, "the maze is ragged: this row goes on past the last post of the first row")
	}
	m.rows = append(m.rows, row)
	return nil
}

// postRowNode reports whether column i of a row of posts draws an obstacle. The last post is in column last.
func (m *mapReader) postRowNode(line drawnLine, i, last int) (bool, error) {
	r := line.at(i)
	switch {
	case (i == 0 || i == last) && !isPost(r) && r != '|':
		return false, line.errorf(i, "a post is missing: rows of posts and rows of cells take turns, and each row of posts has one at both ends")
	case i%m.pitch == 0 && (isPost(r) || r == '-' || r == '|'):
		return true, nil
	case isPost(r):
		return false, line.errorf(i, "this post is out of line: the first row has one every %d columns", m.pitch)
	case r != '-' && r != ' ':
		return false, line.errorf(i, "%q is neither a wall nor a post; %s", r, thinWallsHelp)
	case i%m.pitch > 1 && r != line.at(i-1):
		return false, line.errorf(i, "half a wall: between two posts there are only - or only blanks")
	}
	return r == '-', nil
}

// cellRowNode is postRowNode for a row of cells. What is written in a cell, such as S or G, leaves it free.
func (m *mapReader) cellRowNode(line drawnLine, i, _ int) (bool, error) {
	r := line.at(i)
	switch {
	case r == '|' && i%m.pitch != 0:
		return false, line.errorf(i, "this wall is out of line: the first row has a post every %d columns", m.pitch)
	case r == '+' || r == '-':
		return false, line.errorf(i, "%q in a row of cells: rows of posts and rows of cells take turns", r)
	case !strings.ContainsRune("| .*", r) && !unicode.IsLetter(r) && !unicode.IsDigit(r):
		return false, line.errorf(i, "%q is neither a wall nor a cell; %s", r, thinWallsHelp)
	case i%m.pitch == 0 && unicode.IsLetter(r):
		// It may be a post, or a wall that was typed as I.
		return false, line.errorf(i, "%q stands where a wall or a gap belongs; %s", r, thinWallsHelp)
	}
	return r == '|', nil
}
