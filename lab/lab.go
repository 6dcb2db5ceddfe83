// Package lab is what a user does with wedgelab, one method for each command.
//
// Each method writes its own report. It returns nil if the script passed,
// ErrFinding if the report holds a finding about it, the context's error if
// that ended, and otherwise what was wrong with the request.
package lab

import (
	"context"
	"errors"
	"io"

	"wedgelab/lab/internal/check"
	"wedgelab/lab/internal/command"
	"wedgelab/lab/internal/console"
	"wedgelab/lab/internal/trial"
	"wedgelab/lab/options"
)

// ErrFinding says that a script did not pass.
var ErrFinding = errors.New("the script did not pass")

// A Lab is the three standard streams, and the options of one command.
type Lab struct {
	In       io.Reader
	Out, Err io.Writer
	Options  options.Options
}

func (l *Lab) console() *console.Console { return console.New(l.Out, l.Err, l.Options.Color) }

// open compiles a script. It heeds ctx even while it waits for the text.
func (l *Lab) open(ctx context.Context, script string) (*trial.Subject, error) {
	var subject *trial.Subject
	opened := make(chan error, 1)
	go func() {
		var err error
		subject, err = trial.Open(script, l.In, l.Options.Params)
		opened <- err
	}()
	select {
	case err := <-opened:
		return subject, err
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
	return outcome(err == nil && report.Verdict == check.Pass, err)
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
