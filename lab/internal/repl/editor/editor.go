// Package editor runs the user's text editor, chosen as git chooses it.
package editor

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// takeLine lists the editors that are known to go to the line that +N names.
var takeLine = strings.Fields("vi vim nvim gvim nano pico emacs emacsclient micro kak joe mg gedit")

var (
	firstWord = regexp.MustCompile(`^(?:"[^"]*"|'[^']*'|\\ |\S)+`)
	quoting   = strings.NewReplacer(`"`, "", "'", "")
)

// Run opens a file, at a line unless that is 0, and waits for the editor to end.
// Unless a person is typing, standard input holds the session, so the editor does not get it.
func Run(path string, line int, typed bool) error {
	command := cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")))
	if command == "" && typed {
		command = usual()
	}
	if command == "" {
		return errors.New("no editor is named: set VISUAL or EDITOR, as in EDITOR=nano or EDITOR='code --wait'")
	}
	if strings.HasPrefix(path, "-") || strings.HasPrefix(path, "+") {
		path = "./" + path
	}
	args := []string{path}
	if line > 0 && slices.Contains(takeLine, programName(command)) {
		args = []string{"+" + strconv.Itoa(line), path}
	}
	cmd := commandFor(command, args)
	cmd.Stdout, cmd.Stderr = os.Stderr, os.Stderr
	if typed {
		cmd.Stdin = os.Stdin
	}
	err := cmd.Run()
	if err != nil {
		return fmt.Errorf("the editor %.60q failed (%w)", command, err)
	}
	return nil
}

// programName returns the name of the program that a command runs. Its path may hold spaces: bare, quoted or after a backslash.
func programName(command string) string {
	program := command
	if _, err := exec.LookPath(command); err != nil {
		program = quoting.Replace(firstWord.FindString(command))
	}
	return strings.TrimSuffix(filepath.Base(program), ".exe")
}

func usual() string {
	for _, name := range []string{"editor", "nano", "vi", "notepad"} {
		if _, err := exec.LookPath(name); err == nil {
			return name
		}
	}
	return ""
}

// commandFor takes a program, whose path may hold spaces, or else a command line. The file's name is never part of that line.
func commandFor(command string, args []string) *exec.Cmd {
	if _, err := exec.LookPath(command); err == nil && (runtime.GOOS == "windows" || strings.Contains(command, " ")) {
		return exec.Command(command, args...)
	}
	if runtime.GOOS != "windows" {
		return exec.Command("/bin/sh", append([]string{"-c", command + ` "$@"`, "editor"}, args...)...)
	}
	program, flags, _ := strings.Cut(command, " ")
	if quoted, isQuoted := strings.CutPrefix(command, `"`); isQuoted {
		program, flags, _ = strings.Cut(quoted, `"`)
	}
	return exec.Command(program, append(strings.Fields(flags), args...)...)
}
