package source

import (
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const clean = "# café\ndef main():\n    take(N)\n"

func TestEncodingsAndLineEnds(t *testing.T) {
	encodings := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	}
	for _, e := range encodings {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			saved, _ := e.NewEncoder().String(strings.ReplaceAll(clean, "\n", end))
			if text, err := Read(strings.NewReader(saved)); text != clean || err != nil {
				t.Errorf("%v with %q: got %q, %v", e, end, text, err)
			}
		}
	}
}

func TestParseMessages(t *testing.T) {
	for line, want := range map[string]string{
		"take(N)\u00a0":                 "",
		"x\u00a0=\u2009'\u00a0“'\u200b": "",
		"x = 1 # “quoted” − fine":       "",
		"x = “N”":                       `a.star:2:5: the character '“' (U+201C, left double quotation mark) cannot stand in code; write "`,
		"x = 1 − 2":                     "U+2212",
		"global n":                      "no `global`",
		"import math":                   "write load(",
		"from math import sqrt":         "write load(",
		"x = a is None":                 "write x == None",
		"x = a is not None":             "write x != None",
		`print(f"{n}")`:                 "no f-strings",
		"x = 2 ** 3":                    "no `**`",
		"x = a < b < c":                 "write a < b and b < c",
		"try:":                          "no `try`",
		"class Agent:":                  "no `class`",
		"repeat 3:":                     "write for _ in range(3):",
		"repeat(n + 1) times:":          "write for _ in range(n + 1):",
		"4 times:":                      "write for _ in range(4):",
		"loop:":                         "write while True:",
		"repeat until pebble_here():":   "write while not pebble_here():",
		"for i = 1 to 3:":               "write for i in range(",
		"function f():":                 "write def f():",
		"def f:":                        "write def f():",
		"if x = 1:":                     "write == to compare",
		"if x then":                     "end the line with a colon",
		"while True":                    "end the line with a colon",
		"take N":                        "write take(N)",
		"// north":                      "a comment begins with #",
		"print('a)":                     "close the string",
		"n++":                           "write n += 1",
	} {
		_, err := (&File{Name: "a.star", Text: "#!/usr/bin/env wedgelab\n" + line}).Parse()
		if (err == nil) != (want == "") || err != nil && (!strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "a.star:2:")) {
			t.Errorf("%q: got %v, want %q on line 2", line, err, want)
		}
	}
}

func FuzzReadAndParse(f *testing.F) {
	for _, seed := range []string{clean, "\xff\xfex\x00=\x001\x00", "x = '''\xe9\r'''", "if x is 1:\n\tpass", "\xef\xbb\xbfx\xc2\xa0= 1"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := Read(strings.NewReader(string(data)))
		if err != nil {
			return
		}
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			t.Fatalf("%q was decoded to %q", data, text)
		}
		if _, err := (&File{Name: "a.star", Text: text}).Parse(); err != nil && (!strings.HasPrefix(err.Error(), "a.star:") || strings.Contains(err.Error(), "internal error")) {
			t.Fatalf("%q: %v", text, err)
		}
	})
}

func TestSlipsOfLayoutAreFoundWhereTheyAre(t *testing.T) {
	for text, want := range map[string]string{
		"def main():\n    take(N\n    take(E)":        "a.star:2:9: the bracket '(' on line 2 is never closed; add ')'",
		"x = [1,\n  2\ny = f('(', 3) # ]\nz = (":      "a.star:1:5: the bracket '['",
		"x = {1: f(2}\n":                              "a.star:1:10: the bracket '(' on line 1 is never closed; add ')' before the '}' at 1:12",
		"if f(x:\n    pass":                           "a.star:1:5: the bracket '('",
		"take(N))":                                    "a.star:1:8: the bracket ')' closes nothing",
		"x = 2 ** 3\ntake(N":                          "no `**`",
		"def f():\ntake(N)":                           "the body of line 1 must be indented",
		"def f():\n    # why\n    if x:\n\n    if y:": "the body of line 3 must be indented",
		"x = 1\nwhile x:":                             "the body of line 2 must be indented",
		"take(N)\n  take(E)":                          "the one before opens no block",
		"if x:\n    take(N)\n  take(E)":               "line this up",
		"if x:\n    take(N)\n    else:\n    pass":     "line this up with its `if`",
	} {
		_, err := (&File{Name: "a.star", Text: text}).Parse()
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestEndlessNumberIsRefused(t *testing.T) {
	_, err := (&File{Name: "a.star", Text: "x = " + strings.Repeat("7", maxWord+1)}).Parse()
	if err == nil || !strings.Contains(err.Error(), "a.star:1:5: a number or a name may have at most") {
		t.Error(err)
	}
}
