// Wedgelab runs, checks and draws automata that explore wedges of the oriented grid.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"

	"wedgelab/lab"
)

// The exit statuses.
const (
	passed      = 0
	finding     = 1
	badUsage    = 2
	undecided   = 3
	interrupted = 130
)

func main() {
	// Scripts make much garbage on a small heap, where collecting at Go's usual pace would cost a core.
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(400)
		debug.SetMemoryLimit(1 << 30)
	}
	os.Exit(run(&lab.Lab{In: os.Stdin, Out: os.Stdout, Err: os.Stderr}, os.Args[1:]))
}

func run(l *lab.Lab, args []string) int {
	root := newRoot(l)
	root.SetArgs(args)
	switch err := root.Execute(); {
	case err == nil:
		return passed
	case errors.Is(err, lab.ErrFinding):
		return finding
	case errors.Is(err, lab.ErrUndecided):
		return undecided
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(l.Err, "wedgelab: interrupted")
		return interrupted
	default:
		fmt.Fprintln(l.Err, "wedgelab:", err)
		return badUsage
	}
}

// interruptible runs work with a context that Ctrl-C ends. A second Ctrl-C ends the program.
func interruptible(work func(context.Context) error) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	context.AfterFunc(ctx, stop)
	return work(ctx)
}
