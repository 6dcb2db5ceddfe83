package repl

import (
	"context"
	"os"
	"strings"

	"wedgelab/builtins"
	"wedgelab/lab/internal/command"
	"wedgelab/lab/internal/judge/suite"
	"wedgelab/lab/internal/load"
)

// test runs the tests of a file, or else those that are defined here, or one of them.
func (r *repl) test(ctx context.Context, c *call) error {
	o, file := r.checkOptions(c), c.path()
	_, statErr := os.Stat(file)
	var tests *builtins.Suite
	var err error
	switch {
	case file == "" || r.session.Callable(file) || statErr != nil && strings.HasPrefix(file, "test_") && procedureCall.MatchString(file):
		if file != "" {
			o.Test, file = file, ""
		}
		tests, err = r.session.Suite(o.Params)
	default:
		err = checkReadable(file)
		if err == nil {
			tests, err = load.OpenSuite(file, nil, o.Params)
		}
	}
	if err != nil {
		return err
	}
	r.undrawn = c.command.name
	report, err := command.Test(ctx, r.consoleFor(&o), file, tests, &o)
	if err != nil {
		return err
	}
	return passes(report.Verdict == suite.Pass)
}
