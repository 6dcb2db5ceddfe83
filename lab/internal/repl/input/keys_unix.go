//go:build unix

package input

// This file turns what a terminal sends into keys that liner knows. Every escape sequence
// is read to its end, known or not, since liner would take the rest of a strange one for text.

import (
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// A key is a character, a control character, or either with alt. The zero key is none.
type key struct {
	char   rune
	pasted bool
}

const (
	ctrlC, ctrlD, enter, backspace rune = 3, 4, '\n', 0x7f

	alt       rune = 1 << 30
	deleteKey      = alt | ctrlD // as Ctrl-D, but that it never ends the input
)

func (k key) isText() bool {
	return k.char < alt && !unicode.IsControl(k.char) || k.pasted && k.char == '\t'
}

// String spells the key for liner.
func (k key) String() string {
	if k.char >= alt {
		return escape + string(k.char-alt)
	}
	return string(k.char)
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
	// letterKeys go by the last letter of a sequence, and numberedKeys by its first number. Small letters are rxvt's.
	letterKeys = map[string]rune{
		"A": ctrl('P'), "B": ctrl('N'), "C": ctrl('F'), "D": ctrl('B'), "H": ctrl('A'), "F": ctrl('E'),
		"a": ctrl('P'), "b": ctrl('N'), "c": alt | 'f', "d": alt | 'b',
	}
	numberedKeys = map[int]rune{1: ctrl('A'), 7: ctrl('A'), 4: ctrl('E'), 8: ctrl('E'), 3: deleteKey}
	// byWord is what Alt or Ctrl makes of a key.
	byWord = map[rune]rune{ctrl('B'): alt | 'b', ctrl('F'): alt | 'f', deleteKey: alt | 'd'}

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
		if k.char != 0 && !endsPair {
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
	k = key{plainKey(char), d.pasting}
	if k.char == ctrlC {
		d.pasting = false // the way out of a paste whose end was lost
	} else if d.pasting && !k.isText() && k.char != enter {
		k.char = 0
	}
	return k, size
}

// plainKey gives each key one spelling, and drops the control characters that liner would take for text.
func plainKey(char rune) rune {
	switch {
	case char == '\r':
		return enter
	case char == ctrl('H'):
		return backspace
	case char == ctrl('['), char > backspace && unicode.IsControl(char), !utf8.ValidRune(char):
		return 0
	}
	return char
}

// withAlt returns no key unless Alt gives the key a meaning.
func withAlt(char rune) rune {
	if strings.ContainsRune("bdfy\n\x7f", char) {
		return alt | char
	}
	return 0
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
		k.char = specialKey(whole, match[1], match[2])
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
	k.char = withAlt(plainKey(char))
	if k.char == 0 && unicode.IsControl(char) {
		return key{}, 1 // so that Ctrl-C always counts
	}
	return k, 1 + size
}

// specialKey returns the key of a sequence that ends in some numbers and a letter, such as "1;5D" or "3~".
func specialKey(whole, numbers, letter string) rune {
	var n [3]int
	for i, number := range strings.SplitN(numbers, ";", len(n)) {
		number, _, _ = strings.Cut(number, ":")
		n[i], _ = strconv.Atoi(number) // one that is left out is 0
	}
	plain := letterKeys[letter]
	switch {
	case strings.HasPrefix(whole, escape+"O") && strings.ContainsAny(letter, "Mjklmnopqrstuvwxy"):
		return plainKey(rune(letter[0]) - 0x40) // the keypad in its application mode
	case whole == escape+"OX":
		return '='
	case letter == "u":
		return numberedChar(n[0], n[1])
	case letter == "~" && n[0] == 27:
		return numberedChar(n[2], n[1])
	case strings.ContainsAny(letter, "~^$@"):
		plain = numberedKeys[n[0]]
	case n[1] == 0:
		n[1] = n[0]
	}
	// The modifiers are 1 for none and 2 for Shift. All above have Alt or Ctrl.
	if word, has := byWord[plain]; has && (strings.HasPrefix(whole, escape+escape) || n[1] > 2 || letter == "^") {
		return word
	}
	return plain
}

// numberedChar reads a key that xterm or kitty reports by its code. The modifiers are 1 more than their bits.
func numberedChar(code, modifiers int) rune {
	const shiftBit, altBit, ctrlBit = 1, 2, 4
	const keypad, keypadBegins = "0123456789./*-+\r=,", 57399
	if i := code - keypadBegins; i >= 0 && i < len(keypad) {
		code = int(keypad[i])
	}
	switch char, bits := plainKey(rune(code)), max(modifiers-1, 0); {
	case unicode.Is(unicode.Co, char):
		return 0 // a function key
	case bits&altBit != 0:
		return withAlt(char)
	case bits&ctrlBit != 0 && char >= 'a' && char <= 'z':
		return plainKey(ctrl(char))
	case bits&ctrlBit != 0 && !unicode.IsControl(char):
		return 0
	case bits&shiftBit != 0:
		return unicode.ToUpper(char)
	default:
		return char
	}
}

// textOf returns what some keys would type on a line.
func textOf(keys []key) string {
	var text strings.Builder
	for _, k := range keys {
		if !edits(k) {
			text.WriteRune(k.char)
		}
	}
	return text.String()
}
