// Package watch does some work again whenever one of its files is saved.
//
// It looks at each path in turn, and does not ask the system for events. Events
// follow a file or a folder and not a path, so they are lost when an editor saves
// by renaming, when a link is moved, when a folder is replaced, and on the network
// file systems of a cluster. A script has few files, so looking costs nothing.
package watch

import (
	"context"
	"crypto/sha256"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"wedgelab/lab/internal/load"
)

const (
	period = 100 * time.Millisecond
	// maxHashed bounds the files that are read each time. Only their content tells two saves within one tick of the clock apart.
	maxHashed = 1 << 18
)

// A Watch is some work, and the files that it depends on.
type Watch struct {
	// Files lists those, and reports whether that is all. If not, the earlier ones stay watched too.
	Files func() (paths []string, whole bool)
	// Work is given a context that ends with the next save. An error of it ends the watch.
	Work func(ctx context.Context) error
	// OnIdle is told the files when the work is done, and OnSave one that has been saved.
	OnIdle func(paths []string)
	OnSave func(path string)
}

// Run works, and works again after each save, until ctx ends.
func (w Watch) Run(ctx context.Context) error {
	var paths []string
	for {
		var before stamps
		paths, before = w.list(paths)
		round, stop := context.WithCancel(ctx)
		saved := make(chan string, 1)
		go func() {
			saved <- awaitSave(round, before)
			stop()
		}()
		err := w.Work(round)
		if err != nil {
			stop()
			return err
		}
		if round.Err() == nil {
			w.OnIdle(paths)
		}
		path := <-saved
		if ctx.Err() != nil {
			return ctx.Err()
		}
		w.OnSave(path)
	}
}

// list returns the files, and their stamps from before the work reads them.
func (w Watch) list(earlier []string) ([]string, stamps) {
	paths, whole := w.Files()
	for {
		all := slices.Clone(paths)
		if !whole {
			all = append(all, earlier...)
		}
		slices.Sort(all)
		all = slices.Compact(all)
		taken := stampAll(all)
		// A save just before the stamps may have added a load.
		listed := paths
		paths, whole = w.Files()
		if slices.Equal(paths, listed) {
			return all, taken
		}
	}
}

// awaitSave returns a path that has changed, once all have been still for a moment. It returns "" if ctx ends first.
func awaitSave(ctx context.Context, before stamps) string {
	paths := slices.Sorted(maps.Keys(before))
	ticker := time.NewTicker(period)
	defer ticker.Stop()
	for last := before; ; {
		select {
		case <-ctx.Done():
			return ""
		case <-ticker.C:
		}
		now := stampAll(paths)
		changed := slices.IndexFunc(paths, func(path string) bool { return now[path] != before[path] })
		// In the middle of a save, a file is missing or half written.
		if changed >= 0 && maps.Equal(now, last) {
			return paths[changed]
		}
		last = now
	}
}

// A stamp differs after each save. It is zero for a file that is missing.
type stamp struct {
	modified, size int64
	mode           os.FileMode
	content        [sha256.Size]byte
}

type stamps map[string]stamp

func stampAll(paths []string) stamps {
	all := stamps{}
	for _, path := range paths {
		all[path] = stampOf(path)
	}
	return all
}

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil {
		return stamp{}
	}
	if info.IsDir() {
		return stampOfFolder(path)
	}
	s := stamp{modified: info.ModTime().UnixNano(), size: info.Size(), mode: info.Mode()}
	if info.Mode().IsRegular() && info.Size() <= maxHashed {
		content, _ := os.ReadFile(path) // a file that cannot be read differs from one that can
		s.content = sha256.Sum256(content)
	}
	return s
}

// stampOfFolder heeds only which scripts there are, and not the swap files of an editor or the work's own output.
func stampOfFolder(path string) stamp {
	scripts, _, _ := load.InFolder(path) // a folder that cannot be read has none
	return stamp{mode: os.ModeDir, content: sha256.Sum256([]byte(strings.Join(scripts, "\x00")))}
}
