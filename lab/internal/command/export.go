package command

import (
	"context"
	"fmt"

	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/options"
)

// Build checks the options of a command that walks no case, and returns the subject's automaton.
func Build(ctx context.Context, subject *load.Subject, o *options.Options) (*load.Automaton, error) {
	err := o.Validate()
	if err != nil {
		return nil, err
	}
	// An automaton knows neither, but a wrong one is a slip to report.
	if o.Origin != nil || o.Start != nil {
		_, _, err = o.World()
		if err != nil {
			return nil, err
		}
	}
	return subject.Build(ctx, o.Class(), load.SettingsOf(o))
}

// Export writes the minimal automaton of a script. It reports false, and says
// why on standard error, if the script has none.
func Export(ctx context.Context, c *console.Console, subject *load.Subject, o *options.Options) (bool, error) {
	if o.JSON && o.Format != "" && o.Format != "json" {
		return false, fmt.Errorf("--json and --format %s ask for different things", o.Format)
	}
	c.Warn(subject.Warnings...)
	a, err := Build(ctx, subject, o)
	if err != nil {
		return false, err
	}
	c.Warn(subject.Unasked(a.Asked)...)
	c.Warn(a.Idle()...)
	m, whyNone := a.Mealy()
	if m == nil {
		message := fmt.Sprint("nothing to export: ", whyNone)
		fmt.Fprintln(c.Err, console.Wrap(c.Err, "", message))
		if o.JSON {
			return false, c.JSON(map[string]string{"verdict": "error", "message": message})
		}
		return false, nil
	}
	encode := m.JSON
	switch o.Format {
	case "dot":
		encode = m.DOT
	case "aalpy":
		encode = m.AALpy
	}
	_, err = c.Out.Write(encode())
	return true, err
}
