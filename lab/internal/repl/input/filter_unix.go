//go:build unix

package input

// This file passes the keys of one line to liner, and adds what a block needs of them.
// liner shows its text to nobody but its completer. So to read or change that text,
// the filter sends a Tab, and answers in the completer's place.

import (
	"bufio"
	"strings"
	"unicode"

	"github.com/peterh/liner"
)

// longText is the number of waiting characters above which they are put in at once, since liner may draw the whole line after each.
const longText = 200

type filter struct {
	*console
	toLiner *bufio.Writer
	ended   chan struct{} // closed when liner has returned
	within  *block        // that the line continues, or nil

	offered   bool // the text is indentation which nobody has typed or touched
	searching bool // liner is in its search of the history
	listing   bool // liner has several completions, and lists them at the next Tab
}

// Writing fails only once the console is closed.
func (f *filter) send(keys string) { _, _ = f.toLiner.WriteString(keys) }
func (f *filter) flush()           { _ = f.toLiner.Flush() }

// ask has liner call a completer, after the keys that were sent, and waits for that.
func (f *filter) ask(complete liner.WordCompleter) {
	called := make(chan struct{})
	select {
	case <-f.ended:
		return
	case f.requests <- func(line string, cursor int) (string, []string, string) {
		defer close(called)
		return complete(line, cursor)
	}:
	}
	f.send("\x00\t") // NUL does nothing but end a search or a listing
	f.flush()
	f.searching, f.listing = false, false
	select {
	case <-called:
	case <-f.ended:
	}
}

func (f *filter) text() (text string) {
	f.ask(func(line string, _ int) (string, []string, string) {
		text = line
		return "", nil, ""
	})
	return text
}

// rewrite changes the line of the text that the cursor is on, up to the cursor.
func (f *filter) rewrite(change func(before string) string) {
	f.ask(func(line string, cursor int) (string, []string, string) {
		above, before, tail := splitAt(line, cursor)
		return marked(above), []string{marked(change(before))}, tail
	})
}

func (f *filter) clear() {
	f.ask(func(string, int) (string, []string, string) { return "", []string{""}, "" })
}

// press passes a key on, and reports whether it ends the line.
func (f *filter) press(k key) (ends bool) {
	f.settleOffer(k)
	if k.isText() {
		f.insert(k.char)
		return false
	}
	listing := f.listing
	f.listing = false
	f.searching = k.char == ctrl('R') || f.searching && (k.char == backspace || k.char == ctrl('S'))
	switch {
	case k.char == '\t' && listing:
		f.send("\t")
		f.listing = true
	case k.char == '\t':
		several := false
		f.ask(func(line string, cursor int) (head string, completions []string, tail string) {
			head, completions, tail = f.complete(line, cursor)
			several = len(completions) > 1
			return head, completions, tail
		})
		f.listing = several
	case k.char == alt|enter, k.char == ctrl('O'):
		f.rewrite(func(before string) string { return before + "\n" + indentAfter(before) })
	case k.char == backspace && f.within != nil && !f.searching:
		f.rewrite(outdented)
		f.send(k.String())
	case k.char == deleteKey, k.char == ctrlD:
		// liner's Ctrl-D deletes a character, and on an empty line ends the input.
		if text := f.text(); k.char == ctrlD && isBlank(unmarked(text)) {
			f.clear()
			ends = true
		} else if text == "" {
			return false
		}
		f.send(string(ctrlD))
	default:
		f.send(k.String())
		ends = k.char == enter || k.char == ctrlC
	}
	return ends
}

func (f *filter) insert(char rune) {
	f.listing = false
	if !f.searching {
		if more := f.keys.takeText(longText); more != "" {
			f.rewrite(func(before string) string { return f.within.realigned(before + string(char) + more) })
			return
		}
	}
	f.send(marked(string(char)))
	if !f.searching && f.within.realigns() && strings.ContainsRune(": ", char) {
		f.rewrite(func(before string) string {
			// Only the key that first shows what the line is moves it, so that the typist can move it back.
			if word := strings.TrimLeft(before, " "); strings.IndexAny(word, ": ") == len(word)-1 {
				return f.within.realigned(before)
			}
			return before
		})
	}
}

// settleOffer lets the first key of a line take the indentation that is offered, or turn it down.
func (f *filter) settleOffer(k key) {
	if !f.offered {
		return
	}
	f.offered = false
	if k.char != enter {
		ownIndent := k.pasted && !f.within.selfIndenting || unicode.IsSpace(k.char)
		if f.within.selfIndenting = !ownIndent; !ownIndent {
			return
		}
	}
	f.clear()
}

// outdented shortens an indentation so that a Backspace then leaves it one step further out.
func outdented(before string) string {
	if before == "" || strings.Trim(before, " ") != "" {
		return before
	}
	return before[(len(before)-1)%len(indentStep):]
}
