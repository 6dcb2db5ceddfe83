package verifier_test

import (
	"go/build"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// trustedBase returns the lines of code, comments and blank lines aside, of some packages and of all that they import.
func trustedBase(t *testing.T, roots ...string) map[string]int {
	t.Helper()
	lines := map[string]int{}
	for queue := roots; len(queue) > 0; queue = queue[1:] {
		name := queue[0]
		if lines[name] > 0 {
			continue
		}
		p, err := build.ImportDir("../"+name, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range p.GoFiles {
			source, err := os.ReadFile(filepath.Join(p.Dir, file))
			if err != nil {
				t.Fatal(err)
			}
			for line := range strings.Lines(string(source)) {
				if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "//") {
					lines[name]++
				}
			}
		}
		for _, path := range p.Imports {
			if ours, is := strings.CutPrefix(path, "wedgelab/engine/"); is {
				queue = append(queue, ours)
			} else if first, _, _ := strings.Cut(path, "/"); strings.Contains(first, ".") {
				t.Errorf("%s imports %s, which the count leaves out", name, path)
			}
		}
	}
	return lines
}

// The manual's table must have the very packages that the two verifiers import. It rounds their lines to tens.
func TestTheManualCountsTheTrustedBase(t *testing.T) {
	manual, err := os.ReadFile("../../docs/soundness.md")
	if err != nil {
		t.Fatal(err)
	}
	stated := map[string]int{}
	for _, row := range regexp.MustCompile("(?m)^\\| (?:`([a-z/]+)`|(in all)) \\| ([0-9,]+) \\|").FindAllStringSubmatch(string(manual), -1) {
		stated[row[1]+row[2]], _ = strconv.Atoi(strings.ReplaceAll(row[3], ",", ""))
	}
	counted, total := trustedBase(t, "internal/kernel", "internal/zonecheck"), 0
	for _, lines := range counted {
		total += lines
	}
	counted["in all"] = total
	if !maps.EqualFunc(stated, counted, func(a, b int) bool { return max(a-b, b-a) < 10 }) {
		t.Errorf("docs/soundness.md states\n%v, and the count is\n%v", stated, counted)
	}
}
