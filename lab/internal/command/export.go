package command

import (
	"context"
	"errors"
	"fmt"

	"wedgelab/lab/internal/job"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

// Export writes the minimal automaton of a script. It reports false, and says
// why on standard error, if the script has none.
func Export(ctx context.Context, c *console.Console, subject *load.Subject, o *options.Options) (bool, error) {
	if o.JSON && o.Format != "" && o.Format != "json" {
		return false, fmt.Errorf("--json and --format %s ask for different things", o.Format)
	}
	m, err := (&job.Job{Options: o, OnWarning: c.Warn}).Export(ctx, subject)
	if errors.Is(err, job.ErrNoAutomaton) {
		fmt.Fprintln(c.Err, console.Wrap(c.Err, "", words.Printable(err.Error())))
		if o.JSON {
			return false, c.JSON(map[string]string{"verdict": "error", "message": err.Error()})
		}
		return false, nil
	} else if err != nil {
		return false, err
	}
	encode := m.JSON
	switch o.Format {
	case "dot":
		encode = m.DOT
	case "aalpy":
		encode = m.AALpy
	}
	_, err = c.Out.Write(encode())
	if err == nil {
		// A theorem names its automaton by this. In the file, it would go stale at the first edit.
		fmt.Fprintln(c.Err, "hash", m.Hash(o.Class().Inputs(m.Pebbles)))
	}
	return true, err
}
