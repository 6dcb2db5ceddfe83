package input

// This file indents a block while it is typed. The indentation is only an offer:
// a line that begins with its own replaces it, and gets its block no more offers.
// The first line of any valid body does, so text that is pasted, or typed with
// its indentation, arrives as it is at any speed.

import (
	"slices"
	"strings"
	"unicode"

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

func (d *draft) offerIndent() {
	b := d.within
	if b == nil || b.quote != "" || b.quoted || b.margin != "" || !b.unfinished() {
		return
	}
	if b.selfIndenting || b.awaitsFirstBody() {
		d.buffer, d.offered = bufferOf(b.nextIndent()), true
	}
}

// settleOffer lets the first key of a line take the offer or turn it down.
func (d *draft) settleOffer(k key) {
	if !d.offered {
		return
	}
	ownIndent := k.pasted && !d.within.selfIndenting || k.action == tab || k.action == insert && unicode.IsSpace(k.char)
	d.offered, d.within.selfIndenting = false, !ownIndent
	if ownIndent {
		d.buffer = buffer{}
	}
}

// realign moves an else under its if, and a command out of the block, as soon as a key shows the line to be one.
func (d *draft) realign(k key) {
	b := d.within
	if b == nil || !b.selfIndenting || b.midLine() || k.char != ':' && k.char != ' ' {
		return
	}
	before := d.before()
	switch word := strings.TrimLeft(before, " "); word {
	case ":":
		d.replaceBefore(word)
	case "else:", "else ", "elif ":
		if indent, found := b.ifIndent(indentOf(before)); found {
			d.replaceBefore(indent + word)
		}
	}
}
