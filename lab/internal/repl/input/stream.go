package input

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"wedgelab/builtins"
)

// A stream is a device without editing: a pipe, a file, or a terminal that liner cannot use.
type stream struct {
	prompts    io.Writer
	patience   time.Duration
	interrupts <-chan os.Signal
	lines      chan streamLine // closed at the end
	peeked     *streamLine
	closed     chan struct{}
}

type streamLine struct {
	text string
	err  error
}

func newStream(in io.Reader, prompts io.Writer, patience time.Duration, interrupts <-chan os.Signal) *stream {
	s := &stream{prompts: prompts, patience: patience, interrupts: interrupts, lines: make(chan streamLine), closed: make(chan struct{})}
	go s.split(in)
	return s
}

// split reads ahead by a line, so that waiting for one can be interrupted.
func (s *stream) split(in io.Reader) {
	defer close(s.lines)
	keyboard := isTerminal(in)
	if !keyboard {
		in = builtins.Narrow(in)
	}
	buffered := bufio.NewReader(in)
	for afterReturn := false; ; {
		var line streamLine
		line.text, line.err = readLine(buffered, &afterReturn)
		select {
		case s.lines <- line:
		case <-s.closed:
			return
		}
		// A keyboard has more to give after Ctrl-D.
		if line.err != nil && (!keyboard || !errors.Is(line.err, io.EOF)) {
			return
		}
	}
}

// readLine takes LF, CRLF or CR for the end of a line, without waiting to see what follows a CR.
func readLine(in *bufio.Reader, afterReturn *bool) (string, error) {
	var line []byte
	for len(line) <= maxInput {
		b, err := in.ReadByte()
		if errors.Is(err, io.EOF) && len(line) > 0 {
			return string(line), nil
		} else if err != nil {
			return "", err
		}
		endsPair := *afterReturn && b == '\n'
		if *afterReturn = b == '\r'; b != '\r' && b != '\n' {
			line = append(line, b)
		} else if !endsPair {
			return string(line), nil
		}
	}
	return "", errTooLong
}

func (s *stream) readLine(prompt string) (string, error) {
	fmt.Fprint(s.prompts, prompt)
	if s.peeked == nil {
		select {
		case line, open := <-s.lines:
			s.peek(line, open)
		case <-s.interrupts:
			s.peeked = &streamLine{err: ErrAborted}
		}
	}
	line := *s.peeked
	if s.peeked = nil; line.err != nil {
		fmt.Fprintln(s.prompts)
	}
	return line.text, line.err
}

func (s *stream) peek(line streamLine, open bool) {
	if s.peeked = &line; !open {
		line.err = io.EOF
	}
}

func (s *stream) upcoming() (string, bool) {
	if s.peeked == nil {
		select {
		case line, open := <-s.lines:
			s.peek(line, open)
		case <-time.After(s.patience):
			return "", false
		}
	}
	return s.peeked.text, s.peeked.err == nil
}

func (s *stream) awaitCtrlC(done <-chan struct{}) bool {
	select {
	case <-s.interrupts:
		return true
	case <-done:
		return false
	}
}

func (s *stream) close() { close(s.closed) }
