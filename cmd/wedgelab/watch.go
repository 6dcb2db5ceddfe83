package main

import (
	"context"

	"wedgelab/lab"
)

// watchable does the work of a command on some scripts: once, or with --watch after each save.
func watchable(l *lab.Lab, scripts []string, work func(context.Context) error) error {
	if !l.Options.Watch {
		return interruptible(work)
	}
	out := l.Out
	round := func(ctx context.Context) error {
		// A stream of its own tells whether this round has written a report.
		written := lab.NewStream(out)
		l.Out = written
		defer func() { l.Out = out }()
		err := guarded(func() error { return work(ctx) })
		if err != nil && ctx.Err() == nil {
			conclude(err, written, l.Err, l.Options.JSON)
		}
		return written.Err()
	}
	return interruptible(func(ctx context.Context) error { return l.Watch(ctx, scripts, round) })
}
