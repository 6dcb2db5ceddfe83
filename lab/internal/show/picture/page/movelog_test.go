package page

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestShortenCountsTheBytesOfJSON(t *testing.T) {
	const room, ellipsis = 100, len("…")
	// Each of these takes more bytes in JSON than it has characters.
	for _, unit := range []string{"<", "\x01", `"`, "é", "😀"} {
		for _, count := range []int{1, 10, 99, 5000} {
			text := strings.Repeat(unit, count)
			short, cut := shorten(text, room)
			fits := len(encode(text)) <= room
			if cut == fits || fits && short != text || len(encode(short)) > room+ellipsis || !utf8.ValidString(short) {
				t.Errorf("%d times %q: got %q, cut %t", count, unit, short, cut)
			}
		}
	}
}
