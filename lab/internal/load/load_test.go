package load

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/options"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// built returns the automaton of a text on the whole grid.
func built(t *testing.T, text string, o options.Options) *Automaton {
	t.Helper()
	subject, err := Open("-", strings.NewReader(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return must(subject.Build(t.Context(), o.Class(), SettingsOf(o.Agent(), o.Case())))
}

func TestEveryFormOfAnAutomatonIsEqual(t *testing.T) {
	const script = "drop(); take(N); take(S)\nif pebble_here(): pick(); take(E)\n"
	want := built(t, script, options.Options{})
	m := must(want.Mealy())
	for form, text := range map[string]string{"script": script, "JSON": string(m.JSON()), "DOT": string(m.DOT()), "AALpy": string(m.AALpy())} {
		windows := strings.ReplaceAll(text, "\n", "\r\n")
		wide := must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(windows))
		for i, saved := range []string{text, "\ufeff" + windows, wide, "\n\n" + text + "\n \n"} {
			path := filepath.Join(t.TempDir(), "any name.star")
			err := os.WriteFile(path, []byte(saved), 0o666)
			if err != nil {
				t.Fatal(err)
			}
			got := must(must(Open(path, nil, nil)).Build(t.Context(), want.Class, SettingsOf(given.Agent{}, given.Case{})))
			if !got.Equal(want) || IsStored(path) == (form == "script") {
				t.Errorf("%s, saved in way %d, is another automaton:\n%s", form, i, got.Minimal().JSON())
			}
		}
	}
}

func TestPebblesComeFromTheFlagThenTheFileThenTheWedge(t *testing.T) {
	const file = `{"format": 1, "pebbles": 5, "states": 1, "start": 0, "transitions": []}`
	got := []int{
		built(t, file, options.Options{Pebbles: new(0)}).Pebbles,
		built(t, file, options.Options{}).Pebbles,
		built(t, "NESW", options.Options{}).Pebbles,
	}
	if want := []int{0, 5, 3}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEqualTransitionsWithTooFewPebblesAreNotEqual(t *testing.T) {
	if built(t, "dNdN", options.Options{Pebbles: new(1)}).Equal(built(t, "dNdN", options.Options{Pebbles: new(2)})) {
		t.Error("one makes an illegal move, and the other does not")
	}
}

func TestStatesKeepTheFilesNumbers(t *testing.T) {
	// Testing what is carried makes several states of the file's state 2.
	a := built(t, `{"format": 1, "pebbles": 2, "states": 3, "start": 2, "transitions": [
		{"from": 2, "if": {"carried": 2}, "act": "drop", "take": "N", "to": 2},
		{"from": 2, "if": {"carried": 1}, "act": "drop", "take": "N", "to": 2},
		{"from": 2, "if": {"carried": 0}, "take": "E", "to": 0},
		{"from": 0, "take": "E", "to": 1},
		{"from": 1, "if": {"pebble": true}, "take": "E", "to": 1}]}`, options.Options{})
	machine, in := must(a.Machine(t.Context())), automaton.Sense(grid.AllPorts, false)
	state, names := automaton.Start, ""
	for range 4 {
		names += fmt.Sprint(a.StateName(state))
		state = machine.Step(state, in).Next
	}
	const want = "the automaton stopped in state 1 (it has no move for free ports NESW and no pebble)"
	if stop := Explain(machine, state, in, 0).Stop; names != "2220" || stop.Message != want {
		t.Errorf("the states %s, and then: %s", names, stop.Message)
	}
}

func TestErrorsNameTheFile(t *testing.T) {
	for text, want := range map[string]string{
		"NEXS": "<stdin>:1:3: ",
		`{"format": 2, "states": 1, "start": 0, "transitions": []}`:                  "<stdin>:1:",
		`{"format": 1, "pebbles": 5000, "states": 1, "start": 0, "transitions": []}`: "<stdin>: the automaton has 5000 pebbles",
	} {
		_, err := Open("-", strings.NewReader(text), nil)
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}
