//go:build unix

package input

// Keys reach liner through a pipe: terminal → keyboard → decoder → keyQueue → filter → liner.
// liner gets the keys of one line at a time. The rest wait in the queue, where a paste and a Ctrl-C can be seen.

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/peterh/liner"
)

// ctrlCPeriod is how often running work is checked for a Ctrl-C. Work that is
// quicker leaves it in the queue, for the prompt that it was typed ahead of.
const ctrlCPeriod = 50 * time.Millisecond

// linerRoom is the number of columns that liner needs beside its prompt.
const linerRoom = 10

// A console is liner, and what stands between it and the terminal.
type console struct {
	terminal   *terminal
	keyboard   *keyboard
	keys       *keyQueue
	interrupts <-chan os.Signal
	resized    chan os.Signal

	liner       *liner.State
	read, write *os.File // the ends of the pipe
	complete    liner.WordCompleter
	requests    chan liner.WordCompleter // what the next Tab does

	mutex  sync.Mutex // held but while a key is waited for, and between prompts
	filter *filter    // of the line in hand, if there is one
}

func openConsole(complete liner.WordCompleter, interrupts <-chan os.Signal) (*console, error) {
	read, write, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	t, err := openTerminal(os.Stdin, os.Stdout)
	if err != nil {
		return nil, errors.Join(err, read.Close(), write.Close())
	}
	c := &console{
		terminal: t, keyboard: newKeyboard(t.in), keys: newKeyQueue(), interrupts: interrupts, resized: make(chan os.Signal, 1),
		read: read, write: write, complete: complete, requests: make(chan liner.WordCompleter, 1),
	}
	signal.Notify(c.resized, syscall.SIGWINCH)
	go c.keys.fill(c.keyboard, t.suspend)
	go t.watchSignals(c.rescue)
	return c, nil
}

// renewLiner starts liner, and does so again for a window of another size: one that was too narrow is never measured again.
func (c *console) renewLiner() {
	select {
	case <-c.resized:
	default:
		if c.liner != nil {
			return
		}
	}
	c.closeLiner()
	// liner keeps the os.Stdin that it finds, and sets the modes of descriptor 0.
	os.Stdin = c.read
	defer func() { os.Stdin = c.terminal.in }()
	c.liner = newLiner(func(line string, cursor int) (string, []string, string) {
		select {
		case request := <-c.requests:
			return request(line, cursor)
		default:
			return c.complete(line, cursor)
		}
	})
}

func (c *console) closeLiner() {
	if c.liner != nil {
		_ = c.liner.Close() // it never fails
	}
}

// prompt has liner edit a line. If the terminal goes, it returns what was typed along with the error.
func (c *console) prompt(prompt, offer string, within *block, recall func(*liner.State)) (line string, err error) {
	room := c.terminal.columns() - linerRoom
	if room < 0 {
		c.lend(func() {
			fmt.Print(prompt)
			line, err = readLine(bufio.NewReader(c.terminal.in), new(bool))
		})
		return marked(line), err
	}
	if len(prompt) > room {
		// What does not fit stands above: all but the last word, or else all.
		cut := strings.LastIndexByte(strings.TrimSpace(prompt), ' ') + 1
		if len(prompt)-cut > room {
			cut = len(prompt)
		}
		fmt.Println(prompt[:cut])
		prompt = prompt[cut:]
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.renewLiner()
	recall(c.liner)
	f := &filter{console: c, toLiner: bufio.NewWriter(c.write), within: within, offered: offer != "", ended: make(chan struct{})}
	c.filter = f
	defer func() { c.filter = nil }()
	select {
	case <-c.terminal.resumed: // nothing was on the screen
	default:
	}
	go func() {
		defer close(f.ended)
		line, err = c.liner.PromptWithSuggestion(prompt, offer, -1)
	}()
	for {
		k, gone := c.nextKey()
		if gone != nil {
			return f.text(), gone
		}
		if f.press(k) {
			f.flush()
			<-f.ended
			return line, err
		}
	}
}

// nextKey waits for a key. liner gets those before it only when none is waiting, so that it seldom draws during a paste.
func (c *console) nextKey() (key, error) {
	for f := c.filter; ; {
		k, waiting, err := c.keys.take()
		if waiting || err != nil {
			return k, err
		}
		f.flush()
		resumed := false
		c.mutex.Unlock()
		select {
		case <-c.keys.arrived:
		case <-c.terminal.resumed:
			resumed = true
		case <-c.interrupts:
			k.char = ctrlC
		case <-f.ended:
			err = io.EOF // liner could not draw
		}
		c.mutex.Lock()
		if k.char == ctrlC || err != nil {
			return k, err
		}
		if resumed {
			f.rewrite(func(before string) string { return before }) // which draws the line again
		}
	}
}

// rescue puts a text that was never entered into the history, as the program is being ended.
func (c *console) rescue() {
	c.mutex.Lock() // for good, so that liner sets no more modes
	if c.filter != nil {
		// The history in hand belongs to another goroutine.
		openHistory(io.Discard).add(unmarked(c.filter.text()), false)
		fmt.Println()
	}
}

func (c *console) upcoming() (string, bool) { return c.keys.peekLine() }

func (c *console) awaitCtrlC(done <-chan struct{}) bool {
	ticker := time.NewTicker(ctrlCPeriod)
	defer ticker.Stop()
	for {
		select {
		case <-c.interrupts:
			c.keys.dropLines() // the rest of a paste
			return true
		case <-ticker.C:
			if c.keys.takeCtrlC() {
				fmt.Println("^C")
				return true
			}
		case <-done:
			return false
		}
	}
}

func (c *console) lend(work func()) { c.keyboard.pause(func() { c.terminal.lend(work) }) }

func (c *console) close() {
	signal.Stop(c.resized)
	c.keyboard.close()
	c.closeLiner()
	c.terminal.close()
	_, _ = c.write.Close(), c.read.Close() // nothing in the pipe is wanted
}
