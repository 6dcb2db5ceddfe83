package console

import (
	"io"
	"strings"

	"github.com/muesli/reflow/ansi"
	"github.com/muesli/reflow/wordwrap"
)

const (
	// leastWidth is the narrowest column that is worth wrapping to.
	leastWidth = 16
	// longestText bounds what is wrapped, which takes quadratic time in the length of a word.
	longestText = 1 << 13
)

// Wrap returns a lead and a text, broken at spaces to fit w if that is a
// terminal. The later lines are indented to stand under the first word of text.
func Wrap(w io.Writer, lead, text string) string {
	indent := ansi.PrintableRuneWidth(lead)
	columns, _, known := sizeOf(w)
	if !known || len(text) > longestText || indent+ansi.PrintableRuneWidth(text) <= columns {
		return lead + text
	}
	longest := 0
	for word := range strings.FieldsSeq(text) {
		longest = max(longest, ansi.PrintableRuneWidth(word))
	}
	// With too little room beside the lead, the text goes under it.
	if lead != "" && columns-indent < max(leastWidth, min(longest, columns-4)) {
		return strings.TrimLeft(strings.TrimRight(lead, " ")+"\n", "\n") + "    " + wrap(text, columns, 4)
	}
	return lead + wrap(text, columns, indent)
}

func wrap(text string, columns, indent int) string {
	writer := wordwrap.NewWriter(max(columns-indent, 1))
	// A flag and a script's name have hyphens, and must stay whole.
	writer.Breakpoints = nil
	_, _ = writer.Write([]byte(text)) // it writes to memory
	_ = writer.Close()
	return strings.ReplaceAll(writer.String(), "\n", "\n"+strings.Repeat(" ", indent))
}

// Paragraph writes a lead and a text to Out, as Wrap breaks them.
func (c *Console) Paragraph(lead, text string) { c.Printf("%s\n", Wrap(c.Out, lead, text)) }

// labelled writes a line of a report. One that is a command or its flags stays whole, to be pasted.
func (c *Console) labelled(label, text string) {
	isCommand := strings.HasPrefix(text, "wedgelab ") || strings.HasPrefix(text, "--kind ")
	if isCommand {
		c.Printf("%s %s\n", label, text)
		return
	}
	c.Paragraph(label+" ", text)
}
