package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"

	"github.com/go-json-experiment/json/jsontext"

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
	decoded, err := io.ReadAll(text.Decode(bytes.NewReader(head)))
	if err != nil {
		return NotStored, nil, err
	}
	sniffed := &replay{Reader: io.MultiReader(bytes.NewReader(head), r), form: formOf(decoded)}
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

// Each pattern matches nothing that a script with any effect begins with.
var (
	jsonKey  = regexp.MustCompile(`["'](format|states|transitions)["']\s*:`)
	dotStart = regexp.MustCompile(`^(\s|(#|//).*\n|/\*(?s:.*?)\*/)*(?i:(strict\s+)?(di)?graph)(\s*\{|\s+(\w+|".*")\s*(\{|$))`)
	// A script that calls nothing does nothing, so a text that begins with a move and has none of
	// Starlark's signs is a trace, though it may be a damaged one. So is one that begins with many moves.
	traceStart = regexp.MustCompile(`^(\s|#.*\n)*(([dp]?[NESW]\s*){32}|[dp]?[NESW]([^(=:"'#]|#.*(\n|$))*$)`)
)

func formOf(head []byte) Form {
	switch {
	case bytes.HasPrefix(bytes.TrimSpace(head), []byte("{")) && (jsonKey.Match(head) || beginsJSON(head)):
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
	decoder := jsontext.NewDecoder(bytes.NewReader(head))
	_, err := decoder.ReadValue()
	if err != nil {
		return errors.Is(err, io.ErrUnexpectedEOF)
	}
	return len(bytes.TrimSpace(head[decoder.InputOffset():])) == 0
}

// Read reads an exported automaton, in JSON or DOT, or a trace: the automaton that makes those
// moves and halts. It takes any usual encoding and line ends. An error begins with the file's
// name, and the line and column where there is one.
func Read(name string, r io.Reader) (*File, error) {
	form, r, err := Sniff(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	tooLarge := fmt.Errorf("the file is past the limit of %d MB for a stored automaton", MaxFileSize>>20)
	if r.(*replay).size > MaxFileSize {
		return nil, fmt.Errorf("%s: %w", name, tooLarge)
	}
	source := text.Decode(text.Limit(r, MaxFileSize, tooLarge))
	var stored *File
	switch form {
	case JSON:
		stored, err = ReadJSON(source)
	case DOT:
		stored, err = readDOT(source)
	case Trace:
		stored, err = readTrace(source)
	default:
		return nil, fmt.Errorf("%s: neither an exported automaton, in JSON or DOT, nor a trace", name)
	}
	if err != nil {
		return nil, fmt.Errorf("%s:%w", name, err)
	}
	return stored, nil
}
