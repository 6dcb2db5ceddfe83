package input

import (
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"sync"
	"syscall"
	"time"

	"golang.org/x/term"
)

// stopDelay is ample for the system to stop the program. It does not if no shell could continue it.
const stopDelay = 200 * time.Millisecond

// A terminal is the program's own, set to pass on each key at once and to echo
// none. It is put back as it was whenever the program ends, stops or lends it.
type terminal struct {
	in, out *os.File
	// resumed holds a token when the program has been continued, and so others have written on the screen.
	resumed chan struct{}
	signals chan os.Signal

	mutex   sync.Mutex
	restore func() // nil unless the modes are ours
	lent    bool
}

// supportsEditing reports whether the terminal can move its cursor.
func supportsEditing() bool {
	return runtime.GOOS == "windows" || !slices.Contains([]string{"", "dumb", "cons25"}, os.Getenv("TERM"))
}

func openTerminal(in, out *os.File) (*terminal, error) {
	t := &terminal{in: in, out: out, resumed: make(chan struct{}, 1), signals: make(chan os.Signal, 2)}
	signal.Notify(t.signals, append(continueSignals(), syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)...)
	if err := t.acquire(); err != nil {
		t.close()
		return nil, err
	}
	return t, nil
}

// watchSignals runs until the terminal is closed. It calls last before a signal ends the program.
func (t *terminal) watchSignals(last func()) {
	for caught := range t.signals {
		if slices.Contains(continueSignals(), caught) {
			t.resume()
			continue
		}
		last()
		t.release()
		os.Exit(128 + int(caught.(syscall.Signal)))
	}
}

func (t *terminal) acquire() error {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.lent {
		return nil
	}
	restore, err := setKeyModes(t.in, t.out)
	if err != nil {
		return err
	}
	if t.restore == nil {
		t.restore = restore
	}
	fmt.Fprint(t.out, askForPasteMarks)
	return nil
}

func (t *terminal) release() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.restore != nil {
		fmt.Fprint(t.out, stopPasteMarks)
		t.restore()
		t.restore = nil
	}
}

func (t *terminal) setLent(lent bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.lent = lent
}

// lend leaves the terminal to other work.
func (t *terminal) lend(work func()) {
	t.setLent(true)
	t.release()
	work()
	t.setLent(false)
	_ = t.acquire() // a terminal that is gone ends the input
}

// suspend stops the program, as Ctrl-Z does, until the shell continues it.
func (t *terminal) suspend() {
	t.release()
	stopJob()
	time.Sleep(stopDelay)
	t.mutex.Lock()
	continued := t.restore != nil
	t.mutex.Unlock()
	if !continued {
		t.resume()
	}
}

// resume takes the terminal back from the shell, which has set its own modes.
func (t *terminal) resume() {
	_ = t.acquire() // a terminal that is gone ends the input
	notify(t.resumed)
}

// size returns that of the window, or a usual one if it has none.
func (t *terminal) size() (columns, rows int) {
	columns, rows, err := term.GetSize(int(t.out.Fd()))
	if err != nil || columns < 1 || rows < 1 {
		return 80, 24
	}
	return columns, rows
}

func (t *terminal) close() {
	t.setLent(true)
	t.release()
	signal.Stop(t.signals)
	close(t.signals)
}
