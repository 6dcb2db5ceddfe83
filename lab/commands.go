package lab

import (
	"context"
	"errors"
	"io"

	"wedgelab/builtins"
	"wedgelab/engine/prover"
	"wedgelab/lab/internal/command"
	"wedgelab/lab/internal/job"
	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/repl"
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

// onScript opens a script, and carries out a command on it.
func onScript[R any](ctx context.Context, l *Lab, script string, do func(context.Context, *console.Console, *load.Subject, *options.Options) (R, error)) (none R, _ error) {
	subject, err := job.Heeding(ctx, func() (*load.Subject, error) { return load.Open(script, l.In, l.Options.Params) })
	if err != nil {
		return none, err
	}
	return do(ctx, l.console(), subject, &l.Options)
}

func outcome(passed bool, err error) error {
	if err == nil && !passed {
		return ErrFinding
	}
	return err
}

func outcomeOf(verdict check.Verdict) error {
	if verdict == check.Undecided {
		return ErrUndecided
	}
	return outcome(verdict == check.Pass, nil)
}

// Run runs a script once: a file, "-" for In, or an @name.
func (l *Lab) Run(ctx context.Context, script string) error {
	r, err := onScript(ctx, l, script, command.Run)
	return outcome(err == nil && r.Verdict == Covered, err)
}

// Check searches for a case that breaks a script, and compares the script with the reference.
func (l *Lab) Check(ctx context.Context, script string) error {
	r, err := onScript(ctx, l, script, command.Check)
	if err != nil {
		return err
	}
	return outcomeOf(r.Verdict)
}

// CheckMany is Check for any number of scripts and folders. Unless it is given one script, it writes a row for each.
func (l *Lab) CheckMany(ctx context.Context, scripts []string) error {
	if len(scripts) == 1 && !load.IsFolder(scripts[0]) {
		return l.Check(ctx, scripts[0])
	}
	s, err := command.CheckMany(ctx, l.console(), scripts, &l.Options)
	if err != nil {
		return err
	}
	return outcomeOf(s.Verdict)
}

// Merge joins the JSON reports of shards, from files or "-" for In.
func (l *Lab) Merge(ctx context.Context, files []string) error {
	reports, err := job.ReadReports(ctx, files, l.In)
	if err != nil {
		return err
	}
	m, err := command.Merge(ctx, l.console(), reports, &l.Options)
	if err != nil {
		return err
	}
	return outcomeOf(m.Verdict())
}

// Test calls each test of a file on the adversary's cases.
func (l *Lab) Test(ctx context.Context, file string) error {
	s, err := job.Heeding(ctx, func() (*builtins.Suite, error) { return load.OpenSuite(file, l.In, l.Options.Params) })
	if err != nil {
		return err
	}
	r, err := command.Test(ctx, l.console(), file, s, &l.Options)
	return outcome(err == nil && r.Verdict == Pass, err)
}

// Prove decides whether a script explores.
func (l *Lab) Prove(ctx context.Context, script string) error {
	p, err := onScript(ctx, l, script, command.Prove)
	if err == nil && p.Verdict == prover.Undecided {
		return ErrUndecided
	}
	return outcome(err == nil && p.Verdict == prover.Explores, err)
}

// Verify checks the certificate in a file, or in In if that is "-".
func (l *Lab) Verify(ctx context.Context, path string) error {
	file := job.Open(ctx, path, l.In)
	defer func() { _ = file.Close() }() // which cannot fail
	v, err := command.Verify(ctx, l.console(), file, &l.Options)
	return outcome(err == nil && v.Verdict == Verified, err)
}

// Export writes a script's automaton.
func (l *Lab) Export(ctx context.Context, script string) error {
	return outcome(onScript(ctx, l, script, command.Export))
}

// Wedge describes and draws the wedge.
func (l *Lab) Wedge(ctx context.Context) error { return command.Wedge(ctx, l.console(), &l.Options) }

// Table recomputes the paper's table of pebble numbers.
func (l *Lab) Table(ctx context.Context) error {
	t, err := command.Table(ctx, l.console(), &l.Options)
	return outcome(err == nil && t.Verdict == Pass, err)
}

// List names the built-in scripts.
func (l *Lab) List() error { return command.List(l.console(), &l.Options) }

// Show writes the source of a built-in script.
func (l *Lab) Show(ctx context.Context, name string) error {
	return command.Show(ctx, l.console(), name, &l.Options)
}

// Stubs writes a Python stub file, from which an editor learns the builtins.
func (l *Lab) Stubs() error {
	if l.Options.JSON {
		return l.console().JSON(map[string]string{"source": builtins.Stubs()})
	}
	_, err := io.WriteString(l.Out, builtins.Stubs())
	return err
}

// REPL carries out what comes on In, until that ends. It catches Ctrl-C itself.
// Unless a person typed it, an input that failed is a finding.
func (l *Lab) REPL(ctx context.Context) error {
	out := l.Out
	// The line editor needs the terminal itself.
	if terminal := console.TerminalOf(out); terminal != nil {
		out = terminal
	}
	return outcome(repl.Run(ctx, l.In, out, l.Err, l.Options))
}
