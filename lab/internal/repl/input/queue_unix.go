//go:build unix

package input

import (
	"io"
	"slices"
	"sync"
	"time"
)

// A keyQueue holds the keys that have been typed and not yet edited. Reading
// ahead is what tells a paste from typing, and finds a Ctrl-C while work runs.
type keyQueue struct {
	arrived chan struct{} // holds a token when keys have come or have ended

	mutex sync.Mutex
	keys  []key
	ended bool
}

func newKeyQueue() *keyQueue { return &keyQueue{arrived: make(chan struct{}, 1)} }

// fill reads a terminal to its end. Ctrl-Z is not queued, since it must work whatever is running.
func (q *keyQueue) fill(terminal io.Reader, onSuspend func()) {
	var d decoder
	chunk := make([]byte, 1<<12)
	for {
		began := time.Now()
		n, err := terminal.Read(chunk)
		keys := d.decode(string(chunk[:n]), time.Since(began))
		suspends := slices.ContainsFunc(keys, is(ctrl('Z')))
		q.add(slices.DeleteFunc(keys, is(ctrl('Z'))), err != nil)
		if err != nil {
			return
		}
		if suspends {
			onSuspend()
		}
	}
}

func is(char rune) func(key) bool { return func(k key) bool { return k.char == char } }

func edits(k key) bool { return !k.isText() && k.char != '\t' }

func (q *keyQueue) add(keys []key, ended bool) {
	q.mutex.Lock()
	q.keys, q.ended = append(q.keys, keys...), ended
	q.mutex.Unlock()
	notify(q.arrived)
}

// take removes the next key, if one is waiting. It returns io.EOF once none can come.
func (q *keyQueue) take() (k key, waiting bool, err error) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if len(q.keys) > 0 {
		k, q.keys = q.keys[0], q.keys[1:]
		return k, true, nil
	}
	if q.ended {
		return key{}, false, io.EOF
	}
	return key{}, false, nil
}

// takeText removes the text that is waiting, if it has more than so many characters.
func (q *keyQueue) takeText(moreThan int) string {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	end := 0
	for end < len(q.keys) && q.keys[end].isText() {
		end++
	}
	if end <= moreThan {
		return ""
	}
	text := textOf(q.keys[:end])
	q.keys = q.keys[end:]
	return text
}

// firstLine returns the keys before the next Enter, and whether that has come.
func (q *keyQueue) firstLine() (keys []key, whole bool) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	end := slices.IndexFunc(q.keys, is(enter))
	if end < 0 {
		return q.keys, false
	}
	return q.keys[:end], true
}

// peekLine waits a moment for the next line to be whole, and returns what has come of it.
func (q *keyQueue) peekLine() (line string, waiting bool) {
	timeout := time.After(pastePatience)
	for {
		keys, whole := q.firstLine()
		if slices.ContainsFunc(keys, edits) {
			return "", false // someone is typing ahead
		}
		if whole {
			return textOf(keys), true
		}
		select {
		case <-q.arrived:
		case <-timeout:
			return textOf(keys), textOf(keys) != ""
		}
	}
}

// takeCtrlC removes the keys up to a Ctrl-C, and reports whether there was one.
func (q *keyQueue) takeCtrlC() bool {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	end := slices.IndexFunc(q.keys, is(ctrlC)) + 1
	q.keys = q.keys[end:]
	return end > 0
}

// dropLines removes the whole lines that are waiting.
func (q *keyQueue) dropLines() {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	for i, k := range slices.Backward(q.keys) {
		if k.char == enter {
			q.keys = q.keys[i+1:]
			return
		}
	}
}
