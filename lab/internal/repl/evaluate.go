package repl

// This file runs Starlark in the live world.

import (
	"context"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"wedgelab/builtins"
	"wedgelab/lab/internal/judge/recording"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/report"
	"wedgelab/lab/internal/words"
)

func (r *repl) print(line string) { r.console.Printf("%s\n", line) }

// printed shows what a script has printed, or a value of it, as text.
func (r *repl) printed(line string) { r.print(words.Printable(line)) }

// evaluate runs an input, which :undo will call by the given text.
func (r *repl) evaluate(ctx context.Context, in *builtins.Input, text string) error {
	r.console.Warn(in.Warnings...)
	recorder, before, steps := r.walk.Recorder(r.printed), r.walk.Now(), r.walk.Steps()
	var stop *builtins.Stop
	if err := r.undoably(text, func() error { stop = r.session.Run(ctx, in, recorder); return nil }); err != nil {
		return err
	}
	if r.walk.Now() != before {
		r.call = ""
		r.closeDebugger()
		r.redraw()
	}
	end := recorder.End()
	cut := stop != nil && stop.Reason == builtins.Interrupted
	switch {
	case cut && ctx.Err() != nil:
		return ctx.Err()
	case end == recording.Covered || cut:
		if err := r.sayEnd(r.walk, end, r.walk.Steps()-steps); cut {
			return err
		}
	}
	if stop == nil {
		return nil
	}
	r.sayStop(r.session.Texts(), trial.StopAt(stop, r.walk.Case.World, r.walk.Position()))
	return errReported
}

// sayEnd says why a script that would go on was stopped after some moves. It fails unless that covered the target.
func (r *repl) sayEnd(w *recording.Recording, end recording.End, moves int64) error {
	switch end {
	case recording.Covered:
		r.console.Verdict(true, "covered", words.Covered(w.Target.Size(), w.Case.Radius, w.Steps()))
	case recording.OutOfSteps, recording.OutOfWork:
		budget := "step budget"
		if end == recording.OutOfWork {
			budget = "budget for computing"
		}
		r.console.Verdict(false, "stopped", fmt.Sprintf("the %s ended after %s; --steps N on :wedge or :debug sets another", budget, words.Count(moves, "step")))
		return errReported
	}
	return nil
}

// sayStop says how a script has failed, and through which calls.
func (r *repl) sayStop(texts report.Lines, stop *builtins.Stop) {
	label, message := "error", stop.Message
	switch stop.Reason {
	case builtins.Illegal:
		label = "illegal"
	case builtins.Declined:
		message = "not meant for this wedge: " + message
	}
	if len(stop.Stack) > 0 {
		message = fmt.Sprintf("%v: %s", stop.Stack[len(stop.Stack)-1], message)
	}
	r.complain(label, message)
	if len(stop.Stack) > 1 {
		report.Stack(r.errConsole(), texts, stop.Stack)
	}
}

func (r *repl) load(ctx context.Context, c *call) error {
	name, err := load.Resolve(ctx, c.path(), r.options.Shape())
	if err != nil {
		return err
	}
	return r.loadFile(ctx, name, c.line)
}

func (r *repl) loadFile(ctx context.Context, name, line string) error {
	if err := checkReadable(name); err != nil {
		return err
	}
	if load.IsStored(name) {
		return fmt.Errorf("%s is a stored automaton or a trace, which defines nothing; :run, :check, :states and :debug take it", name)
	}
	src, err := builtins.Open(name)
	if err != nil {
		return err
	}
	if !strings.HasPrefix(name, "@") {
		r.editing = editable{path: name}
	}
	in, err := r.session.CompileFile(src)
	if err != nil {
		return err
	}
	if err := r.evaluate(ctx, in, line); err != nil {
		return err
	}
	defines := "nothing"
	if names := in.Names(); len(names) > 0 {
		defines = strings.Join(names, ", ")
	}
	r.paragraph("loaded", src.Name+", which defines "+defines)
	if left := r.leftOver(src.Name, in.Binds()); len(left) > 0 {
		r.console.Warn(fmt.Sprintf("%s no longer defines %s, which the prompt still has from before; :reset all forgets it", src.Name, someOf(left)))
	}
	return nil
}

// leftOver lists the names that an earlier text of a file defined, and that have not been defined since.
func (r *repl) leftOver(file string, defined []string) []string {
	left := map[string]bool{}
	for _, d := range r.session.Definitions() {
		for _, name := range d.Names {
			left[name] = d.Place.File == file
		}
	}
	for _, name := range defined {
		delete(left, name)
	}
	maps.DeleteFunc(left, func(_ string, is bool) bool { return !is })
	return slices.Sorted(maps.Keys(left))
}

// checkReadable refuses a script that would take the prompt's own input, or could keep it waiting for ever.
func checkReadable(name string) error {
	if info, err := os.Stat(name); name == "-" || err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a regular file", name)
	}
	return nil
}
