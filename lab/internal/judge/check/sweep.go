package check

// The cases are judged on all cores, but counted strictly in the plan's order,
// and costs are counted in work and never in time. So the report is the same
// however many cores there are.

import (
	"cmp"
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/trial"
)

const (
	// casesPerBatch keeps the cases of most shapes on one core, so that none waits for an automaton.
	casesPerBatch = 32
	// fewGroups is when it is better to share out single cases.
	fewGroups = 16
)

type job struct {
	index int
	adversary.Case
	automata *automata
}

// A row is what is kept of a job's outcome.
type row struct {
	job
	entry  entry
	asked  []string // the parameters
	failed *outcome
	err    error
}

// sweep judges the cases of a plan, and returns the outcome on the first that fails.
func (k *checker) sweep(ctx context.Context, plan *adversary.Plan, t *tally) (first *outcome, err error) {
	ctx, stop := context.WithCancel(ctx)
	batches, rows := make(chan []job), make(chan row, casesPerBatch)
	var firstFailure atomic.Int64
	firstFailure.Store(math.MaxInt64)
	var workers sync.WaitGroup
	workers.Go(func() { k.feed(ctx, plan, batches) })
	for range cmp.Or(k.workers, runtime.GOMAXPROCS(0)) {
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
	// Deferred calls run last first: the workers are stopped, and then waited for.
	defer workers.Wait()
	defer stop()

	total, waiting, spent := plan.Size(), map[int]row{}, int64(0)
	for next := 0; next < total; {
		// Rows come in any order, and wait here for their turn.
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
			spent += r.entry.Work
		}
		// A case that gave up would have spent the budget anyway, so both end the count at the same place.
		if errors.Is(r.err, trial.ErrGaveUp) || spent > k.afterFailure {
			break
		} else if r.err != nil {
			return first, r.err
		}
		if first == nil && r.failed != nil {
			first = r.failed
			firstFailure.Store(int64(next))
		}
		t.addRow(&r)
		next++
		if k.OnProgress != nil {
			k.OnProgress(next, total)
		}
		if r.entry.endsCheck(k.afterFailure) {
			break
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
		b, jobs := k.automata(ctx, g.Shape), make([]job, len(g.Cases))
		for i, c := range g.Cases {
			jobs[i] = job{index, c, b}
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
	var err error
	j.Case.Case, err = j.automata.obstruct(ctx, j.Case)
	if err != nil {
		return row{job: j, err: err}
	}
	// A case is given up if it alone would spend all that is left for counting.
	judged, err := j.automata.judge(ctx, j.Case, func(work int64) bool {
		return work > j.automata.afterFailure && int64(j.index) > firstFailure.Load()
	})
	r := row{job: j, err: err}
	r.automata = nil // which lets its automata go
	if ctx.Err() != nil {
		r.err = ctx.Err()
	}
	if r.err != nil {
		return r
	}
	r.entry = entryOf(j.Case, j.automata.CountPlaced(j.Case.Case), judged)
	if j.First && !judged.skipped {
		r.entry.Work += budget.PerState * int64(judged.script.Automaton.Effort()+judged.reference.Automaton.Effort())
	}
	if judged.failure != nil {
		r.failed = judged
	}
	if !judged.skipped {
		r.asked = j.automata.Script.Asked(func(param string) bool {
			return judged.script.Asked(param) || judged.rival != nil && judged.rival.Asked(param)
		})
	}
	return r
}
