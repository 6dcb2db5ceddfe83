package input

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/peterh/liner"
	"golang.org/x/term"
)

const (
	// minColumns is the narrowest window in which liner edits.
	minColumns = 20
	// maxCompletions keeps liner from asking whether to list them, at which it would swallow a line.
	maxCompletions = 100
	// ctrlCPeriod is how often running work is checked for a Ctrl-C that came as a key, before the prompt had ended.
	ctrlCPeriod = 50 * time.Millisecond
	typedIndent = "    "
)

// An editor is a terminal, through liner.
type editor struct {
	liner      *liner.State
	mode       liner.ModeApplier // as liner wants the terminal
	history    *history
	interrupts <-chan os.Signal
	fatal      chan os.Signal
	restore    func()

	keys *keyQueue // empty if liner reads the terminal by itself
	feed *os.File  // what liner reads instead, or nil
}

// canEdit reports whether liner can serve these streams.
func canEdit(in io.Reader, out io.Writer) bool {
	columns, _, err := term.GetSize(int(os.Stdout.Fd()))
	return in == os.Stdin && out == os.Stdout && err == nil && columns >= minColumns && liner.TerminalSupported()
}

func newEditor(complete Completer, interrupts <-chan os.Signal, warnings io.Writer) *editor {
	e := &editor{interrupts: interrupts, fatal: make(chan os.Signal, 1), keys: new(keyQueue)}
	signal.Notify(e.fatal, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	e.startLiner()
	e.restore = sync.OnceFunc(func() {
		if e.feed != nil {
			fmt.Print(stopPasteMarks)
		}
		_ = e.liner.Close() // it never fails
	})
	go func() {
		if sig, caught := <-e.fatal; caught {
			e.restore()
			os.Exit(128 + int(sig.(syscall.Signal)))
		}
	}()
	e.mode, _ = liner.TerminalMode() // canEdit has seen that it is a terminal
	e.liner.SetCtrlCAborts(true)
	e.liner.SetTabCompletionStyle(liner.TabPrints)
	e.liner.SetWordCompleter(func(line string, cursor int) (string, []string, string) {
		runes := []rune(line)
		head, completions := completeOrIndent(string(runes[:cursor]), complete)
		return head, completions[:min(len(completions), maxCompletions)], string(runes[cursor:])
	})
	e.history = openHistory(warnings)
	for _, line := range e.history.read() {
		e.liner.AppendHistory(line)
	}
	return e
}

// startLiner puts the key queue between the terminal and liner, except on Windows, where liner reads the console itself.
func (e *editor) startLiner() {
	if runtime.GOOS != "windows" {
		if fed, feed, err := os.Pipe(); err == nil {
			// Liner reads whatever os.Stdin is when it is made, but sets the modes of the real one.
			terminal := os.Stdin
			os.Stdin, e.feed = fed, feed
			defer func() {
				os.Stdin, e.keys = terminal, newKeyQueue(terminal)
				fmt.Print(askForPasteMarks)
			}()
		}
	}
	e.liner = liner.NewLiner()
}

// completeOrIndent makes a tab an indent where nothing stands before it, so that
// code can be typed with it, and pasted where the terminal does not mark pastes.
func completeOrIndent(before string, complete Completer) (head string, completions []string) {
	if isBlank(before) {
		return before, []string{typedIndent}
	}
	return complete(before)
}

func (e *editor) readLine(prompt string) (string, error) {
	if e.mode != nil {
		_ = e.mode.ApplyMode() // the shell has set its own, if the program was suspended
	}
	if e.feed != nil {
		done, fed := make(chan struct{}), make(chan struct{})
		go func() {
			defer close(fed)
			e.feedLine(done)
		}()
		defer func() {
			close(done)
			<-fed
		}()
	}
	line, err := e.liner.Prompt(prompt)
	switch {
	case errors.Is(err, liner.ErrPromptAborted), errors.Is(err, liner.ErrInternal):
		return "", ErrAborted
	case err != nil:
		fmt.Println()
		return "", err
	}
	if !isBlank(line) && (prompt == Prompt || prompt == DebugPrompt || prompt == morePrompt) {
		e.liner.AppendHistory(line)
		e.history.add(line)
	}
	return withTabs(line), nil
}

func withTabs(line string) string { return strings.ReplaceAll(line, tabStandIn, "\t") }

// feedLine hands liner the keys of one line. A failure to write shows as the end of its input.
func (e *editor) feedLine(done <-chan struct{}) {
	for {
		keys, whole, ended := e.keys.takeLine()
		if _, err := e.feed.Write(keys); whole && err == nil {
			return
		} else if ended || err != nil {
			_ = e.feed.Close()
			return
		}
		select {
		case <-e.keys.arrived:
		case <-e.interrupts:
			// In a window too narrow to edit in, liner goes on waiting for the end of the line.
			_, _ = e.feed.Write([]byte{ctrlC})
		case <-done:
			return
		}
	}
}

func (e *editor) upcoming() (string, bool) {
	line, waiting := e.keys.peekLine()
	return withTabs(line), waiting
}

func (e *editor) awaitCtrlC(done <-chan struct{}) bool {
	ticker := time.NewTicker(ctrlCPeriod)
	defer ticker.Stop()
	for {
		select {
		case <-e.interrupts:
			e.keys.dropLines() // the rest of a paste
			return true
		case <-ticker.C:
			if e.keys.takeCtrlC() {
				return true
			}
		case <-done:
			return false
		}
	}
}

func (e *editor) close() {
	e.restore()
	signal.Stop(e.fatal)
	close(e.fatal)
}
