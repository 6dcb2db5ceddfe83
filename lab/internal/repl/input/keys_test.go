package input

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/peterh/liner"
)

func TestKeysAreTheSameHoweverTheyAreCutUp(t *testing.T) {
	const sent = "a\t\r\x1b[200~if x:\r\n\tb\x07\r\r\x1b[201~\t\x1b[A\x1b[2~\n"
	const want = "a\t\nif x:\n" + tabStandIn + "b\n\n\t\x1b[A\x1b[2~\n"
	for cut := range len(sent) {
		if strings.HasPrefix(sent[max(cut-1, 0):], pasteBegins) && cut > 0 {
			continue // an Escape by itself is a key
		}
		var f keyFilter
		if got := string(f.filter(sent[:cut])) + string(f.filter(sent[cut:])); got != want {
			t.Errorf("cut at %d, the keys are %q", cut, got)
		}
	}
}

func TestHistoryKeepsItsLatestLines(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	h, other := openHistory(io.Discard), openHistory(io.Discard)
	var all []string
	for i := range 2*liner.HistoryLimit + 1 {
		all = append(all, fmt.Sprint(i))
		[]*history{h, other}[i%2].add(all[i])
	}
	all = append(all, strings.Repeat("long", 5000))
	h.add(all[len(all)-1])
	want := all[len(all)-liner.HistoryLimit:]
	got := openHistory(io.Discard).read()
	if file, _ := os.ReadFile(h.path); !slices.Equal(got, want) || string(file) != strings.Join(want, "\n")+"\n" {
		t.Errorf("got %d lines, and a file of %d bytes", len(got), len(file))
	}
}

func TestAHistoryThatCannotBeKeptWarnsOnce(t *testing.T) {
	file := t.TempDir() + "/file"
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("XDG_STATE_HOME", file)
	var warnings strings.Builder
	h := openHistory(&warnings)
	if h.add("x"); h.read() != nil || strings.Count(warnings.String(), "will not be kept") != 1 {
		t.Errorf("the warnings are %q", &warnings)
	}
}
