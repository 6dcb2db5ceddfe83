package input

// This file turns what a terminal sends into keys. Every escape sequence is read
// to its end, known or not, so that no part of one is ever taken for text.

import (
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// An action is what a key asks for.
type action uint8

const (
	nothing action = iota
	insert
	tab
	enter
	openLine
	interrupt
	suspend
	endOrDelete
	left
	right
	up
	down
	wordLeft
	wordRight
	lineStart
	lineEnd
	deleteLeft
	deleteRight
	cutWordLeft
	cutWordRight
	cutToSpace
	cutToStart
	cutToEnd
	putBack
	transpose
	clearScreen
	searchBack
	searchForward
	cancelSearch
)

type key struct {
	action action
	char   rune // to insert
	pasted bool
}

const (
	escape = "\x1b"

	// A terminal that is asked to puts these around what is pasted.
	askForPasteMarks, stopPasteMarks = "\x1b[?2004h", "\x1b[?2004l"
	pasteBegins, pasteEnds           = "\x1b[200~", "\x1b[201~"

	// After altDelay, an Escape was a key of its own, and not the Alt of the next one.
	altDelay = 50 * time.Millisecond
	// After sequenceDelay, the rest of a sequence is no longer expected.
	sequenceDelay = time.Second
)

func ctrl(letter rune) rune { return letter & 0x1f }

var (
	controlKeys = map[rune]action{
		'\t': tab, '\r': enter, '\n': enter, 0x7f: deleteLeft,
		ctrl('A'): lineStart, ctrl('B'): left, ctrl('C'): interrupt, ctrl('D'): endOrDelete, ctrl('E'): lineEnd,
		ctrl('F'): right, ctrl('G'): cancelSearch, ctrl('H'): deleteLeft, ctrl('K'): cutToEnd, ctrl('L'): clearScreen,
		ctrl('N'): down, ctrl('O'): openLine, ctrl('P'): up, ctrl('R'): searchBack, ctrl('S'): searchForward,
		ctrl('T'): transpose, ctrl('U'): cutToStart, ctrl('W'): cutToSpace, ctrl('Y'): putBack, ctrl('Z'): suspend,
	}
	altKeys = map[rune]action{'b': wordLeft, 'f': wordRight, 'd': cutWordRight, 0x7f: cutWordLeft, ctrl('H'): cutWordLeft, '\r': openLine}

	// letterKeys go by the last letter of a sequence, and numberedKeys by its first number. Small letters are rxvt's.
	letterKeys = map[string]action{
		"A": up, "B": down, "C": right, "D": left, "H": lineStart, "F": lineEnd, "a": up, "b": down, "c": wordRight, "d": wordLeft,
	}
	numberedKeys = map[string]action{"1": lineStart, "7": lineStart, "4": lineEnd, "8": lineEnd, "3": deleteRight}
	// byWord is what Alt or Ctrl makes of a key.
	byWord = map[action]action{left: wordLeft, right: wordRight, deleteRight: cutWordRight}

	// wholeSequence matches a function key of the Linux console; any other special key, with its
	// numbers and last letter; or a terminal's reply to a question that another program asked.
	wholeSequence = regexp.MustCompile(`^\x1b\x1b?(?:\[\[[A-E]|[\[O]([0-?]*)[ -#%-/]*([$@-Z\\-~])|[\]P_^][ -~]*(?:\a|\x1b\\))`)
	// begunSequence matches what may still become one.
	begunSequence = regexp.MustCompile(`^\x1b\x1b?(?:\[\[|[\[O][ -?]*|[\]P_^][ -~]*\x1b?)?`)
)

// A decoder reads keys from chunks of bytes, which may end anywhere.
type decoder struct {
	pasting     bool
	afterReturn bool
	partial     string // the beginning of a sequence or of a character
}

// decode returns the keys of a chunk that came some time after the one before.
func (d *decoder) decode(chunk string, pause time.Duration) (keys []key) {
	continuesSequence := strings.HasPrefix(chunk, "[") || strings.HasSuffix(d.partial, "[") || strings.Contains(d.partial, ";")
	expired := pause > sequenceDelay || pause > altDelay && !continuesSequence
	if expired && !d.pasting && strings.HasPrefix(d.partial, escape) {
		d.partial = ""
	}
	rest := d.partial + chunk
	for rest != "" {
		k, size := d.next(rest)
		if size == 0 {
			break
		}
		endsPair := d.afterReturn && rest[0] == '\n'
		if k.action != nothing && !endsPair {
			keys = append(keys, k)
		}
		d.afterReturn, rest = rest[0] == '\r', rest[size:]
	}
	d.partial = rest
	return keys
}

// next returns the first key of a text and its size, which is 0 if more must come first.
func (d *decoder) next(text string) (k key, size int) {
	if strings.HasPrefix(text, escape) {
		return d.sequence(text)
	}
	if !utf8.FullRuneInString(text) {
		return key{}, 0
	}
	char, size := utf8.DecodeRuneInString(text)
	k = key{action: controlKeys[char], char: char, pasted: d.pasting}
	switch {
	case !unicode.IsControl(char), d.pasting && k.action == tab:
		k.action = insert
	case k.action == interrupt:
		d.pasting = false // the way out of a paste whose end was lost
	case d.pasting && k.action != enter:
		k.action = nothing
	}
	return k, size
}

func (d *decoder) sequence(text string) (k key, size int) {
	match := wholeSequence.FindStringSubmatch(text)
	if match == nil {
		return d.brokenSequence(text)
	}
	switch whole := match[0]; {
	case strings.HasSuffix(whole, pasteBegins):
		d.pasting = true
	case strings.HasSuffix(whole, pasteEnds):
		d.pasting = false
	case !d.pasting:
		k.action = specialKey(match[1], match[2], strings.HasPrefix(whole, escape+escape))
	}
	return k, len(match[0])
}

// brokenSequence reads an Escape that begins no whole sequence.
func (d *decoder) brokenSequence(text string) (k key, size int) {
	begun := begunSequence.FindString(text)
	switch {
	case strings.ContainsAny(begun, "]P_^") && len(text) > 2 && (begun != text || d.pasting):
		return key{}, 2 // Alt with a letter, and no reply
	case begun == text:
		return key{}, 0
	case begun != escape || d.pasting:
		return key{}, len(begun)
	}
	char, size := utf8.DecodeRuneInString(text[1:])
	if altKeys[char] == nothing && unicode.IsControl(char) {
		return key{}, 1 // so that Ctrl-C always counts
	}
	return key{action: altKeys[char]}, 1 + size
}

// specialKey names the key of a sequence such as "1;5D" or "3~".
func specialKey(numbers, letter string, alt bool) action {
	first, second, _ := strings.Cut(numbers, ";")
	plain := letterKeys[letter]
	if strings.ContainsAny(letter, "~^$@") {
		plain = numberedKeys[first]
	} else if second == "" {
		second = first
	}
	// The modifiers are 1 for none and 2 for Shift. All above have Alt or Ctrl.
	modifiers, _ := strconv.Atoi(second)
	if word, has := byWord[plain]; has && (alt || modifiers > 2 || letter == "^") {
		return word
	}
	return plain
}

// textOf returns what some keys would type on a line.
func textOf(keys []key) string {
	var text strings.Builder
	for _, k := range keys {
		if k.action == insert || k.action == tab {
			text.WriteRune(k.char)
		}
	}
	return text.String()
}
