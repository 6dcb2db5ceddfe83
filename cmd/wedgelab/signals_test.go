//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func inFolder(t *testing.T, dir, line string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), "wedgelab", strings.Fields(line)...)
	cmd.Dir = dir
	return cmd
}

func TestFilesAreWrittenThoughNobodyReadsTheReport(t *testing.T) {
	slow(t)
	dir := t.TempDir()
	err := os.WriteFile(filepath.Join(dir, "loud.star"), []byte("for i in range(999):\n  print('x' * 99); take(N)\n"), 0o666)
	r, w, pipeErr := os.Pipe()
	if err != nil || pipeErr != nil || r.Close() != nil {
		t.Fatal(err, pipeErr)
	}
	for _, line := range []string{
		"run loud.star --picture a.svg", "run loud.star --trace a.txt", "prove @expand-triangle --json --certificate a.json",
		"wedge --picture b.svg", "check loud.star --kind free --h1 N --h2 N --csv a.csv",
	} {
		cmd := inFolder(t, dir, line)
		cmd.Stdout = w
		status := exitStatus(cmd.Run())
		if _, err := os.Stat(filepath.Join(dir, cmd.Args[len(cmd.Args)-1])); err != nil || status != brokenPipe {
			t.Errorf("%s: status %d, %v", line, status, err)
		}
	}
}

func TestASignalLeavesNoFileHalfWritten(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		dir := t.TempDir()
		cmd := inFolder(t, dir, "run @expand-triangle --radius 6000 --trace t.txt")
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		for writing, began := false, time.Now(); !writing && time.Since(began) < time.Minute; time.Sleep(5 * time.Millisecond) {
			if entries, _ := os.ReadDir(dir); len(entries) > 0 {
				info, err := entries[0].Info()
				writing = err == nil && info.Size() > 0
			}
		}
		_ = cmd.Process.Signal(signal) // the status tells if it came too late
		status := exitStatus(cmd.Wait())
		if left, _ := os.ReadDir(dir); len(left) > 0 || status != 128+int(signal) {
			t.Errorf("%v: status %d, and it leaves %v", signal, status, left)
		}
	}
}

func TestCtrlCWhileAFileIsReadGivesJSON(t *testing.T) {
	for _, line := range []string{"wedge --map slow", "run slow", "check @reference --against slow", "test slow", "verify slow", "merge slow"} {
		dir := t.TempDir()
		cmd, out := inFolder(t, dir, line+" --json"), new(bytes.Buffer)
		cmd.Stdout = out
		if syscall.Mkfifo(filepath.Join(dir, "slow"), 0o666) != nil || cmd.Start() != nil {
			t.Fatal("cannot start", line)
		}
		// Opening a pipe waits until its reader has opened it too.
		pipe, err := os.OpenFile(filepath.Join(dir, "slow"), os.O_WRONLY, 0)
		if err != nil || cmd.Process.Signal(os.Interrupt) != nil {
			t.Fatal("cannot interrupt", line)
		}
		if status := exitStatus(cmd.Wait()); status != interrupted || !strings.HasPrefix(out.String(), `{"verdict":"interrupted"`) {
			t.Errorf("%s: status %d, and %q", line, status, out)
		}
		_ = pipe.Close()
	}
}
