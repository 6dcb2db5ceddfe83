package input

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"
)

// ctrlCPeriod is how often running work is checked for a Ctrl-C. Work that is
// quicker leaves it in the queue, for the prompt that it was typed ahead of.
const ctrlCPeriod = 50 * time.Millisecond

// An editor is a device with editing, history and completion.
type editor struct {
	terminal   *terminal
	keyboard   *keyboard
	keys       *keyQueue
	screen     *screen
	history    *history
	complete   Completer
	interrupts <-chan os.Signal

	clipboard string   // what was cut last
	entered   []string // the lines of a recalled block that have not been read yet
}

func newEditor(t *terminal, complete Completer, interrupts <-chan os.Signal, warnings io.Writer) *editor {
	e := &editor{
		terminal: t, keyboard: newKeyboard(t.in), keys: newKeyQueue(), screen: &screen{out: t.out, size: t.size},
		history: openHistory(warnings), complete: complete, interrupts: interrupts,
	}
	go e.keys.fill(e.keyboard, e.suspend)
	go t.watchSignals(e.rescue)
	return e
}

func (e *editor) suspend() {
	e.screen.leave()
	e.terminal.suspend()
}

// rescue puts a text that was never entered into the history, as the program is being ended.
func (e *editor) rescue() {
	// The history in hand belongs to another goroutine.
	openHistory(io.Discard).add(e.screen.leave(), false)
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

// edit reads keys until one ends the text.
func (e *editor) edit(prompt string, within *block) (string, error) {
	d := &draft{editor: e, prompt: prompt, within: within, recalled: len(e.history.entries)}
	d.offerIndent()
	select {
	case <-e.terminal.resumed: // nothing was on the screen
	default:
	}
	d.show()
	for {
		k, err := e.nextKey(d.show)
		if err == nil && k.action == endOrDelete && isBlank(d.String()) {
			err = io.EOF
		}
		switch {
		case err != nil:
			e.history.add(d.String(), false) // the terminal has gone, if there is any text
			e.screen.finish(prompt, d.String())
			return "", err
		case k.action == interrupt:
			e.screen.finish(prompt, d.String()+"^C")
			return "", ErrAborted
		case k.action == enter:
			e.screen.finish(prompt, d.String())
			return d.result(), nil
		}
		d.press(k)
	}
}

// nextKey waits for a key. It draws only when none is waiting, so that a paste is drawn once.
func (e *editor) nextKey(draw func()) (key, error) {
	for {
		k, waiting, err := e.keys.take()
		if waiting || err != nil {
			return k, err
		}
		draw()
		select {
		case <-e.keys.arrived:
		case <-e.terminal.resumed:
			e.screen.leave()
			fmt.Fprint(e.screen.out, eraseBelow)
		case <-e.interrupts:
			return key{action: interrupt}, nil
		}
	}
}

func (e *editor) upcoming() (string, bool) {
	if len(e.entered) > 0 {
		return e.entered[0], true
	}
	return e.keys.peekLine()
}

func (e *editor) remember(text string, extendsLast bool) { e.history.add(text, extendsLast) }

func (e *editor) awaitCtrlC(done <-chan struct{}) bool {
	ticker := time.NewTicker(ctrlCPeriod)
	defer ticker.Stop()
	for {
		select {
		case <-e.interrupts:
			e.keys.dropLines() // the rest of a paste
		case <-ticker.C:
			if !e.keys.takeCtrlC() {
				continue
			}
			fmt.Fprint(e.screen.out, "^C\n")
		case <-done:
			return false
		}
		e.entered = nil
		return true
	}
}

func (e *editor) lend(work func()) { e.keyboard.pause(func() { e.terminal.lend(work) }) }

func (e *editor) close() {
	e.keyboard.close()
	e.terminal.close()
}
