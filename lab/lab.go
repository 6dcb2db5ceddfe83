// Package lab is what a user does with wedgelab, from Go.
//
// Run, Check, Prove, Export, Wedge and Table take a request, validate it, and return
// the result as plain data. They print nothing, and a script that fails is a
// result, not an error. The methods of Lab are the commands, which print those results.
package lab

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/lab/internal/command"
	"wedgelab/lab/internal/judge/check"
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

func unannounced(string) {}

// Run runs an automaton once. If ctx ends, it returns both the result so far and the error.
func Run(ctx context.Context, request Request) (*Result, error) {
	subject, err := request.open()
	err = cmp.Or(err, command.CheckOutputs(&request.Options, request.Script))
	if err != nil {
		return nil, err
	}
	a, c, err := trial.Prepare(ctx, subject, &request.Options)
	if err != nil {
		return nil, err
	}
	r, err := c.Run(ctx, a, trial.Hooks{})
	if r == nil {
		return nil, err
	}
	if err == nil {
		err = command.SaveRun(ctx, r, &request.Options, unannounced)
	}
	// A copy, so that the result does not keep the walk in memory.
	return new(r.Result), err
}

// Check searches for a case that breaks an automaton, and compares it with the
// reference. If ctx ends, it returns both the report so far and the error.
func Check(ctx context.Context, request Request) (*Report, error) {
	subject, err := request.open()
	err = cmp.Or(err, command.CheckOutputs(&request.Options, request.Script, request.Against))
	if err != nil {
		return nil, err
	}
	search, err := check.RequestOf(subject, &request.Options)
	if err != nil {
		return nil, err
	}
	r, err := check.Run(ctx, search)
	if r == nil {
		return nil, err
	}
	if err == nil {
		err = command.SaveCheck(ctx, r, &request.Options, unannounced)
	}
	return new(r.Report), err
}

// Export returns the minimal automaton for the request's kind and directions.
// If there is none, the error says why, and is an ErrFinding.
func Export(ctx context.Context, request Request) (*automaton.Mealy, error) {
	subject, err := request.open()
	if err != nil {
		return nil, err
	}
	a, err := command.Build(ctx, subject, &request.Options)
	if err != nil {
		return nil, err
	}
	m, err := a.Mealy()
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrFinding, err)
	}
	return m, nil
}

// Wedge describes the wedge that the options name.
func Wedge(ctx context.Context, o options.Options) (*WedgeReport, error) {
	r, s, err := command.DescribeWedge(ctx, &o)
	if err != nil {
		return nil, err
	}
	return r, command.SaveScene(ctx, s, &o, unannounced)
}

// Table recomputes the paper's table of pebble numbers.
func Table(ctx context.Context) (*TableReport, error) {
	return check.Tabulate(ctx, func(_, _ int) {})
}
