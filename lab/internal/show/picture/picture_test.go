package picture_test

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wedgelab/lab/internal/show/picture"
	"wedgelab/lab/internal/show/scene"
)

func TestCheckName(t *testing.T) {
	for name, known := range map[string]bool{
		"a.svg": true, "b/c.PNG": true, "x.y.gif": true, "é.html": true, "a.pdf": true, "a.TeX": true, "a.eps": false, "svg": false, "a.svg/b": false, "": false,
	} {
		if err := picture.CheckName(name); (err == nil) != known || err != nil && !strings.Contains(err.Error(), ".svg, .png, .gif or .html") {
			t.Errorf("CheckName(%q) = %v", name, err)
		}
	}
}

func TestInterruptionLeavesTheOldFile(t *testing.T) {
	r := run(t, "@expand-triangle", "--radius 3")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, ending := range endings {
		folder := t.TempDir()
		path := filepath.Join(folder, "old"+ending)
		if err := os.WriteFile(path, []byte("old"), 0o666); err != nil {
			t.Fatal(err)
		}
		for _, err := range []error{
			picture.Write(ctx, path, scene.OfRun(r), whole), picture.Comparison(ctx, path, r, r, whole), picture.Write(ctx, path, scene.OfWorld(r.Case.World, r.Case.Start, 3), whole),
		} {
			if !errors.Is(err, context.Canceled) {
				t.Errorf("%s: got %v, want the error of the context", ending, err)
			}
		}
		if text, files := must(os.ReadFile(path)), must(os.ReadDir(folder)); string(text) != "old" || len(files) != 1 {
			t.Errorf("%s: the folder has %d files, and the old one %d bytes", ending, len(files), len(text))
		}
	}
}

func TestUnwritablePath(t *testing.T) {
	path := filepath.Join(t.TempDir(), "missing", "a.svg")
	if err := picture.Write(t.Context(), path, scene.OfRun(run(t, drifter, "")), whole); err == nil || !strings.Contains(err.Error(), "cannot write "+path) {
		t.Errorf("got %v", err)
	}
}

func TestSameRunSameFile(t *testing.T) {
	slow(t)
	for _, ending := range endings {
		draw := func() []byte { return must(os.ReadFile(drawRun(t, ending, run(t, crasher, quadrant)))) }
		if first, second := draw(), draw(); !bytes.Equal(first, second) {
			t.Errorf("%s differs between two runs", ending)
		}
	}
}

func TestRadius400FitsInTenMegabytes(t *testing.T) {
	slow(t)
	t.Parallel()
	r := run(t, "@expand-triangle", "--radius 400")
	for _, ending := range endings {
		if size := sizeOf(drawRun(t, ending, r)); size == 0 || size >= 10e6 {
			t.Errorf("%s takes %d bytes", ending, size)
		}
	}
}

// Nothing in this walk compresses: it is random, always in a new state, and prints what JSON must escape.
func TestHostilePageFitsInTenMegabytes(t *testing.T) {
	slow(t)
	t.Parallel()
	script := "#" + strings.Repeat("<", 200_000) + `
x = 1
while True:
    x = (x * 1103515245 + 12345) % 2147483648
    print(x, "<" * 3000)
    take([N, E, S, W][x >> 29])
`
	r := run(t, script, "--max-states 3000")
	path := drawn(t, ".html", func(path string) error { return picture.Comparison(t.Context(), path, r, r, whole) })
	page := string(must(os.ReadFile(path)))
	if len(page) >= 10e6 {
		t.Errorf("the page takes %d bytes", len(page))
	}
	for _, note := range []string{"holds less than the whole run", "source is too long", "prints are cut short"} {
		if !strings.Contains(page, note) {
			t.Errorf("the page does not say %q", note)
		}
	}
}
