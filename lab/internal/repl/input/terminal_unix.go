//go:build unix

package input

import (
	"fmt"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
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

func openTerminal(in, out *os.File) (*terminal, error) {
	t := &terminal{in: in, out: out, resumed: make(chan struct{}, 1), signals: make(chan os.Signal, 2)}
	signal.Notify(t.signals, syscall.SIGCONT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	if err := t.acquire(); err != nil {
		t.close()
		return nil, err
	}
	return t, nil
}

// watchSignals runs until the terminal is closed. It calls last before a signal ends the program.
func (t *terminal) watchSignals(last func()) {
	for caught := range t.signals {
		if caught == syscall.SIGCONT {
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
	restore, err := setKeyModes(int(t.in.Fd()))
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
	_ = unix.Kill(0, unix.SIGTSTP) // a process may always signal its own group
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

// columns returns the width of the window. One that has no size, as on a serial line, gets the usual one, or liner would not edit in it.
func (t *terminal) columns() int {
	fd := int(t.out.Fd())
	size, err := unix.IoctlGetWinsize(fd, unix.TIOCGWINSZ)
	if err == nil && size.Col == 0 {
		size.Col, size.Row = 80, 24
		err = unix.IoctlSetWinsize(fd, unix.TIOCSWINSZ, size)
	}
	if err != nil {
		return 0
	}
	return int(size.Col)
}

func (t *terminal) close() {
	t.setLent(true)
	t.release()
	signal.Stop(t.signals)
	close(t.signals)
}

// setKeyModes differs from raw mode in that output and Ctrl-\ work as ever, so it can last while work runs.
func setKeyModes(fd int) (restore func(), err error) {
	before, err := unix.IoctlGetTermios(fd, getModes)
	if err != nil {
		return nil, err
	}
	modes := *before
	modes.Iflag &^= unix.ICRNL | unix.INLCR | unix.IGNCR | unix.ISTRIP | unix.IXON
	modes.Lflag &^= unix.ECHO | unix.ICANON | unix.IEXTEN
	modes.Cc[unix.VMIN], modes.Cc[unix.VTIME] = 1, 0
	// As keys, Ctrl-C and Ctrl-Z keep their place among the others.
	modes.Cc[unix.VINTR], modes.Cc[unix.VSUSP] = noKey, noKey
	restore = func() { _ = unix.IoctlSetTermios(fd, setModes, before) } // it fails only if the terminal is gone
	return restore, unix.IoctlSetTermios(fd, setModes, &modes)
}
