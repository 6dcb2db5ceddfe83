package textmap

import (
	"strings"
	"unicode/utf8"

	"wedgelab/lab/internal/show/console"
)

// An entry is one item of a legend.
type entry struct {
	marks   []mark
	sample  string // in place of marks
	meaning string
}

func (e entry) paint(c *console.Console) string {
	var text strings.Builder
	for _, m := range e.marks {
		text.WriteString(m.paint(c))
	}
	return text.String() + e.sample + " " + e.meaning
}

func (e entry) width() int {
	return len(e.marks) + utf8.RuneCountInString(e.sample) + 1 + len(e.meaning)
}

// legendOf explains the marks that a map uses.
func legendOf(used [marks]bool) []entry {
	var legend []entry
	for m := blank + 1; m < marks; m++ {
		switch last := len(legend) - 1; {
		case !used[m]:
		case last >= 0 && legend[last].meaning == looks[m].meaning:
			legend[last].marks = append(legend[last].marks, m)
		default:
			legend = append(legend, entry{marks: []mark{m}, meaning: looks[m].meaning})
		}
	}
	return legend
}

// writeWrapped writes entries side by side, on as many lines as they need.
func writeWrapped(c *console.Console, entries []entry, columns int) {
	const lead = "  "
	column := 0
	for _, e := range entries {
		if column > 0 && column+len(lead)+e.width() >= columns {
			c.Printf("\n")
			column = 0
		}
		c.Printf("%s%s", lead, e.paint(c))
		column += len(lead) + e.width()
	}
	c.Printf("\n")
}
