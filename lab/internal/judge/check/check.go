// Package check plays the adversary against a script: it judges many cases
// beside the reference, shrinks the first failure, and compares the rest. If no
// case fails, it asks the prover.
//
// The same request gives the same report, on any number of cores.
package check

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/parallel"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/words"
)

// A Request says what to check.
type Request struct {
	adversary.Adversary
	given.Agent
	Script *load.Subject
	Limits Limits
	Shard  *given.Shard
	// Flags are all that decide the report. They tell the shards of one check from those of another.
	Flags []string
	// Effort multiplies the prover's work, unless it is 0.
	Effort float64
	// Against is the rival in the comparison. If nil, that is the reference.
	Against    *load.Subject
	OnProgress Listener
	// OnProof hears how far the prover has got, after the cases.
	OnProof Listener

	// afterFailure replaces budget.AfterFailure, unless it is 0.
	afterFailure int64
	// workers replaces the number of cores, unless it is 0.
	workers int
	// unproved leaves the prover out.
	unproved bool
}

func (r Request) settings() load.Settings { return load.SettingsOf(r.Agent, r.Case) }

// A Listener hears how far some work has got. It may be nil, and may be called from several goroutines.
type Listener func(done, total int)

// Tell calls the listener, if there is one.
func (l Listener) Tell(done, total int) {
	if l != nil {
		l(done, total)
	}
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
	k := &checker{Request: request, references: load.References(nil)}
	k.afterFailure = cmp.Or(k.afterFailure, budget.AfterFailure)
	if err := k.prepareMazes(ctx); err != nil {
		return nil, err
	}
	t := newTally()
	t.Reference.Script = Side{Name: k.Script.Name, Scripts: []string{}}
	t.Reference.Reference = Side{Name: cmp.Or(k.Against, k.references).Name, Scripts: []string{}}
	t.Reference.Unobstructed = k.Against == nil && k.Mazes == nil && k.ClassOf(k.Shape()).Obstacles
	if given.Or(k.Obstacles, 0) > 0 {
		t.Obstacles.Size, t.Obstacles.Touching = k.LargestObstacle(), k.Touching
	}
	err := k.fill(ctx, t)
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
	plan, err := k.PlanShard(func(shapes []wedge.Shape) ([]bool, error) { return k.screen(ctx, shapes) }, given.Or(k.Shard, given.Shard{Index: 1, Of: 1}))
	if err != nil {
		return err
	}
	if plan.Whole.Cases > 0 {
		k.whyDeclined = nil
	}
	if k.Shard != nil {
		t.Shard, t.log = k.shardOf(plan), newEntryLog()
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
		err = k.settle(ctx, t, failed.runs)
	}
	if err == nil && plan.Whole.Cases > 0 && !k.unproved && k.Mazes == nil {
		err = k.proveIfNeeded(ctx, t, plan.Whole.Head)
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
	var accepted []bool
	// ask returns the script's refusal of a shape, if any.
	ask := func(ctx context.Context, shape wedge.Shape) (declined, err error) {
		a, err := k.Script.Begin(ctx, k.ClassOf(shape), k.Pebbles)
		if load.IsDeclined(err) {
			return err, nil
		} else if err == nil && shape == shapes[0] {
			k.costlyStart = a.Effort() > costly
		}
		return nil, err
	}
	note := func(declined error) error {
		accepted, k.whyDeclined = append(accepted, declined == nil), cmp.Or(k.whyDeclined, declined)
		return nil
	}
	// A script that is slow to make its first move is asked no more: its runs will skip what it turns down.
	for _, some := range [][]wedge.Shape{shapes[:min(len(shapes), 1)], shapes[min(len(shapes), 1):]} {
		if k.costlyStart {
			break
		}
		if err := parallel.InOrder(ctx, parallel.Limits{}, slices.Values(some), ask, note); err != nil {
			return nil, err
		}
	}
	return append(accepted, slices.Repeat([]bool{true}, len(shapes)-len(accepted))...), nil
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

const evidentPass = "no failure in %s, which is evidence and not a proof"

func (r *Report) provedPass() string {
	if r.ProvedShare != nil {
		return "proved: it explores for every real pair of directions in the ranges, from every origin and start that the flags leave open"
	}
	return "proved: it explores from every origin and start that the flags leave open"
}

// Headline is the message of a report that has no counterexample, without its details.
func (r *Report) Headline() string {
	switch {
	case r.Verdict == Pass && r.Proved:
		return r.provedPass()
	case r.Verdict == Pass && r.Cases > 0:
		return fmt.Sprintf(evidentPass, words.Count(r.Cases, "case"))
	}
	return r.Message
}

// conclude sets the verdict and the message.
func (r *Report) conclude(whyNoCase string) {
	r.Verdict, r.ProvedShare = Fail, r.Proofs.share()
	if r.Counterexample != nil {
		r.Reason = r.Counterexample.Reason
	}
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
		r.Verdict, r.Message = Pass, fmt.Sprintf("%s; no failure in %s either, where %v", r.provedPass(), tried, r.Looked)
	case r.Undecided > 0:
		r.Verdict, r.Message = Undecided, fmt.Sprintf("no failure, but %s of %s could not be decided; in the first (%s), %s",
			words.Number(r.Undecided), tried, words.ShellLine(r.FirstUndecided.Args), r.FirstUndecided.Message)
	case r.Cases > 0:
		r.Verdict, r.Message = Pass, fmt.Sprintf(evidentPass+"; %v", tried, r.Looked)
		if r.Proofs != nil {
			r.Message += "; " + r.Proofs.String()
		}
	case whyNoCase == "":
		r.Verdict, r.Message = Pass, "this shard has no case to run"
	default:
		r.Message = whyNoCase
	}
}
