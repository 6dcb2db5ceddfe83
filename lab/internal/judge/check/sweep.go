package check

// The cases are judged on all cores, but counted strictly in the plan's order,
// and costs are counted in work and never in time. So the report is the same
// however many cores there are.

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math"
	"slices"
	"sync/atomic"

	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/parallel"
	"wedgelab/lab/internal/judge/trial"
)

const (
	// casesPerBatch keeps the cases of most shapes on one core, so that none waits for an automaton.
	casesPerBatch = 32
	// With fewer than fewGroups it is better to share out single cases, unless a group has manyCases.
	fewGroups, manyCases = 16, 4096
	// batchesAhead lets the other cores go on while one follows a long walk.
	batchesAhead = 512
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
	var firstFailure atomic.Int64
	firstFailure.Store(math.MaxInt64)
	judge := func(ctx context.Context, batch []job) (rows []row, _ error) {
		var spent int64
		for _, j := range batch {
			r := j.do(ctx, &firstFailure)
			rows = append(rows, r)
			if int64(j.index) > firstFailure.Load() {
				spent += r.entry.Work
			} else if r.failed != nil {
				firstFailure.Store(int64(j.index))
			}
			// The count is sure to end here, if not before.
			if r.err != nil || spent > k.afterFailure || r.entry.endsCheck(k.afterFailure) {
				break
			}
		}
		return rows, nil //nolint:nilerr // an error waits in its row, since the count may end before it
	}
	total := plan.Size()
	err = parallel.InOrder(ctx, parallel.Limits{Workers: k.workers, Ahead: batchesAhead}, k.batches(ctx, plan), judge, func(rows []row) error {
		for _, r := range rows {
			// A case that gave up would have spent the budget anyway, so both end the count at the same place.
			if errors.Is(r.err, trial.ErrGaveUp) {
				return parallel.ErrEnough
			} else if r.err != nil {
				return r.err
			}
			for _, param := range r.asked {
				t.asked[param] = true
			}
			first = cmp.Or(first, r.failed)
			k.OnProgress.Tell(r.index+1, total)
			if !t.take(&r.entry, k.afterFailure) {
				return parallel.ErrEnough
			}
		}
		return nil
	})
	return first, err
}

func (k *checker) batches(ctx context.Context, plan *adversary.Plan) iter.Seq[[]job] {
	index := 0
	return func(yield func([]job) bool) {
		for _, g := range plan.Groups {
			b, size := k.automata(ctx, g.Shape), casesPerBatch
			if len(plan.Groups) < fewGroups && len(g.Cases) < manyCases {
				size = 1
			}
			for cases := range slices.Chunk(g.Cases, size) {
				var batch []job
				for _, c := range cases {
					batch, index = append(batch, job{index, c, b}), index+1
				}
				if !yield(batch) {
					return
				}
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
	placed := 0
	if !j.IsMaze() {
		placed = j.automata.CountPlaced(j.Case.Case)
	}
	r.entry = entryOf(j.Case, placed, judged)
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
