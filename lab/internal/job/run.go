package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"wedgelab/engine/automaton"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/words"
)

// maxTrace bounds the steps of a trace, each of which takes a byte or two.
const maxTrace = 2_000_000_000

// Run runs a script once.
func (j *Job) Run(ctx context.Context, subject *load.Subject) (*trial.Run, error) {
	if err := j.begin(subject); err != nil {
		return nil, err
	}
	a, c, err := trial.Prepare(ctx, subject, j.Case(), j.Agent())
	if err != nil {
		return nil, err
	}
	r, err := c.Run(ctx, a, trial.Hooks{OnPrint: j.OnPrint, OnProgress: func(w *walk.Walker) {
		j.progress(w.Visited(), w.Visited()+w.Unvisited(), words.Count(w.Steps(), "step"))
	}})
	if err != nil {
		return r, err
	}
	j.warn(subject.Unasked(r.Asked)...)
	err = j.save(j.Trace, func(w io.Writer) error { return j.writeTrace(ctx, w, r) })
	return r, cmp.Or(err, j.Draw(ctx, func() *scene.Scene { return scene.OfRun(r) }))
}

func (j *Job) writeTrace(ctx context.Context, w io.Writer, r *trial.Run) (err error) {
	if r.Steps > maxTrace {
		return fmt.Errorf("a trace of %s would take at least %s GB, and the limit is %s; a smaller --radius or --steps shortens it",
			words.Count(r.Steps, "step"), words.Number(r.Steps/1e9), words.Count(maxTrace, "step"))
	}
	var letters []byte
	flush := func(walker *walk.Walker) (failed bool) {
		j.progress(walker.Steps(), r.Steps, "writing "+j.Trace)
		if err == nil {
			_, err = w.Write(letters)
		}
		letters = letters[:0]
		return err != nil
	}
	walker := r.Replay(walk.Config{OnMove: func(m automaton.Move) { letters = append(letters, m.String()...) }, StopWhen: flush})
	walker.Advance(ctx, r.Steps)
	letters = append(letters, '\n')
	flush(walker)
	return cmp.Or(err, ctx.Err())
}

// ErrNoAutomaton is the error of an export whose script has no automaton. That is a finding about the script.
var ErrNoAutomaton = errors.New("nothing to export")

// Export returns the minimal automaton of a script.
func (j *Job) Export(ctx context.Context, subject *load.Subject) (*load.Automaton, error) {
	err := j.begin(subject)
	// An automaton knows neither the origin nor the start, but a wrong one is a slip to report.
	if err == nil && (j.Origin != nil || j.Start != nil) {
		err = j.Case().Check()
	}
	if err != nil {
		return nil, err
	}
	j.progress(0, 1, "building the automaton")
	a, err := subject.Build(ctx, j.Class(), load.SettingsOf(j.Agent(), j.Case()))
	if err != nil {
		return nil, err
	}
	j.warn(append(subject.Unasked(a.Asked), a.Idle()...)...)
	_, err = a.Mealy()
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNoAutomaton, err)
	}
	return a, nil
}
