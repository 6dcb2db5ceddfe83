package console_test

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"wedgelab/lab/internal/show/console"
)

func TestTheFlagOverrulesNoColorWhichOverrulesForce(t *testing.T) {
	for _, c := range []struct {
		mode, noColor, force string
		want                 bool
	}{
		{"auto", "", "", false}, {"auto", "", "1", true}, {"auto", "", "0", false},
		{"auto", "1", "1", false}, {"always", "1", "", true}, {"never", "", "1", false},
	} {
		t.Setenv("NO_COLOR", c.noColor)
		t.Setenv("FORCE_COLOR", c.force)
		t.Setenv("CLICOLOR_FORCE", "")
		var out bytes.Buffer
		console.New(&out, io.Discard, c.mode).Verdict(true, "pass", "no failure")
		if strings.Contains(out.String(), "\x1b[") != c.want {
			t.Errorf("%+v: %q", c, &out)
		}
	}
}
