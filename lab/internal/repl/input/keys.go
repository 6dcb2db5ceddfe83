package input

// Liner does not tell whether more input is waiting, nor a pasted tab from a
// typed one. So the keys are read here first, and it is fed them a line at a time.

import (
	"bytes"
	"io"
	"strings"
	"sync"
	"time"
)

const (
	ctrlC = 3

	// A terminal that is asked to puts these around what is pasted.
	askForPasteMarks, stopPasteMarks = "\x1b[?2004h", "\x1b[?2004l"
	pasteBegins, pasteEnds           = "\x1b[200~", "\x1b[201~"

	// tabStandIn is a tab while a line is edited. Liner can measure these spaces, and nobody types them.
	tabStandIn = "\u2002\u2002\u2002\u2002"
)

// A keyFilter turns what a terminal sends into keys for liner, with "\n" for every end of a line.
type keyFilter struct {
	pasting     bool
	afterReturn bool
	partial     string // what may be the beginning of a paste mark
}

func (f *keyFilter) filter(chunk string) (keys []byte) {
	rest := f.partial + chunk
	for f.partial = ""; rest != ""; {
		// An Escape by itself is a key, and must not be kept waiting.
		mayBeMark := strings.HasPrefix(pasteBegins, rest) || strings.HasPrefix(pasteEnds, rest)
		if strings.HasPrefix(rest, pasteBegins) || strings.HasPrefix(rest, pasteEnds) {
			f.pasting, rest = strings.HasPrefix(rest, pasteBegins), rest[len(pasteBegins):]
			continue
		} else if mayBeMark && (f.pasting || len(rest) > 1) {
			f.partial = rest
			break
		}
		switch key := rest[0]; {
		case key == '\n' && f.afterReturn:
		case key == '\r' || key == '\n':
			keys = append(keys, '\n')
		case key == ctrlC:
			keys, f.pasting = append(keys, key), false
		case f.pasting && key == '\t':
			keys = append(keys, tabStandIn...)
		case !f.pasting || key >= ' ':
			keys = append(keys, key)
		}
		f.afterReturn, rest = rest[0] == '\r', rest[1:]
	}
	return keys
}

// A keyQueue holds the keys that have been typed and not yet edited.
type keyQueue struct {
	arrived chan struct{} // holds a token when keys have come or have ended

	mutex sync.Mutex
	keys  []byte
	ended bool
}

func newKeyQueue(terminal io.Reader) *keyQueue {
	q := &keyQueue{arrived: make(chan struct{}, 1)}
	go func() {
		var filter keyFilter
		for chunk, ended := make([]byte, 1<<12), false; !ended; {
			n, err := terminal.Read(chunk)
			ended = err != nil
			q.mutex.Lock()
			q.keys, q.ended = append(q.keys, filter.filter(string(chunk[:n]))...), ended
			q.mutex.Unlock()
			select {
			case q.arrived <- struct{}{}:
			default:
			}
		}
	}()
	return q
}

// takeLine removes the keys up to the first that ends a line, and reports whether there was one.
func (q *keyQueue) takeLine() (keys []byte, whole, ended bool) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	end := bytes.IndexAny(q.keys, "\n\x03") + 1
	if whole = end > 0; !whole {
		end = len(q.keys)
	}
	keys, q.keys = q.keys[:end], q.keys[end:]
	return keys, whole, q.ended
}

// peekLine waits a moment for the next line to be whole, and returns what has come of it.
func (q *keyQueue) peekLine() (line string, waiting bool) {
	for timeout := time.After(pastePatience); ; {
		q.mutex.Lock()
		head, _, whole := bytes.Cut(q.keys, []byte("\n"))
		line, waiting = string(head), len(q.keys) > 0
		q.mutex.Unlock()
		if whole {
			return line, true
		}
		select {
		case <-q.arrived:
		case <-timeout:
			return line, waiting
		}
	}
}

// takeCtrlC removes the keys up to a Ctrl-C, and reports whether there was one.
func (q *keyQueue) takeCtrlC() bool {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	end := bytes.IndexByte(q.keys, ctrlC) + 1
	q.keys = q.keys[end:]
	return end > 0
}

// dropLines removes the whole lines that are waiting.
func (q *keyQueue) dropLines() {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.keys = q.keys[bytes.LastIndexByte(q.keys, '\n')+1:]
}
