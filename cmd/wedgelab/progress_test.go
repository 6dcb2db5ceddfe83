//go:build unix

package main

import (
	"os/exec"
	"strings"
	"testing"
)

func TestLongWorkShowsProgressAndAnswersCtrlC(t *testing.T) {
	slow(t)
	for line, shown := range map[string][2]string{
		"run @reference --kind walled --h1 N --h2 sqrt(2),1 --radius 1e6":      {" steps ", "interrupted after"},
		"check @expand-triangle --h1 N --h2 N --radius 1000 --cases 50000":     {" of 50,000 cases ", "no failure in the first"},
		"prove @reference --kind semi-walled --h1 N..E --h2 S..W --effort 100": {" of the pairs of directions", "of the pairs of directions are proved; for the rest"},
	} {
		p := startInTerminal(t, exec.CommandContext(t.Context(), "wedgelab", strings.Fields(line)...))
		p.expect(shown[0], "%").send("\x03").expect(shown[1]).expectExit(interrupted)
	}
}
