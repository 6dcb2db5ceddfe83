package source

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"wedgelab/engine/charset"
)

// MaxSize bounds the bytes of a script.
const MaxSize = 4 << 20

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Read decodes a script: UTF-8, UTF-16 or UTF-32, with or without a byte-order
// mark, or else Windows-1252; and any line ends.
func Read(r io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err != nil {
		return "", err
	}
	if len(data) > MaxSize {
		return "", fmt.Errorf("a script may have at most %d MB", MaxSize>>20)
	}
	data, err = io.ReadAll(charset.Narrow(bytes.NewReader(data)))
	if err != nil {
		return "", err
	}
	if !utf8.Valid(data) {
		data = fromWindows1252(data)
	}
	// DOS tools end a file with Ctrl-Z.
	text := strings.TrimRight(strings.TrimLeft(string(data), "\ufeff"), "\x1a\x00")
	if strings.Contains(text, "\x00") {
		return "", errors.New("not a text file: it holds NUL bytes")
	}
	return lineEnds.Replace(text), nil
}

// fromWindows1252 converts just those bytes that are not UTF-8, since a
// comment pasted in one encoding may stand in a file of the other.
func fromWindows1252(data []byte) []byte {
	var out []byte
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		out, data = utf8.AppendRune(out, r), data[size:]
	}
	return out
}
