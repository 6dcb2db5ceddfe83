package textmap

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"wedgelab/lab/internal/show/console"
)

// comb returns the flags of a maze of 101 by 101 nodes: a corridor along the South, with a dead end North from every other node.
func comb(t *testing.T) string {
	t.Helper()
	wall, path := strings.Repeat("#", 101)+"\n", filepath.Join(t.TempDir(), "comb.txt")
	text := wall + strings.Repeat(strings.Repeat("#.", 50)+"#\n", 98) + "#" + strings.Repeat(".", 99) + "#\n" + wall
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return "--map " + path + " --start 1,1 --radius 100"
}

func TestALargeMazeIsShownWhole(t *testing.T) {
	flags := comb(t)
	lines := strings.Split(drawn(ofWedge(flags), "never"), "\n")
	if len(lines) != 26+3 || lines[0] != "100 "+strings.Repeat("⡏", 50)+"⡇" || lines[24] != "    @"+strings.Repeat("⠇", 49)+"⡇" {
		t.Errorf("the overview is:\n%s", strings.Join(lines, "\n"))
	}
	if open := drawn(ofWedge(strings.Replace(flags, "--start 1,1", "--start -1,1", 1)), "never"); !strings.HasPrefix(open, lines[0]) {
		t.Errorf("from outside it is:\n%s", open)
	}
	// A failure has a close-up too.
	failed := drawn(ofRun(t, flags, "take(E, 50); take(N, 60); take(E)"), "never")
	if !strings.Contains(failed, "⣿ obstacles") || !strings.Contains(failed, "# . # @ # . #") {
		t.Errorf("a failure is shown as:\n%s", failed)
	}
	for line := range strings.Lines(failed) {
		if utf8.RuneCountInString(line) > 80 {
			t.Errorf("this line is too wide: %s", line)
		}
	}
}

func TestTheNeighbourhoodOfTheAgentKeepsToTheMaze(t *testing.T) {
	var out bytes.Buffer
	DrawWithin(console.New(&out, io.Discard, "never"), ofWedge(comb(t)), 5)
	if got := out.String(); strings.Contains(got, "-") || !strings.Contains(got, "  1  # @ . .") || !strings.Contains(got, "part of a maze of 101 by 101") {
		t.Errorf("got:\n%s", got)
	}
}

func TestHalfBlocksHaveTheNorthernNodeOnTop(t *testing.T) {
	s := newSheet(ofWedge(comb(t)), 100)
	plain, top := console.New(io.Discard, io.Discard, "never"), s.maze.Max
	got := ""
	for top.X = 0; top.X < 3; top.X++ {
		got += s.cell(plain, halfBlocks, top, new([marks]bool))
	}
	if got != "█▀█" {
		t.Errorf("the corner is %q", got)
	}
}
