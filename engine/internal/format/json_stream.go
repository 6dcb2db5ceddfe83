package format

import (
	"bytes"
	"encoding/json"
	"errors"
	"strconv"

	"wedgelab/engine/internal/text"
)

// maxValue bounds a transition, or a field that is skipped, since each is held whole.
const maxValue = 4 << 20

// A jsonStream cuts a file into values, such as transitions, which encoding/json then checks. A json.Decoder
// would take twice as long, and loses count of its place. It keeps its first error, and reads nothing after it.
type jsonStream struct {
	scanner *text.Scanner
	latest  []byte     // the value that was read last
	place   text.Place // of latest
	err     error
}

// A value is valid JSON: the latest value, or the part of it at an offset.
type value struct {
	text   []byte
	offset int
}

func (s *jsonStream) failAt(place text.Place, format string, args ...any) {
	if s.err == nil {
		s.err = place.Errorf(format, args...)
	}
}

func (s *jsonStream) fail(v value, format string, args ...any) {
	s.failAt(s.place.Past(s.latest[:v.offset]), format, args...)
}

// peek returns the next byte that is neither a space nor in a comment.
func (s *jsonStream) peek() int {
	if s.err == nil {
		s.err = skipSpace(s.scanner)
	}
	if s.err != nil {
		return text.End
	}
	return s.scanner.Peek()
}

func (s *jsonStream) unexpected(want string) {
	if s.peek() == text.End {
		s.failAt(s.scanner.Place(), "the file ends before the automaton does")
	}
	s.failAt(s.scanner.Place(), "not valid JSON: got %s, want %s", s.scanner.Describe(), want)
}

func (s *jsonStream) expect(mark byte) {
	if s.peek() != int(mark) {
		s.unexpected(strconv.QuoteRune(rune(mark)))
	}
	s.scanner.Next()
}

// items reads the brackets and commas of a list or an object. It yields at each item, which the caller reads.
func (s *jsonStream) items(brackets, complaint string) func(yield func() bool) {
	return func(yield func() bool) {
		if s.peek() != int(brackets[0]) {
			s.fail(s.next(), "%s", complaint)
		}
		s.scanner.Next()
		for first := true; s.peek() != int(brackets[1]) && s.err == nil; first = false {
			if !first {
				s.expect(',')
			}
			if !yield() {
				return
			}
		}
		s.scanner.Next()
	}
}

func (s *jsonStream) key() value {
	if s.peek() != '"' {
		s.unexpected("a key in double quotes")
	}
	return s.next()
}

// next reads a whole value.
func (s *jsonStream) next() value {
	s.peek()
	s.latest, s.place = s.latest[:0], s.scanner.Place()
	var c cutter
	for ended := false; !ended && s.err == nil; {
		ahead := s.scanner.Ahead()
		n := c.cut(ahead)
		s.latest, ended = append(s.latest, ahead[:n]...), n < len(ahead) || n == 0
		s.scanner.Skip(n)
		if len(s.latest) > maxValue {
			s.failAt(s.place, "this value is longer than the limit of %d MB", maxValue>>20)
		}
	}
	if s.err == nil && json.Valid(s.latest) {
		return value{text: s.latest}
	}
	// The space makes a value that is cut short an error past its end.
	syntax, is := errors.AsType[*json.SyntaxError](json.Unmarshal(append(s.latest, ' '), new(json.RawMessage)))
	if is && int(syntax.Offset) <= len(s.latest) {
		s.fail(value{offset: int(syntax.Offset) - 1}, "not valid JSON: %v", syntax)
	}
	s.unexpected("a value")
	return value{text: []byte("null")}
}

// A cutter finds the end of a value: a comma, a colon, a closing bracket or a space, outside its strings and brackets.
type cutter struct {
	depth   int
	quoted  bool
	escaped int // 1 if the last byte was a backslash that escapes the next
}

var matters = [256]bool{'"': true, '\\': true, '{': true, '}': true, '[': true, ']': true}

// cut returns how many of the next bytes belong to the value.
func (c *cutter) cut(next []byte) int {
	depth, quoted, i := c.depth, c.quoted, c.escaped
	for ; i < len(next); i++ {
		switch b := next[i]; {
		case !matters[b] && (quoted || depth > 0):
		case b == '"':
			quoted = !quoted
		case quoted:
			if b == '\\' {
				i++
			}
		case b == '{' || b == '[':
			depth++
		case (b == '}' || b == ']') && depth > 0:
			depth--
		case depth == 0 && (b <= ' ' || b == ',' || b == ':' || b == '}' || b == ']'):
			return i
		}
	}
	*c = cutter{depth, quoted, i - len(next)}
	return len(next)
}

// members yields the keys and values of an object. Decoding into a struct would
// lose their places, and would let a key pass that is doubled or in the wrong case.
func (v value) members(yield func(key, member value) bool) {
	at := 1
	next := func() value {
		for v.text[at] <= ' ' || v.text[at] == ',' || v.text[at] == ':' {
			at++
		}
		begin := at
		at += new(cutter).cut(v.text[at:])
		return value{v.text[begin:at], v.offset + begin}
	}
	for key := next(); len(key.text) > 0; key = next() {
		if !yield(key, next()) {
			return
		}
	}
}

// unquoted returns the text of a string, and nil for any other value.
func (v value) unquoted() []byte {
	if v.text[0] != '"' {
		return nil
	}
	if bytes.IndexByte(v.text, '\\') < 0 {
		return v.text[1 : len(v.text)-1]
	}
	var plain string
	_ = json.Unmarshal(v.text, &plain) // the decoder has checked it
	return []byte(plain)
}
