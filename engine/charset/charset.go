// Package charset tells the encoding of a text, for every kind of file that wedgelab reads.
//
// A byte-order mark names it. Without one, UTF-16 and UTF-32 show in the zeros
// of the first character, since each kind of file begins in ASCII: the bytes
// 'N', 0, 'E', 0 are "NE" in UTF-16 with the low byte first.
package charset

import (
	"bufio"
	"bytes"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// headSize is the length of the longest mark.
const headSize = 4

// Narrow turns UTF-16 or UTF-32 into UTF-8 as it arrives, and passes on anything else. A mark stays, as U+FEFF.
// It waits for the first bytes of r, but never past the end of a line, so that it serves for typed input too.
func Narrow(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	var head []byte
	for len(head) < headSize && (buffered.Buffered() > len(head) || !bytes.HasSuffix(head, []byte("\n"))) {
		var err error
		head, err = buffered.Peek(len(head) + 1)
		if err != nil {
			// The source may give its error only once. Such a short text can still be one character of UTF-16.
			return decode(io.MultiReader(bytes.NewReader(head), failing{err}), head)
		}
	}
	return decode(buffered, head)
}

func decode(r io.Reader, head []byte) io.Reader {
	begins := func(mark, character string) bool {
		return bytes.HasPrefix(head, []byte(mark)) || len(head) >= len(character) && zerosAgree(head, character)
	}
	var wide encoding.Encoding
	switch {
	case begins("\xff\xfe\x00\x00", "x\x00\x00\x00"):
		wide = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case begins("\x00\x00\xfe\xff", "\x00\x00\x00x"):
		wide = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case begins("\xff\xfe", "x\x00"):
		wide = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case begins("\xfe\xff", "\x00x"):
		wide = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	default:
		return r
	}
	return wide.NewDecoder().Reader(r)
}

// zerosAgree reports whether head has zeros just where a pattern does.
func zerosAgree(head []byte, pattern string) bool {
	for i := range len(pattern) {
		if (head[i] == 0) != (pattern[i] == 0) {
			return false
		}
	}
	return true
}

type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }
