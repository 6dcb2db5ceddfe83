package lab

import (
	"context"
	"errors"

	"wedgelab/builtins"
	"wedgelab/lab/internal/command"
	"wedgelab/lab/internal/judge/suite"
	"wedgelab/lab/internal/load"
)

// A TestReport is how the tests of a file came out: a Verdict on all, and in
// Tests the Name, the Verdict and any Counterexample of each.
type TestReport = suite.Report

func (r *Request) openSuite() (*builtins.Suite, error) {
	switch {
	case r.Automaton != nil || (r.Script == "") == (r.Source == "") || r.Script == "-":
		return nil, errors.New("a request for tests needs either a file as Script, or its text as Source")
	case r.Script != "":
		return load.OpenSuite(r.Script, nil, r.Params)
	}
	return builtins.CompileSuite(builtins.Source{Name: "<source>", Text: r.Source}, r.Params)
}

// Test calls each test of a file on the adversary's cases. If ctx ends, it returns both the report so far and the error.
func Test(ctx context.Context, request Request) (*TestReport, error) {
	s, err := request.openSuite()
	if err != nil {
		return nil, err
	}
	err = command.CheckOutputs(&request.Options, request.Script)
	if err != nil {
		return nil, err
	}
	r, err := suite.Run(ctx, suite.Request{Suite: s, Options: &request.Options})
	if err != nil {
		return r, err
	}
	return r, command.SaveTest(ctx, s, r, &request.Options, unannounced)
}

// Test calls each test of a file on the adversary's cases.
func (l *Lab) Test(ctx context.Context, file string) error {
	s, err := heeding(ctx, func() (*builtins.Suite, error) { return load.OpenSuite(file, l.In, l.Options.Params) })
	if err != nil {
		return err
	}
	report, err := command.Test(ctx, l.console(), file, s, &l.Options)
	if err != nil {
		return err
	}
	return outcomeOf(report.Verdict)
}
