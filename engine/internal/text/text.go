// Package text reads files as people save them, and names places in them.
// It streams, so that a wrong file is refused without being held in memory.
package text

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"wedgelab/engine/charset"
)

const bufferSize = 64 << 10

// Decode returns the text of r as UTF-8 with "\n" for line ends. It takes
// UTF-8, UTF-16 and UTF-32, with or without a byte-order mark.
func Decode(r io.Reader) io.Reader { return transform.NewReader(charset.Narrow(r), &cleaner{}) }

// replacements lists what editors, DOS tools and web pages leave in a text.
// Of two that begin alike, the longer comes first.
var replacements = []struct{ from, to string }{
	{"\r\r\n", "\n"}, {"\r\n", "\n"}, {"\r", "\n"}, {"\ufeff", ""}, {"\x1a", ""}, {"\u00a0", " "},
}

const longestReplaced = 3

var startsReplaced = [256]bool{'\r': true, 0xef: true, 0x1a: true, 0xc2: true}

// A cleaner makes the replacements.
type cleaner struct{ transform.NopResetter }

func (*cleaner) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		if written == len(dst) {
			return written, read, transform.ErrShortDst
		}
		if !startsReplaced[src[read]] {
			plain := src[read:min(len(src), read+len(dst)-written)]
			if end := slices.IndexFunc(plain, func(b byte) bool { return startsReplaced[b] }); end >= 0 {
				plain = plain[:end]
			}
			written, read = written+copy(dst[written:], plain), read+len(plain)
			continue
		}
		if len(src)-read < longestReplaced && !atEOF {
			return written, read, transform.ErrShortSrc
		}
		size, with := replacement(src[read:])
		written += copy(dst[written:], with)
		read += size
	}
	return written, read, nil
}

// replacement returns how many bytes to take from the front of src, and the one byte or none to write for them.
func replacement(src []byte) (int, string) {
	for _, r := range replacements {
		if bytes.HasPrefix(src, []byte(r.from)) {
			return len(r.from), r.to
		}
	}
	return 1, string(src[:1])
}

// A Place is a line and a column, both counted from 1.
type Place struct{ Line, Column int32 }

// Beginning is the place of a file's first character.
var Beginning = Place{1, 1}

func (p Place) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

// After returns the place that follows the byte b at p.
func (p Place) After(b byte) Place {
	switch {
	case b == '\n':
		return Place{p.Line + 1, 1}
	case b&0xc0 == 0x80: // the rest of a character takes no column
		return p
	}
	return Place{p.Line, p.Column + 1}
}

// Past returns the place that follows a text at p.
func (p Place) Past(text []byte) Place {
	if lines := bytes.Count(text, []byte("\n")); lines > 0 {
		p, text = Place{p.Line + int32(lines), 1}, text[bytes.LastIndexByte(text, '\n')+1:]
	}
	return Place{p.Line, p.Column + int32(utf8.RuneCount(text))}
}

// An Error is a fault at a place. Its text begins "LINE:COLUMN: ", to follow a file's name and a colon.
type Error struct {
	Place
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("%v: %s", e.Place, e.Message) }

// Errorf returns an Error at p.
func (p Place) Errorf(format string, args ...any) error {
	return &Error{p, fmt.Sprintf(format, args...)}
}
