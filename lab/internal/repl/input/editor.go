package input

// This file sets liner up to edit the lines: its history, its completion, and how a block fits on its one line.

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/peterh/liner"
)

// liner edits one line, and takes Tab for a command, so it holds a line break and a tab as marks.
// A mark that is meant as itself is followed by a joiner, which has no width.
var (
	marked   = strings.NewReplacer("\n", "↵", "\t", "⇥", "↵", "↵\u034f", "⇥", "⇥\u034f").Replace
	unmarked = strings.NewReplacer("↵\u034f", "↵", "⇥\u034f", "⇥", "↵", "\n", "⇥", "\t").Replace
)

// maxListed keeps a list of completions to about a screen. Above it liner would ask a question.
const maxListed = 100

// A Completer lists the ways to go on from the text before the cursor. Each replaces all of it that follows head.
type Completer func(before string) (head string, completions []string)

// An editor is a device with editing, history and completion.
type editor struct {
	*console
	history *history
	entered []string // the lines of a recalled block that have not been read yet
}

func openEditor(complete Completer, interrupts <-chan os.Signal, warnings io.Writer) (*editor, error) {
	c, err := openConsole(complete.forLiner, interrupts)
	if err != nil {
		return nil, err
	}
	return &editor{console: c, history: openHistory(warnings)}, nil
}

func newLiner(complete liner.WordCompleter) *liner.State {
	l := liner.NewLiner()
	l.SetCtrlCAborts(true)
	l.SetMultiLineMode(true)
	l.SetBeep(false)
	l.SetTabCompletionStyle(liner.TabPrints)
	l.SetWordCompleter(complete)
	return l
}

// forLiner makes a tab an indent where nothing stands before it, so that code
// can be typed with it, and pasted where the terminal does not mark pastes.
func (complete Completer) forLiner(line string, cursor int) (head string, completions []string, tail string) {
	above, before, tail := splitAt(line, cursor)
	if isBlank(before) {
		return marked(above + before), []string{indentStep}, tail
	}
	head, completions = complete(before)
	if n := len(completions); n > maxListed {
		// The first and the last in order have the prefix that all have, which is what liner fills in.
		slices.Sort(completions)
		completions = append(completions[:maxListed-1], fmt.Sprintf("%s (and %d more)", completions[n-1], n-maxListed))
	}
	for i := range completions {
		completions[i] = marked(completions[i])
	}
	return marked(above + head), completions, tail
}

// splitAt cuts liner's line into the text's lines above the cursor, its line up to the cursor, and the rest, which stays marked.
func splitAt(line string, cursor int) (above, before, tail string) {
	runes := []rune(line)
	text := unmarked(string(runes[:cursor]))
	start := strings.LastIndexByte(text, '\n') + 1
	return text[:start], text[start:], string(runes[cursor:])
}

func (e *editor) readLine(prompt string, within *block) (string, error) {
	if within == nil && len(e.entered) == 1 {
		e.entered = nil // the block has ended without its empty line
	}
	if len(e.entered) == 0 {
		text, err := e.edit(prompt, within)
		if err != nil || !strings.Contains(text, "\n") {
			return text, err
		}
		e.entered = strings.Split(strings.TrimRight(text, " \t\n")+"\n", "\n")
	}
	line := e.entered[0]
	e.entered = e.entered[1:]
	return line, nil
}

func (e *editor) edit(prompt string, within *block) (string, error) {
	offer := within.offeredIndent()
	line, err := e.prompt(prompt, marked(offer), within, func(l *liner.State) {
		// liner cannot change an entry, and a block's entry grows, so it is given them all anew.
		l.ClearHistory()
		for _, entry := range e.history.entries[max(len(e.history.entries)-liner.HistoryLimit, 0):] {
			// A statement that is recalled into a body belongs to it.
			l.AppendHistory(marked(offer + strings.ReplaceAll(entry, "\n", "\n"+offer)))
		}
	})
	switch {
	case errors.Is(err, liner.ErrPromptAborted):
		return "", ErrAborted
	case err != nil:
		e.history.add(unmarked(line), false) // the terminal has gone, if there is any text
		fmt.Println()
		return "", io.EOF
	}
	return unmarked(line), nil
}

func (e *editor) upcoming() (string, bool) {
	if len(e.entered) > 0 {
		return e.entered[0], true
	}
	return e.console.upcoming()
}

func (e *editor) remember(text string, extendsLast bool) { e.history.add(text, extendsLast) }

func (e *editor) awaitCtrlC(done <-chan struct{}) bool {
	pressed := e.console.awaitCtrlC(done)
	if pressed {
		e.entered = nil
	}
	return pressed
}
