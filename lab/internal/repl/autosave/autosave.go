// Package autosave keeps the work of each session at the prompt in a file of its
// own. The file is replaced whole after every change, so nothing has to be done
// as a session ends, and it makes no difference how it ends.
package autosave

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"wedgelab/lab/internal/statedir"
	"wedgelab/lab/internal/wholefile"
)

// Kept is how many files of each kind are kept. The one that changed longest ago goes first.
const Kept = 100

// A Kind says where some work came from. Each has its own room, so a batch of piped sessions cannot push out a typed one.
type Kind string

// The kinds.
const (
	Typed Kind = "typed"
	Piped Kind = "piped"
	Edit  Kind = "edit" // a text that is in an editor, or never came back from one
)

func (k Kind) ending() string { return "-" + string(k) + ".star" }

// A File holds some work. One that has only a Kind has written nothing yet.
type File struct {
	Kind Kind
	path string
	text string
}

// A Saved is another file, whose session may still be open.
type Saved struct {
	Kind    Kind
	Path    string
	Changed time.Time
}

// Folder returns where the files lie.
func Folder() (string, error) {
	state, err := statedir.Path()
	return filepath.Join(state, "sessions"), err
}

// Path returns where the file lies, once it has been written.
func (f *File) Path() string { return f.path }

// Write makes a text the content of the file. An empty one removes it.
func (f *File) Write(text string) error {
	if text == f.text {
		return nil
	}
	dir, err := Folder()
	if err == nil {
		err = os.MkdirAll(dir, 0o700)
	}
	if err != nil {
		return err
	}
	if f.path == "" {
		f.path = filepath.Join(dir, fmt.Sprintf("%s-%d%s", time.Now().Format("2006-01-02-150405.000000"), os.Getpid(), f.Kind.ending()))
		f.prune()
	}
	if text == "" {
		err = os.RemoveAll(f.path) // unlike Remove, it accepts that another session has pruned the file
	} else {
		err = wholefile.Write(f.path, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return err
		})
	}
	if err == nil {
		f.text = text
	}
	return err
}

// prune makes room for one more file. What it cannot list or remove does no harm.
func (f *File) prune() {
	others, _ := f.Others()
	others = slices.DeleteFunc(others, func(s Saved) bool { return s.Kind != f.Kind })
	for _, old := range others[min(len(others), Kept-1):] {
		_ = os.Remove(old.Path)
	}
}

// Others lists all files but this one, the latest first.
func (f *File) Others() ([]Saved, error) {
	dir, err := Folder()
	if err != nil {
		return nil, err
	}
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var others []Saved
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		info, err := entry.Info()
		for _, kind := range []Kind{Typed, Piped, Edit} {
			if err == nil && info.Mode().IsRegular() && strings.HasSuffix(path, kind.ending()) && path != f.path {
				others = append(others, Saved{kind, path, info.ModTime()})
			}
		}
	}
	slices.SortFunc(others, func(a, b Saved) int { return cmp.Or(b.Changed.Compare(a.Changed), cmp.Compare(b.Path, a.Path)) })
	return others, nil
}
