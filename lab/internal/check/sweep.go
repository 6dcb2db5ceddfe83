package check

// The cases are judged on all cores, but counted strictly in the plan's order,
// and costs are counted in work and never in time. So the report is the same
// however many cores there are.

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"wedgelab/lab/internal/adversary"
)

const (
	// workAfterFailure is spent on counting further cases once one has failed.
	workAfterFailure = 200_000_000
	// casesPerBatch keeps the cases of most shapes on one core, so that none waits for an automaton.
	casesPerBatch = 32
	// fewGroups is when it is better to share out single cases.
	fewGroups = 16
)

// errTooCostly ends a case that alone would spend all of workAfterFailure.
var errTooCostly = errors.New("too costly")

type job struct {
	index int
	adversary.Case
	bench *bench
	first bool // of its shape
}

// A row is what is kept of a job's ruling.
type row struct {
	job
	summary
	failed *ruling
	err    error
}

// sweep judges the cases of a plan, and returns the ruling on the first that fails.
func (k *checker) sweep(ctx context.Context, plan *adversary.Plan, t *tally) (first *ruling, err error) {
	ctx, stop := context.WithCancel(ctx)
	batches, rows := make(chan []job), make(chan row, casesPerBatch)
	var firstFailure atomic.Int64
	firstFailure.Store(math.MaxInt64)
	var workers sync.WaitGroup
	workers.Go(func() { k.feed(ctx, plan, batches) })
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for batch := range batches {
				for _, j := range batch {
					select {
					case rows <- j.do(ctx, &firstFailure):
					case <-ctx.Done():
						return
					}
				}
			}
		})
	}
	defer workers.Wait()
	defer stop()

	total, waiting, spent := plan.Size(), map[int]row{}, int64(0)
	for next := 0; next < total; {
		r, arrived := waiting[next]
		if !arrived {
			select {
			case r = <-rows:
				waiting[r.index] = r
				continue
			case <-ctx.Done():
				return first, ctx.Err()
			}
		}
		delete(waiting, next)
		if first != nil {
			spent += r.work
		}
		if errors.Is(r.err, errTooCostly) || spent > workAfterFailure {
			break
		} else if r.err != nil {
			return first, r.err
		}
		if first == nil && r.failed != nil {
			first = r.failed
			firstFailure.Store(int64(next))
		}
		t.add(r)
		if next++; k.OnProgress != nil {
			k.OnProgress(next, total)
		}
	}
	return first, nil
}

func (k *checker) feed(ctx context.Context, plan *adversary.Plan, batches chan<- []job) {
	defer close(batches)
	index, size := 0, casesPerBatch
	if len(plan.Groups) < fewGroups {
		size = 1
	}
	for _, g := range plan.Groups {
		b, jobs := k.bench(ctx, g.Shape), make([]job, len(g.Cases))
		for i, c := range g.Cases {
			jobs[i] = job{index, c, b, i == 0}
			index++
		}
		for batch := range slices.Chunk(jobs, size) {
			select {
			case batches <- batch:
			case <-ctx.Done():
				return
			}
		}
	}
}

func (j job) do(ctx context.Context, firstFailure *atomic.Int64) row {
	ctx, giveUp := context.WithCancelCause(ctx)
	defer giveUp(nil)
	ruled, err := j.bench.judge(ctx, j.Case, func(work int64) {
		if work > workAfterFailure && int64(j.index) > firstFailure.Load() {
			giveUp(errTooCostly)
		}
	})
	r := row{job: j, err: err}
	r.bench = nil // which lets its automata go
	if ctx.Err() != nil {
		r.err = context.Cause(ctx)
	}
	if r.err != nil {
		return r
	}
	if r.summary = summarise(ruled); j.first && !ruled.skipped {
		r.work += stateWork * int64(ruled.script.Automaton.Effort()+ruled.reference.Automaton.Effort())
	}
	if ruled.failure != nil {
		r.failed = ruled
	}
	if !ruled.skipped {
		r.asked = j.bench.Script.Asked(func(param string) bool {
			return ruled.script.Asked(param) || ruled.rival != nil && ruled.rival.Asked(param)
		})
	}
	return r
}
