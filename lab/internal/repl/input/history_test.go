package input

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestHistoryKeepsItsLatestEntries(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	sessions := []*history{openHistory(io.Discard), openHistory(io.Discard)}
	var all []string
	for i := range 2*maxEntries + 1 {
		all = append(all, fmt.Sprint(i))
	}
	all = append(all, strings.Repeat("long", 5000), "def f():\n\tpass\n\n    pass")
	for i, entry := range all {
		sessions[i%2].add(entry, false)
	}
	for _, when := range []string{"trimming", "after trimming"} {
		if got := openHistory(io.Discard).entries; !slices.Equal(got, all[len(all)-maxEntries:]) {
			t.Errorf("%s: got %d entries, the last %q", when, len(got), got[len(got)-1])
		}
	}
}

func TestABlockIsWholeThoughAnotherSessionWritesMeanwhile(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	h, other := openHistory(io.Discard), openHistory(io.Discard)
	h.add("def f():", false)
	h.add("def f():\n    a", true)
	other.add("other", false)
	h.add("def f():\n    a\n    b", true)
	want := []string{"def f():\n    a", "other", "def f():\n    a\n    b"}
	if got := openHistory(io.Discard).entries; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestTheFirstReleasesHistoryOpens(t *testing.T) {
	const file = "take(N)\ndef f():\n    take(E)\n" + tabStandIn + "take(S)\n:run f\n"
	want := []string{"take(N)", "def f():", "    take(E)", "\ttake(S)", ":run f", "new"}
	for _, saved := range []string{file, "\ufeff" + strings.ReplaceAll(file, "\n", "\r\n"), strings.TrimSuffix(file, "\n")} {
		t.Setenv("XDG_STATE_HOME", t.TempDir())
		path := openHistory(io.Discard).path
		if err := os.WriteFile(path, []byte(saved), 0o600); err != nil {
			t.Fatal(err)
		}
		openHistory(io.Discard).add("new", false)
		if got := openHistory(io.Discard).entries; !slices.Equal(got, want) {
			t.Errorf("%q opens as %q", saved, got)
		}
	}
}

func TestAHistoryThatCannotBeKeptWarnsOnce(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("XDG_STATE_HOME", file)
	var warnings strings.Builder
	h := openHistory(&warnings)
	h.add("x", false)
	if len(h.entries) != 1 || strings.Count(warnings.String(), "will not be kept") != 1 {
		t.Errorf("the warnings are %q", &warnings)
	}
}
