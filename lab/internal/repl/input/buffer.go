package input

import (
	"slices"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
)

// A buffer is the text that is being edited. It has several lines when a block is recalled.
type buffer struct {
	text   []rune
	cursor int
}

func bufferOf(text string) buffer {
	runes := []rune(text)
	return buffer{runes, len(runes)}
}

func (b *buffer) String() string { return string(b.text) }

func (b *buffer) insert(text string) {
	runes := []rune(text)
	b.text = slices.Insert(b.text, b.cursor, runes...)
	b.cursor += len(runes)
}

// cut removes the text between the cursor and a place, and returns it.
func (b *buffer) cut(place int) string {
	from, to := min(b.cursor, place), max(b.cursor, place)
	removed := string(b.text[from:to])
	b.text, b.cursor = slices.Delete(b.text, from, to), from
	return removed
}

// back returns the place before the run of characters that ends at from and passes a test.
func (b *buffer) back(from int, passes func(rune) bool) int {
	for from > 0 && passes(b.text[from-1]) {
		from--
	}
	return from
}

// forward returns the place after the run of characters that begins at from and passes a test.
func (b *buffer) forward(from int, passes func(rune) bool) int {
	for from < len(b.text) && passes(b.text[from]) {
		from++
	}
	return from
}

func inLine(r rune) bool { return r != '\n' }
func inWord(r rune) bool {
	return r == '_' || unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
}
func notInWord(r rune) bool  { return !inWord(r) }
func notSpace(r rune) bool   { return !unicode.IsSpace(r) }
func isCombined(r rune) bool { return !unicode.IsControl(r) && runewidth.RuneWidth(r) == 0 }

// The places that keys move or cut to.

func (b *buffer) left() int      { return max(b.back(b.cursor, isCombined)-1, 0) }
func (b *buffer) right() int     { return b.forward(min(b.cursor+1, len(b.text)), isCombined) }
func (b *buffer) wordLeft() int  { return b.back(b.back(b.cursor, notInWord), inWord) }
func (b *buffer) wordRight() int { return b.forward(b.forward(b.cursor, notInWord), inWord) }
func (b *buffer) spaceLeft() int { return b.back(b.back(b.cursor, unicode.IsSpace), notSpace) }
func (b *buffer) lineStart() int { return b.back(b.cursor, inLine) }
func (b *buffer) lineEnd() int   { return b.forward(b.cursor, inLine) }

// before returns the cursor's line up to the cursor.
func (b *buffer) before() string { return string(b.text[b.lineStart():b.cursor]) }

// replaceBefore replaces the cursor's line up to the cursor.
func (b *buffer) replaceBefore(text string) {
	b.cut(b.lineStart())
	b.insert(text)
}

// backspace deletes a character, or a level of indentation.
func (b *buffer) backspace() {
	before := b.before()
	if before == "" || strings.Trim(before, " ") != "" {
		b.cut(b.left())
		return
	}
	b.cut(b.cursor - 1 - (len(before)-1)%len(indentStep))
}

// transpose swaps the characters around the cursor, or the last two of its line.
func (b *buffer) transpose() {
	second := min(b.cursor, b.lineEnd()-1)
	if second > b.lineStart() {
		b.text[second-1], b.text[second] = b.text[second], b.text[second-1]
		b.cursor = second + 1
	}
}

// lineUp moves to the line above, and reports whether there is one.
func (b *buffer) lineUp() bool {
	start := b.lineStart()
	if start == 0 {
		return false
	}
	b.cursor = min(b.back(start-1, inLine)+b.cursor-start, start-1)
	return true
}

// lineDown moves to the line below, and reports whether there is one.
func (b *buffer) lineDown() bool {
	next := b.lineEnd() + 1
	if next > len(b.text) {
		return false
	}
	b.cursor = min(next+b.cursor-b.lineStart(), b.forward(next, inLine))
	return true
}
