package trial

// A script that is not proved finite is judged in the real world, by a much
// longer run without a target. That is evidence only, either way.

import (
	"context"

	"wedgelab/builtins"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/budget"
)

const (
	// surelyGrowing is how many new states must outgrow all before them to end the longer run early.
	surelyGrowing = 1 << 15
	// movesToGrow is the fewest moves over which a value that got too large counts as grown, and not just computed.
	movesToGrow = 8
)

// judgeMemory sets what the result says of states.
func (r *Run) judgeMemory(ctx context.Context) {
	a, seen := r.Automaton, r.Walker.Seen()
	if a.Finite() {
		r.Memory, r.States = Finite, a.Minimal().States()
		return
	}
	var grows bool
	switch {
	case r.Stop != nil && r.Stop.Reason == builtins.TooLarge:
		grows = r.Steps >= movesToGrow && r.Machine.Culprit(seen) != ""
	case r.Stop != nil:
		grows = r.Stop.Reason == builtins.OutOfStates
	case r.Certificate == nil: // a walk that is proved to repeat meets no new state
		var longer *walk.Walker
		longer, grows = r.runLonger(ctx)
		if len(longer.Seen()) > len(seen) {
			seen = longer.Seen()
		}
	}
	r.States = len(seen)
	switch {
	case ctx.Err() != nil:
		r.Memory = Unknown
	case grows:
		r.Memory, r.Verdict, r.Culprit = Growing, Unbounded, r.Machine.Culprit(seen)
		if r.Culprit == "" {
			r.Culprit = a.Culprit()
		}
	default:
		r.Memory, r.Culprit = Steady, a.Culprit()
		// A fault in the script says more than that it is not proved finite.
		if a.Strict && r.Verdict != Illegal && r.Verdict != Error {
			r.Verdict = Unbounded
		}
	}
}

// runLonger reports whether the states keep growing: whether they spend the
// budget, or each of the last two fourfold extensions of the walk adds to them.
func (r *Run) runLonger(ctx context.Context) (longer *walk.Walker, grows bool) {
	maxWork, lastStep := budget.ForLongerRun(r.Walker.Work(), r.Steps, r.Verdict == Covered)
	nextGuess := 2*r.Machine.Effort() + surelyGrowing
	longer = r.Case.Walker(r.Machine, r.Pebbles, walk.Config{StopWhen: func(w *walk.Walker) bool {
		// A guess reads every state, so it is made only when they have doubled.
		if r.Machine.Effort() >= nextGuess {
			grows, nextGuess = r.Machine.Outgrows(w.Seen()), 2*r.Machine.Effort()
		}
		return grows || w.Work() > maxWork
	}})
	var counts []int // of states, at each fourfold number of steps
	for until := int64(1); ; until *= 4 {
		// Short stages let the guess end a walk whose every step builds a large state.
		for longer.Steps() < until && longer.Status() == walk.Walking && !longer.GaveUp() && ctx.Err() == nil {
			longer.Advance(ctx, min(until, longer.Steps()+longer.Steps()/8+64))
		}
		if longer.Steps() < until {
			break
		}
		counts = append(counts, len(longer.Seen()))
		if until >= lastStep {
			break
		}
	}
	if longer.Status() == walk.Stopped {
		reason := r.Explain(longer).Stop.Reason
		return longer, reason == builtins.OutOfStates || reason == builtins.TooLarge
	}
	n := len(counts)
	// A bounded script still meets a rare new state now and then, so one in a hundred is let pass.
	rose := func(i int) bool { return counts[i] > counts[i-1]+counts[i-1]/100 }
	return longer, grows || n > 2 && rose(n-1) && rose(n-2)
}
