package job

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"wedgelab/builtins"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/judge/suite"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/picture"
	"wedgelab/lab/internal/show/report"
	"wedgelab/lab/internal/show/scene"
)

// checkRequest returns the request that the options make, with the rival that they name.
func (j *Job) checkRequest(ctx context.Context, inputs []string) (r check.Request, err error) {
	r = check.Request{
		Adversary: adversary.Adversary{Family: j.Family()}, Agent: j.Agent(), Shard: j.Shard, Effort: float64(given.Or(j.Effort, 0)),
		Limits:     check.Limits{NoLibrary: j.NoLibrary, States: j.AtMostStates, Ratio: j.AtMostRatio},
		OnProgress: j.counting("", "case"), OnProof: j.counting("proving: ", "wedge"),
	}
	if j.Against == "-" {
		return r, errors.New("--against needs a file or an @name")
	}
	if j.Against != "" && !strings.EqualFold(j.Against, load.Reference) {
		r.Against, err = Heeding(ctx, func() (*load.Subject, error) { return load.Open(j.Against, nil, j.Params) })
		if err != nil {
			return r, fmt.Errorf("--against: %w", err)
		}
		inputs = slices.Concat(inputs, r.Against.Files)
	}
	if err = j.Vet(inputs...); err == nil && j.Shard != nil {
		r.Flags = j.CheckArgs()
	}
	return r, err
}

// Check plays the adversary against a script.
func (j *Job) Check(ctx context.Context, subject *load.Subject) (*check.Check, error) {
	request, err := j.checkRequest(ctx, subject.Files)
	if err != nil {
		return nil, err
	}
	request.Script = subject
	j.warn(subject.Warnings...)
	r, err := check.Run(ctx, request)
	if err != nil {
		return r, err
	}
	j.warn(r.Warnings...)
	if err := j.saveRows(check.Script{Name: subject.Argument(), Report: r.Report}); err != nil {
		return r, err
	}
	if r.Shown == nil {
		j.nothingToDraw("no case was run")
		return r, nil
	}
	return r, j.eachPicture(func(path string) error { return picture.Comparison(ctx, path, r.Shown, r.ShownBeside, j.Framing) })
}

// CheckMany checks each of some scripts, and each script of some folders.
func (j *Job) CheckMany(ctx context.Context, names []string) (*check.Summary, error) {
	switch {
	case len(names) == 0:
		return nil, errors.New("there is no script to check")
	case slices.Contains(names, "-"):
		return nil, errors.New("standard input cannot be one of several scripts")
	case len(j.Pictures()) > 0:
		return nil, errors.New("--picture draws one script; check that one alone")
	}
	var scripts, passedOver, inputs []string
	for _, name := range names {
		if !load.IsFolder(name) {
			scripts = append(scripts, name)
			continue
		}
		inside, others, err := load.InFolder(name)
		if err != nil {
			return nil, err
		}
		scripts, passedOver = append(scripts, inside...), append(passedOver, others...)
	}
	if j.CSV != "" {
		for _, script := range scripts {
			files, _ := load.Files(script)
			inputs = append(inputs, files...)
		}
	}
	request, err := j.checkRequest(ctx, inputs)
	if err != nil {
		return nil, err
	}
	request.OnProgress = j.counting("", "script")
	request.OnProgress(0, len(scripts))
	s, err := check.RunMany(ctx, request, scripts)
	if s == nil {
		return nil, err
	}
	for _, row := range s.Scripts {
		for _, warning := range row.Warnings {
			if !strings.HasPrefix(warning, row.Name) {
				warning = row.Name + ": " + warning
			}
			j.warn(warning)
		}
	}
	s.PassedOver = slices.DeleteFunc(passedOver, func(name string) bool { return slices.Contains(names, name) })
	if err != nil {
		return s, err
	}
	return s, j.saveRows(s.Scripts...)
}

func (j *Job) saveRows(rows ...check.Script) error {
	return j.save(j.CSV, func(w io.Writer) error { return report.CSV(w, rows) })
}

// Table recomputes the paper's table.
func (j *Job) Table(ctx context.Context) (*check.Table, error) {
	return check.Tabulate(ctx, float64(given.Or(j.Effort, 1)), j.counting("checking and proving the references: ", "step"))
}

// Test runs the tests of a file.
func (j *Job) Test(ctx context.Context, s *builtins.Suite) (*suite.Report, error) {
	if err := j.Vet(s.Files()...); err != nil {
		return nil, err
	}
	j.warn(s.Warnings()...)
	r, err := suite.Run(ctx, suite.Request{
		Suite: s, Family: j.Family(), Agent: j.Agent(), Only: j.Options.Test,
		OnProgress: func(test string, done, total int) { j.counting(test+": ", "case")(done, total) },
	})
	if err != nil {
		return r, err
	}
	j.warn(r.Warnings...)
	// The test to draw is the first that has a counterexample, or else a walk.
	i := slices.IndexFunc(r.Tests, func(t suite.Test) bool { return t.Counterexample != nil })
	if i < 0 {
		i = slices.IndexFunc(r.Tests, func(t suite.Test) bool { return t.Shown != nil })
	}
	if i < 0 {
		j.nothingToDraw("no case was run")
		return r, nil
	}
	return r, j.Draw(ctx, func() *scene.Scene { return scene.OfTest(s, &r.Tests[i]) })
}
