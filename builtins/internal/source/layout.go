package source

// The parser fails where it can go on no longer, which for a slip in brackets or
// indentation is often a later line. This file finds the slip itself.

import (
	"fmt"
	"strings"

	"go.starlark.net/syntax"
)

type bracket struct {
	char         rune
	line, column int32
}

var closerOf = map[rune]rune{'(': ')', '[': ']', '{': '}'}

// explainBrackets blames a failure on a bracket without a partner, if one stands at or before it.
func explainBrackets(failure syntax.Error, code *File) (syntax.Error, bool) {
	blame := func(b bracket, format string, args ...any) (syntax.Error, bool) {
		if b.line > failure.Pos.Line || b.line == failure.Pos.Line && b.column > failure.Pos.Col {
			return failure, false
		}
		failure.Pos.Line, failure.Pos.Col, failure.Msg = b.line, b.column, fmt.Sprintf(format, args...)
		return failure, true
	}
	const neverClosed = "the bracket %q on line %d is never closed; add %q"
	var open []bracket
	at := bracket{line: int32(code.Skipped + 1)}
	for _, at.char = range code.Text {
		at.column++
		switch at.char {
		case '\n':
			at.line, at.column = at.line+1, 0
		case '(', '[', '{':
			open = append(open, at)
		case ')', ']', '}':
			if len(open) == 0 {
				return blame(at, "the bracket %q closes nothing; remove it, or add the one that opens it", at.char)
			}
			last := open[len(open)-1]
			if closerOf[last.char] != at.char {
				return blame(last, neverClosed+" before the %q at %d:%d, or in its place", last.char, last.line, closerOf[last.char], at.char, at.line, at.column)
			}
			open = open[:len(open)-1]
		}
	}
	// Of several, the parser was inside the last one before its failure.
	for i := len(open) - 1; i >= 0; i-- {
		explained, ok := blame(open[i], neverClosed, open[i].char, open[i].line, closerOf[open[i].char])
		if ok {
			return explained, true
		}
	}
	return failure, false
}

// layoutAdvice says what to type for a failure of indentation, of a colon or of a quote, or returns "".
func layoutAdvice(failure syntax.Error, code *File) string {
	number := int(failure.Pos.Line)
	switch message := failure.Msg; {
	case strings.HasSuffix(message, "want indent"),
		strings.HasPrefix(message, "got end of file") && strings.HasSuffix(strings.TrimSpace(code.Text), ":"):
		// The block's first line is the last one before the failure that ends with a colon.
		header := number
		for i, line := range strings.Split(code.Text, "\n") {
			line = strings.TrimRight(line, " \t")
			at := code.Skipped + i + 1
			if strings.HasSuffix(line, ":") && (at < number || at == number && len(line) < int(failure.Pos.Col)) {
				header = at
			}
		}
		return fmt.Sprintf("the body of line %d must be indented: begin each of its lines with four more spaces, or write pass for an empty one", header)
	case strings.HasPrefix(message, "got indent"):
		return "this line is indented, but the one before opens no block; line the two up, or end that one with a colon"
	case strings.HasPrefix(message, "unindent"):
		return "line this up with one of the lines above; a tab counts as up to eight spaces"
	case strings.HasPrefix(message, "got newline, want ':'"), strings.HasPrefix(message, "got end of file, want ':'"):
		return "end the line with a colon"
	case strings.HasPrefix(message, "got else"), strings.HasPrefix(message, "got elif"):
		return "line this up with its `if`, straight after that one's body"
	case strings.HasSuffix(message, "in string"):
		return "close the string with the quote that opens it"
	}
	return ""
}
