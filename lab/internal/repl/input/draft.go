package input

// This file says what each key does to the text at one prompt.

import (
	"fmt"
	"strings"
)

// A draft is the text at one prompt, until Enter.
type draft struct {
	*editor
	buffer
	prompt string
	within *block // that the text continues, or nil
	last   action // of the key before

	// offered says that the text is indentation which nobody has typed or touched.
	offered bool

	recalled int    // the entry of the history that is shown, or their number
	typed    string // the text that the first entry took the place of
	search   *search
}

func (d *draft) show() {
	if d.search != nil {
		d.screen.show(d.search.prompt(), d.buffer)
	} else {
		d.screen.show(d.prompt, d.buffer)
	}
}

// result returns the text that Enter has ended.
func (d *draft) result() string {
	if d.offered {
		return ""
	}
	return d.String()
}

func (d *draft) press(k key) {
	if d.search != nil && d.pressInSearch(k) {
		return
	}
	d.settleOffer(k)
	switch k.action {
	case insert:
		d.insert(string(k.char))
		d.realign(k)
	case tab:
		d.completeOrIndent()
	case openLine:
		d.insert("\n" + indentAfter(d.before()))
	case up, down:
		d.moveVertically(k.action)
		return
	case searchBack, searchForward:
		d.search = &search{original: d.String(), from: d.recalled}
	case deleteLeft:
		d.backspace()
	case deleteRight, endOrDelete:
		d.cut(d.right())
	case putBack:
		d.insert(d.clipboard)
	case transpose:
		d.transpose()
	case clearScreen:
		fmt.Fprint(d.screen.out, eraseScreen)
		d.screen.forget()
	default:
		d.moveOrCut(k.action)
	}
	d.last = k.action
}

var (
	motions = map[action]func(*buffer) int{
		left: (*buffer).left, right: (*buffer).right, wordLeft: (*buffer).wordLeft, wordRight: (*buffer).wordRight,
		lineStart: (*buffer).lineStart, lineEnd: (*buffer).lineEnd,
	}
	cuts = map[action]func(*buffer) int{
		cutWordLeft: (*buffer).wordLeft, cutWordRight: (*buffer).wordRight, cutToSpace: (*buffer).spaceLeft,
		cutToStart: (*buffer).lineStart, cutToEnd: (*buffer).lineEnd,
	}
)

func (d *draft) moveOrCut(a action) {
	if motion := motions[a]; motion != nil {
		d.cursor = motion(&d.buffer)
	}
	if cuts[a] == nil {
		return
	}
	place := cuts[a](&d.buffer)
	// Cuts in a row are put back as one.
	if cuts[d.last] == nil && place != d.cursor {
		d.clipboard = ""
	}
	if place < d.cursor {
		d.clipboard = d.cut(place) + d.clipboard
	} else {
		d.clipboard += d.cut(place)
	}
}

// moveVertically goes through the lines of a block once any other key has been
// pressed in it, and else through the entries that begin with what was typed.
func (d *draft) moveVertically(a action) {
	step, changeLine := -1, d.lineUp
	if a == down {
		step, changeLine = 1, d.lineDown
	}
	if d.last != up {
		if changeLine() {
			return
		}
		if d.recalled == len(d.history.entries) {
			d.typed = d.String()
		}
	}
	shown := d.String()
	found, ok := d.history.find(d.recalled+step, step, func(entry string) bool {
		return entry != shown && (isBlank(d.typed) || strings.HasPrefix(entry, d.typed))
	})
	switch {
	case ok:
		d.recalled, d.buffer, d.last = found, bufferOf(d.history.entries[found]), up
		if d.within != nil && indentOf(d.String()) == "" && isBlank(d.typed) {
			// A statement that is recalled into a body belongs to it.
			d.buffer = bufferOf(d.typed + strings.ReplaceAll(d.String(), "\n", "\n"+d.typed))
		}
	case a == down:
		d.recalled, d.buffer = len(d.history.entries), bufferOf(d.typed)
	}
}
