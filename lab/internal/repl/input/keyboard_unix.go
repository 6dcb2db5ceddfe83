//go:build unix

package input

import (
	"errors"
	"io"
	"os"
	"sync"

	"github.com/muesli/cancelreader"
)

// A keyboard is a terminal's input, whose reading can be paused. A read that
// went on waiting would take keys that are meant for another program.
type keyboard struct {
	file *os.File

	paused  sync.Mutex // guards reader
	reader  cancelreader.CancelReader
	reading sync.Mutex
}

func newKeyboard(file *os.File) *keyboard {
	k := &keyboard{file: file}
	k.start()
	return k
}

func (k *keyboard) start() {
	var err error
	k.reader, err = cancelreader.NewReader(k.file)
	if err != nil {
		// Hiding that it is a file gets a plain reader, which cannot fail.
		k.reader, _ = cancelreader.NewReader(struct{ io.Reader }{k.file})
	}
}

func (k *keyboard) stop() {
	if k.reader != nil && k.reader.Cancel() {
		k.reading.Lock()
		defer k.reading.Unlock()
		_ = k.reader.Close() // it closes only its own descriptors
	}
	k.reader = nil
}

// Read waits out any pause, and returns io.EOF once the keyboard is closed.
func (k *keyboard) Read(p []byte) (int, error) {
	for {
		k.paused.Lock()
		reader := k.reader
		k.paused.Unlock()
		if reader == nil {
			return 0, io.EOF
		}
		k.reading.Lock()
		n, err := reader.Read(p)
		k.reading.Unlock()
		if !errors.Is(err, cancelreader.ErrCanceled) {
			return n, err
		}
	}
}

// pause reads nothing while work runs.
func (k *keyboard) pause(work func()) {
	k.paused.Lock()
	defer k.paused.Unlock()
	k.stop()
	defer k.start()
	work()
}

func (k *keyboard) close() {
	k.paused.Lock()
	defer k.paused.Unlock()
	k.stop()
}
