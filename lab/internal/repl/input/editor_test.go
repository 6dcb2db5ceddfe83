package input

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"time"
)

const (
	upKey, downKey, leftKey = "\x1b[A", "\x1b[B", "\x1b[D"
	backspaceKey            = "\x7f"
)

// inputsOf types keys at a prompt, and returns the inputs that they make.
func inputsOf(t *testing.T, keys string) (inputs []string) {
	t.Helper()
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	e := &editor{
		terminal: &terminal{}, keys: newKeyQueue(), history: openHistory(io.Discard),
		screen:   &screen{out: io.Discard, size: func() (int, int) { return 20, 5 }},
		complete: func(string) (string, []string) { return "", nil },
	}
	e.keys.fill(strings.NewReader(keys), func() { inputs = append(inputs, "suspended") })
	r := &Reader{device: e, interactive: true}
	for {
		in, err := r.Next(Prompt)
		if errors.Is(err, io.EOF) {
			return inputs
		}
		if !isBlank(in.Text) {
			inputs = append(inputs, strings.TrimRight(in.Text, "\n"))
		}
	}
}

func TestKeysEditALine(t *testing.T) {
	for keys, want := range map[string]string{
		"one two\x1b[1;3DX":              "one Xtwo", // Alt-Left
		"one two\x1b\x1b[DX":             "one Xtwo", // the same in rxvt
		"one two\x1bbX":                  "one Xtwo",
		"one two\x01\x1b[1;5CX":          "oneX two", // Ctrl-Right
		"one two\x1b[H\x1b[1;2CX":        "oXne two", // Shift-Right
		"one(two\x1bOH\x1b[3;5~":         "(two",     // Ctrl-Delete
		"one two\x1b[1~\x1b[3~\x1b[4~X":  "ne twoX",
		"one two\x1b\x7f":                "one ",
		"one two\x17\x17X \x19":          "X one two",
		"ab\x14":                         "ba",
		"ae\u0301" + backspaceKey + "漢字": "a漢字",
		// Function keys, Shift-Tab, Insert, PgUp, a focus report, a mouse report and a terminal's replies.
		"a\x1bOP\x1b[15;2~\x1b[[A\x1b[Z\x1b[2~\x1b[5;5~\x1b[I\x1b[<0;3;4M\x1b[?1;2c\x1b]11;rgb:0/0/0\a\x1bx\x00b": "ab",
	} {
		if got := inputsOf(t, keys+"\r"); !slices.Equal(got, []string{want}) {
			t.Errorf("%q makes %q, not %q", keys, got, want)
		}
	}
}

func TestBlocksAreIndentedAndRecalled(t *testing.T) {
	const f = "def f():\n    a\n    b"
	for keys, want := range map[string][]string{
		"def f():\ra\rb\r\r":                                   {f},
		"def f():\r    a\r    b\rc\r":                          {f, "c"},
		"def f():\r\ta\r\tb\r\r":                               {f},
		"def f():\ra\rb\r:list\r":                              {f, ":list"},
		"def f():\rif x:\ra\r" + backspaceKey + "b\r\r":        {"def f():\n    if x:\n        a\n    b"},
		"def f():\rif x:\rreturn 1\rreturn 2\r\r":              {"def f():\n    if x:\n        return 1\n    return 2"},
		"if x:\rif y:\ra\relse:\rb\relif z:\rc\r\r":            {"if x:\n    if y:\n        a\n    else:\n        b\nelif z:\n    c"},
		"def f():\r'''a\rb'''\rc\r\r":                          {"def f():\n    '''a\nb'''\n    c"},
		pasteBegins + "def f():\ra\r\r" + pasteEnds:            {"def f():\na"},
		"def f():\ra\rb\r\r" + upKey + "\r":                    {f, f},
		"x\rdef f():\ra\rb\r\r" + upKey + upKey + "\r":         {"x", f, "x"},
		"def f():\ra\rb\r\x03" + upKey + "\r":                  {f},
		"def f():\ra\rb\r\rx\r\x12f(\r":                        {f, "x", f},
		"x\ry\r" + upKey + upKey + downKey + downKey + "z\r":   {"x", "y", "z"},
		"def f():\ra\rb\r\r" + upKey + leftKey + upKey + "X\r": {f, "def f():\n    Xa\n    b"},
		"a\x1ab\r": {"suspended", "ab"},
	} {
		if got := inputsOf(t, keys); !slices.Equal(got, want) {
			t.Errorf("%q makes %q, not %q", keys, got, want)
		}
	}
}

func TestKeysAreTheSameHoweverTheyAreCutUp(t *testing.T) {
	const sent = "é\t\r\x1b[200~if x:\r\n\tb\x07\r\r\x1b[201~\t\x1b[A\x1b[2~\x1b[1;5D\x1bOH\n"
	want := new(decoder).decode(sent, 0)
	if got := textOf(want); got != "é\tif x:\tb\t" {
		t.Fatalf("the keys type %q", got)
	}
	for cut := range len(sent) {
		var d decoder
		got := append(d.decode(sent[:cut], 0), d.decode(sent[cut:], time.Millisecond)...)
		if !slices.Equal(got, want) {
			t.Errorf("cut at %d, the keys are %v", cut, got)
		}
	}
}

func TestAnEscapeByItselfSwallowsNoKey(t *testing.T) {
	var d decoder
	d.decode(escape, 0)
	if got := textOf(d.decode("b", 2*altDelay)); got != "b" {
		t.Errorf("got %q", got)
	}
}
