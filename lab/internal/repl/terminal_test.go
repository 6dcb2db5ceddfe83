package repl

// A transcript is a session as a terminal of 100 by 24 shows it. It begins with
// "$ wedgelab FLAGS". The lines after its prompts are typed into a real
// pseudo-terminal, and the screen must then be the transcript, in which a line
// "[...]" stands for any lines, and at the end of a line for the rest of it.

import (
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/creack/pty"
	"github.com/spf13/pflag"

	"wedgelab/lab/options"
)

var (
	typedLine = regexp.MustCompile(`^(?:>>>|\.\.\.|debug>|.*\[y/N\])(?: (.*))?$`)
	atPrompt  = regexp.MustCompile(`(?:\A|[\r\n])(?:>>>|\.\.\.|debug>|.*\[y/N\]) \z`)
)

func optionsOf(t *testing.T, flags string) (o options.Options) {
	t.Helper()
	set := pflag.NewFlagSet("", pflag.ContinueOnError)
	o.Declare(set, "repl")
	if err := set.Parse(strings.Fields(flags)); err != nil {
		t.Fatal(err)
	}
	return o
}

// screenOf types the inputs of a transcript, and returns what the terminal shows.
func screenOf(t *testing.T, transcript string) string {
	keyboard, terminal, err := pty.Open()
	if err != nil {
		t.Skip("no pseudo-terminal:", err)
	}
	defer func() { _ = keyboard.Close() }()
	if err := pty.Setsize(keyboard, &pty.Winsize{Cols: 100, Rows: 24}); err != nil {
		t.Fatal(err)
	}
	command, rest, _ := strings.Cut(transcript, "\n")
	o := optionsOf(t, strings.TrimPrefix(command, "$ wedgelab")+" --color never")
	go func() {
		_, _ = Run(t.Context(), terminal, terminal, terminal, o) // the screen tells how it went
		_, _ = terminal.WriteString("the session has ended\n>>> ")
	}()
	var screen []byte
	awaitPrompt := func() {
		for from, chunk := len(screen), make([]byte, 1<<12); !atPrompt.Match(screen[from:]); {
			n, err := keyboard.Read(chunk)
			if screen = append(screen, chunk[:n]...); err != nil {
				t.Fatalf("%v after:\n%s", err, screen)
			}
		}
	}
	awaitPrompt()
	for line := range strings.SplitSeq(rest, "\n") {
		if typed := typedLine.FindStringSubmatch(line); typed != nil {
			if _, err := keyboard.WriteString(typed[1] + "\r"); err != nil {
				t.Fatal(err)
			}
			awaitPrompt()
		}
	}
	shown := command + "\n"
	for line := range bytes.SplitSeq(screen[:bytes.LastIndexByte(screen, '\n')-1], []byte("\r\n")) {
		// A progress bar is wiped out after a carriage return.
		shown += strings.TrimRight(string(line[bytes.LastIndexByte(line, '\r')+1:]), " ") + "\n"
	}
	return shown
}

// mismatch returns the first line of want that got does not have in its place, if there is one.
func mismatch(want, got string) (line string, found bool) {
	pattern := `\A`
	for line := range strings.Lines(want) {
		if line == "[...]\n" {
			pattern += `(?:.*\n)*?`
		} else {
			pattern += strings.ReplaceAll(regexp.QuoteMeta(line), `\[\.\.\.\]`, `.*`)
		}
		if !regexp.MustCompile(pattern).MatchString(got) {
			return line, true
		}
	}
	return "its end", !regexp.MustCompile(pattern + `\z`).MatchString(got)
}

var (
	fencedTranscript = regexp.MustCompile("(?s)```wedgelab\n(.*?)```")
	sessionStart     = regexp.MustCompile(`(?m)^\$ wedgelab`)
)

var update = flag.Bool("update", false, "rewrite the transcripts of the manual to what the prompt prints")

// withScreens returns a page in which each transcript shows its own part of the screens.
func withScreens(page, screens string) string {
	isInput := func(line string) bool {
		return sessionStart.MatchString(line) || typedLine.MatchString(strings.TrimSuffix(line, "\n"))
	}
	var exchanges []string // an input, with all that it printed
	for line := range strings.Lines(screens) {
		if isInput(line) {
			exchanges = append(exchanges, "")
		}
		exchanges[len(exchanges)-1] += line
	}
	return fencedTranscript.ReplaceAllStringFunc(page, func(block string) string {
		shown := ""
		for line := range strings.Lines(block) {
			if isInput(line) {
				shown, exchanges = shown+exchanges[0], exchanges[1:]
			}
		}
		return "```wedgelab\n" + shown + "```"
	})
}

func TestTranscripts(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txt")
	for _, path := range append(paths, "../../../docs/tutorial.md") {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		text := string(data)
		if filepath.Ext(path) == ".md" {
			text = ""
			for _, block := range fencedTranscript.FindAllStringSubmatch(string(data), -1) {
				text += block[1]
			}
		}
		rewrite, screens := *update && filepath.Ext(path) == ".md", ""
		ran := t.Run(filepath.Base(path), func(t *testing.T) {
			t.Chdir(t.TempDir())
			t.Setenv("XDG_STATE_HOME", t.TempDir()) // or the greeting offers another test's definitions
			sessions := sessionStart.Split(text, -1)[1:]
			if len(sessions) == 0 {
				t.Fatal("it holds no session")
			}
			for _, session := range sessions {
				want := "$ wedgelab" + session
				got := screenOf(t, want)
				screens += got
				if line, found := mismatch(want, got); found && !rewrite {
					t.Errorf("the screen differs at %q:\n%s", line, got)
				}
			}
		})
		if ran && rewrite && screens != "" {
			if err := os.WriteFile(path, []byte(withScreens(string(data), screens)), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
}
