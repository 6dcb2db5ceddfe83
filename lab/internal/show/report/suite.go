package report

import (
	"fmt"
	"io"

	"github.com/fatih/color"

	"wedgelab/builtins"
	"wedgelab/lab/internal/judge/suite"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/show/textmap"
	"wedgelab/lab/internal/words"
)

// Test writes how one test came out, and draws its counterexample. The file is named as the
// test command wants it, and is empty for the tests of the prompt.
func Test(c *console.Console, file string, s *builtins.Suite, t *suite.Test) {
	Prints(c.Out, t)
	example := t.Counterexample
	switch {
	case example != nil:
		c.Verdict(false, string(t.Verdict), t.Name+": "+simplestFound)
	case t.Verdict == suite.Skipped:
		c.Field(string(t.Verdict), "%s: %s", t.Name, t.Message)
	case t.Skipped > 0 && t.Cases > 0:
		c.Verdict(t.Verdict == suite.Pass, string(t.Verdict), t.Name+": "+t.Message+", with "+words.Number(t.Skipped)+" skipped")
	default:
		c.Verdict(t.Verdict == suite.Pass, string(t.Verdict), t.Name+": "+t.Message)
	}
	if example == nil {
		return
	}
	Place(c, t.Shown.Case.World, t.Shown.Case.Start)
	textmap.Draw(c, scene.OfTest(s, t))
	c.Verdict(false, "because", example.Message)
	Stack(c, s, example.Stack)
	line := []string{"wedgelab", "test", file, "--only", t.Name}
	if file == "" {
		line = []string{":test", t.Name}
	}
	c.Printf("%s %s\n", c.Paint("reproduce ", color.FgCyan), words.ShellLine(append(line, example.Args...)))
	c.Printf("\n")
}

// Prints shows what a test has printed on its counterexample, or on its only case.
func Prints(w io.Writer, t *suite.Test) {
	if t.Shown == nil || t.Counterexample == nil && t.Cases > 1 {
		return
	}
	if earlier := t.Shown.Printed - len(t.Shown.Prints); earlier > 0 {
		fmt.Fprintf(w, "… %s\n", words.Count(earlier, "earlier line"))
	}
	for _, line := range t.Shown.Prints {
		fmt.Fprintln(w, words.Printable(line))
	}
}
