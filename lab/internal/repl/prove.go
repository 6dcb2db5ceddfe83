package repl

import (
	"context"

	"wedgelab/engine/prover"
	"wedgelab/lab/internal/command"
	"wedgelab/lab/internal/judge/trial"
)

// prove takes the kind and the directions from the prompt. The origin and the start are every one, unless they are given.
func (r *repl) prove(ctx context.Context, c *call) error {
	given, o := c.options, r.overlay(c.options)
	// Obstacles lie where they do in the prompt's own world, so they keep its origin and start.
	if o.Blocked.Len() == 0 {
		o.Origin, o.Start = given.Origin, given.Start
	} else if task, err := trial.CaseOf(o.Case()); err == nil {
		o.Origin, o.Start = new(task.Origin()), &task.Start
	}
	// The prompt's budget suits a walk by hand.
	o.Steps = given.Steps
	subject, err := r.subjectOf(c, &o)
	if err != nil {
		return err
	}
	r.undrawn = c.command.name
	proof, err := command.Prove(ctx, r.consoleFor(&o), subject, &o)
	if err != nil {
		return err
	}
	return passes(proof.Verdict == prover.Explores)
}
