package lab

import (
	"context"

	"wedgelab/lab/internal/command"
	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/options"
)

type (
	// A Summary is the checks of several scripts: a Verdict on all, and in Scripts the Name and the Report of each.
	Summary = check.Summary
	// Merged is the outcome of a merge: the Report on one script, or else the Summary of several.
	Merged = command.Merged
)

// CheckMany checks each of some scripts, or each .star file of a folder. A script that
// cannot be checked has a row that says why. If ctx ends, it returns both the rows so far and the error.
func CheckMany(ctx context.Context, scripts []string, o options.Options) (*Summary, error) {
	request, scripts, err := command.ManyRequest(scripts, &o)
	if err != nil {
		return nil, err
	}
	return check.RunMany(ctx, request, scripts, func(check.Script) {})
}

// Merge joins the JSON reports of all the shards of a check into the one that a single machine would give.
func Merge(ctx context.Context, files []string) (*Merged, error) {
	return command.MergeFiles(ctx, files, nil)
}

// CheckMany is Check for any number of scripts and folders. Unless it is given one script, it writes a row for each.
func (l *Lab) CheckMany(ctx context.Context, scripts []string) error {
	if len(scripts) == 1 && !load.IsFolder(scripts[0]) {
		return l.Check(ctx, scripts[0])
	}
	summary, err := command.CheckMany(ctx, l.console(), scripts, &l.Options)
	if err != nil {
		return err
	}
	return outcomeOf(summary.Verdict)
}

// Merge joins the JSON reports of shards, from files or "-" for In.
func (l *Lab) Merge(ctx context.Context, files []string) error {
	merged, err := command.Merge(ctx, l.console(), files, l.In, &l.Options)
	if err != nil {
		return err
	}
	return outcomeOf(merged.Verdict())
}

func outcomeOf(verdict check.Verdict) error {
	if verdict == check.Undecided {
		return ErrUndecided
	}
	return outcome(verdict == check.Pass, nil)
}
