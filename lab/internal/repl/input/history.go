package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"wedgelab/lab/internal/statedir"
	"wedgelab/lab/internal/wholefile"
)

const (
	maxEntries = 1000
	// continuation begins each line of the file that belongs to the entry above it.
	continuation = "\t"
	// tabStandIn is how the file spells a tab that was typed, so none is taken for a continuation.
	tabStandIn = "\u2002\u2002\u2002\u2002"
)

// A history is a list of inputs, and a file of them. Each line is appended as
// it is typed, so that neither a crash nor a second session loses any.
type history struct {
	entries  []string
	path     string // empty once it has failed
	size     int64  // of the file, when it last ended with our last entry
	warnings io.Writer
}

func openHistory(warnings io.Writer) *history {
	folder, err := statedir.Make()
	h := &history{path: filepath.Join(folder, "history"), warnings: warnings}
	if err == nil {
		err = h.read()
	}
	h.check(err)
	return h
}

// check gives up on the file at its first error, which is no reason to end the session.
func (h *history) check(err error) {
	if err != nil {
		fmt.Fprintf(h.warnings, "warning: the history will not be kept: %v\n", err)
		h.path = ""
	}
}

// read takes in the file, and trims it once it has twice the entries that are always kept.
func (h *history) read() error {
	data, err := os.ReadFile(h.path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	h.entries = decodeEntries(string(data))
	if len(h.entries) > 2*maxEntries {
		h.entries = h.entries[len(h.entries)-maxEntries:]
	} else if len(data) == 0 || data[len(data)-1] == '\n' {
		return nil // else the next entry would join a line that was left open
	}
	return wholefile.Write(h.path, func(w io.Writer) error {
		for _, entry := range h.entries {
			if _, err := io.WriteString(w, encodeEntry(entry)); err != nil {
				return err
			}
		}
		return nil
	})
}

func encodeEntry(entry string) string {
	return strings.NewReplacer("\t", tabStandIn, "\n", "\n"+continuation).Replace(entry) + "\n"
}

func decodeEntries(file string) (entries []string) {
	file = strings.TrimPrefix(strings.ToValidUTF8(file, ""), "\ufeff")
	printable := func(r rune) rune {
		if unicode.IsControl(r) && r != '\t' {
			return -1
		}
		return r
	}
	for line := range strings.FieldsFuncSeq(file, func(r rune) bool { return r == '\n' || r == '\r' }) {
		line, continues := strings.CutPrefix(line, continuation)
		line = strings.ReplaceAll(strings.Map(printable, line), tabStandIn, "\t")
		if continues && len(entries) > 0 {
			entries[len(entries)-1] += "\n" + line
		} else {
			entries = append(entries, line)
		}
	}
	return entries
}

// add makes a new entry, or puts a longer text in the place of the last one.
func (h *history) add(text string, extendsLast bool) {
	text = strings.TrimRightFunc(text, unicode.IsSpace)
	if text == "" {
		return
	}
	written := ""
	if last := len(h.entries) - 1; extendsLast && last >= 0 && strings.HasPrefix(text+"\n", h.entries[last]+"\n") {
		written, h.entries = encodeEntry(h.entries[last]), h.entries[:last]
	}
	h.entries = append(h.entries, text)
	if h.path != "" {
		h.check(h.write(encodeEntry(text), len(written)))
	}
}

// write appends an entry, of which some bytes are written already.
func (h *history) write(entry string, written int) error {
	file, err := os.OpenFile(h.path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return err
	}
	size, err := file.Seek(0, io.SeekEnd)
	if err == nil {
		// If another session has written since, the entry begins again below that.
		if size == h.size {
			entry = entry[written:]
		}
		_, err = file.WriteString(entry)
		h.size = size + int64(len(entry))
	}
	return errors.Join(err, file.Close())
}
