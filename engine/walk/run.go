package walk

// This file looks for a period that nothing ends. It watches the walk in windows
// that open at fixed counts of steps, so that leaping cannot change what is
// proved or when. The windows take at most a quarter of a short walk, and a
// vanishing share of a long one.

import (
	"context"

	"wedgelab/engine/grid"
)

const (
	firstWindow   = 4
	shortWindow   = 64      // a window may be this long however young the walk is
	longWindow    = 1 << 18 // the longest window while there is budget left
	longestWindow = 1 << 23 // the window just before the budget ends
	// proofHorizon is the last step at which a proof may begin: its verifier replays all steps up to there.
	proofHorizon = 1 << 27
)

// A Budget ends a run that would go on.
type Budget struct {
	Steps int64
	// Work, as Walker.Work counts it, may end the run sooner, but not within
	// its first Sure steps. Zero is no limit.
	Work, Sure int64
	// Reward is added to Work for each node of the target that is visited.
	Reward int64
	// Gaining is the work up to which a run may also go on while it gains: until it has
	// spent Patience times the work at which it last visited a new node of the target.
	Gaining int64
}

// Patience is the factor of Budget.Gaining.
const Patience = 8

func (b Budget) allows(w *Walker) bool {
	return b.Work == 0 || w.work < b.Work+b.Reward*w.Visited() || w.steps < b.Sure || w.work < min(Patience*w.gained.work, b.Gaining)
}

// A Repetition is a part of a walk that repeats for ever.
type Repetition struct {
	First, Period int64 // it begins after First steps and takes Period steps
	Shift         grid.Node
	Box           grid.Rect // holds the nodes of its first time
}

// MayReach reports whether some repeat might visit n. If not, none does.
func (r *Repetition) MayReach(n grid.Node) bool {
	first, last := r.Box.Overlaps(grid.Around(n, 0), r.Shift)
	return first <= last
}

// Run walks until the walk, the budget or ctx ends, or Config.StopWhen holds. If
// it finds that the walk repeats for ever, it goes on only while that can still visit
// the target, and returns the repetition, unless the target was covered after all.
func (w *Walker) Run(ctx context.Context, budget Budget) *Repetition {
	lastWindow := int64(longestWindow)
	if budget.Work > 0 {
		lastWindow = min(lastWindow, budget.Work/(2*wallWork))
	}
	lastOpens := budget.Steps - min(budget.Steps/2, lastWindow)
	for opens := int64(firstWindow); w.going(budget.Steps) && w.mayGoOn(ctx, budget); opens *= 4 {
		closes := opens + w.window(opens)
		// The last window closes with the budget, so that a long period still has its chance.
		if closes >= lastOpens {
			opens, closes = min(opens, lastOpens), budget.Steps
			if closes-opens > lastWindow {
				opens = lastOpens
			}
		}
		if opens > proofHorizon {
			w.advance(ctx, budget.Steps, budget)
			break
		}
		w.advance(ctx, opens, budget)
		if w.steps != opens || w.gaveUp || ctx.Err() != nil {
			break
		}
		p, found := w.seek(closes, grid.Forever)
		if found {
			return w.playOut(ctx, p, budget.Steps)
		}
		if w.steps < closes {
			w.advance(ctx, closes, budget)
		}
	}
	return nil
}

// window returns the steps to watch for. Most periods pass through each state
// only a few times, and the others are found once the walk is older.
func (w *Walker) window(opens int64) int64 {
	return min(max(min(2*opens, shortWindow), min(opens/4, 4*int64(len(w.table.states))), opens/64), longWindow)
}

// playOut follows a period that never ends until it has left the target behind.
func (w *Walker) playOut(ctx context.Context, p period, until int64) *Repetition {
	r := &Repetition{First: w.steps - p.steps, Period: p.steps, Shift: p.shift, Box: p.box.Add(w.at.Sub(p.shift))}
	// Until its box has passed the target, a repeat may still cover it.
	end := w.steps
	for _, bounds := range w.cover.bounds {
		if first, last := r.Box.Overlaps(bounds, r.Shift); first <= last && last != grid.Forever {
			end = max(end, r.First+(min(last, until/p.steps)+1)*p.steps)
		}
	}
	w.Advance(ctx, min(end, until))
	if w.status != Walking {
		return nil
	}
	return r
}
