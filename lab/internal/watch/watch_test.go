package watch

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// A watched is a watch of one file, and of those whose names it holds.
type watched struct {
	*testing.T
	dir    string
	rounds chan string // what each round has read
}

func (w watched) path(name string) string { return filepath.Join(w.dir, name) }

func (w watched) must(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

func (w watched) write(name, text string) { w.must(os.WriteFile(w.path(name), []byte(text), 0o666)) }

// expect waits for a round that reads a text. A slow save may make another round before it.
func (w watched) expect(want string) {
	w.Helper()
	for timeout := time.After(30 * time.Second); ; {
		select {
		case got := <-w.rounds:
			if got == want {
				return
			}
		case <-timeout:
			w.Fatalf("no round reads %q", want)
		}
	}
}

func watching(t *testing.T, text string) watched {
	t.Parallel()
	w := watched{t, t.TempDir(), make(chan string, 100)}
	w.write("main", text)
	read := func(name string) string {
		text, _ := os.ReadFile(w.path(name))
		return string(text)
	}
	watch := Watch{
		Files: func() ([]string, bool) {
			name, loads := strings.CutPrefix(read("main"), "load ")
			if loads {
				return []string{w.path("main"), w.path(name)}, true
			}
			return []string{w.path("main")}, read("main") != "broken"
		},
		Work: func(ctx context.Context) error {
			text := read("main")
			name, loads := strings.CutPrefix(text, "load ")
			if loads {
				text = "loaded " + read(name)
			}
			w.rounds <- text
			if text == "endless" {
				<-ctx.Done()
			}
			return nil
		},
		OnIdle: func([]string) {}, OnSave: func(string) {},
	}
	ctx, stop := context.WithCancel(context.Background())
	ended := make(chan error)
	go func() { ended <- watch.Run(ctx) }()
	t.Cleanup(func() {
		stop()
		err := <-ended
		if !errors.Is(err, context.Canceled) {
			t.Errorf("the watch ends with %v", err)
		}
	})
	return w
}

func TestEveryWayOfSaving(t *testing.T) {
	w := watching(t, "first")
	w.expect("first")
	for _, text := range []string{"renamed", "renamed again"} {
		w.write("main.new", text)
		w.must(os.Rename(w.path("main.new"), w.path("main")))
		w.expect(text)
	}
	w.must(os.Rename(w.path("main"), w.path("main~")))
	w.expect("")
	w.write("main", "back")
	w.expect("back")

	info, err := os.Stat(w.path("main"))
	w.must(err)
	w.write("main", "BACK")
	w.must(os.Chtimes(w.path("main"), info.ModTime(), info.ModTime()))
	w.expect("BACK")
}

func TestLoadsComeAndGo(t *testing.T) {
	w := watching(t, "load lib/a")
	w.expect("loaded ")
	w.must(os.Mkdir(w.path("lib"), 0o777))
	w.write("lib/a", "one")
	w.expect("loaded one")
	w.write("main", "broken")
	w.expect("broken")
	w.write("lib/a", "two")
	w.expect("broken")
	w.write("main", "load lib/a")
	w.expect("loaded two")
}

func TestASaveEndsTheWorkInProgress(t *testing.T) {
	w := watching(t, "endless")
	w.expect("endless")
	w.write("main", "mended")
	w.expect("mended")
}

func TestOtherFilesStartNothing(t *testing.T) {
	w := watching(t, "first")
	w.expect("first")
	w.write(".main.swp", "")
	time.Sleep(4 * period)
	w.write("main", "second")
	if got := <-w.rounds; got == "first" {
		t.Error("a file that is not watched has started a round")
	}
}
