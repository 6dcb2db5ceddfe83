package repl

import (
	"strings"
	"testing"
)

func TestTheDebuggerSaysWhenTheCompassIsTurned(t *testing.T) {
	got, _ := pipe(t, "--kind semi-walled --h1 -2,-1 --h2 1,-2", ":debug @reference\n:step\n:step")
	if !strings.Contains(got, "take S (the script's E)") {
		t.Errorf("got:\n%s", got)
	}
}
