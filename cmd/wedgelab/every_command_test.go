package main

import (
	"bytes"
	"encoding/json"
	"io"
	"strings"
	"syscall"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"wedgelab/lab"
)

func runTo(out io.Writer, args ...string) (status int, stderr string) {
	var errOut bytes.Buffer
	status = run(&lab.Lab{In: strings.NewReader("1 + 1\n"), Out: out, Err: &errOut}, append([]string{}, args...))
	return status, errOut.String()
}

func wantErrorObject(t *testing.T, want string, args ...string) {
	t.Helper()
	var out bytes.Buffer
	status, _ := runTo(&out, args...)
	var report errorReport
	err := json.Unmarshal(out.Bytes(), &report)
	if status != badUsage || err != nil || report.Verdict != "error" || !strings.Contains(report.Message, want) {
		t.Errorf("%q: status %d and %s, want an error object with %q", args, status, &out, want)
	}
}

func ownCommands() (commands []*cobra.Command) {
	for _, cmd := range newRoot(&lab.Lab{}).Commands() {
		if _, own := help[cmd.Name()]; own {
			commands = append(commands, cmd)
		}
	}
	return commands
}

func TestEveryCommandFailsInJSON(t *testing.T) {
	for _, cmd := range ownCommands() {
		wantErrorObject(t, "unknown flag --nosuch", cmd.Name(), "--nosuch", "--json")
		wantErrorObject(t, "--color", "--json", cmd.Name(), "--color", "pink")
		wantErrorObject(t, "", "--color", "never", "--json", cmd.Name(), "no-such-file")
	}
	wantErrorObject(t, "did you mean check", "--json", "chekc")
	wantErrorObject(t, "needs a command", "--json")
}

func TestNoFlagTakesTheNextForItsValue(t *testing.T) {
	for _, cmd := range ownCommands() {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if flag.NoOptDefVal == "" {
				wantErrorObject(t, "--"+flag.Name+": the value is missing", cmd.Name(), "--"+flag.Name, "--json")
				wantErrorObject(t, "--"+flag.Name+": the value is missing", cmd.Name(), "--json", "--"+flag.Name)
			}
		})
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, syscall.ENOSPC }

func TestFailedWriteIsAnError(t *testing.T) {
	for _, line := range []string{
		"", "list", "list --json", "show @boxes", "wedge", "run @reference", "run @square-spiral --max-states 50", "export @reference",
		"check @reference --kind free --h1 N --h2 E --cases 1 --radius 1", "--help", "help run", "--version", "completion bash",
	} {
		status, stderr := runTo(fullDisk{}, strings.Fields(line)...)
		if status != badUsage || !strings.Contains(stderr, "cannot write to standard output") {
			t.Errorf("%q: status %d, and %q", line, status, stderr)
		}
	}
}

func TestUnknownTopicIsAnError(t *testing.T) {
	for line, want := range map[string]int{
		"help nosuch": badUsage, "help run nosuch": badUsage, "completion nosuch": badUsage,
		"help": passed, "help run": passed, "help completion bash": passed, "completion": passed, "--strict --radius 1 run @reference": passed,
	} {
		status, stderr := runTo(io.Discard, strings.Fields(line)...)
		if status != want {
			t.Errorf("%q: status %d, want %d: %s", line, status, want, stderr)
		}
	}
}
