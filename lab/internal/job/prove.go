package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"wedgelab/engine/outline"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/picture"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/words"
)

// Prove decides whether a script explores.
func (j *Job) Prove(ctx context.Context, subject *load.Subject) (*proving.Proof, error) {
	if err := j.begin(subject); err != nil {
		return nil, err
	}
	if j.Case().Ranged() {
		return j.proveRanges(ctx, subject)
	}
	j.progress(0, 1, "building the automaton")
	a, err := proving.Prepare(ctx, subject, j.Case(), j.Agent())
	if err != nil {
		return nil, err
	}
	j.progress(0, 1, "searching for a proof")
	request := proving.Request{Case: j.Case(), Agent: j.Agent(), Work: float64(given.Or(j.Effort, 1)), OnProgress: func(proved, all int) {
		j.progress(int64(proved), int64(all), "classes of origins: "+words.Number(proved)+" of "+words.Number(all))
	}}
	p, err := proving.Prove(ctx, a, request)
	if err != nil {
		return p, err
	}
	p.Illustrate(ctx, request)
	j.warn(append(subject.Unasked(a.Asked), a.Idle()...)...)
	if err = j.saveProof(p); err != nil || len(j.Pictures()) == 0 {
		return p, err
	}
	example, err := p.Example(ctx, request)
	if errors.Is(err, proving.ErrNoWalk) {
		j.nothingToDraw(err.Error())
		return p, nil
	} else if err != nil {
		return p, err
	}
	return p, j.drawExample(ctx, p, example)
}

func (j *Job) saveProof(p *proving.Proof) error {
	if p.Certificate != nil {
		return cmp.Or(j.save(j.Certificate, p.Certificate.Write), j.save(j.Argument, func(w io.Writer) error { return picture.WriteArgument(w, p) }))
	}
	if j.Certificate != "" {
		j.warn("nothing was decided, so no certificate is written to " + j.Certificate)
	}
	if j.Argument != "" {
		j.warn("nothing was decided, so no argument is written to " + j.Argument)
	}
	return nil
}

func (j *Job) proveRanges(ctx context.Context, subject *load.Subject) (*proving.Proof, error) {
	p, err := proving.ProveRanges(ctx, subject, proving.Request{Case: j.Case(), Agent: j.Agent(), Work: float64(given.Or(j.Effort, 1)), OnShare: func(share, spent float64) {
		j.progress(int64(1000*max(share, spent)), 1000, proving.Percent(share)+" of the pairs of directions are proved")
	}})
	if err != nil {
		return p, err
	}
	p.Illustrate(ctx, proving.Request{Case: j.Case()})
	if p.Asked != nil {
		j.warn(subject.Unasked(p.Asked)...)
	}
	return p, cmp.Or(j.saveProof(p), j.eachPicture(func(path string) error { return picture.WritePairs(ctx, path, scene.OfRanges(p), j.Framing) }))
}

// drawExample draws one case of a proof: by its path if it has one, and else by a run.
func (j *Job) drawExample(ctx context.Context, p *proving.Proof, example *proving.Example) error {
	if !scene.NeedsRun(example) {
		return j.Draw(ctx, func() *scene.Scene { return scene.OfProof(p, example, given.Or(j.Radius, trial.DefaultRadius)) })
	}
	// At this radius a column of a paper has room for each edge of most walks.
	const legibleRadius = 8
	c := example.Case
	if example.NeverVisited == nil {
		c.Radius = given.Or(j.Radius, legibleRadius)
	}
	r, err := c.Run(ctx, p.Automaton, trial.Hooks{})
	if err != nil {
		return err
	}
	return j.Draw(ctx, func() *scene.Scene { return scene.OfProvedRun(p, r) })
}

// Verify checks a certificate. If the options ask for that, it holds it against a script, and adds its dump.
func (j *Job) Verify(ctx context.Context, r io.Reader) (*proving.Verification, error) {
	err := j.Vet()
	var script *load.Subject
	switch {
	case err != nil:
	case j.Against == "-":
		err = errors.New("--against needs a file or an @name")
	case j.Against != "":
		script, err = Heeding(ctx, func() (*load.Subject, error) { return load.Open(j.Against, nil, j.Params) })
	case len(j.Params) > 0 || j.MaxStates != nil:
		j.warn("--set and --max-states have no effect without --against")
	}
	if err != nil {
		return nil, err
	}
	j.progress(0, 1, "verifying")
	v, err := proving.VerifyAny(ctx, r, given.Or(j.Effort, 1), func(refuted int64) {
		j.progress(0, 1, "verifying: "+words.Number(refuted)+" partial automata refuted")
	})
	if err == nil && script != nil {
		j.warn(script.Warnings...)
		err = v.HoldAgainst(ctx, script, load.SettingsOf(j.Agent(), j.Case()))
		if err != nil && ctx.Err() == nil {
			return nil, fmt.Errorf("--against: %w", err)
		}
	}
	if err != nil || !j.Dump || v.Certificate == nil {
		return v, err
	}
	var dump strings.Builder
	err = outline.Dump(ctx, &dump, v.Certificate)
	v.Dump = dump.String()
	return v, err
}
