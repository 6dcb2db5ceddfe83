package command

import (
	"cmp"
	"context"

	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/picture"
	"wedgelab/lab/internal/show/report"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

// Check plays the adversary against a script and reports on it. An interrupted
// check is reported too, and returns the error of ctx.
func Check(ctx context.Context, c *console.Console, subject *load.Subject, o *options.Options) (*check.Check, error) {
	request, err := check.RequestOf(subject, o)
	if err != nil {
		return nil, err
	}
	if err := CheckOutputs(o, subject.Name, o.Against); err != nil {
		return nil, err
	}
	c.Warn(subject.Warnings...)
	progress := c.Progress()
	request.OnProgress = func(done, total int) {
		progress.Show(int64(done), int64(total), func() string { return words.Number(done) + " of " + words.Count(total, "case") })
	}
	request.OnProof = func(done, total int) {
		progress.Show(int64(done), int64(total), func() string { return "proving" })
	}
	r, err := check.Run(ctx, request)
	progress.Clear()
	if r == nil {
		return nil, err
	}
	c.Warn(r.Warnings...)
	writeErr := write(c, o, r.Report, func() {
		report.Given(c, o)
		report.Check(c, subject.Argument(), r)
	})
	if writeErr != nil || err != nil {
		return r, cmp.Or(writeErr, err)
	}
	if r.Shown == nil {
		for _, path := range o.Pictures() {
			c.Warn("no case was run, so there is nothing to draw to " + path)
		}
	}
	return r, SaveCheck(ctx, r, o, announce(c, o))
}

// SaveCheck draws the pictures that the options ask for, if a case was run, and tells onSaved of each.
func SaveCheck(ctx context.Context, r *check.Check, o *options.Options, onSaved func(path string)) error {
	if r.Shown == nil {
		return nil
	}
	return eachPicture(o, onSaved, func(path string) error { return picture.Comparison(ctx, path, r.Shown, r.ShownBeside, o.Framing) })
}
