package format

import (
	"fmt"
	"strings"

	"wedgelab/engine/internal/text"
)

// A dotKind is a kind of token: one of these, or the punctuation mark itself.
type dotKind int

const (
	dotEnd    dotKind = text.End
	dotWord   dotKind = 256 + iota // a name, a number or a keyword
	dotString                      // a name in quotes, which is never a keyword
	dotArrow
)

// maxDOTName bounds a name or a label.
const maxDOTName = 64 << 10

// dotTokens splits DOT into tokens. It streams, where the parsers of graph libraries
// hold the whole tree. It keeps its first error, and gives only dotEnd after it.
type dotTokens struct {
	scanner *text.Scanner
	kind    dotKind
	name    []byte // of a word or a string, good until the next token
	place   text.Place
	err     error
}

func (t *dotTokens) failAt(place text.Place, format string, args ...any) {
	if t.err == nil {
		t.err = place.Errorf(format, args...)
	}
	t.kind = dotEnd
}

// String names the token for a message.
func (t *dotTokens) String() string {
	switch t.kind {
	case dotEnd:
		return "the end of the file"
	case dotWord, dotString:
		return fmt.Sprintf("%q", brief(t.name))
	case dotArrow:
		return "'->'"
	}
	return fmt.Sprintf("'%c'", t.kind)
}

func (t *dotTokens) isName() bool { return t.kind == dotWord || t.kind == dotString }

func (t *dotTokens) isKeyword(word string) bool {
	return t.kind == dotWord && len(t.name) == len(word) && strings.EqualFold(string(t.name), word)
}

func inWord(b int) bool {
	return b == '_' || b == '.' || b >= 0x80 || '0' <= b && b <= '9' || 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z'
}

// next moves to the next token.
func (t *dotTokens) next() {
	s := t.scanner
	t.skipSpace()
	if t.err != nil {
		return
	}
	t.place, t.name = s.Place(), t.name[:0]
	switch b := s.Peek(); {
	case b == text.End:
		t.kind, t.err = dotEnd, s.Err()
	case b == '"':
		t.quoted()
	case b == '<':
		t.html()
	case b == '-':
		t.dash()
	case inWord(b):
		t.word()
	case strings.IndexByte("{}[]=;,:", byte(b)) >= 0:
		t.kind = dotKind(s.Next())
	default:
		t.failAt(t.place, "not valid DOT: got %s", s.Describe())
	}
}

func (t *dotTokens) skipSpace() {
	s := t.scanner
	for t.err == nil {
		switch s.Peek() {
		case ' ', '\t', '\n', '\f':
			s.Next()
		case '#':
			s.SkipLine()
		case '/':
			t.comment()
		default:
			return
		}
	}
}

func (t *dotTokens) comment() {
	s := t.scanner
	place := s.Place()
	s.Next()
	switch s.Next() {
	case '/':
		s.SkipLine()
	case '*':
		for s.Peek() != text.End {
			b := s.Next()
			if b == '*' && s.Peek() == '/' {
				s.Next()
				return
			}
		}
		t.failAt(place, "this comment is never closed")
	default:
		t.failAt(place, "not valid DOT: got '/'; a label needs quotes")
	}
}

func (t *dotTokens) keep(b int) {
	t.name = append(t.name, byte(b))
	if len(t.name) > maxDOTName {
		t.failAt(t.place, "this name or label is longer than the limit of %d KB", maxDOTName>>10)
	}
}

func (t *dotTokens) word() {
	t.kind = dotWord
	for t.err == nil && inWord(t.scanner.Peek()) {
		t.keep(t.scanner.Next())
	}
}

// dash reads an arrow, or a negative number.
func (t *dotTokens) dash() {
	t.keep(t.scanner.Next())
	switch t.scanner.Peek() {
	case '>':
		t.scanner.Next()
		t.kind = dotArrow
	case '-':
		t.failAt(t.place, "a transition has a direction: write ->, not --")
	default:
		t.word()
	}
}

func (t *dotTokens) quoted() {
	s := t.scanner
	s.Next()
	t.kind = dotString
	for t.err == nil {
		switch b := s.Next(); {
		case b == text.End:
			t.failAt(t.place, "this quote is never closed")
		case b == '"':
			return
		case b == '\\' && s.Peek() == '\n': // Graphviz breaks long strings so
			s.Next()
		case b == '\\' && (s.Peek() == '"' || s.Peek() == '\\'):
			t.keep(s.Next())
		default:
			t.keep(b)
		}
	}
}

// html reads a label in angle brackets, which may nest.
func (t *dotTokens) html() {
	t.kind = dotString
	depth := 0
	for t.err == nil {
		b := t.scanner.Next()
		switch b {
		case text.End:
			t.failAt(t.place, "this '<' is never closed")
		case '<':
			depth++
		case '>':
			depth--
		}
		t.keep(b)
		if depth == 0 {
			return
		}
	}
}
