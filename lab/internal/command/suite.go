package command

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"wedgelab/builtins"
	"wedgelab/lab/internal/judge/suite"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/report"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

// Test runs the tests of a file, which the command line names so, and reports on
// each. Interrupted tests are reported too, and return the error of ctx.
func Test(ctx context.Context, c *console.Console, file string, s *builtins.Suite, o *options.Options) (*suite.Report, error) {
	err := CheckOutputs(o, s.Name())
	if err != nil {
		return nil, err
	}
	c.Warn(s.Warnings()...)
	progress, begun := c.Progress(), false
	r, err := suite.Run(ctx, suite.Request{
		Suite: s, Options: o,
		OnProgress: func(test string, done, total int) {
			progress.Show(int64(done), int64(total), func() string { return test + ": " + words.Number(done) + " of " + words.Count(total, "case") })
		},
		OnTest: func(t *suite.Test) {
			progress.Clear()
			if o.JSON {
				writePrints(c.Err, t)
				return
			}
			if !begun {
				report.Given(c, o)
				begun = true
			}
			writePrints(c.Out, t)
			report.Test(c, file, s, t)
		},
	})
	progress.Clear()
	if r == nil {
		return nil, err
	}
	c.Warn(r.Warnings...)
	writeErr := write(c, o, r, func() { c.Verdict(r.Verdict == suite.Pass, string(r.Verdict), r.Message) })
	if writeErr != nil || err != nil {
		return r, cmp.Or(writeErr, err)
	}
	if testToDraw(r) == nil {
		for _, path := range o.Pictures() {
			c.Warn("no case was run, so there is nothing to draw to " + path)
		}
	}
	return r, SaveTest(ctx, s, r, o, announce(c, o))
}

// writePrints shows what a test has printed on its counterexample, or on its only case.
func writePrints(w io.Writer, t *suite.Test) {
	if t.Shown == nil || t.Counterexample == nil && t.Cases > 1 {
		return
	}
	if earlier := t.Shown.Printed - len(t.Shown.Prints); earlier > 0 {
		fmt.Fprintf(w, "… %s\n", words.Count(earlier, "earlier line"))
	}
	for _, line := range t.Shown.Prints {
		fmt.Fprintln(w, line)
	}
}

// testToDraw returns the first test that has a counterexample, or else a walk, or nil.
func testToDraw(r *suite.Report) *suite.Test {
	i := slices.IndexFunc(r.Tests, func(t suite.Test) bool { return t.Counterexample != nil })
	if i < 0 {
		i = slices.IndexFunc(r.Tests, func(t suite.Test) bool { return t.Shown != nil })
	}
	if i < 0 {
		return nil
	}
	return &r.Tests[i]
}

// SaveTest draws the pictures that the options ask for, if a case was run, and tells onSaved of each.
func SaveTest(ctx context.Context, s *builtins.Suite, r *suite.Report, o *options.Options, onSaved func(path string)) error {
	t := testToDraw(r)
	if t == nil {
		return nil
	}
	return SaveScene(ctx, t.Shown.Scene(s, t.Name), o, onSaved)
}
