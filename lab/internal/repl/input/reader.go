// Package input reads a session from a keyboard or a pipe, one whole input at a time.
// At a keyboard, github.com/peterh/liner edits each line.
//
// A blank line ends a block, unless more of the block is waiting behind it, as
// in a paste or a file. Should the rest come late, the block is opened again. So
// what a text means never depends on how fast it arrives.
package input

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"sync"
	"time"

	"github.com/peterh/liner"
	"golang.org/x/term"

	"wedgelab/builtins"
)

// The prompts.
const (
	Prompt      = ">>> "
	DebugPrompt = "debug> "
	morePrompt  = "... "
)

// How long the rest of a block is waited for.
const (
	pastePatience = 25 * time.Millisecond
	pipePatience  = time.Second
)

// maxInput bounds the bytes of one input, as those of a file are bounded.
const maxInput = 4 << 20

// maxRemembered bounds the bytes of a block that the history keeps.
const maxRemembered = 64 << 10

var (
	// ErrAborted says that Ctrl-C has ended an input.
	ErrAborted = errors.New("aborted")
	errTooLong = fmt.Errorf("an input may have at most %d MB", maxInput>>20)
)

// A device gives lines.
type device interface {
	// readLine returns io.EOF at the end, and ErrAborted for Ctrl-C. The line continues within, unless that is nil.
	readLine(prompt string, within *block) (string, error)
	// remember adds an input to the history, or puts a longer one in the place of the last.
	remember(text string, extendsLast bool)
	// lend leaves the terminal to other work.
	lend(work func())
	// upcoming returns what has come of the next line, if anything has or does very soon.
	upcoming() (string, bool)
	// awaitCtrlC returns true at a Ctrl-C, and false once done is closed.
	awaitCtrlC(done <-chan struct{}) bool
	close()
}

// An Input is a command, or Starlark that is complete. It may be blank.
type Input struct {
	Text string
	Line int // of its beginning, among all lines read

	// Replaces says that it is the input before it, with more lines.
	Replaces bool
}

// A Reader reads inputs. It must be closed, which puts the terminal back as it was.
type Reader struct {
	device      device
	interactive bool
	interrupts  chan os.Signal
	// stopWatching ends the watch for Ctrl-C that Interruptibly keeps.
	stopWatching func()

	number int     // of the last line taken
	held   *string // a line that was read, and ended a block
	last   *block  // the input before, if it may yet be resumed
}

// Open begins to read, and to catch Ctrl-C. A person gets prompts, on errOut if
// out is redirected, and else also history, editing and completion.
func Open(in io.Reader, out, errOut io.Writer, complete Completer) *Reader {
	r := &Reader{interactive: isTerminal(in), interrupts: make(chan os.Signal, 1)}
	signal.Notify(r.interrupts, os.Interrupt)
	if !r.interactive {
		r.device = newStream(in, io.Discard, pipePatience, r.interrupts)
		return r
	}
	if !isTerminal(out) {
		r.device = newStream(in, errOut, pastePatience, r.interrupts)
		return r
	}
	if in == os.Stdin && out == os.Stdout && liner.TerminalSupported() {
		if e, err := openEditor(complete, r.interrupts, errOut); err == nil {
			r.device = e
			return r
		}
	}
	r.device = newStream(in, out, pastePatience, r.interrupts)
	return r
}

// isTerminal takes a reader or a writer.
func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// Interactive reports whether a person is typing.
func (r *Reader) Interactive() bool { return r.interactive }

// Close ends the reading.
func (r *Reader) Close() {
	r.device.close()
	signal.Stop(r.interrupts)
}

// Interruptibly runs work with a context that Ctrl-C ends.
func (r *Reader) Interruptibly(ctx context.Context, work func(context.Context) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	done, watched := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(watched)
		if r.device.awaitCtrlC(done) {
			r.held, r.last = nil, nil
			cancel()
		}
	}()
	r.stopWatching = sync.OnceFunc(func() {
		close(done)
		<-watched
	})
	defer r.stopWatching()
	return work(ctx)
}

// Confirm asks a person a question, from within Interruptibly, and reports whether the answer is yes.
func (r *Reader) Confirm(question string) bool {
	if !r.interactive {
		return false
	}
	r.stopWatching() // Ctrl-C is now an answer
	answer, err := r.device.readLine(question+" [y/N] ", nil)
	answer = strings.ToLower(strings.TrimSpace(answer))
	return err == nil && (answer == "y" || answer == "yes")
}

// Lend leaves the terminal, and Ctrl-C, to another program. It is called from within Interruptibly.
func (r *Reader) Lend(work func()) {
	if !r.interactive {
		work()
		return
	}
	r.stopWatching()
	r.device.lend(work)
	select {
	case <-r.interrupts: // it was meant for the other program
	default:
	}
}

// Reserve takes numbers for the lines of a text that comes from elsewhere as if typed, and returns the first.
func (r *Reader) Reserve(text string) (line int) {
	line = r.number + 1
	r.number += 1 + strings.Count(text, "\n")
	return line
}

// Remember adds to the history a text that comes from elsewhere as if typed.
func (r *Reader) Remember(text string) { r.device.remember(text, false) }

// A LineError is a line that is not text. The lines after it can still be read.
type LineError struct{ error }

func (r *Reader) line(prompt string, within *block) (string, error) {
	if held := r.held; held != nil {
		r.held = nil
		return *held, nil
	}
	raw, err := r.device.readLine(prompt, within)
	if err != nil {
		return "", err
	}
	r.number++
	src, err := builtins.Read(fmt.Sprintf("%s:%d", builtins.PromptName, r.number), strings.NewReader(raw))
	if err != nil {
		return "", LineError{err}
	}
	return src.Text, nil
}

// Next reads an input. It returns io.EOF at the end and ErrAborted for Ctrl-C.
func (r *Reader) Next(prompt string) (Input, error) {
	line, err := r.line(prompt, nil)
	b := r.last
	r.last = nil
	if err != nil {
		return Input{}, err
	}
	replaces := b != nil && b.resumesWith(line)
	switch {
	case replaces:
		b.add(line)
		r.device.remember(b.text(), true)
	case b != nil && b.takes(line) && isBlank(builtins.CodeOnly(line)):
		b.add(line)
		r.last = b
		return Input{Text: line, Line: r.number}, nil
	default:
		b = newBlock(line, r.number)
		r.device.remember(b.text(), false)
		if strings.HasPrefix(b.lines[0], ":") {
			return Input{Text: b.lines[0], Line: b.first}, nil
		}
	}
	if err := r.gather(b); err != nil {
		return Input{}, err
	}
	if b.extensible() && !b.midLine() {
		r.last = b
	}
	return Input{Text: b.text(), Line: b.first, Replaces: replaces}, nil
}

// gather reads the rest of a block.
func (r *Reader) gather(b *block) error {
	for size := 0; b.extensible(); {
		if !b.unfinished() {
			if next, waiting := r.device.upcoming(); !waiting || !b.takes(next) {
				break
			}
		}
		line, err := r.line(morePrompt, b)
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if !b.takes(line) {
			r.held = &line
			break
		}
		size += len(line) + 1
		if size > maxInput {
			return errTooLong
		}
		b.add(line)
		// Each line is remembered at once, so that a block survives Ctrl-C or a crash.
		if r.interactive && size <= maxRemembered {
			r.device.remember(b.text(), true)
		}
	}
	return nil
}
