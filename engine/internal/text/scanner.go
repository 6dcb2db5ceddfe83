package text

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"unicode/utf8"
)

// End is what a Scanner gives at the end of its text, and after an error.
const End = -1

// A Scanner reads a text byte by byte, and knows the place of the next.
type Scanner struct {
	source *bufio.Reader
	ahead  []byte // the unread part of the source's buffer
	place  Place
	err    error
}

// NewScanner scans a text that has been through Decode.
func NewScanner(r io.Reader) *Scanner {
	return &Scanner{source: bufio.NewReaderSize(r, bufferSize), place: Beginning}
}

// Place returns the place of the next byte.
func (s *Scanner) Place() Place { return s.place }

// Peek returns the next byte, or End.
func (s *Scanner) Peek() int {
	if len(s.ahead) > 0 {
		return int(s.ahead[0])
	}
	return s.fill()
}

func (s *Scanner) fill() int {
	if s.err != nil {
		return End
	}
	_, s.err = s.source.Peek(1)
	if s.err != nil {
		return End
	}
	// The bytes stay in the buffer until the next fill. Neither call can fail, as both keep to what is buffered.
	s.ahead, _ = s.source.Peek(s.source.Buffered())
	_, _ = s.source.Discard(len(s.ahead))
	return int(s.ahead[0])
}

// Next reads a byte, or returns End.
func (s *Scanner) Next() int {
	b := s.Peek()
	if b != End {
		s.ahead, s.place = s.ahead[1:], s.place.After(byte(b))
	}
	return b
}

// Ahead returns some of the bytes to come, and none only at the end. They are good until the next read.
func (s *Scanner) Ahead() []byte {
	s.Peek()
	return s.ahead
}

// Skip reads the first n bytes of Ahead.
func (s *Scanner) Skip(n int) { s.ahead, s.place = s.ahead[n:], s.place.Past(s.ahead[:n]) }

// SkipLine reads up to the next line end.
func (s *Scanner) SkipLine() {
	for s.Peek() != '\n' && s.Peek() != End {
		s.Next()
	}
}

// Describe reads the next character, and names it for a message.
func (s *Scanner) Describe() string {
	var character []byte
	for !utf8.FullRune(character) && s.Peek() != End {
		character = append(character, byte(s.Next()))
	}
	r, _ := utf8.DecodeRune(character)
	switch {
	case len(character) == 0:
		return "the end of the file"
	case r == utf8.RuneError:
		return fmt.Sprintf("the byte %#02x", character[0])
	}
	return strconv.QuoteRune(r)
}

// Err returns what ended the text early, if anything did.
func (s *Scanner) Err() error {
	if s.err == nil || errors.Is(s.err, io.EOF) {
		return nil
	}
	return s.place.Errorf("%v", s.err)
}

// Limit returns a reader that fails with err once r has given more than size bytes.
func Limit(r io.Reader, size int64, err error) io.Reader { return &limited{r, size, err} }

type limited struct {
	source io.Reader
	left   int64
	err    error
}

func (l *limited) Read(p []byte) (int, error) {
	n, err := l.source.Read(p)
	l.left -= int64(n)
	if l.left < 0 {
		return 0, l.err
	}
	return n, err
}
