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

// A stream is a device without editing: a pipe, a file, or a terminal that cannot move its cursor.
type stream struct {
	prompts    io.Writer
	patience   time.Duration
	interrupts <-chan os.Signal
	lines      chan streamLine // closed at the end
	requests   chan struct{}
	requested  bool // a line has been asked for, and has not come
	peeked     *streamLine
	closed     chan struct{}
}

type streamLine struct {
	text string
	err  error
}

func newStream(in io.Reader, prompts io.Writer, patience time.Duration, interrupts <-chan os.Signal) *stream {
	s := &stream{prompts: prompts, patience: patience, interrupts: interrupts}
	s.lines, s.requests, s.closed = make(chan streamLine), make(chan struct{}, 1), make(chan struct{})
	go s.split(in)
	return s
}

// split reads on a goroutine of its own, so that waiting for a line can be interrupted.
// It reads only on request, and so takes no keys that are meant for an editor.
func (s *stream) split(in io.Reader) {
	defer close(s.lines)
	keyboard := isTerminal(in)
	if !keyboard {
		in = builtins.Narrow(in)
	}
	buffered := bufio.NewReader(in)
	for afterReturn := false; ; {
		select {
		case <-s.requests:
		case <-s.closed:
			return
		}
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
		*afterReturn = b == '\r'
		if b != '\r' && b != '\n' {
			line = append(line, b)
		} else if !endsPair {
			return string(line), nil
		}
	}
	return "", errTooLong
}

func (s *stream) readLine(prompt string, _ *block) (string, error) {
	fmt.Fprint(s.prompts, prompt)
	if s.peeked == nil {
		select {
		case line, open := <-s.request():
			s.peek(line, open)
		case <-s.interrupts:
			s.peeked = &streamLine{err: ErrAborted}
		}
	}
	line := *s.peeked
	s.peeked = nil
	if line.err != nil {
		fmt.Fprintln(s.prompts)
	}
	return line.text, line.err
}

func (s *stream) peek(line streamLine, open bool) {
	if !open {
		line.err = io.EOF
	}
	s.peeked, s.requested = &line, false
}

// request asks for a line, unless one is on its way, and returns where it will come.
func (s *stream) request() <-chan streamLine {
	if !s.requested {
		s.requested = true
		notify(s.requests)
	}
	return s.lines
}

func (s *stream) remember(string, bool) {}

func (s *stream) lend(work func()) { work() }

func (s *stream) upcoming() (string, bool) {
	if s.peeked == nil {
		select {
		case line, open := <-s.request():
			s.peek(line, open)
		case <-time.After(s.patience):
			return "", false
		}
	}
	return s.peeked.text, s.peeked.err == nil
}

func (s *stream) awaitCtrlC(done <-chan struct{}) bool { return awaitSignal(s.interrupts, done) }

func awaitSignal(signals <-chan os.Signal, done <-chan struct{}) bool {
	select {
	case <-signals:
		return true
	case <-done:
		return false
	}
}

func (s *stream) close() { close(s.closed) }

// notify leaves a token in a channel, unless one is there.
func notify(tokens chan<- struct{}) {
	select {
	case tokens <- struct{}{}:
	default:
	}
}
