package repl

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"wedgelab/lab/internal/job"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/show/picture"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/words"
)

// pictureNames takes each word for a file if each names a format, and else all for one path with spaces.
func pictureNames(c *call) (paths []string) {
	if slices.ContainsFunc(c.words, func(word string) bool { return picture.CheckName(word) != nil }) {
		return []string{c.path()}
	}
	for _, word := range c.words {
		paths = append(paths, expandHome(word))
	}
	return paths
}

// drawPicture draws the walk in view, or the last run if that is asked for or the agent has done nothing at the prompt.
func (r *repl) drawPicture(ctx context.Context, c *call) error {
	o, paths := r.overlay(c.options), pictureNames(c)
	o.Picture, o.MorePictures = paths[0], paths[1:]
	j := &job.Job{Options: &o}
	err := j.Vet()
	if err != nil {
		return err
	}
	if c.ofRun && r.lastRun == nil {
		return errors.New("there is no run to draw: :run or :check makes one")
	}
	s, advice := r.scene(), ""
	untouched := r.walk.Steps() == 0 && len(r.walk.Pebbles()) == 0
	what := words.Count(s.Walk.End.Step, "step")
	switch {
	case c.ofRun, r.debugger == nil && untouched && r.lastRun != nil && r.runIsLatest:
		s = scene.OfRun(r.lastRun)
		what = words.Count(s.Walk.End.Step, "step") + " of " + r.lastRun.Script
	case r.debugger != nil:
	case r.lastRun != nil:
		advice = "That is the walk at the prompt. :picture FILE --run draws the last run, of " + r.lastRun.Script + "."
	case untouched:
		advice = "The agent has not moved at the prompt. To draw a script, :run it first."
	}
	if r.undrawn != "" && !c.ofRun && r.debugger == nil && untouched {
		advice = fmt.Sprintf("To draw what :%s finds, write :%[1]s --picture FILE.", r.undrawn)
	}
	if steps := o.Framing.During; steps != nil {
		what = "steps " + words.Number(steps.From) + " to " + words.Number(min(steps.To, s.Walk.End.Step)) + " of " + what
	}
	err = j.Draw(ctx, func() *scene.Scene { return s })
	for _, path := range j.Wrote {
		r.console.Field("picture", "%s, of %s", path, what)
	}
	if err == nil && advice != "" {
		r.paragraph("", advice)
	}
	return err
}

// noteRun keeps a run for :picture, unless it was cut short.
func (r *repl) noteRun(ctx context.Context, run *trial.Run) {
	r.lastRun, r.runIsLatest, r.undrawn = run, true, ""
	if ctx.Err() != nil {
		r.lastRun = nil
	}
}
