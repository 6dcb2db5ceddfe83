package format

import (
	"bytes"
	"fmt"
	"strings"

	"wedgelab/engine/internal/text"
)

// A dotKind is a kind of token: one of these, or the punctuation mark itself.
type dotKind int

const (
	dotEnd  dotKind = text.End
	dotName dotKind = 256 + iota // a word, a number, or a string in quotes or angle brackets
	dotArrow
	dotStrict
	dotDigraph
	dotGraph
	dotSubgraph
	dotNode
	dotEdge
)

// dotKeywords is in the order of their kinds.
var dotKeywords = [...]string{"strict", "digraph", "graph", "subgraph", "node", "edge"}

// maxDOTName bounds a name or a label.
const maxDOTName = 64 << 10

// dotTokens splits DOT into tokens, as Graphviz does. It streams and knows places, where the parsers of
// graph libraries hold a whole tree without them. It keeps its first error, and gives only dotEnd after it.
type dotTokens struct {
	scanner *text.Scanner
	kind    dotKind
	name    []byte // good until the next token
	html    bool   // the name stood in angle brackets
	place   text.Place
	err     error
}

func (t *dotTokens) failAt(place text.Place, format string, args ...any) {
	if t.err == nil {
		t.err = place.Errorf(format, args...)
	}
	t.kind = dotEnd
}

func (t *dotTokens) unexpected(want string) {
	got := fmt.Sprintf("%q", brief(t.name))
	if t.kind == dotEnd {
		got = "the end of the file"
	}
	t.failAt(t.place, "not valid DOT: got %s, want %s", got, want)
}

// accept reads a token if it is of a kind.
func (t *dotTokens) accept(kind dotKind) bool {
	if t.kind != kind {
		return false
	}
	t.next()
	return true
}

func (t *dotTokens) expect(kind dotKind) {
	if !t.accept(kind) {
		t.unexpected(fmt.Sprintf("'%c'", kind))
	}
}

func (t *dotTokens) takeName(want string) string {
	name := string(t.name)
	if !t.accept(dotName) {
		t.unexpected(want)
	}
	return name
}

func isDigit(b int) bool { return '0' <= b && b <= '9' }

func isLetter(b int) bool { return b == '_' || b >= 0x80 || 'a' <= b|0x20 && b|0x20 <= 'z' }

// skip reads up to the next token, and reports whether all is well.
func (t *dotTokens) skip() bool {
	if t.err == nil {
		t.err = skipSpace(t.scanner)
	}
	return t.err == nil
}

// next moves to the next token.
func (t *dotTokens) next() {
	s := t.scanner
	if t.kind = dotEnd; !t.skip() {
		return
	}
	t.place, t.name, t.html = s.Place(), t.name[:0], false
	switch b := s.Peek(); {
	case b == text.End:
	case b == '"' || b == '<':
		t.strings()
	case isLetter(b):
		t.word()
	case isDigit(b) || b == '-' || b == '.':
		t.numberOrArrow()
	case strings.IndexByte("{}[]=;,:", byte(b)) >= 0:
		t.kind = dotKind(b)
		t.keep(s.Next())
	default:
		t.failAt(t.place, "not valid DOT: got %s", s.Describe())
	}
}

func (t *dotTokens) keep(b int) {
	t.name = append(t.name, byte(b))
	if len(t.name) > maxDOTName {
		t.failAt(t.place, "this name or label is longer than the limit of %d KB", maxDOTName>>10)
	}
}

func (t *dotTokens) word() {
	t.kind = dotName
	for b := t.scanner.Peek(); t.err == nil && (isLetter(b) || isDigit(b)); b = t.scanner.Peek() {
		t.keep(t.scanner.Next())
	}
	for i, keyword := range dotKeywords {
		if len(t.name) == len(keyword) && strings.EqualFold(string(t.name), keyword) {
			t.kind = dotStrict + dotKind(i)
		}
	}
}

// numberOrArrow ends a number at its second point or at a letter, which then begins the next token.
func (t *dotTokens) numberOrArrow() {
	s := t.scanner
	if s.Peek() == '-' {
		t.keep(s.Next())
		switch s.Peek() {
		case '>':
			t.keep(s.Next())
			t.kind = dotArrow
			return
		case '-':
			t.failAt(t.place, "a transition has a direction: write ->, not --")
		}
	}
	for point := false; t.err == nil && (isDigit(s.Peek()) || s.Peek() == '.' && !point); t.keep(s.Next()) {
		if point = point || s.Peek() == '.'; s.Peek() != '.' {
			t.kind = dotName
		}
	}
	if t.kind != dotName {
		t.failAt(t.place, "not valid DOT: got %q; a name that has it needs quotes", t.name)
	}
}

// strings reads a string, and any that are joined to it by +.
func (t *dotTokens) strings() {
	s := t.scanner
	for t.kind = dotName; t.err == nil; t.skip() {
		switch s.Next() {
		case '"':
			t.quoted()
		case '<':
			t.bracketed()
		default:
			t.failAt(t.place, "not valid DOT: + must stand between two strings in quotes")
		}
		if !t.skip() || s.Peek() != '+' {
			return
		}
		s.Next()
	}
}

func (t *dotTokens) quoted() {
	for s := t.scanner; t.err == nil; {
		if plain := bytes.IndexAny(s.Ahead()[:min(len(s.Ahead()), 64)], `"\`); plain > 0 {
			t.name = append(t.name, s.Ahead()[:plain-1]...)
			s.Skip(plain - 1)
		}
		switch b := s.Next(); {
		case b == '"':
			return
		case b == text.End:
			t.failAt(t.place, "this quote is never closed")
		case b == '\\' && s.Peek() == '\n': // Graphviz breaks long strings so
			s.Next()
		case b == '\\' && s.Peek() == '"':
			t.keep(s.Next())
		case b == '\\' && s.Peek() == '\\': // both stay, and the second escapes nothing
			t.keep(b)
			t.keep(s.Next())
		default:
			t.keep(b)
		}
	}
}

// bracketed reads an HTML string, in which angle brackets nest.
func (t *dotTokens) bracketed() {
	t.html = true
	for depth := 1; t.err == nil; {
		b := t.scanner.Next()
		switch b {
		case text.End:
			t.failAt(t.place, "this '<' is never closed")
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				return
			}
		}
		t.keep(b)
	}
}
