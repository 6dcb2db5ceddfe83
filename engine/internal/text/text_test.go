package text

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestDecode(t *testing.T) {
	for _, saved := range []string{
		"a é\nb\n", "\ufeffa é\r\nb\r\n\x1a", "a\u00a0é\rb\r", "a é\r\r\nb\r\r\n",
		"\xff\xfea\x00 \x00\xe9\x00\r\x00\n\x00b\x00\n\x00", "\x00a\x00 \x00\xe9\x00\n\x00b\x00\n",
	} {
		got, err := io.ReadAll(Decode(iotest.OneByteReader(strings.NewReader(saved))))
		if err != nil || string(got) != "a é\nb\n" {
			t.Errorf("%q reads as %q, %v", saved, got, err)
		}
	}
}

func TestAScannerCountsCharactersAndKeepsItsError(t *testing.T) {
	s := NewScanner(io.MultiReader(strings.NewReader("one\néé"), Limit(strings.NewReader("abc"), 2, errors.New("too long"))))
	for s.Peek() != End {
		s.Next()
	}
	if s.Err() == nil || s.Err().Error() != "2:3: too long" {
		t.Errorf("got %v", s.Err())
	}
}
