package repl

// This file takes Starlark that is typed in the debugger.

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"wedgelab/builtins"
	"wedgelab/lab/internal/show/report"
)

// inspect prints the value of an expression where the debugger has stopped.
func (r *repl) inspect(ctx context.Context, text string, line int) error {
	at, err := r.stoppedScript(ctx)
	if err != nil {
		return err
	}
	stop, err := r.session.Inspect(ctx, at, r.debugger.Walk.Unlimited(r.printed), text, line)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, builtins.ErrActs):
		return fmt.Errorf("%w; :step goes on with the run, and :done returns to the prompt's world", err)
	case stop != nil:
		r.sayStop(typedAnd{r.session.Texts(), r.debugger.Automaton.Source}, stop)
		return errReported
	}
	return err
}

// stoppedScript returns the debugger's script. An automaton that has none gets one that holds its variables.
func (r *repl) stoppedScript(ctx context.Context) (*builtins.Stepper, error) {
	d := r.debugger
	if script, is := d.Stepper.(*builtins.Stepper); is {
		return script, nil
	}
	var text strings.Builder
	for _, v := range d.Stepper.Scopes(wholeValue)[0].Variables {
		fmt.Fprintf(&text, "%s = %s\n", v.Name, v.Value)
	}
	script, err := builtins.Compile(builtins.Source{Name: d.Automaton.Name, Text: text.String()}, nil)
	if err != nil {
		return nil, err
	}
	stepper, err := script.NewStepper(ctx, d.Automaton.Class.Shape, d.Stepper.Carried())
	if err == nil {
		stepper.Step(ctx, d.Walk.Unlimited(r.printed)) // to its end, since it makes no move
	}
	return stepper, err
}

// typedAnd finds the lines of the session, and those of the debugger's script.
type typedAnd struct{ session, script report.Lines }

func (t typedAnd) Line(p builtins.Place) string {
	if line := t.script.Line(p); line != "" {
		return line
	}
	return t.session.Line(p)
}

// quit closes the debugger if that is open, and else ends the session.
func (r *repl) quit(ctx context.Context, c *call) error {
	if r.debugger == nil {
		return errQuit
	}
	err := r.done(ctx, c)
	if r.reader.Interactive() {
		r.paragraph("", "The debugger is closed. :quit or Ctrl-D now leaves.")
	}
	return err
}
