package repl

import (
	"context"
	"sync"

	"wedgelab/lab/internal/command"
	"wedgelab/lab/internal/judge/search"
	"wedgelab/lab/internal/load"
)

// search takes the kind and the directions from the prompt, as prove does.
func (r *repl) search(ctx context.Context, c *call) error {
	o := r.overlay(c.options)
	o.Origin, o.Start, o.Radius, o.Steps = c.options.Origin, c.options.Start, c.options.Radius, nil
	var open search.Opener
	if c.path() != "" || o.Shrink || len(o.Vary) > 0 {
		var session sync.Mutex // settings are tried side by side
		open = func(params map[string]string) (*load.Subject, error) {
			session.Lock()
			defer session.Unlock()
			with := o
			with.Params = params
			return r.subjectOf(c, &with)
		}
	} else {
		o.Params, o.MaxStates = c.options.Params, c.options.MaxStates
	}
	r.undrawn = c.command.name
	s, err := command.Search(ctx, r.consoleFor(&o), open, &o)
	if err != nil {
		return err
	}
	return passes(s.Verdict == search.Found)
}
