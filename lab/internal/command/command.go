// Package command is the commands that the command line and the REPL share.
// Each does a job, with its progress and warnings shown, and prints what that returns.
package command

import (
	"cmp"
	"context"
	"io"
	"slices"

	"wedgelab/builtins"
	"wedgelab/lab/internal/given"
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
	c.Verbose = o.Verbose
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
			report.Run(c, subject, r)
			script, args := subject.Argument(), slices.Concat(o.Case().Args(), o.AgentArgs())
			switch {
			case r.Interrupted:
			case r.Afterwards != nil:
				report.Next(c, "to check", "check", script, append([]string{"--mazes", "12"}, o.AgentArgs()...))
			case r.Verdict == trial.Covered:
				report.Next(c, "to check", "check", script, slices.Concat(given.Case{Blocked: o.Blocked}.On(o.Shape()).Args(), o.AgentArgs()))
			case r.Verdict == trial.Incomplete:
				report.Next(c, "to settle", "prove", script, slices.Concat(r.Case.Args(), o.AgentArgs()))
			case r.Steps > 0 && len(o.Pictures()) == 0:
				report.Next(c, "to replay", "run", script, append(args, "--picture", "replay.html"))
			}
		})
}

// Check plays the adversary against a script.
func Check(ctx context.Context, c *console.Console, subject *load.Subject, o *options.Options) (*check.Check, error) {
	return carryOut(c, o, func(j *job.Job) (*check.Check, error) { return j.Check(ctx, subject) },
		func(r *check.Check) any { return r.Report },
		func(r *check.Check) {
			report.Check(c, subject.Argument(), r, func() { report.Given(c, o.Family()) })
			// A proof is about one kind and two directions.
			if r.Verdict == check.Pass && r.Proved && o.Kind != nil {
				where := o.Case()
				where.Radius, where.Steps = nil, nil
				report.Next(c, "the proof", "prove", subject.Argument(), slices.Concat(where.Args(), o.AgentArgs()))
			}
		})
}

// CheckMany checks several scripts.
func CheckMany(ctx context.Context, c *console.Console, names []string, o *options.Options) (*check.Summary, error) {
	return carryOut(c, o, func(j *job.Job) (*check.Summary, error) { return j.CheckMany(ctx, names) }, whole,
		func(s *check.Summary) { report.Summary(c, s, func() { report.Given(c, o.Family()) }) })
}

// Merge joins the reports of the shards of a check.
func Merge(ctx context.Context, c *console.Console, reports []job.SavedReport, o *options.Options) (*job.Merged, error) {
	return carryOut(c, o, func(j *job.Job) (*job.Merged, error) { return j.Merge(ctx, reports) },
		func(m *job.Merged) any {
			if m.Search != nil {
				return m.Search.Report
			}
			if m.Summary != nil {
				return m.Summary
			}
			return m.Report
		},
		func(m *job.Merged) {
			if m.Search != nil {
				report.Search(c, m.Search, o.Out)
				return
			}
			merged := func() { c.Field("merged", "%s", words.Count(m.Shards, "shard")) }
			if m.Summary != nil {
				report.Summary(c, m.Summary, merged)
				return
			}
			report.Check(c, m.Whole.Script, &check.Check{Report: *m.Report}, func() {
				merged()
				c.Field("of", "%s", m.Whole.Command())
			})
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
		func(r *suite.Report) { report.Tests(c, file, s, r, o.Family()) })
}

// Prove decides whether a script explores.
func Prove(ctx context.Context, c *console.Console, subject *load.Subject, o *options.Options) (*proving.Proof, error) {
	return carryOut(c, o, func(j *job.Job) (*proving.Proof, error) { return j.Prove(ctx, subject) },
		func(p *proving.Proof) any { return p.Report },
		func(p *proving.Proof) { report.Proof(c, subject, p, o.Blocked) })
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
