package console

import (
	"io"
	"regexp"
	"strings"

	"github.com/mattn/go-runewidth"

	"wedgelab/lab/internal/words"
)

// leastWidth is the narrowest column that is worth wrapping to.
const leastWidth = 16

var colourCode = regexp.MustCompile("\x1b\\[[0-9;]*m")

// Width is the columns that a text takes.
func Width(text string) int { return runewidth.StringWidth(colourCode.ReplaceAllString(text, "")) }

// Wrap returns a lead and a text, broken at spaces to fit w if that is a
// terminal. The later lines are indented to stand under the first word of text.
func Wrap(w io.Writer, lead, text string) string {
	indent := Width(lead)
	columns, _, known := sizeOf(w)
	if !known || indent+Width(text) <= columns {
		return lead + text
	}
	longest := 0
	for word := range strings.FieldsSeq(text) {
		longest = max(longest, Width(word))
	}
	// With too little room beside the lead, the text goes under it.
	if lead != "" && columns-indent < max(leastWidth, min(longest, columns-4)) {
		return strings.TrimLeft(strings.TrimRight(lead, " ")+"\n", "\n") + "    " + wrap(text, columns, 4)
	}
	return lead + wrap(text, columns, indent)
}

// spacedWord is a word with the spaces before it. A flag and a script's name have hyphens, and stay whole.
var spacedWord = regexp.MustCompile(` *[^ \n]+|\n`)

func wrap(text string, columns, indent int) string {
	var wrapped strings.Builder
	used := 0
	for _, word := range spacedWord.FindAllString(text, -1) {
		if word == "\n" || used > 0 && indent+used+Width(word) > columns {
			wrapped.WriteString("\n" + strings.Repeat(" ", indent))
			used, word = 0, strings.TrimLeft(word, " \n")
		}
		wrapped.WriteString(word)
		used += Width(word)
	}
	return wrapped.String()
}

// Paragraph writes a lead and a text to Out, as Wrap breaks them.
func (c *Console) Paragraph(lead, text string) { c.Printf("%s\n", Wrap(c.Out, lead, text)) }

// labelled writes a line of a report. One that is a command or its flags stays whole, to be pasted.
func (c *Console) labelled(label, text string) {
	// A line break in a script's text must not begin what looks like a line of the report.
	text = words.Printable(text)
	if Columns(c.Out) == 0 || Width(label+" "+text) <= Columns(c.Out) {
		text = strings.ReplaceAll(text, "\n", "\n"+strings.Repeat(" ", Width(label)+1))
	}
	isCommand := strings.HasPrefix(text, "wedgelab ") || strings.HasPrefix(text, ":test ") || strings.HasPrefix(text, "--kind ")
	if isCommand {
		c.Printf("%s %s\n", label, text)
		return
	}
	c.Paragraph(label+" ", text)
}
