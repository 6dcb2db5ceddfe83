package command

import (
	"context"

	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/report"
	"wedgelab/lab/options"
)

// Table recomputes the paper's table, and reports whether every reference passed.
func Table(ctx context.Context, c *console.Console, o *options.Options) (bool, error) {
	progress := c.Progress()
	t, err := check.Tabulate(ctx, func(done, total int) {
		progress.Show(int64(done), int64(total), func() string { return "checking the references" })
	})
	progress.Clear()
	if err != nil {
		return false, err
	}
	if o.JSON {
		err = c.JSON(t)
	} else {
		report.Table(c, t)
	}
	return t.Verdict == check.Pass, err
}
