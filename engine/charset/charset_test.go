package charset_test

import (
	"bufio"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"wedgelab/engine/charset"
)

func TestNarrow(t *testing.T) {
	for saved, want := range map[string]string{
		"": "", "N": "N", "é\n": "é\n", "\xe9\n": "\xe9\n", "N\x00": "N",
		"N\x00\xe9\x00": "Né", "\x00N\x00\xe9": "Né", "\xff\xfeN\x00": "\ufeffN", "\xfe\xff\x00N": "\ufeffN",
		"N\x00\x00\x00": "N", "\x00\x00\x00N": "N", "\xff\xfe\x00\x00N\x00\x00\x00": "\ufeffN", "\x00\x00\xfe\xff\x00\x00\x00N": "\ufeffN",
	} {
		got, err := io.ReadAll(charset.Narrow(iotest.OneByteReader(strings.NewReader(saved))))
		if err != nil || string(got) != want {
			t.Errorf("%q reads as %q, %v", saved, got, err)
		}
	}
}

// typed gives one line, and fails the test if it is asked for more.
type typed struct {
	*testing.T
	line string
}

func (t *typed) Read(p []byte) (int, error) {
	if t.line == "" {
		t.Fatal("it waits for a second line")
	}
	n := copy(p, t.line)
	t.line = t.line[n:]
	return n, nil
}

func TestNarrowWaitsForOneLineOnly(t *testing.T) {
	if line, err := bufio.NewReader(charset.Narrow(&typed{t, "N\n"})).ReadString('\n'); line != "N\n" {
		t.Errorf("got %q, %v", line, err)
	}
}
