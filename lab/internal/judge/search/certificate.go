package search

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"strconv"
)

// Certifiable reports whether the search has proved a lower bound, or is a shard that has its share of one.
func (s *Search) Certifiable() bool {
	return s.result != nil && !s.Interrupted && (s.Shard != nil || s.RefutedUpTo > 0 || s.Minimal)
}

// WriteCertificate writes the certificate of Minimal, or else that of RefutedUpTo.
// A shard writes its parts of that, and notes in its report that they are in the file of this name.
func (s *Search) WriteCertificate(w io.Writer, name string) error {
	if s.Shard != nil {
		sum := sha256.New()
		fmt.Fprintln(io.MultiWriter(w, sum), "This is one shard's share of a certificate. wedgelab merge --certificate FILE joins them.")
		err := s.parts(io.MultiWriter(w, sum))
		s.Shard.Parts, s.Shard.PartsSum = name, fmt.Sprintf("%x", sum.Sum(nil))
		return err
	}
	request, err := s.Question.request(nil)
	if err != nil {
		return err
	}
	all, into := io.Pipe()
	defer func() { _ = all.Close() }() // which cannot fail, and ends the writer
	go func() { into.CloseWithError(s.parts(into)) }()
	result := *s.result
	if s.Verdict != Found {
		result.Automaton = nil
	}
	return result.WriteCertificate(w, request, &linesAfter{prefix: []byte(strconv.Itoa(s.RefutedUpTo) + " "), all: bufio.NewReader(all)})
}

// linesAfter reads the lines that begin with a prefix, less that.
type linesAfter struct {
	prefix []byte
	all    *bufio.Reader
	line   []byte
}

func (l *linesAfter) Read(p []byte) (int, error) {
	for len(l.line) == 0 {
		line, err := l.all.ReadBytes('\n')
		if errors.Is(err, io.EOF) && len(line) > 0 {
			err = io.ErrUnexpectedEOF
		}
		if err != nil {
			return 0, err
		}
		if rest, has := bytes.CutPrefix(line, l.prefix); has {
			l.line = rest
		}
	}
	n := copy(p, l.line)
	l.line = l.line[n:]
	return n, nil
}
