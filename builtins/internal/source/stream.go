package source

import (
	"bufio"
	"io"
)

// longestMark is the length of the longest byte-order mark.
const longestMark = 4

// Narrow turns UTF-16 or UTF-32 into UTF-8 as it arrives, and passes on anything
// else. It waits for the first bytes of r, but never for more than have come.
func Narrow(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	if _, err := buffered.Peek(1); err != nil {
		return failingReader{err}
	}
	head, _ := buffered.Peek(min(buffered.Buffered(), longestMark))
	if from := detect(head); from != nil {
		return from.NewDecoder().Reader(buffered)
	}
	return buffered
}

// A failingReader repeats an error that its source may give only once.
type failingReader struct{ err error }

func (r failingReader) Read([]byte) (int, error) { return 0, r.err }
