package input

import (
	"fmt"
	"strings"

	"github.com/mattn/go-runewidth"
)

// maxListed keeps a list of completions to about a screen.
const maxListed = 100

// A Completer lists the ways to go on from the text before the cursor. Each replaces all of it that follows head.
type Completer func(before string) (head string, completions []string)

// completeOrIndent makes a tab an indent where nothing stands before it, so that
// code can be typed with it, and pasted where the terminal does not mark pastes.
func (d *draft) completeOrIndent() {
	before := d.before()
	if isBlank(before) {
		d.insert(indentStep)
		return
	}
	head, completions := d.complete(before)
	if len(completions) == 0 {
		return
	}
	d.replaceBefore(head + commonPrefix(completions))
	if d.last == tab && len(completions) > 1 {
		d.screen.finish(d.prompt, d.String())
		columns, _ := d.screen.size()
		fmt.Fprint(d.screen.out, inColumns(completions, columns))
	}
}

func commonPrefix(texts []string) string {
	prefix := []rune(texts[0])
	for _, text := range texts {
		for !strings.HasPrefix(text, string(prefix)) && len(prefix) > 0 {
			prefix = prefix[:len(prefix)-1]
		}
	}
	return string(prefix)
}

// inColumns lists texts as ls does.
func inColumns(texts []string, columns int) string {
	listed, width := texts[:min(len(texts), maxListed)], 0
	for _, text := range listed {
		width = max(width, runewidth.StringWidth(text)+2)
	}
	across := max(columns/width, 1)
	rows := (len(listed) + across - 1) / across
	var out strings.Builder
	for row := range rows {
		line := ""
		for i := row; i < len(listed); i += rows {
			line += runewidth.FillRight(listed[i], width)
		}
		fmt.Fprintln(&out, strings.TrimRight(line, " "))
	}
	if len(texts) > len(listed) {
		fmt.Fprintf(&out, "and %d more\n", len(texts)-len(listed))
	}
	return out.String()
}
