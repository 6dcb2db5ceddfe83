package input

import (
	"os"
	"strings"

	"github.com/peterh/liner"
)

// A console is liner by itself. On Windows it reads the console's events, so nothing can stand in front of it.
type console struct {
	complete   liner.WordCompleter
	interrupts <-chan os.Signal
}

func openConsole(complete liner.WordCompleter, interrupts <-chan os.Signal) (*console, error) {
	return &console{complete, interrupts}, nil
}

// prompt has the console only while a line is edited, and settles the indentation once it is entered.
func (c *console) prompt(prompt, offer string, within *block, recall func(*liner.State)) (string, error) {
	l := newLiner(c.complete)
	defer func() { _ = l.Close() }() // it never fails
	recall(l)
	line, err := l.PromptWithSuggestion(prompt, offer, -1)
	if typed, kept := strings.CutPrefix(line, offer); offer != "" {
		within.selfIndenting = !kept || indentOf(typed) == ""
		if kept && (typed == "" || !within.selfIndenting) {
			line = typed
		}
	}
	return within.realigned(line), err
}

func (c *console) upcoming() (string, bool) { return "", false }

func (c *console) awaitCtrlC(done <-chan struct{}) bool { return awaitSignal(c.interrupts, done) }

func (c *console) lend(work func()) { work() }

func (c *console) close() {}
