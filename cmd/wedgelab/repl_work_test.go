//go:build unix

package main

// These tests hold the prompt to its promise that work is never lost.

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"
)

func TestREPLKeepsDefinitionsHoweverItEnds(t *testing.T) {
	signal := func(s syscall.Signal) func(*promptTerminal) {
		return func(p *promptTerminal) { p.check(p.cmd.Process.Signal(s)) }
	}
	for name, end := range map[string]func(*promptTerminal){
		"Ctrl-D":  func(p *promptTerminal) { p.send("\x04") },
		"hang-up": signal(syscall.SIGHUP),
		"kill":    signal(syscall.SIGKILL),
		"kill in a loop": func(p *promptTerminal) {
			signal(syscall.SIGKILL)(p.send(":wedge --steps 1e12\rprint(11 * 11); take(N, 1 << 39)\r").expect("121"))
		},
		"reset": func(p *promptTerminal) { p.send(":reset all\r:quit\r") },
	} {
		t.Run(name, func(t *testing.T) {
			home := "XDG_STATE_HOME=" + t.TempDir()
			p := openPrompt(t, home).send("k = 6\rdef f():\rreturn k * later\r\r").expect("define it before", ">>> ")
			end(p)
			_ = p.cmd.Wait() // how it ended is beside the point
			p = startInTerminal(t, replCommand(t, home)).expect(":restore brings back", "f, k", ">>> ")
			p.send(":restore\rlater = 7\rf()\r").expect("restored", "42\r\n")
		})
	}
}

func TestREPLLeavesOnlyTheDebugger(t *testing.T) {
	p := openPrompt(t).send("def f(): take(N)\r\r")
	for _, keys := range []string{"q\r", "\x04", "quit\r", ":q\r", "exit()\r"} {
		p.send(":debug f\r").expect("debug> ").send(keys).expect("closed", ">>> ")
	}
	p.send("\x04").expectExit(passed)
}

func TestREPLTakesCtrlCForNoInANarrowWindow(t *testing.T) {
	p := openPrompt(t)
	p.check(pty.Setsize(p.keyboard, &pty.Winsize{Cols: 20, Rows: 24}))
	p.send("take(N)\r:save f.star\r:save f.star\r").expect("N] ").send("\x03").expect("f.star exists", "left as it", "was").send("6 * 7\r").expect("42\r\n")
}

// editorThat returns the setting of an editor that is a shell script.
func editorThat(t *testing.T, script string) string {
	path := filepath.Join(t.TempDir(), "my editor")
	if err := os.WriteFile(path, []byte("#!/bin/sh\n"+script), 0o700); err != nil {
		t.Fatal(err)
	}
	return "VISUAL=" + path
}

func TestREPLLendsTheKeysToAnEditor(t *testing.T) {
	home, editor := "XDG_STATE_HOME="+t.TempDir(), editorThat(t, `echo "line?"; read -r line; echo "$line" > "$1"; echo "more?"; read -r line`)
	p := openPrompt(t, home, editor).send("n = 1\r:edit n\r").expect("line?").send("n = 21\r").expect("more?").send("\r")
	p.expect("defined", ">>> ").send("n * 2\r").expect("42\r\n")

	p.send(":edit n\r").expect("line?").send("n = 50\r").expect("more?")
	p.check(syscall.Kill(-p.cmd.Process.Pid, syscall.SIGKILL))
	_ = p.cmd.Wait() // it was killed
	p = startInTerminal(t, replCommand(t, home)).expect("unfinished :edit", ">>> ")
	p.send(":restore 1\rn * 2\r").expect("100\r\n")
}

func TestREPLKeepsAPipedSession(t *testing.T) {
	first := replCommand(t)
	first.Stdin = strings.NewReader("def f(): return 42\n")
	second := replCommand(t, "XDG_STATE_HOME="+first.Dir)
	second.Stdin = strings.NewReader(":restore\nf()\n")
	errFirst := first.Run()
	out, err := second.CombinedOutput()
	if errFirst != nil || err != nil || !strings.HasSuffix(string(out), "\n42\n") {
		t.Errorf("%v, %v:\n%s", errFirst, err, out)
	}
}

// Each folder is what a release left after the same session. The first kept a block line by line, and no definitions.
func TestREPLOpensWhatTheReleasesStored(t *testing.T) {
	const search = "\x12"
	for release, keys := range map[string]string{
		"7224865": search + "side =\r" + search + "def area\r\x15" + search + "* n\r\r" + search + "def tab\r\x15" + search + "'a\r\r",
		"5ecb220": search + "side =\r" + search + "↵\r" + search + "def tab\r",
	} {
		home := t.TempDir()
		if err := os.CopyFS(home, os.DirFS("testdata/state/"+release)); err != nil {
			t.Fatal(err)
		}
		path := filepath.Join(home, "wedgelab", "history")
		before, _ := os.ReadFile(path)
		if release == "5ecb220" {
			p := openPrompt(t, "XDG_STATE_HOME="+home).send(":restore\r:show area\rarea(7), tabbed()\r")
			p.expect("restored", "# in m², ↵ and all", `(42, "a\tb")`).send("\x04").expectExit(passed)
		}
		p := openPrompt(t, "XDG_STATE_HOME="+home).send(keys + search + "é\r").expect("é 42\r\n").send("tabbed()\r").expect(`"a\tb"`)
		p.send("\x04").expectExit(passed)
		if after, err := os.ReadFile(path); err != nil || len(before) == 0 || !strings.HasPrefix(string(after), string(before)) {
			t.Errorf("the history of %s has become %q: %v", release, after, err)
		}
	}
}
