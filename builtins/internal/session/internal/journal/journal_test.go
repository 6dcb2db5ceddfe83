package journal

import (
	"math"
	"slices"
	"strings"
	"testing"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"

	"wedgelab/builtins/internal/source"
)

func isBuiltin(name string) bool { return name == "take" }

// entriesOf returns an entry for each statement of a text.
func entriesOf(t *testing.T, text string) []*Entry {
	t.Helper()
	file := &source.File{Name: "typed", Text: text}
	tree, err := file.Parse()
	if err != nil {
		t.Fatal(err)
	}
	err = resolve.REPLChunk(tree, func(name string) bool { return !isBuiltin(name) }, isBuiltin, starlark.Universe.Has)
	if err != nil {
		t.Fatal(err)
	}
	var entries []*Entry
	for i, part := range file.Split(tree) {
		entries = append(entries, NewEntry(tree.Stmts[i], part, ""))
	}
	return entries
}

func TestOnlyWhatANameNeedsIsKept(t *testing.T) {
	entries := entriesOf(t, "n = 1\nunused = 5\nn = 2\nm = n + 1\ndef go(): take(m)\n")
	var got []string
	for _, e := range DefinitionsIn(entries).For([]string{"go"}) {
		got = append(got, e.Text(""))
	}
	if want := []string{"n = 2", "m = n + 1", "def go(): take(m)"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWhatCannotCompileIsSavedAsAComment(t *testing.T) {
	text, warnings := Write(entriesOf(t, "def a(): missing()\ndef b(): a()\ndef c(): take(1)\n"), "c()", "", isBuiltin)
	for _, want := range []string{"\n# def a()", "\n# def b()", "\ndef c()", "\ndef main():\n    c()\n"} {
		if !strings.Contains(text, want) || len(warnings) != 2 {
			t.Errorf("want %q and two warnings, got %q and\n%s", want, warnings, text)
		}
	}
}

func TestOnlyPlainDataHasALiteral(t *testing.T) {
	cycle := starlark.NewList(nil)
	_ = cycle.Append(cycle) // it is not frozen
	for _, v := range []starlark.Value{nil, cycle, starlark.Float(math.NaN()), starlark.Tuple{starlark.Universe["len"]}} {
		if got := Literal(v); got != "" {
			t.Errorf("got %.40s", got)
		}
	}
	if got := Literal(starlark.Tuple{starlark.None, starlark.String("a\n")}); got != `(None, "a\n")` {
		t.Errorf("got %s", got)
	}
}
