// Package lab is what a user does with wedgelab, from Go.
//
// Each function takes a request, validates it, writes the files that it asks for, and returns
// the result as plain data. It prints nothing, and a script that fails is a result, not an
// error. If its context ends, it returns both the result so far and the error.
// The methods of Lab are the commands, which do the same jobs and print their results.
package lab

import (
	"context"
	"errors"
	"fmt"
	"io"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/lab/internal/job"
	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/options"
)

// A Request names an automaton, in exactly one of three ways, and gives the
// options of the command line. Files that they ask for are written.
type Request struct {
	// Script is an @name, or the path of a script, a stored automaton or a trace.
	Script string
	// Source is the text of a script.
	Source string
	// Automaton is one that a program has built. Its Pebbles are the default of the options'.
	Automaton *automaton.Mealy

	options.Options
}

func (r *Request) open() (*load.Subject, error) {
	switch {
	case r.Script == "-":
		return nil, errors.New("a request has no standard input: give the text as Source")
	case r.Script != "" && r.Source == "" && r.Automaton == nil:
		return load.Open(r.Script, nil, r.Params)
	case r.Script == "" && r.Source != "" && r.Automaton == nil:
		return load.Compile(builtins.Source{Name: "<source>", Text: r.Source}, r.Params)
	case r.Script == "" && r.Source == "" && r.Automaton != nil:
		return load.OfMealy("<automaton>", r.Automaton, &r.Automaton.Pebbles, r.Params)
	}
	return nil, errors.New("a request needs exactly one of Script, Source and Automaton")
}

// do opens the automaton of a request, does a job on it, and returns the public part of what that gives.
// A part is a copy, so that it does not keep a walk in memory.
func do[R, P any](ctx context.Context, request Request, work func(*job.Job, context.Context, *load.Subject) (*R, error), part func(*R) P) (*P, error) {
	subject, err := request.open()
	if err != nil {
		return nil, err
	}
	r, err := work(&job.Job{Options: &request.Options}, ctx, subject)
	if r == nil {
		return nil, err
	}
	return new(part(r)), err
}

// Run runs an automaton once.
func Run(ctx context.Context, request Request) (*Result, error) {
	return do(ctx, request, (*job.Job).Run, func(r *trial.Run) Result { return r.Result })
}

// Check searches for a case that breaks an automaton, and compares it with the reference.
func Check(ctx context.Context, request Request) (*Report, error) {
	return do(ctx, request, (*job.Job).Check, func(r *check.Check) Report { return r.Report })
}

// CheckMany checks each of some scripts, or each .star file of a folder. A script that cannot be checked has a row that says why.
func CheckMany(ctx context.Context, scripts []string, o options.Options) (*Summary, error) {
	return (&job.Job{Options: &o}).CheckMany(ctx, scripts)
}

// Merge joins the JSON reports of all the shards of a check into the one that a single machine would give.
func Merge(ctx context.Context, files []string) (*Merged, error) {
	reports, err := job.ReadReports(ctx, files, nil)
	if err != nil {
		return nil, err
	}
	return (&job.Job{Options: new(options.Options)}).Merge(ctx, reports)
}

// Test calls each test of a file on the adversary's cases.
func Test(ctx context.Context, r Request) (*TestReport, error) {
	var s *builtins.Suite
	var err error
	switch {
	case r.Automaton != nil || (r.Script == "") == (r.Source == "") || r.Script == "-":
		err = errors.New("a request for tests needs either a file as Script, or its text as Source")
	case r.Script != "":
		s, err = load.OpenSuite(r.Script, nil, r.Params)
	default:
		s, err = builtins.CompileSuite(builtins.Source{Name: "<source>", Text: r.Source}, r.Params)
	}
	if err != nil {
		return nil, err
	}
	found, err := (&job.Job{Options: &r.Options}).Test(ctx, s)
	if found == nil {
		return nil, err
	}
	report := &TestReport{Verdict: found.Verdict, Message: found.Message, Warnings: found.Warnings, Tests: make([]testResult, len(found.Tests))}
	for i, test := range found.Tests {
		if report.Tests[i].Test = test; test.Shown != nil {
			report.Tests[i].Shown = &testWalk{test.Shown}
		}
	}
	return report, err
}

// Prove decides whether an automaton explores. An Origin or a Start that is nil stands for every one.
func Prove(ctx context.Context, request Request) (*Proof, error) {
	return do(ctx, request, (*job.Job).Prove, func(p *proving.Proof) Proof { return Proof{p.Report, p.Certificate} })
}

// Verify checks the certificate that r holds. Of the options it heeds Effort and Dump.
// A certificate that is false or malformed is a result, not an error.
func Verify(ctx context.Context, r io.Reader, o options.Options) (*Verification, error) {
	return (&job.Job{Options: &o}).Verify(ctx, r)
}

// Export returns the minimal automaton for the request's kind and directions.
// If there is none, the error says why, and is an ErrFinding.
func Export(ctx context.Context, request Request) (*automaton.Mealy, error) {
	m, err := do(ctx, request, (*job.Job).Export, func(a *load.Automaton) automaton.Mealy { return *a.Minimal() })
	if errors.Is(err, job.ErrNoAutomaton) {
		err = fmt.Errorf("%w: %w", ErrFinding, err)
	}
	return m, err
}

// Wedge describes the wedge that the options name.
func Wedge(ctx context.Context, o options.Options) (*WedgeReport, error) {
	w, err := (&job.Job{Options: &o}).Wedge(ctx)
	if w == nil {
		return nil, err
	}
	return &w.WedgeReport, err
}

// Table recomputes the paper's table of pebble numbers.
func Table(ctx context.Context) (*TableReport, error) {
	return (&job.Job{Options: new(options.Options)}).Table(ctx)
}
