// Package command carries out the commands that the command line and the REPL
// share: it reads the options, does the work, and writes the report.
package command

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"

	"wedgelab/engine/automaton"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/report"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/wholefile"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

// Run runs a script once and reports on it. An interrupted run is reported too, and returns the error of ctx.
func Run(ctx context.Context, c *console.Console, subject *load.Subject, o *options.Options) (*trial.Run, error) {
	err := CheckOutputs(o, subject.Name)
	if err != nil {
		return nil, err
	}
	c.Warn(subject.Warnings...)
	a, task, err := trial.Prepare(ctx, subject, o)
	if err != nil {
		return nil, err
	}
	prints := c.Err
	if !o.JSON {
		prints = c.Out
		report.Place(c, task.World, task.Start)
		report.Script(c, subject, a)
	}
	r, err := watch(ctx, c, a, task, prints)
	if r == nil {
		return nil, err
	}
	c.Warn(subject.Unasked(r.Asked)...)
	writeErr := write(c, o, r.Result, func() {
		report.Run(c, r)
		if r.Verdict == trial.Incomplete && !r.Interrupted {
			report.ProveLine(c, "to settle", subject.Argument(), append(task.Args(), o.AgentArgs()...))
		}
	})
	if writeErr != nil || err != nil {
		return r, cmp.Or(writeErr, err)
	}
	return r, SaveRun(ctx, r, o, announce(c, o))
}

// SaveRun writes the trace and the pictures that the options ask for, and tells onSaved of each.
func SaveRun(ctx context.Context, r *trial.Run, o *options.Options, onSaved func(path string)) error {
	if o.Trace != "" {
		err := wholefile.Write(o.Trace, func(w io.Writer) error { return writeTrace(ctx, w, r) })
		if err != nil {
			return err
		}
		onSaved(o.Trace)
	}
	if len(o.Pictures()) == 0 {
		return nil
	}
	return SaveScene(ctx, scene.OfRun(r), o, onSaved)
}

// watch runs a case with its prints and its progress shown.
func watch(ctx context.Context, c *console.Console, a *load.Automaton, task trial.Case, prints io.Writer) (*trial.Run, error) {
	progress, buffer := c.Progress(), bufio.NewWriter(prints)
	r, err := task.Run(ctx, a, trial.Hooks{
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

func writeTrace(ctx context.Context, w io.Writer, r *trial.Run) error {
	var letters []byte
	var err error
	flush := func(*walk.Walker) (failed bool) {
		if err == nil {
			_, err = w.Write(letters)
		}
		letters = letters[:0]
		return err != nil
	}
	walker := r.Replay(walk.Config{OnMove: func(m automaton.Move) { letters = append(letters, m.String()...) }, StopWhen: flush})
	walker.Advance(ctx, r.Steps)
	letters = append(letters, '\n')
	flush(walker)
	return cmp.Or(err, ctx.Err())
}
