package canvas

import (
	"slices"
	"strings"
	"testing"
)

func TestWrap(t *testing.T) {
	font := Font{Size: 10}
	width := font.Width("0000000") + 0.1
	for text, want := range map[string][]string{
		"":                      {""},
		"111 222 333":           {"111 222", "333"},
		"123456789":             {"1234567", "89"},
		"1\n\x1b":               {`1\n\x1b`},
		strings.Repeat("7", 99): {"7777777", "777777…"},
	} {
		if got := font.Wrap(text, width, 2); !slices.Equal(got, want) {
			t.Errorf("Wrap(%q) = %q, want %q", text, got, want)
		}
	}
}
