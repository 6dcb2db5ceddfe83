package lab

import (
	"io"
	"sync"

	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/words"
)

// A Stream is a writer that remembers how writing to it went, so that a caller
// learns of a failed write that a command has not checked. A Lab still sees a
// terminal behind it.
type Stream struct {
	to io.Writer

	mutex   sync.Mutex
	used    bool
	failure error
}

// NewStream returns a stream that writes to w.
func NewStream(w io.Writer) *Stream { return &Stream{to: w} }

func (s *Stream) Write(p []byte) (int, error) {
	n, err := s.to.Write(p)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.used = s.used || len(p) > 0
	if s.failure == nil {
		s.failure = err
	}
	return n, err
}

// Unwrap returns the writer behind the stream.
func (s *Stream) Unwrap() io.Writer { return s.to }

// Used reports whether anything has been written.
func (s *Stream) Used() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.used
}

// Err returns the error of the first write that failed.
func (s *Stream) Err() error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.failure
}

// Wrap returns a lead and a text, broken at spaces to fit w if that is a terminal. Control characters are spelt out.
func Wrap(w io.Writer, lead, text string) string { return console.Wrap(w, lead, words.Printable(text)) }

// Columns returns the width of w if that is a terminal, and else 0.
func Columns(w io.Writer) int { return console.Columns(w) }
