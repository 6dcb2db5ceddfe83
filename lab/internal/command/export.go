package command

import (
	"context"
	"errors"
	"fmt"

	"wedgelab/builtins"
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
	a, err := (&job.Job{Options: o, OnWarning: c.Warn}).Export(ctx, subject)
	if errors.Is(err, job.ErrNoAutomaton) {
		fmt.Fprintln(c.Err, console.Wrap(c.Err, "", words.Printable(err.Error())))
		if o.JSON {
			return false, c.JSON(map[string]string{"verdict": "error", "message": err.Error()})
		}
		return false, nil
	} else if err != nil {
		return false, err
	}
	m := a.Minimal()
	var written exportable = m
	if o.Carried {
		paper := a.Paper()
		if m, err = paper.Mealy(); err != nil {
			return false, err
		}
		written = paper
	}
	data, err := encode(written, a, o.Format)
	if err == nil {
		_, err = c.Out.Write(data)
	}
	// A theorem names its automaton by this. In the file, it would go stale at the first edit.
	// A script's own may differ, since it gets other answers to inputs that cannot occur.
	if err == nil && o.Format != "star" {
		fmt.Fprintln(c.Err, "hash", m.Hash(a.Class.Inputs(a.Pebbles)))
	}
	return true, err
}

// An exportable is an automaton.Mealy or an automaton.Paper.
type exportable interface {
	States() int
	JSON() []byte
	DOT() []byte
	AALpy() []byte
	Script(about string) []byte
}

func encode(m exportable, a *load.Automaton, format string) ([]byte, error) {
	switch format {
	case "dot":
		return m.DOT(), nil
	case "aalpy":
		return m.AALpy(), nil
	case "star":
		shape := a.Class.Shape
		script := m.Script(fmt.Sprintf("The automaton of %s, with %s.\nIt is for --kind %v --h1 %v --h2 %v --pebbles %d.",
			words.Printable(a.Name), words.Count(m.States(), "state"), shape.Kind, shape.H1, shape.H2, a.Pebbles))
		if len(script) > builtins.MaxScriptSize {
			return nil, fmt.Errorf("with %s the script would be past the limit of %d MB; export it as JSON", words.Count(m.States(), "state"), builtins.MaxScriptSize>>20)
		}
		return script, nil
	}
	return m.JSON(), nil
}
