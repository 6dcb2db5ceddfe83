package repl

import (
	"bytes"
	"cmp"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// expectInOrder requires that a session's output has some texts, one after another.
func expectInOrder(t *testing.T, output string, texts ...string) {
	t.Helper()
	rest := output
	for _, text := range texts {
		var found bool
		_, rest, found = strings.Cut(rest, text)
		if !found {
			t.Errorf("%q is missing from:\n%s", text, output)
			return
		}
	}
}

func TestSlipsSayWhatToType(t *testing.T) {
	t.Chdir(t.TempDir())
	for in, want := range map[string]string{
		"undo": "write :undo\n", "undo()": "write :undo\n", "undo 2": "write :undo 2\n", "reset": "write :reset\n",
		"save x.star": "write :save x.star\n", "load ./x.star": "write :load ./x.star\n", `load("x.star")`: "write :load x.star\n",
		"run(explore)": "write :run explore\n", "check @reference": "write :check @reference\n", "wedge free": "write :wedge free\n",
		"help(take)": ":help take.\ntake(", "help('drop')": ":help drop.\ndrop(", "take?": "\ntake(", "?": ":undo",
		"_": "none yet", ":run @reference --trace --json": "the value is missing",
		"def f(L): take(N)\n:debug f([1])\ns\nL[0] = 2": "only an expression sees",
		"step + 1": "undefined: step", "n": "undefined: n", "undo = 3\nundo": "3\n", "def help(x): return 5\nhelp(take)": "5\n",
		"def f():\nprint(6 * 7)\n\n": "indent", "if True:\nprint(6 * 7)\n": "indent", "for i in [1]:\nprint(6 * 7)\n": "indent",
	} {
		if got, _ := pipe(t, "", in); !strings.Contains(got, want) || strings.Contains(got, "42") {
			t.Errorf("%q gives:\n%s", in, got)
		}
	}
}

func TestTheLastValue(t *testing.T) {
	t.Chdir(t.TempDir())
	for in, want := range map[string]string{
		"6 * 7\n_\nNone\n_ + 1\n_":                                   "42\n42\n43\n43\n",
		"L = [1]\nL\n_.append(2)\nL":                                 "[1]\n[1, 2]\n",
		"for _ in range(3): pass\n9\n_":                              "9\n9\n",
		"9\n_ = 4\n_":                                                "9\n4\n",
		"x = 1\nx\n_\n:undo\nx":                                      "undid      x = 1\nerror",
		"L = [1, 2]\nL.pop()\nx = _\n:wedge walled\nx, L":            "(2, [1])\n",
		"wedge.kind\nk = _\n:wedge walled\nk":                        "\"walled\"\n",
		"carried() if port_free(N) else 0\nk = _\n:wedge walled\nk":  "\n3\n",
		"n = 2\nn * 2\nn = 9\ntake(N, _)\n:save f.star\n:run f.star": "after 4 steps",
	} {
		if got, _ := pipe(t, "", in); !strings.Contains(got, want) {
			t.Errorf("%q gives:\n%s", in, got)
		}
	}
}

const inspected = `load("@moves", "carry_pebble")
seen = {"log": []}
go = take
def note(x):
    seen["log"].append(x)
    return len(seen["log"])
def unrelated(x): return x * 100
def walk(n):
    i, ports = 7, [N, E]
    add = ports.append
    unused = [i for i in range(3)]
    for p in ports:
        note(p)
        take(p, n)
    print("end", seen, ports, i)
:debug walk(2) --kind walled --h1 N --h2 E --pebbles 1
step 3
`

func TestTheDebuggerEvaluatesWithoutChangingTheRun(t *testing.T) {
	plain, _ := pipe(t, "", inspected+"where\ncontinue")
	_, ending, _ := strings.Cut(plain, "\nstack")
	for expression, want := range map[string]string{
		"n * 21": "42", "[q + p for q in ports]": `["NE", "EE"]`, "i + 0": "7", "(note(1), note(2))": "(3, 4)",
		"[add(S), ports][1]": `["N", "E", "S"]`, "seen.clear()": "", "ports.pop()": `"E"`, "unrelated(n)": "200", "n + 1\n_ * 2": "6",
		"port_free(W), carried(), pebble_here()": "(True, 1, False)", "(lambda: n)()": "2", "face(wedge.mirrored)": "",
		"take(N)": "not move", "go(N)": "not move", "drop()": "not move", "carry_pebble(N)": "", "walk(1)": "not move",
		"n // 0": "division by zero", "portz": "did you mean ports?", "n = 5": "", "range(0, 9, 1 << 62)[::4]": "",
		"[0 for a in range(99) for b in range(99) if False]": "[]",
	} {
		got, _ := pipe(t, "", inspected+"print('<')\n"+expression+"\nprint('>')\nwhere\ncontinue")
		_, value, _ := strings.Cut(got, "<\n")
		value, _, _ = strings.Cut(value, ">\n")
		if !strings.Contains(value, want) || !strings.HasSuffix(got, ending) || !strings.Contains(ending, "end {") {
			t.Errorf("%s gives:\n%s", expression, got)
		}
	}
}

func TestTheDebuggerEvaluatesWhereAScriptFailed(t *testing.T) {
	writeFiles(t, map[string]string{"lib.star": "K = [5]\ndef f(a):\n    return [K[0] // b for b in a]\n", "m.star": "load('lib.star', 'f')\nK = 1\ntop = 3\nf([2, 0])\n", "walk": "NNE\n"})
	got, _ := pipe(t, "", ":debug m.star\nc\nK + a + [b, top]\nK.append(1)\n:debug walk\nstep 2\nstate * 10, port_free(N)")
	expectInOrder(t, got, "[5, 2, 0, 0, 3]\n", "frozen", "(20, True)\n")
}

func TestPictureDrawsTheLastRun(t *testing.T) {
	t.Chdir(t.TempDir())
	got, _ := pipe(t, "--radius 2", ":picture a.svg\n:run @expand-triangle\n:picture a.svg b.pdf --bare\ntake(N)\n:picture a.svg\n:picture a.svg --run --during 3..5")
	expectInOrder(t, got, ":run it first", "a.svg, of ", " steps of @expand-triangle", "b.pdf", "of 1 step\n", "--run draws", "steps 3 to 5 of")
}

func TestPictureSaysHowToDrawAProofOrATest(t *testing.T) {
	t.Chdir(t.TempDir())
	got, _ := pipe(t, "--radius 2", "def f(): take(N)\n:prove f\n:picture a.svg\n:prove --picture a.svg\ndef test_f(t): f()\n:test\n:picture a.svg")
	expectInOrder(t, got, "write :prove --picture FILE", "wrote      a.svg", "write :test --picture FILE")
}

func TestEdit(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the editor is a command of a POSIX shell")
	}
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	t.Setenv("EDITOR", "false")
	for _, c := range []struct{ name, edit, in, want string }{
		{"a name", "s/11/42/", "def f(): return 11\nk = 11\n:edit f\nf(), k\n:undo\nf()", "(42, 11)\nundid      :edit f\n11\n"},
		{"all", "s/11/42/", "def f(): return 11\nk = 11\n:edit\nf(), k", "(42, 42)\n"},
		{"a new name", "s/pass/return 42/", ":edit g\ng()", "defined    g\n42\n"},
		{"no change", "", "k = 1\n:edit k", "unchanged"},
		{"a failed block", "s/+$/+ 2/", "def f():\n  return 40 +\n\n:edit\nf()", "42\n"},
		{"a failed edit", "s/11 +/42/; s/11/11 +/", "k = 11\n:edit k\nk\n:edit\nk", "again.\n11\ndefined    k\n42\n"},
		{"a file", "s/11/42/", ":edit my lib/b.star\nb()", "42\n"},
		{"a name from a file", "s/11/42/", ":load a.star\n:edit a\n:load a.star\na()", "(42, 11)\n"},
		{"a loaded name", "s/11/42/", ":load a.star\n:edit b\na()", "(11, 42)\n"},
		{"a built-in procedure", "$s/$/\\ndef main(): return 42/", ":load @expand-triangle\n:edit main\nmain()", "42\n"},
		{"a file that is gone from", "s/def a/def c/", ":load a.star\n:edit", "no longer defines a,"},
	} {
		writeFiles(t, map[string]string{"a.star": "load('my lib/b.star', 'b')\ndef a(): return 11, b()\n", "my lib/b.star": "def b(): return 11\n"})
		t.Setenv("VISUAL", "sed -i.old '"+c.edit+"'")
		if got, _ := pipe(t, "", c.in); !strings.Contains(got, c.want) {
			t.Errorf("%s:\n%s", c.name, got)
		}
	}
	t.Setenv("VISUAL", "")
	if got, passed := pipe(t, "", "k = 1\n:edit k\nk"); passed || !strings.HasSuffix(got, "failed (exit status 1)\n1\n") {
		t.Errorf("an editor that fails:\n%s", got)
	}
}

// A rewrite is an input with no text, which changes a file as it is read.
type rewrite struct{ path, text string }

func (r rewrite) Read([]byte) (int, error) {
	return 0, cmp.Or(os.WriteFile(r.path, []byte(r.text), 0o666), io.EOF)
}

func TestASecondLoadReadsTheFilesAgain(t *testing.T) {
	writeFiles(t, map[string]string{"a.star": "load('b.star', 'b')\ndef main(): take(N, b())\n", "b.star": "load('c.star', 'c')\ndef b(): return c\n", "c.star": "c = 2\n"})
	in := io.MultiReader(strings.NewReader(":load a.star\nb()\n"), rewrite{"c.star", "c = 3\n"}, strings.NewReader(":load a.star\nb()\n:run main\n:undo\nb()"))
	var out bytes.Buffer
	if _, err := Run(t.Context(), in, &out, &out, optionsOf(t, "")); err != nil {
		t.Fatal(err)
	}
	expectInOrder(t, out.String(), "\n2\n", "\n3\n", "after 3 steps", "undid      :load", "\n2\n")
}

func TestRestoreBringsBackAllThatItCan(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	writeFiles(t, map[string]string{
		"my lib/a.star": "A = 1\n", "gone.star": "G = 2\n",
		"session": "load('my lib/a.star', 'A')\nload('gone.star', 'G')\n# Why.\ndef f(): return later\nL = [1]\nL.append(2)\nfree = port_free(S)\ntake(N)\n",
	})
	session, err := os.Open("session")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = session.Close() }()
	_, err = Run(t.Context(), session, new(bytes.Buffer), new(bytes.Buffer), optionsOf(t, cone))
	if err != nil || os.Remove("gone.star") != nil {
		t.Fatal(err)
	}
	t.Chdir(filepath.Join(".", "my lib"))
	got, passed := pipe(t, "", ":restore list\n:restore\nlater = 3\nA, f(), L, free\n:list\n:undo 2\n:vars\n:restore 2")
	expectInOrder(t, got, "A, G, L, f, free\n", "gone.star", "is left out", "restored   A, L, f, free", ":wedge --kind walled",
		"(1, 3, [1, 2], False)", `load("a.star", "A")`, "No variable", "a number that :restore list shows")
	if passed {
		t.Error("it passed")
	}
}

func TestASavedLoadReachesItsFileThroughALink(t *testing.T) {
	writeFiles(t, map[string]string{"k.star": "K = 3\n"})
	if os.MkdirAll("far/away", 0o777) != nil || os.Symlink(filepath.Join("far", "away"), "link") != nil {
		t.Skip("no symbolic links")
	}
	got, _ := pipe(t, "", "load('k.star', 'K')\ntake(N, K)\n:save link/f.star\n:run far/away/f.star\n:run link/f.star")
	expectInOrder(t, got, "after 3 steps", "after 3 steps")
}
