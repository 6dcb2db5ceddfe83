package suite

import (
	"context"
	"errors"
	"maps"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"wedgelab/builtins"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/budget"
)

// errEnough ends the work on a test early.
var errEnough = errors.New("no more cases are needed")

// inOrder calls work for 0 to n-1 on all cores, and use on the results in that
// order, until either gives an error. The context of the work still to come then ends.
func inOrder[T any](ctx context.Context, n int, work func(context.Context, int) (T, error), use func(T) error) error {
	type result struct {
		value T
		err   error
	}
	// Results wait for their turn in a window, which bounds the walks that are kept.
	const window = 64
	ctx, stop := context.WithCancel(ctx)
	results := make(chan chan result, window)
	var feeder sync.WaitGroup
	defer feeder.Wait()
	defer stop()
	feeder.Go(func() {
		var workers errgroup.Group
		workers.SetLimit(runtime.GOMAXPROCS(0))
		for i := 0; i < n && ctx.Err() == nil; i++ {
			done := make(chan result, 1)
			select {
			case results <- done:
				workers.Go(func() error {
					value, err := work(ctx, i)
					done <- result{value, err}
					return nil
				})
			case <-ctx.Done():
			}
		}
		close(results)
		_ = workers.Wait() // errors are in the results
	})
	for done := range results {
		r := <-done
		if r.err == nil {
			r.err = use(r.value)
		}
		if r.err != nil {
			return r.err
		}
	}
	return ctx.Err()
}

// screen asks which shapes the test may be meant for.
func (t *tester) screen(ctx context.Context, shapes []wedge.Shape) ([]bool, error) {
	var accepted []bool
	var err error
	if !t.limited && !t.Options.NoSkip {
		err = inOrder(ctx, len(shapes), func(ctx context.Context, i int) (builtins.Ending, error) {
			return t.Suite.Begin(ctx, t.name, shapes[i], t.pebbles(shapes[i]))
		}, func(e builtins.Ending) error {
			declined := e.Stop.Reason == builtins.Declined
			accepted = append(accepted, !declined)
			t.note(e)
			t.limited = e.Stop.Limit || e.NoTest
			if t.limited {
				return errEnough
			}
			return nil
		})
	}
	if err != nil && !errors.Is(err, errEnough) {
		return nil, err
	}
	for len(accepted) < len(shapes) {
		accepted = append(accepted, true) // and its walks will skip what it turns down
	}
	if t.noTest {
		return nil, errEnough
	}
	return accepted, nil
}

func (t *tester) note(e builtins.Ending) {
	maps.Copy(t.asked, e.Asked)
	t.noTest = t.noTest || e.NoTest
	if t.whyDeclined == nil && e.Stop.Reason == builtins.Declined {
		t.whyDeclined = e.Stop
	}
}

// sweep counts the cases into test, up to the first that fails, whose walk it returns.
func (t *tester) sweep(ctx context.Context, test *Test) (failed *Walk, err error) {
	plan, err := t.adversary.Plan(func(shapes []wedge.Shape) ([]bool, error) { return t.screen(ctx, shapes) })
	if errors.Is(err, errEnough) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	test.Skipped = plan.Skipped
	var cases []adversary.Case
	for _, g := range plan.Groups {
		cases = append(cases, g.Cases...)
	}
	err = inOrder(ctx, len(cases), func(ctx context.Context, i int) (*Walk, error) {
		c, err := t.obstruct(ctx, cases[i])
		if err != nil {
			return nil, err
		}
		return t.walk(ctx, c, func(*Walk) bool { return false })
	}, func(w *Walk) error {
		t.note(w.Ending)
		if w.skipped() {
			test.Skipped++
		} else {
			test.Cases++
		}
		if t.OnProgress != nil {
			t.OnProgress(t.name, test.Cases+test.Skipped-plan.Skipped, len(cases))
		}
		switch {
		case t.noTest:
			return errEnough
		case w.reason != "":
			failed = w
			return errEnough
		case test.Shown == nil && !w.skipped():
			test.Shown = w
		}
		return nil
	})
	if errors.Is(err, errEnough) {
		err = nil
	}
	return failed, err
}

// shrink returns the simplest failure that it finds near one, even with an error.
func (t *tester) shrink(ctx context.Context, best *Walk) (*Walk, error) {
	// Beginning a walk costs work too, which no move counts.
	const perWalk = 20_000
	var spent int64
	// One long walk that passes must leave enough for the other candidates.
	tooCostly := func(w *Walk) bool { return w.work() > max(2*best.work(), budget.ShrinkingTest/16) }
	for adopted := true; adopted; {
		adopted = false
		for c := range t.adversary.Simpler(best.Case) {
			if spent > budget.ShrinkingTest {
				return best, nil
			}
			w, err := t.walk(ctx, c, tooCostly)
			if err != nil {
				return best, err
			}
			spent += perWalk + w.work()
			// A spent budget never replaces a failure that says more.
			adopted = w.reason != "" && (w.reason != Incomplete || best.reason == Incomplete)
			if adopted {
				best = w
				break
			}
		}
	}
	return best, nil
}
