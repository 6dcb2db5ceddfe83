package input

// This file indents a block while it is typed. The indentation is only an offer:
// a line that begins with its own replaces it, and gets its block no more offers.
// The first line of any valid body does, so text that is pasted, or typed with
// its indentation, arrives as it is at any speed.

import (
	"slices"
	"strings"

	"wedgelab/builtins"
)

const indentStep = "    "

// indentAfter returns the indentation for the line that follows one.
func indentAfter(line string) string {
	if strings.HasSuffix(strings.TrimSpace(builtins.CodeOnly(line)), ":") {
		return indentOf(line) + indentStep
	}
	return indentOf(line)
}

// nextIndent returns the indentation that the block's next line most likely has.
func (b *block) nextIndent() string {
	last := b.statements[len(b.statements)-1]
	switch {
	case b.wantsBody || b.midLine():
		return last.indent + indentStep
	case last.endsBody && len(last.indent) > len(indentStep):
		return last.indent[len(indentStep):]
	}
	return last.indent
}

// ifIndent returns the indentation of the innermost if, at most so deep, that an else could still follow.
func (b *block) ifIndent(deepest string) (indent string, found bool) {
	limit := len(deepest)
	for _, s := range slices.Backward(b.statements) {
		if len(s.indent) > limit {
			continue
		}
		if s.takesElse {
			return s.indent, true
		}
		limit = len(s.indent) - 1
	}
	return "", false
}

// offeredIndent returns what the next line begins with, before a key is pressed. The block may be nil.
func (b *block) offeredIndent() string {
	if b == nil || b.quote != "" || b.quoted || b.margin != "" || !b.unfinished() || !b.selfIndenting && !b.awaitsFirstBody() {
		return ""
	}
	return b.nextIndent()
}

// realigns reports whether the next line may be moved to where it belongs. The block may be nil.
func (b *block) realigns() bool { return b != nil && b.selfIndenting && !b.midLine() }

// realigned moves an else under its if, and a command out of the block.
func (b *block) realigned(line string) string {
	switch code := strings.TrimLeft(line, " "); {
	case !b.realigns():
	case strings.HasPrefix(code, ":"):
		return code
	case elseLine.MatchString(code):
		if indent, found := b.ifIndent(indentOf(line)); found {
			return indent + code
		}
	}
	return line
}
