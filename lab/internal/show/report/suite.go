package report

import (
	"fmt"
	"io"

	"wedgelab/builtins"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/suite"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/show/textmap"
	"wedgelab/lab/internal/words"
)

// Tests writes the verdict on the tests of a file, and then how each came out, the failures first.
// The file is named as the test command wants it, and is empty for the tests of the prompt.
func Tests(c *console.Console, file string, s *builtins.Suite, r *suite.Report, f given.Family) {
	c.Verdict(r.Verdict == suite.Pass, string(r.Verdict), r.Message)
	Given(c, f)
	for _, failed := range []bool{true, false} {
		for i := range r.Tests {
			if t := &r.Tests[i]; (t.Counterexample != nil) == failed {
				test(c, file, s, t)
			}
		}
	}
}

func test(c *console.Console, file string, s *builtins.Suite, t *suite.Test) {
	example, text := t.Counterexample, t.Name+": "+t.Message
	if example == nil && t.Skipped > 0 && t.Cases > 0 {
		text += ", with " + words.Number(t.Skipped) + " skipped"
	}
	if t.Verdict == suite.Skipped {
		c.Field(string(t.Verdict), "%s", text)
	} else {
		c.Verdict(t.Verdict == suite.Pass, string(t.Verdict), text)
	}
	Prints(c.Out, t)
	if example == nil {
		return
	}
	Stack(c, s, example.Stack)
	Place(c, t.Shown.Case.World, t.Shown.Case.Start)
	textmap.Draw(c, scene.OfTest(s, t))
	if file == "" {
		c.Field("reproduce", "%s", words.ShellLine(append([]string{":test", t.Name}, example.Args...)))
	} else {
		Next(c, "reproduce", "test", file, append([]string{"--only", t.Name}, example.Args...))
	}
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
