package command

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"wedgelab/lab/internal/adversary"
	"wedgelab/lab/internal/check"
	"wedgelab/lab/internal/console"
	"wedgelab/lab/internal/picture"
	"wedgelab/lab/internal/report"
	"wedgelab/lab/internal/trial"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

// Check plays the adversary against a script and reports on it. An interrupted
// check is reported too, and returns the error of ctx.
func Check(ctx context.Context, c *console.Console, subject *trial.Subject, o *options.Options) (*check.Report, error) {
	request := check.Request{Adversary: adversary.Adversary{Options: o}, Script: subject}
	if o.Against == "-" {
		return nil, errors.New("--against needs a file or an @name")
	}
	if o.Against != "" && !strings.EqualFold(o.Against, trial.Reference) {
		var err error
		if request.Against, err = trial.Open(o.Against, nil, o.Params); err != nil {
			return nil, fmt.Errorf("--against: %w", err)
		}
	}
	if err := checkOutputs(o, subject.Name, o.Against); err != nil {
		return nil, err
	}
	c.Warn(subject.Warnings()...)
	progress := c.Progress()
	request.OnProgress = func(done, total int) {
		progress.Show(int64(done), int64(total), func() string { return words.Number(done) + " of " + words.Count(total, "case") })
	}
	r, err := check.Run(ctx, request)
	if progress.Clear(); r == nil {
		return nil, err
	}
	c.Warn(r.Warnings...)
	if !o.JSON {
		report.Given(c, o)
		report.Check(c, subject.Argument(), r)
	} else if err := c.JSON(r); err != nil {
		return r, err
	}
	if err != nil || o.Picture == "" {
		return r, err
	}
	if r.Shown == nil {
		c.Warn("no case was run, so there is nothing to draw to " + o.Picture)
		return r, nil
	}
	return r, written(c, o, o.Picture, picture.Comparison(ctx, o.Picture, r.Shown, r.ShownBeside))
}
