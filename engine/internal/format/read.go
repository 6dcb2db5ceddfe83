package format

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"strings"

	"wedgelab/engine/internal/text"
)

// A Form is a way to store an automaton in a file.
type Form uint8

// The forms.
const (
	NotStored Form = iota // any other text, such as a script
	JSON
	DOT
	Trace
)

func (f Form) String() string { return [...]string{"script", "JSON", "DOT", "trace"}[f] }

// headSize is how much of a file decides its form.
const headSize = 256 << 10

// Sniff tells the form of a file by its content. The reader that it returns gives the whole file again.
func Sniff(r io.Reader) (Form, io.Reader, error) {
	if sniffed, ok := r.(*replay); ok {
		return sniffed.form, r, nil
	}
	head, err := io.ReadAll(io.LimitReader(r, headSize))
	if err != nil {
		return NotStored, nil, err
	}
	sniffed := &replay{Reader: io.MultiReader(bytes.NewReader(head), r), form: formOf(head)}
	if file, ok := r.(fs.File); ok {
		info, err := file.Stat()
		if err == nil && info.Mode().IsRegular() {
			sniffed.size = info.Size()
		}
	}
	return sniffed.form, sniffed, nil
}

// A replay is a file that has been sniffed.
type replay struct {
	io.Reader
	form Form
	size int64 // or 0 if it is not known
}

const comment = `(#|//).*(\n|$)|/\*(?s:.*?)\*/`

// Each pattern matches nothing that a script with any effect begins with.
var (
	jsonKey  = regexp.MustCompile(`["'](format|states|transitions)["']\s*:`)
	dotStart = regexp.MustCompile(`^(?i:strict(\s|` + comment + `)+)?(?i:(di)?graph)((\s|` + comment + `)*[{"<]|(\s|` + comment + `)+[-.\w[:^ascii:]])`)
	// A script that calls nothing does nothing, so a text that begins with a move and has none of
	// Starlark's signs is a trace, though it may be a damaged one. So is one that begins with many moves.
	// Many words begin like a move in lower case, so there a short text must be all moves.
	traceStart = regexp.MustCompile(`^((?i:[dp]?[NESW]\s*){32}|[dp]?[NESW]([^(=:"'#]|` + comment + `)*$|(?i:[dp]?[NESW](\s|` + comment + `)*)+$)`)
)

func formOf(head []byte) Form {
	s := text.NewScanner(text.Decode(bytes.NewReader(head)))
	_ = skipSpace(s) // a broken comment is for the file's own reader to report
	for head = nil; s.Peek() != text.End; s.Skip(len(s.Ahead())) {
		head = append(head, s.Ahead()...)
	}
	switch {
	case bytes.HasPrefix(head, []byte("{")) && (jsonKey.Match(head) || beginsJSON(head)):
		return JSON
	case dotStart.Match(head):
		return DOT
	case traceStart.Match(head):
		return Trace
	}
	return NotStored
}

// beginsJSON reports whether head is one JSON value, or the beginning of one.
func beginsJSON(head []byte) bool {
	return json.Valid(head) || errors.Is(json.NewDecoder(bytes.NewReader(head)).Decode(new(json.RawMessage)), io.ErrUnexpectedEOF)
}

// Read reads a file of any form, in any usual encoding. An error begins with
// the file's name, and the line and column where there is one.
func Read(name string, r io.Reader) (*File, error) {
	form, r, err := Sniff(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if form == NotStored {
		return nil, fmt.Errorf("%s: neither an exported automaton, in JSON or DOT, nor a trace", name)
	}
	tooLarge := fmt.Errorf("the file is past the limit of %d MB for a stored automaton", MaxFileSize>>20)
	if r.(*replay).size > MaxFileSize {
		return nil, fmt.Errorf("%s: %w", name, tooLarge)
	}
	read := [...]func(io.Reader) (*File, error){JSON: ReadJSON, DOT: readDOT, Trace: readTrace}[form]
	file, err := read(text.Decode(text.Limit(r, MaxFileSize, tooLarge)))
	if err != nil {
		return nil, fmt.Errorf("%s:%w", name, err)
	}
	return file, nil
}

// skipSpace reads past white space, and comments as DOT has them: after # or //, and between /* and */.
func skipSpace(s *text.Scanner) error {
	for {
		switch place := s.Place(); s.Peek() {
		case ' ', '\t', '\n', '\f':
			s.Next()
		case '#':
			s.SkipLine()
		case '/':
			s.Next()
			switch s.Next() {
			case '/':
				s.SkipLine()
			case '*':
				for b := s.Next(); b != '*' || s.Peek() != '/'; b = s.Next() {
					if b == text.End {
						return place.Errorf("this comment is never closed")
					}
				}
				s.Next()
			default:
				return place.Errorf("got '/', which begins no comment; in DOT, a label needs quotes")
			}
		default:
			return s.Err()
		}
	}
}

// brief shortens a piece of a file for a message.
func brief(piece []byte) string {
	const most = 40
	words := strings.Join(strings.Fields(string(piece[:min(len(piece), most)])), " ")
	if len(piece) > most {
		words += "…"
	}
	return strings.ToValidUTF8(words, "")
}
