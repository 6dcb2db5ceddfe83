package lab

import (
	"context"
	"errors"
	"io"

	"wedgelab/lab/internal/command"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/options"
)

var (
	// ErrFinding says that a script did not pass.
	ErrFinding = errors.New("the script did not pass")
	// ErrUndecided says that a command could neither pass a script nor fail it.
	ErrUndecided = errors.New("the question is undecided")
)

// A Lab is the three standard streams, and the options of one command.
//
// Each method is a command, and writes its own report. It returns nil if the
// script passed, ErrFinding or ErrUndecided if the report says otherwise, the
// context's error if that ended, and else what was wrong with the request.
type Lab struct {
	In       io.Reader
	Out, Err io.Writer
	Options  options.Options
}

func (l *Lab) console() *console.Console { return console.New(l.Out, l.Err, l.Options.Color) }

// open compiles a script.
func (l *Lab) open(ctx context.Context, script string) (*load.Subject, error) {
	return heeding(ctx, func() (*load.Subject, error) { return load.Open(script, l.In, l.Options.Params) })
}

// heeding calls read, and heeds ctx even while that waits for its text.
func heeding[T any](ctx context.Context, read func() (*T, error)) (*T, error) {
	var result *T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = read()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func outcome(passed bool, err error) error {
	if err == nil && !passed {
		return ErrFinding
	}
	return err
}

// Run runs a script once: a file, "-" for In, or an @name.
func (l *Lab) Run(ctx context.Context, script string) error {
	subject, err := l.open(ctx, script)
	if err != nil {
		return err
	}
	result, err := command.Run(ctx, l.console(), subject, &l.Options)
	return outcome(err == nil && result.Verdict == trial.Covered, err)
}

// Check searches for a case that breaks a script, and compares the script with the reference.
func (l *Lab) Check(ctx context.Context, script string) error {
	subject, err := l.open(ctx, script)
	if err != nil {
		return err
	}
	report, err := command.Check(ctx, l.console(), subject, &l.Options)
	if err != nil {
		return err
	}
	return outcomeOf(report.Verdict)
}

// Export writes a script's automaton.
func (l *Lab) Export(ctx context.Context, script string) error {
	subject, err := l.open(ctx, script)
	if err != nil {
		return err
	}
	return outcome(command.Export(ctx, l.console(), subject, &l.Options))
}

// Wedge describes and draws the wedge.
func (l *Lab) Wedge(ctx context.Context) error { return command.Wedge(ctx, l.console(), &l.Options) }

// Table recomputes the paper's table of pebble numbers.
func (l *Lab) Table(ctx context.Context) error {
	return outcome(command.Table(ctx, l.console(), &l.Options))
}

// List names the built-in scripts.
func (l *Lab) List() error { return command.List(l.console(), &l.Options) }

// Show writes the source of a built-in script.
func (l *Lab) Show(ctx context.Context, name string) error {
	return command.Show(ctx, l.console(), name, &l.Options)
}
