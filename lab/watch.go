package lab

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/watch"
	"wedgelab/lab/internal/words"
)

// Watch calls work, and calls it again whenever one of the scripts, the rival or
// a file that they load is saved. A save ends the context of a call in progress.
// It returns when ctx ends, or with the first error of work.
func (l *Lab) Watch(ctx context.Context, scripts []string, work func(context.Context) error) error {
	names := append(slices.Clone(scripts), l.Options.Against)
	paths, _ := filesOf(names)
	if slices.Contains(scripts, "-") || len(paths) == 0 {
		return errors.New("--watch needs a script in a file")
	}
	// Later a file may come and go, but at first a missing one is a slip of the hand.
	for _, script := range scripts {
		_, err := os.Stat(script)
		if errors.Is(err, os.ErrNotExist) && !strings.HasPrefix(script, "@") {
			return fmt.Errorf("--watch: there is no file %s", script)
		}
	}
	return watch.Watch{
		Files: func() ([]string, bool) { return filesOf(names) },
		Work:  work,
		OnIdle: func(paths []string) {
			watched := words.Count(len(paths), "file")
			if len(paths) <= 3 {
				watched = strings.Join(paths, ", ")
			}
			fmt.Fprintln(l.Err, Wrap(l.Err, "watching   ", watched+"; Ctrl-C ends"))
		},
		OnSave: func(path string) {
			fmt.Fprintln(l.Err, "\n"+Wrap(l.Err, "saved      ", path+", at "+time.Now().Format(time.TimeOnly)))
		},
	}.Run(ctx)
}

// filesOf lists the files and folders that some names depend on, and reports whether that is all.
func filesOf(names []string) (paths []string, whole bool) {
	whole = true
	for _, name := range names {
		var own []string
		var all bool
		if load.IsFolder(name) {
			scripts, _, _ := load.InFolder(name) // the work reports the error
			own, all = filesOf(scripts)
			own = append(own, name)
		} else {
			own, all = load.Files(name)
		}
		paths, whole = append(paths, own...), whole && all
	}
	return paths, whole
}
