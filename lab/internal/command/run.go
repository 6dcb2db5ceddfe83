// Package command carries out the commands that the command line and the REPL
// share: it reads the options, does the work, and writes the report.
package command

import (
	"bufio"
	"context"
	"fmt"
	"io"

	"wedgelab/engine/automaton"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/console"
	"wedgelab/lab/internal/picture"
	"wedgelab/lab/internal/report"
	"wedgelab/lab/internal/trial"
	"wedgelab/lab/internal/wholefile"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

// Run runs a script once and reports on it. An interrupted run is reported too, and returns the error of ctx.
func Run(ctx context.Context, c *console.Console, subject *trial.Subject, o *options.Options) (*trial.Result, error) {
	task, err := trial.CaseOf(o)
	if err != nil {
		return nil, err
	}
	if err := checkOutputs(o, subject.Name); err != nil {
		return nil, err
	}
	c.Warn(subject.Warnings()...)
	a, err := subject.Build(ctx, task.Wedge.Shape(), trial.SettingsOf(o))
	if err != nil {
		return nil, err
	}
	prints := c.Err
	if !o.JSON {
		prints = c.Out
		report.Place(c, task.Wedge, task.Start)
		report.Script(c, subject, a)
	}
	r, err := watch(ctx, c, a, task, prints)
	if r == nil {
		return nil, err
	}
	c.Warn(subject.Unasked(r.Asked)...)
	if !o.JSON {
		report.Run(c, r)
	} else if err := c.JSON(r); err != nil {
		return r, err
	}
	if err == nil && o.Trace != "" {
		err = written(c, o, o.Trace, wholefile.Write(o.Trace, func(w io.Writer) error { return writeTrace(ctx, w, r) }))
	}
	if err == nil && o.Picture != "" {
		err = written(c, o, o.Picture, picture.Run(ctx, o.Picture, r))
	}
	return r, err
}

// watch runs a case with its prints and its progress shown.
func watch(ctx context.Context, c *console.Console, a *trial.Automaton, task trial.Case, prints io.Writer) (*trial.Result, error) {
	progress, buffer := c.Progress(), bufio.NewWriter(prints)
	r, err := a.Run(ctx, task, trial.Hooks{
		OnPrint: func(line string) {
			progress.Clear()
			fmt.Fprintln(buffer, line)
		},
		OnProgress: func(w *walk.Walker) {
			_ = buffer.Flush() // an error stays for the last flush
			progress.Show(w.Visited(), w.Visited()+w.Unvisited(), func() string { return words.Count(w.Steps(), "step") })
		},
	})
	progress.Clear()
	if flushErr := buffer.Flush(); err == nil {
		err = flushErr
	}
	return r, err
}

func writeTrace(ctx context.Context, w io.Writer, r *trial.Result) error {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var letters []byte
	flush := func(*walk.Walker) {
		if _, err := w.Write(letters); err != nil {
			fail(err)
		}
		letters = letters[:0]
	}
	walker := r.Replay(walk.Config{OnMove: func(m automaton.Move) { letters = append(letters, m.String()...) }, OnProgress: flush})
	walker.Advance(ctx, r.Steps)
	letters = append(letters, '\n')
	flush(walker)
	return context.Cause(ctx)
}
