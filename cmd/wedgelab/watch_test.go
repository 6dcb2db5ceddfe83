package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

func TestWatchSurvivesASaveThatDoesNotCompile(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("it sends Ctrl-C as a signal")
	}
	for _, cmd := range ownCommands() {
		if cmd.Flags().Lookup("watch") == nil {
			continue
		}
		t.Run(cmd.Name(), func(t *testing.T) {
			t.Parallel()
			watchSaves(t, cmd.Name())
		})
	}
}

func watchSaves(t *testing.T, command string) {
	dir := t.TempDir()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	save := func(name, text string) {
		must(os.WriteFile(filepath.Join(dir, "saving"), []byte(text), 0o666))
		must(os.Rename(filepath.Join(dir, "saving"), filepath.Join(dir, name)))
	}
	const script = "load('lib.star', 'go')\ndef main(): go()\ndef test_go(t): go()\n"
	save("main.star", script)

	process := exec.Command("wedgelab", strings.Fields(command+" main.star --watch --json --kind walled --h1 N --h2 E --origin 0,0 --start 0,0")...)
	process.Dir = dir
	stdout, err := process.StdoutPipe()
	must(err)
	must(process.Start())
	hung := time.AfterFunc(time.Minute, func() { _ = process.Process.Kill() })
	defer hung.Stop()
	lines := bufio.NewScanner(stdout)
	expect := func(want string) {
		t.Helper()
		if !lines.Scan() || !strings.Contains(lines.Text(), want) {
			t.Errorf("got %q, want a report with %q", lines.Text(), want)
		}
	}
	expect("cannot load lib.star")
	save("lib.star", "def go(): fail('first')\n")
	expect("first")
	save("lib.star", "def go(:\n")
	expect(`{"verdict":"error","message":"lib.star:1:`)
	save("lib.star", "def go(): fail('second')\n")
	expect("second")
	save("main.star", "def main(:\n")
	expect(`{"verdict":"error","message":"main.star:1:`)
	save("main.star", script)
	expect("second")

	must(process.Process.Signal(os.Interrupt))
	if lines.Scan() {
		t.Errorf("Ctrl-C adds %s to the reports", lines.Text())
	}
	if status := exitStatus(process.Wait()); status != interrupted {
		t.Errorf("Ctrl-C gives the status %d", status)
	}
}

func TestWatchNeedsAFile(t *testing.T) {
	wantErrorObject(t, "needs a script in a file", "run", "-", "--watch", "--json")
	wantErrorObject(t, "needs a script in a file", "check", "@reference", "--watch", "--json")
	wantErrorObject(t, "there is no file nowhere.star", "test", "nowhere.star", "--watch", "--json")
}
