// Package check plays the adversary against a script: it judges many cases
// beside the reference, shrinks the first failure, and compares the rest. If no
// case fails, it asks the prover.
//
// The same request gives the same report, on any number of cores.
package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

// A Request says what to check.
type Request struct {
	adversary.Adversary
	Script *load.Subject
	// Against is the rival in the comparison. If nil, that is the reference.
	Against    *load.Subject
	OnProgress func(done, total int)
	// OnProof hears how far the prover has got, after the cases.
	OnProof func(done, total int)

	// afterFailure replaces budget.AfterFailure, unless it is 0.
	afterFailure int64
	// workers replaces the number of cores, unless it is 0.
	workers int
	// effort replaces the prover's default of 1, unless it is 0.
	effort float64
	// unproved leaves the prover out.
	unproved bool
}

// RequestOf returns the request that the flags make, with the rival that they name.
func RequestOf(script *load.Subject, o *options.Options) (Request, error) {
	request := Request{Adversary: adversary.Adversary{Options: o}, Script: script}
	if o.Against == "-" {
		return request, errors.New("--against needs a file or an @name")
	}
	if o.Against == "" || strings.EqualFold(o.Against, load.Reference) {
		return request, nil
	}
	rival, err := load.Open(o.Against, nil, o.Params)
	if err != nil {
		return request, fmt.Errorf("--against: %w", err)
	}
	request.Against = rival
	return request, nil
}

type checker struct {
	Request
	references *load.Subject
	// costlyStart is set once screening a shape has been slow.
	costlyStart bool
	whyDeclined error
}

// Run makes a check. If ctx ends, it returns both what was learnt so far and the error.
func Run(ctx context.Context, request Request) (*Check, error) {
	err := request.Validate()
	if err != nil {
		return nil, err
	}
	k := &checker{Request: request, references: load.References(nil)}
	k.afterFailure = cmp.Or(k.afterFailure, budget.AfterFailure)
	t := newTally()
	t.Reference.Script = Side{Name: k.Script.Name, Scripts: []string{}}
	t.Reference.Reference = Side{Name: cmp.Or(k.Against, k.references).Name, Scripts: []string{}}
	t.Reference.Unobstructed = k.Against == nil && k.Class().Obstacles
	if options.Or(k.Obstacles, 0) > 0 {
		t.Obstacles.Size = options.Or(k.ObstacleSize, 1)
	}
	err = k.fill(ctx, t)
	t.Interrupted = ctx.Err() != nil
	if err != nil && !t.Interrupted {
		return nil, err
	}
	if t.Cases > 0 {
		t.Warnings = append(t.Warnings, k.Script.Unasked(func(param string) bool { return t.asked[param] })...)
	}
	t.conclude(k.whyNoCase())
	return t.Check, ctx.Err()
}

func (k *checker) fill(ctx context.Context, t *tally) error {
	plan, err := k.Plan(func(shapes []wedge.Shape) ([]bool, error) { return k.screen(ctx, shapes) })
	if err != nil {
		return err
	}
	if len(plan.Groups) > 0 {
		k.whyDeclined = nil
	}
	planned := plan.Size()
	if k.Shard != nil {
		t.Shard, t.log = k.shardOf(plan), newEntryLog()
		plan = plan.Share(*k.Shard)
	}
	t.Skipped, t.Seeded.Seed = plan.Skipped, plan.Seed
	failed, err := k.sweep(ctx, plan, t)
	t.close(plan.Size()+plan.Skipped, plan.Small)
	if t.Shard != nil {
		t.Shard.Entries = t.log.close()
	}
	if failed != nil {
		t.Counterexample, t.Failing = k.counterexample(failed), failed.script
	}
	if err != nil {
		return err
	}
	if failed != nil {
		failed, err = k.shrink(ctx, failed)
		if err != nil {
			return err
		}
		t.Counterexample, t.Failing = k.counterexample(failed), failed.script
		t.Shown, t.ShownBeside = failed.script, failed.beside()
		if !hasObstacles(failed.script.Case) {
			t.Counterexample.Visits = visits(ctx, failed.reference, failed.script.Missed)
		}
		err = k.settle(ctx, t)
	}
	if err == nil && planned > 0 && !k.unproved {
		err = k.proveIfNeeded(ctx, t, planned)
	}
	if err != nil {
		return err
	}
	return k.compare(ctx, t)
}

// screen asks, on all cores, which shapes the script is meant for.
func (k *checker) screen(ctx context.Context, shapes []wedge.Shape) ([]bool, error) {
	const costly = 10_000 // states' worth of computing before the first move
	if k.NoSkip {
		return slices.Repeat([]bool{true}, len(shapes)), nil
	}
	declines := make([]error, len(shapes))
	ask := func(i int) error {
		a, err := k.Script.Begin(ctx, k.ClassOf(shapes[i]), k.Pebbles)
		if load.IsDeclined(err) {
			declines[i], err = err, nil
		} else if err == nil && i == 0 {
			k.costlyStart = a.Effort() > costly
		}
		return err
	}
	// A script that is slow to make its first move is asked no more: its runs will skip what it turns down.
	if len(shapes) > 0 && !k.costlyStart {
		if err := ask(0); err != nil {
			return nil, err
		}
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := 1; i < len(shapes) && !k.costlyStart; i++ {
		group.Go(func() error { return ask(i) })
	}
	err := group.Wait()
	accepted := make([]bool, len(shapes))
	for i, decline := range declines {
		accepted[i] = decline == nil
		if k.whyDeclined == nil {
			k.whyDeclined = decline
		}
	}
	return accepted, err
}

const allSkipped = "every case was skipped, which is no pass"

// whyNoCase says why it is a failure if no case was run. It is empty for a shard, where others may have had the cases.
func (k *checker) whyNoCase() string {
	switch {
	case k.whyDeclined != nil:
		return k.whyAllSkipped()
	case k.Shard != nil && k.Shard.Of > 1 && !k.costlyStart:
		return ""
	}
	return allSkipped
}

func (k *checker) whyAllSkipped() string {
	if k.whyDeclined == nil {
		return allSkipped
	}
	return fmt.Sprintf("%s (%v)", allSkipped, k.whyDeclined)
}

// conclude sets the verdict and the message.
func (r *Report) conclude(whyNoCase string) {
	r.Verdict = Fail
	if r.Slow != nil {
		// The other cases that failed were not put to the prover, and may be just as slow.
		r.Undecided, r.Failed, r.FirstUndecided = r.Undecided+r.Failed, 0, r.Slow
	}
	switch tried := words.Count(r.Cases, "case"); {
	case r.Counterexample != nil && r.Failed == 0:
		r.Failed, r.Message = 1, fmt.Sprintf("no run failed in %s, but this is %s", tried, r.Counterexample.Message)
	case r.Counterexample != nil:
		r.Message = fmt.Sprintf("%s of %s failed; in the simplest, %s", words.Number(r.Failed), tried, r.Counterexample.Message)
	case r.Interrupted:
		r.Verdict, r.Message = Interrupted, fmt.Sprintf("no failure in the first %s", tried)
	case r.Proved:
		r.Verdict, r.Message = Pass, fmt.Sprintf("proved: it explores from every origin and start that the flags leave open; no failure in %s either, where %v", tried, r.Looked)
	case r.Undecided > 0:
		r.Verdict, r.Message = Undecided, fmt.Sprintf("no failure, but %s of %s could not be decided; in the first (%s), %s",
			words.Number(r.Undecided), tried, words.ShellLine(r.FirstUndecided.Args), r.FirstUndecided.Message)
	case r.Cases > 0:
		r.Verdict, r.Message = Pass, fmt.Sprintf("no failure in %s, which is evidence and not a proof; %v", tried, r.Looked)
		if r.Proofs != nil {
			r.Message += "; " + r.Proofs.String()
		}
	case whyNoCase == "":
		r.Verdict, r.Message = Pass, "this shard has no case to run"
	default:
		r.Message = whyNoCase
	}
}
