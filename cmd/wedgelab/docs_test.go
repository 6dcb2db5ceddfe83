package main

import (
	"cmp"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wedgelab/builtins"
)

func pages(t *testing.T) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob("../../docs/*.md")
	texts := map[string]string{}
	for _, path := range append(paths, "../../README.md") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[path] = string(text)
	}
	return texts
}

var (
	fencedBlock  = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	fileComment  = regexp.MustCompile(`^# (\S+\.star)\n`)
	shellCommand = regexp.MustCompile(`(?m)^\$ ((?:.*\\\n)*.*)$`) // a backslash continues it
)

var update = flag.Bool("update", false, "rewrite the examples of the manual to what the commands print")

// TestExamplesInDocs runs each console block, one page to a folder, and expects the very output that it
// shows. A block of Starlark whose first line is a comment with a file name is saved there first.
func TestExamplesInDocs(t *testing.T) {
	slow(t)
	if runtime.GOOS == "windows" {
		t.Skip("the examples are for a POSIX shell")
	}
	for path, text := range pages(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			current := fencedBlock.ReplaceAllStringFunc(text, func(block string) string {
				parts := fencedBlock.FindStringSubmatch(block)
				if name := fileComment.FindStringSubmatch(parts[2]); name != nil {
					writeFile(t, filepath.Join(dir, name[1]), parts[2])
				} else if parts[1] == "console" {
					got := "```console\n" + transcript(dir, parts[2]) + "```"
					if got != block && !*update {
						t.Errorf("the page has\n%s\nbut the commands give this, which -update writes to the page:\n%s", block, got)
					}
					return got
				}
				return block
			})
			if *update && current != text {
				writeFile(t, path, current)
			}
		})
	}
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// transcript runs the commands of a block, and returns each with its output, and its exit status unless that is 0.
func transcript(dir, block string) string {
	var shown strings.Builder
	for _, command := range shellCommand.FindAllStringSubmatch(block, -1) {
		if command[1] == "echo $?" {
			continue
		}
		shell := exec.Command("sh", "-c", command[1])
		shell.Dir = dir
		output, err := shell.CombinedOutput()
		shown.WriteString(command[0] + "\n")
		for line := range strings.Lines(string(output)) {
			shown.WriteString(strings.TrimRight(line, " \n") + "\n")
		}
		if err != nil {
			shown.WriteString("$ echo $?\n" + strconv.Itoa(exitStatus(err)) + "\n")
		}
	}
	return shown.String()
}

func TestScriptingPageHasTheManual(t *testing.T) {
	page := pages(t)["../../docs/scripting.md"]
	for _, entry := range builtins.Manual() {
		if row := "| `" + entry.Usage + "` | " + entry.Doc + " |\n"; !strings.Contains(page, row) {
			t.Errorf("docs/scripting.md needs the row\n%s", row)
		}
	}
}

// anchors returns the names by which a link can point at the headings of a page.
func anchors(page string) (names []string) {
	punctuation := regexp.MustCompile(`[^\w -]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)$`).FindAllStringSubmatch(fencedBlock.ReplaceAllString(page, ""), -1) {
		names = append(names, strings.ReplaceAll(strings.ToLower(punctuation.ReplaceAllString(heading[1], "")), " ", "-"))
	}
	return names
}

func TestLinksInDocs(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
	for path, text := range pages(t) {
		for _, match := range link.FindAllStringSubmatch(fencedBlock.ReplaceAllString(text, ""), -1) {
			target, err := os.ReadFile(filepath.Join(filepath.Dir(path), cmp.Or(match[1], filepath.Base(path))))
			if err != nil {
				t.Errorf("%s: %v", path, err)
			} else if match[2] != "" && !slices.Contains(anchors(string(target)), match[2]) {
				t.Errorf("%s: %s has no heading for #%s", path, match[1], match[2])
			}
		}
	}
}
