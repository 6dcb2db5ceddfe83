package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/peterh/liner"

	"wedgelab/lab/internal/wholefile"
)

// A history is a file of lines. Each is appended as it is typed, so that neither
// a crash nor a second session loses any.
type history struct {
	path     string // empty once it has failed
	warnings io.Writer
}

// stateFolder returns where the platform keeps what programs remember.
func stateFolder() (string, error) {
	if folder := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(folder) {
		return folder, nil
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return os.UserConfigDir()
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state"), err
}

func openHistory(warnings io.Writer) *history {
	folder, err := stateFolder()
	h := &history{filepath.Join(folder, "wedgelab", "history"), warnings}
	if err == nil {
		err = os.MkdirAll(filepath.Dir(h.path), 0o700)
	}
	h.check(err)
	return h
}

// check gives up on the file at its first error, which is no reason to end the session.
func (h *history) check(err error) {
	if err != nil {
		fmt.Fprintf(h.warnings, "warning: the history will not be kept: %v\n", err)
		h.path = ""
	}
}

// read returns the latest lines, and trims a file that has grown to twice as many.
func (h *history) read() []string {
	if h.path == "" {
		return nil
	}
	data, err := os.ReadFile(h.path)
	if !errors.Is(err, fs.ErrNotExist) {
		h.check(err)
	}
	all := strings.FieldsFunc(strings.ToValidUTF8(string(data), ""), func(r rune) bool { return r == '\n' || r == '\r' })
	latest := all[max(len(all)-liner.HistoryLimit, 0):]
	if len(all) > 2*liner.HistoryLimit {
		h.check(wholefile.Write(h.path, func(w io.Writer) error {
			_, err := fmt.Fprintln(w, strings.Join(latest, "\n"))
			return err
		}))
	}
	return latest
}

func (h *history) add(line string) {
	if h.path == "" {
		return
	}
	file, err := os.OpenFile(h.path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err == nil {
		_, err = file.WriteString(line + "\n")
		err = errors.Join(err, file.Close())
	}
	h.check(err)
}
