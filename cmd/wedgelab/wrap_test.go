//go:build unix

package main

import (
	"io"
	"os/exec"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/creack/pty"
)

func TestReportsFitTheTerminal(t *testing.T) {
	const columns = 80
	for _, line := range []string{
		"check @large-free-two-pebbles --kind free --h1 N --h2 N", "run @square-spiral --max-states 50", "list", "--help", "check --help",
		"run @acute-walled", "prove @expand-triangle", "prove --help", "wedge --kind walled --h1 4,5 --h2 5,4 --origin 1/2,1/2",
	} {
		terminal, err := pty.StartWithSize(exec.Command("wedgelab", append(strings.Fields(line), "--color", "never")...), &pty.Winsize{Cols: columns, Rows: 40})
		if err != nil {
			t.Fatal(err)
		}
		output, _ := io.ReadAll(terminal) // a terminal ends with an error
		_ = terminal.Close()
		for row := range strings.FieldsFuncSeq(string(output), func(r rune) bool { return r == '\r' || r == '\n' }) {
			isCommand := strings.HasPrefix(row, "reproduce") || strings.Contains(row, "  wedgelab ")
			if utf8.RuneCountInString(row) > columns && !isCommand {
				t.Errorf("%s: too wide: %s", line, row)
			}
			if strings.HasPrefix(row, "reproduce") && !strings.Contains(row, "--steps") {
				t.Errorf("%s: the command is broken: %s", line, row)
			}
		}
		if len(output) == 0 {
			t.Errorf("%s wrote nothing", line)
		}
	}
}

func TestThePromptFitsTheTerminal(t *testing.T) {
	p := openPrompt(t).send(":help\r:help :check\r2 ** 8\rtake(N, -1)\r:run\r:prove @expand-triangle\r6 * 7\r").expect("42\r\n")
	for row := range strings.FieldsFuncSeq(colourCode.ReplaceAllString(p.screen, ""), func(r rune) bool { return r == '\r' || r == '\n' }) {
		// The line editor moves the cursor by escape codes, which take no room.
		if utf8.RuneCountInString(row) > 80 && !strings.Contains(row, "\x1b") {
			t.Errorf("too wide: %s", row)
		}
	}
}
