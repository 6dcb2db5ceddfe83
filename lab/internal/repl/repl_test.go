package repl

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"wedgelab/builtins"
)

// pipe runs a session on piped input, and returns both of its outputs as one.
func pipe(t *testing.T, flags, text string) (output string, passed bool) {
	t.Helper()
	var out bytes.Buffer
	passed, err := Run(t.Context(), strings.NewReader(text), &out, &out, optionsOf(t, flags+" --color never"))
	if err != nil {
		t.Fatalf("%v, after:\n%s", err, &out)
	}
	return out.String(), passed
}

func writeFiles(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.Mkdir("my lib", 0o777); err != nil {
		t.Fatal(err)
	}
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

const cone = "--kind walled --h1 NW --h2 NE --pebbles 1"

func TestPipedSessions(t *testing.T) {
	writeFiles(t, map[string]string{
		"my lib/a.star": "load('b.star', 'K')\ndef helper(): return K\ndef use(): return helper()\ndef main(): take(N)\n",
		"my lib/b.star": "K = 7\nSIZE = wedge.size\n",
		"self.star":     "load('self.star', 'x')\n",
		"broken.star":   "def ok(): pass\ndef bad():\n    1 // 0\n",
	})
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("x = 'é'\r\nprint(x)\r\n")
	const fails = true
	for _, c := range []struct {
		name, flags, in, want string
		fails                 bool
	}{
		{"nothing", "", "", "", false},
		{"moves are silent", "", "take(N, 3)\ndrop()\n", "", false},
		{"values show", "", "1 + 1\n'a'\nNone\ncarried()", "2\n\"a\"\n3\n", false},
		{"a blank line and tabs in a def", "", "def f():\n\tx = 1\n\n# note\n\treturn x\nf()\n", "1\n", false},
		{"else after a blank line", "", "if False:\n  print(1)\n\nelse:\n  print(2)\n", "2\n", false},
		{"else after one line", "", "if False: print(1)\nelif True: print(2)\nelse: print(3)\n", "2\n", false},
		{"a command ends a block", "", "def f():\n  pass\n:vars\n", "No variable has a value.\n", false},
		{"strings over lines", "", "s = '''a\n\n:quit\n(#'''\nprint(s)\n", "a\n\n:quit\n(#\n", false},
		{"brackets over lines", "", "x = [1,  # )\n\n2, ')']\nx\ny = 1 + \\\n  2\ny\n", "[1, 2, \")\"]\n3\n", false},
		{"a margin and prompts", "", "  >>> def f():\n  ...     return 4\n  ...\n  >>> f()\n    for i in [1]:\n        print(i)\n", "4\n1\n", false},
		{"augmented assignment", "", "x = 1\nx += 1\nx\nL = []\nL += [x]\nL\n", "2\n[2]\n", false},
		{"loaded names stay", "", "load('my lib/a.star', 'use', k = 'helper')\nuse()\nk()\n", "7\n7\n", false},
		{"redefinition", "", "def f(): return 1\ndef g(): return f()\ndef f(): return 2\ng()\n", "2\n", false},
		{"redefinition of a builtin", "", "def g(): return dir\ndir = N\ng()\n:undo\ng()\n", "\"N\"\nundid      dir = N\n<built-in function dir>\n", false},
		{"definition after use", "", "def g(): return f()\ndef f(): return 2\ng()\n", "warning: <prompt>:1:17: undefined: f; define it before this runs\n2\n", false},
		{"a long line", "", "x = '" + strings.Repeat("a", 100_000) + "'\nlen(x)\n", "100000\n", false},
		{"CRLF, a mark and Windows-1252", "", "\ufeff#!/usr/bin/env wedgelab\r\ndef f():\r\n  # caf\xe9\r\n\r\n  return 1\r\nf()", "1\n", false},
		{"CR and no-break spaces", "", "def f():\r\u00a0\u00a0return\u00a01\rf()\r", "1\n", false},
		{"UTF-16", "", utf16, "é\n", false},
		{"quit", "", "1\n:quit\n2\n", "1\n", false},
		{"exit", "", "1\nexit()\n2\n", "1\n", false},

		{"an error keeps all", cone, "x = 1\ntake(N); drop(); x = 2; take(E, 5); x = 3\nx, carried()\n:undo\nx, carried(), port_free(S)\n",
			"illegal: <prompt>:2: take(E) meets a wall: the port is blocked\n(2, 0)\nundid      [...]\n(1, 1, False)\n", fails},
		{"a failure in a loop unlocks its list", "", "L = [1]\nfor x in L: fail('no')\nL.append(2)\nL\n", "error: [...]\n[1, 2]\n", fails},
		{"a failed assignment keeps the builtin", "", "len = 1 // 0\nlen([])\n", "error: [...]\n0\n", fails},
		{"a stack", "", ":load broken.star\nbad()\n",
			"loaded     broken.star, which defines ok, bad\nerror: broken.star:3: floored division by zero\n" +
				"stack      <prompt>:2 in <toplevel>:  bad()\n           broken.star:3 in bad:  1 // 0\n", fails},
		{"a misspelt name", "", "steps = 1\nstpes\n", "error: <prompt>:2:1: undefined: stpes (did you mean steps?)\n", fails},
		{"a curly quote", "", "\ntake(“N”)\n", "error: <prompt>:2:6: the character '“' [...]\n", fails},
		{"a habit from Python", "", "\ndef f():\n  global x\n", "error: <prompt>:3:[...] Starlark has no `global`[...]\n", fails},
		{"a call left out", "", "def f(): pass\nif f and pebble_here: pass\n", "warning: [...] write f()\nwarning: [...] write pebble_here()\n", false},
		{"an open bracket", "", "x = (1,\n:vars\n", "error: <prompt>:1:[...]\nNo variable has a value.\n", fails},
		{"NUL bytes", "", "1\nab\x00c\n2\n", "1\nerror: <prompt>:2: not a text file: it holds NUL bytes\n2\n", fails},

		{"a spin", "", "while True: pass\n1\n", "error: <prompt>:1: the script computes without moving[...]\n1\n", fails},
		{"endless recursion", "", "def f(): f()\nf()\n1\n", "error: <prompt>:1: the recursion of f [...]\n[...]\n1\n", fails},
		{"doubling", "", "x = 'a'\nwhile True: x += x\n1\n", "error: <prompt>:2: a value is too large[...]\n1\n", fails},
		{"deep nesting", "", strings.Repeat("(", 200_000) + strings.Repeat(")", 200_000) + "\n1\n", "error: <prompt>:1:[...]\n1\n", fails},
		{"a value too deep to keep", "", "x = []\nfor i in range(200000): x = [x]\nx\n", "error: <prompt>:2: [...] so this input is taken back\n[]\n", fails},
		{"a file that loads itself", "", ":load self.star\n", "error: self.star:1:1: a cycle of loads[...]\n", fails},

		{"covering ends a loop", "--radius 1", ":load @expand-triangle\nmain()\n1\n",
			"loaded     [...]\ncovered    visited the whole target, 9 nodes within radius 1, in 34 steps\n1\n", false},
		{"covering lets a procedure end", cone + " --radius 1", "take(N); take(W); take(E, 2); drop(); print('end')\ntake(W)\ncarried()\n", "end\ncovered [...]\n0\n", false},
		{"the budget ends a loop", "--steps 7", "while True: take(N)\n1\n", "stopped    the step budget ended after 7 steps[...]\n1\n", fails},
		{"computing has a budget", "", "while True: take(N); x = 'a' * 9000000; x = 0\n", "stopped    the budget for computing ended[...]\n", fails},
		{"the budget is whole", "--steps 7", "take(N, 7)\ntake(N, 7)\n", "", false},

		{"undo reaches inside values", "", "a = {'k': []}\nb = a['k']\nb.append(1); take(N)\nb\n:undo\nb.append(2)\na\n", "[1]\nundid [...]\n{\"k\": [2]}\n", false},
		{"undo forgets a name", "", "x = 1\n:undo\nx\n:undo\n", "undid      x = 1\nerror: <prompt>:3:1: undefined: x\nerror: there is nothing to undo\n", fails},
		{"undo of commands", "", "x = 1\ndrop()\n:reset\n:wedge walled\n:reset all\n:undo 3\nx, wedge.kind, pebble_here()\n", "[...]\n(1, \"free\", True)\n", false},
		{"reset keeps the variables", "", "L = []\nfor p in [N]: take(p); drop(); L.append(p)\n:reset\nL, carried()\n:reset all\n:vars\n",
			"([\"N\"], 3)\nNo variable has a value.\n", false},
		{"a new wedge defines anew", "", "load('my lib/b.star', 'SIZE')\nk = wedge.kind\nfor n in [1, 2]: take(N)\n:wedge Semi_Walled -1,2 30° --set w='x'\nSIZE, k, n, param('w')\n",
			"wedge [...]\ntarget [...]\n(\"small\", \"semi-walled\", 2, \"x\")\n", false},
		{"a definition that fails on a wedge is not lost", "", "x = wedge.h1.vector[0]\n:wedge --h1 1,√2\n:wedge --h1 3,1\nx\n", "warning: <prompt>:1 is not defined on this wedge[...]\n[...]\n3\n", false},
		{"a bad wedge changes nothing", cone, "take(N)\n:wedge --start (0, -5)\nport_free(S)\n", "error: --start: [...] outside the wedge[...]\nTrue\n", fails},
		{"a start stays with its wedge", cone + " --start 0,5 --origin 1/2,0", ":wedge --radius 1\n:wedge free\n",
			"wedge [...] origin (1/2,0), start (0,5)\ntarget [...]\nwedge [...] origin (0,0), start (0,0)\ntarget [...]\n", false},
		{"load makes names one's own", "", ":load my lib/a.star\ndef helper(): return 0\nuse(), K\n", "loaded     my lib/a.star, which defines helper, use, main\n(0, 7)\n", false},

		{"run starts afresh", cone + " --radius 1", "seen = {'n': 0}\ndef f(k):\n  seen['n'] += 1\n  take(N, seen['n']); take(W); take(E, k)\nf(1)\n:run f(1 + 1)\nseen\n",
			"covered [...] in 4 steps\nwedge [...]\nscript     f(1 + 1), given 1 pebble\n[...]\n{\"n\": 1}\n", false},
		{"a script's text stays text", "", `print("\x1b[1m"); fail("\x1b[2J")` + "\n", `\x1b[1m` + "\n" + `error: [...]fail: \x1b[2J` + "\n", fails},
		{"run of a finding", "", ":run my lib/a.star\n", "halted [...]\nwedge [...]\nscript [...]\n[...]\n", fails},
		{"states names what grows", "", "def f():\n  n = 0\n  while True:\n    n += 1\n    take(N, n)\n:states f --max-states 500\n", "script [...]\nmemory     growing[...] (<prompt>:4[...]\n", fails},
		{"check varies the directions on request", cone, ":check @reference --cases 4\n:check --kind free --cases 4\n",
			"pass [...]\nwedge      small walled, 90° clockwise from NW to NE; [...]\n[...]\npass [...]\nwedge      kind free; any h1, h2, origin, start\n[...]\n", false},
		{"a line from the shell", "", "wedgelab run @expand-triangle --radius 1\n", "[...]\ncovered [...] in 34 steps\n[...]\n", false},
		{"misspelt commands", "", "def walk(): pass\n:udno\n:run wlak\n:run walk --raduis 3\n:run @expand-trangle\n:help tak\n",
			"[...] :undo?)[...]\n[...] walk?)\n[...] --radius?)\n[...] @expand-triangle?)[...]\n[...] take?)\n", fails},
		{"a picture", "", "take(N); drop()\n:picture walk.svg\n:picture walk.txt\n", "picture    walk.svg, of 1 step\nerror: [...]\n", fails},
	} {
		t.Run(c.name, func(t *testing.T) {
			if testing.Short() && strings.Contains(c.in, ":check @reference") {
				t.Skip("a check goes on to the prover")
			}
			got, passed := pipe(t, c.flags, c.in)
			if line, found := mismatch(c.want, got); found || passed == c.fails {
				t.Errorf("passed is %t, and the output differs at %q:\n%.3000s", passed, line, got)
			}
		})
	}
}

func TestHelpComesFromTheManual(t *testing.T) {
	for _, entry := range builtins.Manual() {
		if got, _ := pipe(t, "", ":help "+entry.Names[0]); !strings.Contains(got, entry.Usage+"\n"+entry.Doc+"\n") {
			t.Errorf(":help %s says:\n%s", entry.Names[0], got)
		}
	}
}

func TestEveryCommandIsExplained(t *testing.T) {
	page, err := os.ReadFile("../../../docs/repl.md")
	if err != nil {
		t.Fatal(err)
	}
	overview, _ := pipe(t, "", ":help")
	for _, c := range colonCommands() {
		if row := "| `" + strings.ReplaceAll(c.synopsis(), "|", `\|`) + "` | " + c.summary + " |"; !strings.Contains(string(page), row) {
			t.Errorf("docs/repl.md lacks the row\n%s", row)
		}
		if own, _ := pipe(t, "", ":"+c.name+" --help"); !strings.HasPrefix(own, c.synopsis()+"\n") || !strings.Contains(overview, c.summary) {
			t.Errorf(":%s is not explained:\n%s\n%s", c.name, own, overview)
		}
	}
}

func TestALoadSeesTheEditedFile(t *testing.T) {
	t.Chdir(t.TempDir())
	got, _ := pipe(t, "", "v = 1\n:save f.star\nload('f.star', a = 'v')\n:undo\nv = 2\n:save f.star --force\nload('f.star', b = 'v')\nb\n")
	if !strings.HasSuffix(got, "\n2\n") {
		t.Errorf("got:\n%s", got)
	}
}

func TestPageOfTheWalkHasWhatWasTyped(t *testing.T) {
	t.Chdir(t.TempDir())
	output, passed := pipe(t, cone, "def upward():\n    take(N)\n\nupward()\ntake(E)\n:undo\n:picture walk.html\n")
	if page, err := os.ReadFile("walk.html"); !passed || err != nil || !strings.Contains(string(page), "def upward") {
		t.Errorf("the page lacks the source: %v\n%s", err, output)
	}
}
