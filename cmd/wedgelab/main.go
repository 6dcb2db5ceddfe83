// Wedgelab runs, checks and draws automata that explore wedges of the oriented grid.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"syscall"

	"wedgelab/lab"
)

// The exit statuses.
const (
	passed      = 0
	finding     = 1
	badUsage    = 2
	undecided   = 3
	interrupted = 130
	brokenPipe  = 141 // as a shell reports a program that SIGPIPE has ended
)

func main() {
	// Scripts make much garbage on a small heap, where collecting at Go's usual pace would cost a core.
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		// A search makes little, and may run for days beside others.
		if !slices.Contains(os.Args[1:], "search") {
			debug.SetGCPercent(400)
		}
		debug.SetMemoryLimit(1 << 30)
	}
	os.Exit(run(&lab.Lab{In: os.Stdin, Out: os.Stdout, Err: os.Stderr}, os.Args[1:]))
}

// run carries out a command line, and returns its exit status. What must hold
// of every command, however it ends, is seen to here.
func run(l *lab.Lab, args []string) int {
	out, errOut := lab.NewStream(l.Out), lab.NewStream(l.Err)
	l.Out, l.Err = out, errOut
	err := interruptible(newRoot(l), args)
	if errors.Is(out.Err(), syscall.EPIPE) {
		return brokenPipe
	} else if out.Err() != nil {
		err = fmt.Errorf("cannot write to standard output: %w", cause(out.Err()))
	} else if err == nil && errOut.Err() != nil {
		return badUsage
	}
	return conclude(err, out, errOut, asksForJSON(args))
}

// conclude returns the exit status that an error means, and reports the error unless the command has.
func conclude(err error, out *lab.Stream, errOut io.Writer, asJSON bool) int {
	status, report := badUsage, errorReport{Verdict: "error"}
	switch {
	case err == nil:
		return passed
	case errors.Is(err, lab.ErrFinding):
		status, report.Verdict = finding, "fail"
	case errors.Is(err, lab.ErrUndecided):
		status, report.Verdict = undecided, "undecided"
	case errors.Is(err, context.Canceled):
		status, report.Verdict = interrupted, "interrupted"
		if ended, is := errors.AsType[signalled](err); is {
			status = 128 + int(ended)
		}
		err = errors.New("interrupted")
	}
	report.Message = err.Error()
	if status == badUsage || status > 128 {
		fmt.Fprintln(errOut, lab.Wrap(errOut, "", "wedgelab: "+report.Message))
	}
	if asJSON && !out.Used() {
		encoder := json.NewEncoder(out)
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(report) // the status is a failure already
	}
	return status
}

// An errorReport is the JSON of a command that ends before it has a report of its own.
type errorReport struct {
	Verdict string `json:"verdict"`
	Message string `json:"message"`
}

// guarded turns a panic into an error, which then ends the command as any other does.
func guarded(work func() error) (err error) {
	defer func() {
		cause := recover()
		if cause != nil {
			err = fmt.Errorf("internal error, which says nothing of the script: %v\n%s", cause, debug.Stack())
		}
	}()
	return work()
}

func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// carryOut does the work of a command: once, or with --watch after each save.
func carryOut(ctx context.Context, l *lab.Lab, c command, args []string) error {
	if len(l.Options.Outputs()) > 0 {
		// The files are wanted even if nobody reads the report to its end.
		signal.Ignore(syscall.SIGPIPE)
	}
	if !l.Options.Watch {
		return c.run(ctx, args)
	}
	out := l.Out
	return l.Watch(ctx, args, func(ctx context.Context) error {
		// A stream of its own tells whether this round has written a report.
		written := lab.NewStream(out)
		l.Out = written
		defer func() { l.Out = out }()
		err := guarded(func() error { return c.run(ctx, args) })
		if err != nil && ctx.Err() == nil {
			conclude(err, written, l.Err, l.Options.JSON)
		}
		return written.Err()
	})
}
