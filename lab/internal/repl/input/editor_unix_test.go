//go:build unix

package input

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
)

const (
	upKey, downKey, leftKey = "\x1b[A", "\x1b[B", "\x1b[D"
	backspaceKey            = "\x7f"
)

// TestMain can be a prompt that lists its inputs on standard error, since liner needs the process's own terminal.
func TestMain(m *testing.M) {
	if os.Getenv("WEDGELAB_TEST_PROMPT") == "" {
		os.Exit(m.Run())
	}
	r := Open(os.Stdin, os.Stdout, io.Discard, func(before string) (head string, completions []string) {
		for i := range 3 * maxListed {
			if name := fmt.Sprint("name", i); strings.HasPrefix(name, before) {
				completions = append(completions, name)
			}
		}
		return "", completions
	})
	defer r.Close()
	for {
		in, err := r.Next(Prompt)
		if errors.Is(err, io.EOF) || !isBlank(in.Text) && json.NewEncoder(os.Stderr).Encode(strings.TrimRight(in.Text, "\n")) != nil {
			return
		}
	}
}

// inputsOf types keys at a prompt, and returns the inputs that they make.
func inputsOf(t *testing.T, keys string) (inputs []string) {
	t.Helper()
	return inputsIn(t, t.TempDir(), 20, keys)
}

func inputsIn(t *testing.T, stateHome string, columns uint16, keys string) (inputs []string) {
	t.Helper()
	var listed strings.Builder
	cmd := exec.CommandContext(t.Context(), os.Args[0])
	cmd.Env, cmd.Stderr = append(os.Environ(), "WEDGELAB_TEST_PROMPT=1", "TERM=xterm", "XDG_STATE_HOME="+stateHome), &listed
	keyboard, err := pty.StartWithSize(cmd, &pty.Winsize{Cols: columns, Rows: 5})
	if err != nil {
		t.Skip("no pseudo-terminal:", err)
	}
	defer func() { _ = keyboard.Close() }()
	// This only turns a hang into a failure.
	defer time.AfterFunc(time.Minute, func() { _ = cmd.Process.Signal(syscall.SIGKILL) }).Stop()
	screen := bufio.NewReader(keyboard)
	if _, err := screen.ReadString('>'); err != nil {
		t.Fatal(err, &listed)
	}
	go func() {
		// Ctrl-D is pressed until the terminal closes, since the first may end only a block.
		for _, err := keyboard.WriteString(keys + "\x04"); err == nil; _, err = keyboard.WriteString("\x04") {
			time.Sleep(20 * time.Millisecond)
		}
	}()
	_, _ = io.Copy(io.Discard, screen) // it ends with an error as the terminal closes
	if err := cmd.Wait(); err != nil {
		t.Fatalf("%q: %v\n%s", keys, err, &listed)
	}
	for line := range strings.Lines(listed.String()) {
		var input string
		if err := json.Unmarshal([]byte(line), &input); err != nil {
			t.Fatal(err, line)
		}
		inputs = append(inputs, input)
	}
	return inputs
}

func TestKeysEditALine(t *testing.T) {
	for keys, want := range map[string]string{
		"one two\x1b[1;3DX":              "one Xtwo", // Alt-Left
		"one two\x1b\x1b[DX":             "one Xtwo", // the same in rxvt
		"one two\x1bbX":                  "one Xtwo",
		"one two\x01\x1b[1;5CX":          "oneX two", // Ctrl-Right
		"one two\x1b[H\x1b[1;2CX":        "oXne two", // Shift-Right
		"one two\x1bOH\x1b[3;5~X":        "X two",    // Ctrl-Delete
		"one two\x1b[1~\x1b[3~\x1b[4~X":  "ne twoX",
		"one two\x1b\x7f":                "one ",
		"one two\x17\x17X \x19":          "X one two",
		"ab\x14":                         "ba",
		"ae\u0301" + backspaceKey + "漢字": "a漢字",
		"\x1b[3~ab\x02\x04":              "a", // Delete ends nothing, and Ctrl-D deletes
		"n\t7":                           "name7",
		"n\t\t\t299\t!":                  "name299!",
		"'↵⇥'":                           "'↵⇥'",
		strings.Repeat("a b: ", 2000):    strings.Repeat("a b: ", 2000),
		// The keypad in its application mode, and keys as kitty and xterm number them.
		"\x1bOq\x1bOk\x1bOy\x1bOn\x1bOX\x1b[57401u":     "1+9.=2",
		"b\x1b[97;5u\x1b[97;2u\x1b[27;2;32~\x1b[57376u": "A b",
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
		"def f():\ra\rb\r\r":                                 {f},
		"def f():\r    a\r    b\rc\r":                        {f, "c"},
		"def f():\r\ta\r\tb\r\r":                             {f},
		"def f():\ra\rb\r:list\r":                            {f, ":list"},
		"def f():\rif x:\ra\r" + backspaceKey + "b\r\r":      {"def f():\n    if x:\n        a\n    b"},
		"def f():\rif x:\rreturn 1\rreturn 2\r\r":            {"def f():\n    if x:\n        return 1\n    return 2"},
		"if x:\rif y:\ra\relse:\rb\relif z:\rc\r\r":          {"if x:\n    if y:\n        a\n    else:\n        b\nelif z:\n    c"},
		"def f():\r'''a\rb'''\rc\r\r":                        {"def f():\n    '''a\nb'''\n    c"},
		pasteBegins + "def f():\ra\r\r" + pasteEnds:          {"def f():\na"},
		"def f():\ra\rb\r\r" + upKey + "\r":                  {f, f},
		"x\rdef f():\ra\rb\r\r" + upKey + upKey + "\r":       {"x", f, "x"},
		"def f():\ra\rb\r\x03" + upKey + "\r":                {f},
		"def f():\ra\rb\r\rx\r\x12f(\r":                      {f, "x", f},
		"x\ry\r" + upKey + upKey + downKey + downKey + "z\r": {"x", "y", "z"},
		"def f():\ra\rb\r\r" + upKey + leftKey + "X\r":       {f, "def f():\n    a\n    Xb"},
		"def f():\ra\rb\r\r" + upKey + "\x1b\rn\x17n\r":      {f, f + "\n    n"},
		"a\rdef f():\r" + upKey + upKey + "\rb\r\r":          {"a", f},
		"'↵'\r" + upKey + "\r":                               {"'↵'", "'↵'"},
		"a b\rdef f():\r\x12a x" + backspaceKey + "b\r\r":    {"a b", "def f():\n    a b"},
		"a\x1b[13;2ub\x1b[27;2;13~c\x1bOMd\x1b[57414u":       {"a", "b", "c", "d"}, // Shift-Enter, and the keypad's
		"a\x1ab\r": {"ab"}, // no shell could continue it, so Ctrl-Z does not stop it
	} {
		if got := inputsOf(t, keys); !slices.Equal(got, want) {
			t.Errorf("%q makes %q, not %q", keys, got, want)
		}
	}
}

func TestAnyWindowTakesALine(t *testing.T) {
	for _, columns := range []uint16{0, 5, 12, 14} {
		if got := inputsIn(t, t.TempDir(), columns, "ax"+backspaceKey+"b\r"); !slices.Equal(got, []string{"ab"}) {
			t.Errorf("in %d columns, the inputs are %q", columns, got)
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
