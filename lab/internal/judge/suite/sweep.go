package suite

import (
	"context"
	"errors"
	"maps"
	"slices"

	"wedgelab/builtins"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/parallel"
)

// screen asks which shapes the test may be meant for.
func (t *tester) screen(ctx context.Context, shapes []wedge.Shape) ([]bool, error) {
	var accepted []bool
	var err error
	if !t.limited && !t.NoSkip {
		err = parallel.InOrder(ctx, parallel.Limits{}, slices.Values(shapes), func(ctx context.Context, shape wedge.Shape) (builtins.Ending, error) {
			return t.Suite.Begin(ctx, t.name, shape, t.pebbles(shape))
		}, func(e builtins.Ending) error {
			declined := e.Stop.Reason == builtins.Declined
			accepted = append(accepted, !declined)
			t.note(e)
			t.limited = e.Stop.Limit || e.NoTest
			if t.limited {
				return parallel.ErrEnough
			}
			return nil
		})
	}
	if err != nil {
		return nil, err
	}
	for len(accepted) < len(shapes) {
		accepted = append(accepted, true) // and its walks will skip what it turns down
	}
	if t.noTest {
		return nil, parallel.ErrEnough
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
	if errors.Is(err, parallel.ErrEnough) {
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
	err = parallel.InOrder(ctx, parallel.Limits{}, slices.Values(cases), func(ctx context.Context, planned adversary.Case) (*Walk, error) {
		c, err := t.obstruct(ctx, planned)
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
			return parallel.ErrEnough
		case w.reason != "":
			failed = w
			return parallel.ErrEnough
		case test.Shown == nil && !w.skipped():
			test.Shown = w
		}
		return nil
	})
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
