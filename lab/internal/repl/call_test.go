package repl

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestSplit(t *testing.T) {
	for line, want := range map[string][]string{
		`run  f(1, "a) b")  --start (-2, 1)`: {"run", `f(1, "a) b")`, "--start", "(-2, 1)"},
		`save "my file.star" 'it"s'`:         {"save", "my file.star", `it"s`},
		`save “my file.star” ""`:             {"save", "my file.star", ""},
		`load C:\work\it's\a\ b.star`:        {"load", `C:\work\it's\a b.star`},
		`run --set s="a b" --h1='-1, 2'`:     {"run", "--set", `s="a b"`, "--h1=-1, 2"},
		`run f("\")") # a comment`:           {"run", `f("\")")`},
		"load\u00a0#1.star":                  {"load", "#1.star"},
	} {
		if got, err := split(line); err != nil || !slices.Equal(got, want) {
			t.Errorf("split(%q) = %q, %v; want %q", line, got, err, want)
		}
	}
}

func TestBadCalls(t *testing.T) {
	for line, want := range map[string]string{
		":":                 "a command is missing",
		`:save "a`:          `a closing " is missing`,
		":run f(":           "a closing bracket is missing",
		":save":             "write :save FILE [PROCEDURE]",
		":undo 1 2":         `unexpected "2"`,
		":wedge --radius":   "the value is missing",
		":wedge --h1 30":    "--h1",
		":wedge -radius 3":  "did you mean --radius?",
		":undo --force":     "unknown flag --force",
		":run --steps 1e99": "whole number",
	} {
		if _, err := parseCall(line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("parseCall(%q) gives %v; want %q", line, err, want)
		}
	}
}

// FuzzColonCommand requires a call or an error, the same words again once they
// are quoted, and completions that keep what was typed.
func FuzzColonCommand(f *testing.F) {
	for _, line := range []string{
		"wedge walled -1,2 30° --origin (1/2, 0.25)", `run f("a b", [1]) --set w='x' --json`, "save ~/a\\ b.star --force",
		"continue line 3", "back 1e3", "check @reference --shard 1/2 --any --h1=“NE”", "help :-", "load '", "run --", "- -",
	} {
		f.Add(line)
	}
	r := completing(f)
	f.Fuzz(func(t *testing.T, line string) {
		if c, err := parseCall(":" + line); err == nil {
			if count, err := c.count(); err == nil && count < 0 {
				t.Errorf("the count is %d", count)
			}
		} else if err.Error() == "" {
			t.Error("the error is empty")
		}
		if words, err := split(line); err == nil && len(words) > 0 && !strings.Contains(line, `"`) {
			if again, err := split(`"` + strings.Join(words, `" "`) + `"`); err != nil || !slices.Equal(again, words) {
				t.Errorf("the words %q come back as %q, %v", words, again, err)
			}
		}
		for _, before := range []string{":" + line, line} {
			head, completions := r.complete(before)
			for _, completion := range completions {
				if utf8.ValidString(before) && !strings.HasPrefix(head+completion, before) {
					t.Errorf("%q is completed to %q", before, head+completion)
				}
			}
		}
	})
}
