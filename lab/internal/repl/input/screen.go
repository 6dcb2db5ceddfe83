package input

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/mattn/go-runewidth"
)

const (
	eraseBelow  = "\r\x1b[J"
	eraseScreen = "\x1b[H\x1b[2J"
	// forceWrap takes the cursor from the end of a full row, where a terminal leaves it, to the next.
	forceWrap = " \b"
)

type cell struct{ row, column int }

// A layout is a prompt and a buffer, broken into the rows of a window.
type layout struct {
	rows        []string // each ends with what leads to the next, if the terminal does not wrap by itself
	cursor, end cell
}

func layOut(prompt string, b buffer, columns int) layout {
	var l layout
	var row strings.Builder
	endRow := func(with string) {
		l.rows, l.end = append(l.rows, row.String()+with), cell{l.end.row + 1, 0}
		row.Reset()
	}
	write := func(text string) {
		for _, r := range text {
			width := runewidth.RuneWidth(r)
			if l.end.column+width > columns {
				endRow(" " + forceWrap)
			}
			row.WriteRune(r)
			l.end.column += width
			if l.end.column >= columns {
				endRow("")
			}
		}
	}
	// Only a character in it makes the terminal wrap to a row.
	enterRow := func() {
		if row.Len() == 0 {
			row.WriteString(forceWrap)
		}
	}
	write(prompt)
	for i, r := range b.text {
		if i == b.cursor {
			l.cursor = l.end
		}
		switch r {
		case '\n':
			enterRow()
			endRow("\r\n")
			write(fmt.Sprintf("%*s", min(len(prompt), len(DebugPrompt)), morePrompt))
		case '\t':
			write(indentStep)
		default:
			write(string(r))
		}
	}
	enterRow()
	l.rows = append(l.rows, row.String())
	if b.cursor == len(b.text) {
		l.cursor = l.end
	}
	return l
}

// window returns as many rows as fit, with the cursor among them. The cursor cannot go up to rows that have scrolled away.
func (l layout) window(height int) layout {
	if len(l.rows) <= height {
		return l
	}
	top := min(max(l.cursor.row-height/2, 0), len(l.rows)-height)
	rows := slices.Clone(l.rows[top : top+height])
	rows[height-1] = strings.TrimSuffix(strings.TrimSuffix(rows[height-1], "\r\n"), " "+forceWrap) + "\r"
	return layout{rows: rows, cursor: cell{l.cursor.row - top, l.cursor.column}, end: cell{height - 1, 0}}
}

// A screen shows a prompt and a buffer, from the start of the row that the cursor was on.
type screen struct {
	out  io.Writer
	size func() (columns, rows int)

	mutex sync.Mutex // a signal may come while it draws

	// What is shown, if drawn is not empty.
	drawn   string
	prompt  string
	buffer  buffer
	columns int
	layout  layout
}

// show draws a buffer that is being edited.
func (s *screen) show(prompt string, b buffer) {
	columns, rows := s.size()
	s.draw(prompt, b, columns, layOut(prompt, b, columns).window(rows))
}

// finish draws all of a buffer, and leaves the cursor below it.
func (s *screen) finish(prompt, text string) {
	columns, _ := s.size()
	b := bufferOf(text)
	s.draw(prompt, b, columns, layOut(prompt, b, columns))
	fmt.Fprint(s.out, "\n")
	s.forget()
}

// forget makes the next drawing begin afresh, where the cursor then is.
func (s *screen) forget() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.drawn = ""
}

// leave puts the cursor below what is shown, where a shell may write. It returns the text that was being edited.
func (s *screen) leave() (text string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.drawn == "" {
		return ""
	}
	fmt.Fprintln(s.out, move(s.layout.cursor, s.layout.end))
	s.drawn = ""
	return s.buffer.String()
}

func (s *screen) draw(prompt string, b buffer, columns int, l layout) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	from := s.layout.cursor
	if s.drawn != "" && columns != s.columns {
		// The terminal has wrapped the old text anew.
		from = layOut(s.prompt, s.buffer, columns).cursor
	}
	text := strings.Join(l.rows, "")
	added, extends := strings.CutPrefix(text, s.drawn)
	var out string
	switch {
	case s.drawn == "":
		out = text + move(l.end, l.cursor)
	case text == s.drawn:
		out = move(from, l.cursor)
	case extends && from == s.layout.end:
		out = added + move(l.end, l.cursor)
	default:
		out = move(from, cell{0, from.column}) + eraseBelow + text + move(l.end, l.cursor)
	}
	fmt.Fprint(s.out, out)
	s.drawn, s.prompt, s.buffer, s.columns, s.layout = text, prompt, buffer{slices.Clone(b.text), b.cursor}, columns, l
}

// move returns the sequences that take the cursor from one cell to another.
func move(from, to cell) string {
	along := func(distance int, back, forward rune) string {
		switch {
		case distance < 0:
			return fmt.Sprintf("\x1b[%d%c", -distance, back)
		case distance > 0:
			return fmt.Sprintf("\x1b[%d%c", distance, forward)
		}
		return ""
	}
	return along(to.row-from.row, 'A', 'B') + along(to.column-from.column, 'D', 'C')
}
