package command

import (
	"context"
	"errors"
	"fmt"

	"wedgelab/builtins"
	"wedgelab/lab/internal/console"
	"wedgelab/lab/internal/trial"
	"wedgelab/lab/options"
)

// Export writes the minimal automaton of a script. It reports false, and says
// why on standard error, if the script has none.
func Export(ctx context.Context, c *console.Console, subject *trial.Subject, o *options.Options) (bool, error) {
	if o.JSON && o.Format == "dot" {
		return false, errors.New("--json and --format dot ask for different things")
	}
	if o.Origin != nil || o.Start != nil {
		if _, _, err := o.Place(); err != nil {
			return false, err
		}
	}
	c.Warn(subject.Warnings()...)
	a, err := subject.Build(ctx, o.Shape(), trial.SettingsOf(o))
	if err != nil {
		return false, err
	}
	c.Warn(subject.Unasked(a.Asked)...)
	if stop := a.FirstStop(); stop != nil && (stop.Reason == builtins.Failed || stop.Reason == builtins.TooLarge) && len(stop.Stack) > 0 {
		fmt.Fprintf(c.Err, "nothing to export: %v: %s\n", stop.Stack[len(stop.Stack)-1], stop.Message)
		return false, nil
	}
	if !a.Finite() {
		fmt.Fprintf(c.Err, "nothing to export: %s\n", a.Unproved())
		return false, nil
	}
	write := a.Minimal().JSON
	if o.Format == "dot" {
		write = a.Minimal().DOT
	}
	_, err = c.Out.Write(write())
	return true, err
}
