// Package command is the commands that the command line and the REPL share.
// Each does a job, with its progress and warnings shown, and prints what that returns.
package command

import (
	"cmp"
	"context"
	"io"

	"wedgelab/builtins"
	"wedgelab/lab/internal/job"
	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/judge/suite"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/report"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

// carryOut does a job, and prints any result that it has, even beside an error: the
// part of it that data returns with --json, and else its text. The files are written first,
// so that they do not depend on what becomes of standard output.
func carryOut[R any](c *console.Console, o *options.Options, do func(*job.Job) (*R, error), data func(*R) any, text func(*R)) (*R, error) {
	bar := c.Progress(printsTo(c, o))
	defer bar.Stop()
	j := &job.Job{Options: o, OnProgress: bar.Set, OnPrint: bar.Print, OnWarning: bar.Warn}
	r, err := do(j)
	bar.Stop()
	switch {
	case r == nil:
		return nil, err
	case o.JSON:
		return r, cmp.Or(c.JSON(data(r)), err)
	}
	text(r)
	for _, path := range j.Wrote {
		c.Field("wrote", "%s", path)
	}
	return r, cmp.Or(c.Failure(), err)
}

func whole[R any](r *R) any { return r }

// printsTo returns where a script's prints go. They must not mix with JSON.
func printsTo(c *console.Console, o *options.Options) io.Writer {
	if o.JSON {
		return c.Err
	}
	return c.Out
}

// Run runs a script once.
func Run(ctx context.Context, c *console.Console, subject *load.Subject, o *options.Options) (*trial.Run, error) {
	return carryOut(c, o, func(j *job.Job) (*trial.Run, error) { return j.Run(ctx, subject) },
		func(r *trial.Run) any { return r.Result },
		func(r *trial.Run) {
			report.Place(c, r.Case.World, r.Case.Start)
			report.Script(c, subject, r.Automaton)
			report.Run(c, r)
			if r.Verdict == trial.Incomplete && !r.Interrupted {
				report.ProveLine(c, "to settle", subject.Argument(), append(r.Case.Args(), o.AgentArgs()...))
			}
		})
}

// Check plays the adversary against a script.
func Check(ctx context.Context, c *console.Console, subject *load.Subject, o *options.Options) (*check.Check, error) {
	return carryOut(c, o, func(j *job.Job) (*check.Check, error) { return j.Check(ctx, subject) },
		func(r *check.Check) any { return r.Report },
		func(r *check.Check) {
			report.Given(c, o.Family())
			report.Check(c, subject.Argument(), r)
		})
}

// CheckMany checks several scripts.
func CheckMany(ctx context.Context, c *console.Console, names []string, o *options.Options) (*check.Summary, error) {
	return carryOut(c, o, func(j *job.Job) (*check.Summary, error) { return j.CheckMany(ctx, names) }, whole,
		func(s *check.Summary) {
			report.Given(c, o.Family())
			report.Summary(c, s)
		})
}

// Merge joins the reports of the shards of a check.
func Merge(ctx context.Context, c *console.Console, reports []job.SavedReport, o *options.Options) (*job.Merged, error) {
	return carryOut(c, o, func(*job.Job) (*job.Merged, error) { return job.Merge(ctx, reports) },
		func(m *job.Merged) any {
			if m.Summary != nil {
				return m.Summary
			}
			return m.Report
		},
		func(m *job.Merged) {
			c.Field("merged", "%s", words.Count(m.Shards, "shard"))
			if m.Summary != nil {
				report.Summary(c, m.Summary)
			} else {
				report.Merged(c, m.Whole, m.Report)
			}
		})
}

// Test runs the tests of a file, which the command line names so.
func Test(ctx context.Context, c *console.Console, file string, s *builtins.Suite, o *options.Options) (*suite.Report, error) {
	return carryOut(c, o, func(j *job.Job) (*suite.Report, error) { return j.Test(ctx, s) },
		func(r *suite.Report) any {
			for i := range r.Tests {
				report.Prints(c.Err, &r.Tests[i])
			}
			return r
		},
		func(r *suite.Report) {
			report.Given(c, o.Family())
			for i := range r.Tests {
				report.Test(c, file, s, &r.Tests[i])
			}
			c.Verdict(r.Verdict == suite.Pass, string(r.Verdict), r.Message)
		})
}

// Prove decides whether a script explores.
func Prove(ctx context.Context, c *console.Console, subject *load.Subject, o *options.Options) (*proving.Proof, error) {
	return carryOut(c, o, func(j *job.Job) (*proving.Proof, error) { return j.Prove(ctx, subject) },
		func(p *proving.Proof) any { return p.Report },
		func(p *proving.Proof) {
			report.Claim(c, p.Claim, o.Blocked)
			report.Script(c, subject, p.Automaton)
			report.Proof(c, subject.Argument(), p)
		})
}

// Verify checks a certificate.
func Verify(ctx context.Context, c *console.Console, r io.Reader, o *options.Options) (*proving.Verification, error) {
	return carryOut(c, o, func(j *job.Job) (*proving.Verification, error) { return j.Verify(ctx, r) }, whole,
		func(v *proving.Verification) { report.Verification(c, v) })
}

// Table recomputes the paper's table.
func Table(ctx context.Context, c *console.Console, o *options.Options) (*check.Table, error) {
	return carryOut(c, o, func(j *job.Job) (*check.Table, error) { return j.Table(ctx) }, whole, func(t *check.Table) { report.Table(c, t) })
}
