package report_test

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"wedgelab/builtins"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/report"
)

type numberedLines struct{}

func (numberedLines) Line(p builtins.Place) string { return fmt.Sprintf("call%d()", p.Line) }

func TestADeepStackShowsItsEnds(t *testing.T) {
	var stack []builtins.Place
	for line := range 1000 {
		stack = append(stack, builtins.Place{File: "a.star", Line: line + 1, Function: "f"})
	}
	var out bytes.Buffer
	report.Stack(console.New(&out, io.Discard, "never"), numberedLines{}, stack)
	lines := strings.Split(strings.TrimSpace(out.String()), "\n")
	if len(lines) != 17 || lines[0] != "stack      a.star:1 in f:  call1()" ||
		!strings.Contains(lines[8], "984 calls") || !strings.HasSuffix(lines[16], "call1000()") {
		t.Errorf("got\n%s", &out)
	}
}
