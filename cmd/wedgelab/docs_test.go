package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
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
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	fileComment = regexp.MustCompile(`^# (\S+\.star)\n`)
)

// TestExamplesInDocs runs each console block, one page to a folder. A block of
// Starlark whose first line is a comment with a file name is saved there first.
func TestExamplesInDocs(t *testing.T) {
	slow(t)
	if runtime.GOOS == "windows" {
		t.Skip("the examples are for a POSIX shell")
	}
	for path, text := range pages(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			for _, block := range fencedBlock.FindAllStringSubmatch(text, -1) {
				if name := fileComment.FindStringSubmatch(block[2]); name != nil {
					if err := os.WriteFile(filepath.Join(dir, name[1]), []byte(block[2]), 0o666); err != nil {
						t.Fatal(err)
					}
				} else if block[1] == "console" {
					runExamples(t, dir, block[2])
				}
			}
		})
	}
}

// runExamples runs the lines that begin with $. The lines below each must be in
// its output, in order, where "..." stands for anything. A command must succeed
// unless "$ echo $?" follows it.
func runExamples(t *testing.T, dir, block string) {
	examples := strings.Split("\n"+strings.ReplaceAll(block, "\\\n", ""), "\n$ ")[1:]
	for i, example := range examples {
		line, expected, _ := strings.Cut(example, "\n")
		if line == "echo $?" {
			continue
		}
		shell := exec.Command("sh", "-c", line)
		shell.Dir = dir
		output, err := shell.CombinedOutput()
		wantStatus := "0"
		if i+1 < len(examples) && strings.HasPrefix(examples[i+1], "echo $?\n") {
			wantStatus = strings.Fields(examples[i+1])[2]
		}
		if got := exitStatus(err); strconv.Itoa(got) != wantStatus {
			t.Errorf("%s: exit status %d, want %s\n%s", line, got, wantStatus, output)
		}
		rest := string(output)
		for _, part := range strings.Split(strings.ReplaceAll(expected, "...", "\n"), "\n") {
			var found bool
			if _, rest, found = strings.Cut(rest, strings.TrimSpace(part)); !found {
				t.Errorf("%s: %q is missing from\n%s", line, part, output)
				break
			}
		}
	}
}

func TestScriptingPageHasTheManual(t *testing.T) {
	page := pages(t)["../../docs/scripting.md"] + pages(t)["../../docs/testing.md"]
	for _, entry := range builtins.Manual() {
		if row := "| `" + entry.Usage + "` | " + entry.Doc + " |\n"; !strings.Contains(page, row) {
			t.Errorf("docs/scripting.md or docs/testing.md needs the row\n%s", row)
		}
	}
}

func TestLinksInDocs(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)
	for path, text := range pages(t) {
		for _, match := range link.FindAllStringSubmatch(fencedBlock.ReplaceAllString(text, ""), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), match[1])); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
	}
}
