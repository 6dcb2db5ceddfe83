package repl

// This file sets the stage: the wedge, and the start of a walk.

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/judge/recording"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/options"
)

func pebblesOf(o *options.Options) int { return options.Or(o.Pebbles, o.Shape().FewestPebbles()) }

func (r *repl) adopt(s setting) {
	r.setting, r.console = s, console.New(r.out, r.errOut, s.options.Color)
}

// setWedge begins a walk on the case that the options name. The definitions run again if anew is set.
func (r *repl) setWedge(ctx context.Context, o options.Options, anew bool) error {
	task, err := trial.CaseOf(o.Case())
	if err != nil {
		return err
	}
	var warnings []string
	if !anew {
		r.session.Restart(pebblesOf(&o))
	} else {
		warnings, err = r.session.Prepare(ctx, o.Shape(), pebblesOf(&o), o.Params)
	}
	if err != nil {
		return err
	}
	r.adopt(setting{options: o, walk: recording.New(task), call: r.call})
	r.runIsLatest = false
	r.console.Warn(warnings...)
	return nil
}

// overlay returns the prompt's options, with those that a command was given laid over them.
func (r *repl) overlay(given options.Options) options.Options {
	o, base := given, r.options
	o.Kind, o.H1, o.H2 = cmp.Or(o.Kind, base.Kind), cmp.Or(o.H1, base.H1), cmp.Or(o.H2, base.H2)
	if o.H1Range != nil {
		o.H1 = nil
	}
	if o.H2Range != nil {
		o.H2 = nil
	}
	// A start belongs to its wedge, and so does the origin of a free one.
	reshaped := given.Kind != nil || given.H1 != nil || given.H2 != nil || given.Case().Ranged()
	if !reshaped && given.Origin == nil {
		o.Start = cmp.Or(o.Start, base.Start)
	}
	if o.Shape().Kind != wedge.Free || given.Start == nil && given.Kind == nil {
		o.Origin = cmp.Or(o.Origin, base.Origin)
	}
	o.Blocked = cmp.Or(o.Blocked, base.Blocked)
	o.Pebbles, o.Radius, o.Steps = cmp.Or(o.Pebbles, base.Pebbles), cmp.Or(o.Radius, base.Radius), cmp.Or(o.Steps, base.Steps)
	o.MaxStates, o.Color, o.Params = cmp.Or(o.MaxStates, base.MaxStates), cmp.Or(o.Color, base.Color), map[string]string{}
	maps.Copy(o.Params, base.Params)
	maps.Copy(o.Params, given.Params)
	return o
}

func (r *repl) changeWedge(ctx context.Context, c *call) error {
	for i, word := range c.words {
		if err := c.set([]string{"kind", "h1", "h2"}[i], word); err != nil {
			return err
		}
	}
	if c.flags.NFlag() == 0 {
		r.showWedge()
		return nil
	}
	o := r.overlay(c.options)
	anew := o.Shape().String() != r.options.Shape().String() || !maps.Equal(o.Params, r.options.Params)
	if err := r.undoably(c.line, func() error { return r.setWedge(ctx, o, anew) }); err != nil {
		return err
	}
	r.closeDebugger()
	r.showWedge()
	r.redraw()
	return nil
}

func (r *repl) reset(ctx context.Context, c *call) error {
	all := slices.Equal(c.words, []string{"all"})
	if !all && len(c.words) > 0 {
		return fmt.Errorf("unexpected %.60q; write :reset, or :reset all to forget the definitions too", c.words[0])
	}
	err := r.undoably(c.line, func() error {
		if all {
			r.keepApart()
			r.session.Forget()
			r.call = ""
		}
		return r.setWedge(ctx, r.options, all)
	})
	if err == nil {
		r.closeDebugger()
		r.redraw()
	}
	return err
}
