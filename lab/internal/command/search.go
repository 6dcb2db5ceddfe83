package command

import (
	"context"

	"wedgelab/lab/internal/job"
	"wedgelab/lab/internal/judge/search"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/report"
	"wedgelab/lab/options"
)

// Search looks for the smallest explorer. Open is nil unless there is a script to shrink or vary.
func Search(ctx context.Context, c *console.Console, open search.Opener, o *options.Options) (*search.Search, error) {
	return carryOut(c, o, func(j *job.Job) (*search.Search, error) { return j.Search(ctx, open) },
		func(s *search.Search) any { return s.Report },
		func(s *search.Search) { report.Search(c, s, o.Out) })
}
