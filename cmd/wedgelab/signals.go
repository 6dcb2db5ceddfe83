package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"

	"github.com/spf13/cobra"
)

// signalled is the error of a command that a signal has ended.
type signalled syscall.Signal

func (s signalled) Error() string { return syscall.Signal(s).String() }
func (s signalled) Unwrap() error { return context.Canceled }

// interruptible carries out a command line. Ctrl-C, SIGTERM or a hang-up ends its context, so that
// it reports what it has and leaves no file half written. A second signal ends the program.
func interruptible(root *cobra.Command, args []string) error {
	ctx, cancel := context.WithCancelCause(context.Background())
	defer cancel(nil)
	signals := make(chan os.Signal, 1)
	defer signal.Stop(signals)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	var begun atomic.Bool
	root.SetContext(ctx)
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) {
		begun.Store(true)
		if cmd == root {
			signal.Stop(signals) // the REPL has its own answer to each
		}
	}
	done := make(chan error, 1)
	go func() { done <- guarded(func() error { return execute(root, args) }) }()
	select {
	case err := <-done:
		return err
	case s := <-signals:
		signal.Stop(signals)
		cancel(signalled(s.(syscall.Signal)))
	}
	// Reading the flags heeds no context, and may wait for a map.
	if begun.Load() {
		if err := <-done; !errors.Is(err, context.Canceled) {
			return err
		}
	}
	return context.Cause(ctx)
}
