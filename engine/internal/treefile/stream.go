package treefile

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"

	"wedgelab/engine/internal/strictjson"
	"wedgelab/engine/internal/text"
)

// Write writes a file whose parts are the lines of a reader.
func Write(w io.Writer, head Head, lines io.Reader) error {
	opening, err := json.Marshal(head)
	if err != nil {
		return err
	}
	// A bufio.Writer keeps its first error for Flush.
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, `%s,"parts":[`, bytes.TrimSuffix(opening, []byte("}")))
	in := bufio.NewScanner(lines)
	in.Buffer(nil, MaxPart)
	for separator := ""; in.Scan(); separator = "," {
		fmt.Fprintf(out, "%s\n%s", separator, in.Bytes())
	}
	fmt.Fprint(out, "\n]}\n")
	return errors.Join(in.Err(), out.Flush())
}

// ownKey matches what only such a file has. In any order of its keys, one of these comes early.
var ownKey = regexp.MustCompile(`"claim"\s*:\s*"(none|minimal)"|"explorer"\s*:|"parts"\s*:\s*\[\s*\{\s*"(given|tree|places|proofs|deflated)"`)

// Sniff reports whether a certificate is a search's, and returns a reader of all of it.
func Sniff(r io.Reader) (whole io.Reader, is bool) {
	var seen bytes.Buffer
	// An error comes again when the file is read in earnest.
	first, _ := io.ReadAll(io.LimitReader(text.Decode(io.TeeReader(r, &seen)), 1<<16))
	return io.MultiReader(&seen, r), ownKey.Match(first)
}

// A rationed reader refuses to give more than is left, so that no one value fills the memory.
type rationed struct {
	io.Reader
	left int
}

func (r *rationed) Read(p []byte) (int, error) {
	if r.left <= 0 {
		return 0, fmt.Errorf("a part, or all that comes before the claim, is past the limit of %d MB", MaxPart>>20)
	}
	n, err := r.Reader.Read(p)
	r.left -= n
	return n, err
}

// Read gives the head of a file to begin, and then each part to next, unparsed. It stops at the first error.
func Read(r io.Reader, begin func(Head) error, next func(part []byte) error) error {
	in := &rationed{text.Decode(r), MaxPart}
	f := reading{Decoder: json.NewDecoder(in), in: in, begin: begin, next: next, seen: map[string]bool{}}
	err := f.object()
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the file ends too soon")
	}
	if syntax, is := errors.AsType[*json.SyntaxError](err); is {
		return fmt.Errorf("after byte %d: it is not JSON: %w", f.InputOffset(), syntax)
	}
	return err
}

type reading struct {
	*json.Decoder
	in    *rationed
	begin func(Head) error
	next  func([]byte) error

	head  Head
	seen  map[string]bool
	begun bool
	early []json.RawMessage // parts that came before the head was whole, as when a tool has sorted the keys
}

func (f *reading) expect(delimiter json.Delim) error {
	token, err := f.Token()
	if err == nil && token != delimiter {
		return fmt.Errorf("after byte %d: %v is missing", f.InputOffset(), delimiter)
	}
	return err
}

func (f *reading) object() error {
	err := f.expect('{')
	for err == nil && f.More() {
		err = f.field()
	}
	if err == nil {
		err = f.expect('}')
	}
	if err != nil {
		return err
	}
	if _, err := f.Token(); !errors.Is(err, io.EOF) {
		return fmt.Errorf("after byte %d: more follows the certificate", f.InputOffset())
	}
	if name := f.lacking(); name != "" {
		return fmt.Errorf("it lacks %q", name)
	}
	if !f.begun {
		err = f.begin(f.head)
	}
	for i := 0; err == nil && i < len(f.early); i++ {
		err = f.next(f.early[i])
	}
	return err
}

// lacking names a field that the head still needs.
func (f *reading) lacking() string {
	for _, name := range []string{"format", "claim", "wedge", "pebbles", "states"} {
		if !f.seen[name] {
			return name
		}
	}
	if f.head.Claim == Minimal && !f.seen["explorer"] {
		return "explorer"
	}
	return ""
}

func (f *reading) field() error {
	token, err := f.Token()
	if err != nil {
		return err
	}
	name, _ := token.(string)
	if f.seen[name] {
		return fmt.Errorf("it has %q twice", name)
	}
	f.seen[name] = true
	if name == "parts" {
		return f.parts()
	}
	h := &f.head
	into, known := map[string]any{
		"format": &h.Format, "claim": &h.Claim, "wedge": &h.Wedge, "pebbles": &h.Pebbles, "states": &h.States, "explorer": &h.Explorer,
	}[name]
	if !known {
		return fmt.Errorf("the key %.40q is unknown, and nothing would check it", name)
	}
	var value json.RawMessage
	if err = f.Decode(&value); err == nil {
		err = strictjson.Unmarshal(value, into)
	}
	if err != nil {
		return fmt.Errorf("%.40s: %w", name, err)
	}
	return nil
}

func (f *reading) parts() error {
	err := f.expect('[')
	if f.begun = err == nil && f.lacking() == ""; f.begun {
		err = f.begin(f.head)
	}
	for err == nil && f.More() {
		var part json.RawMessage
		switch err = f.Decode(&part); {
		case err != nil:
		case f.begun:
			f.in.left = MaxPart
			err = f.next(part)
		default:
			f.early = append(f.early, part)
		}
	}
	if err != nil {
		return err
	}
	return f.expect(']')
}
