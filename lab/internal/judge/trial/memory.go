package trial

// A script that is not proved finite is judged in the real world, by a much
// longer run without a target. That is evidence only, either way.

import (
	"context"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/budget"
)

// surelyGrowing is how many new states must outgrow all before them to end the longer run early.
const surelyGrowing = 1 << 15

// judgeMemory sets what the result says of states.
func (r *Run) judgeMemory(ctx context.Context) {
	a, seen := r.Automaton, r.Walker.Seen()
	if a.Finite() {
		r.Memory, r.States, r.PaperStates = Finite, a.Minimal().States(), a.PaperStates()
		return
	}
	var grows bool
	stop := r.Stop
	switch {
	case stop != nil:
		grows = r.grewUntil(stop)
	case r.Certificate == nil: // a walk that is proved to repeat meets no new state
		var longer *walk.Walker
		longer, grows = r.runLonger(ctx)
		if longer.Status() == walk.Stopped && ctx.Err() == nil {
			stop = r.Explain(longer).Stop
			grows, r.Later = r.grewUntil(stop), longer.Steps()
		}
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
		r.OverBudget = r.overBudget(stop, seen)
	default:
		r.Memory, r.Culprit, r.Unproved = Steady, a.Culprit(), a.Unproved()
		// A fault in the script says more than that it is not proved finite.
		if a.Strict && r.Verdict != Illegal && r.Verdict != Error {
			r.Verdict = Unbounded
		}
	}
}

// grewUntil reports whether a stop came of the states' growth.
func (r *Run) grewUntil(stop *builtins.Stop) bool {
	return stop.Reason == builtins.OutOfStates || r.Machine.Grown(stop)
}

// overBudget reports whether all that is known of many states is that the budget
// has no room for them. They may well have an end.
func (r *Run) overBudget(stop *builtins.Stop, seen []automaton.State) bool {
	if stop == nil {
		stop = r.Automaton.Unclosed
	}
	switch {
	case stop != nil && stop.Limit:
		return false
	case r.Machine.CountsDown(seen):
		return true
	}
	return stop != nil && stop.Reason == builtins.OutOfStates && !r.Machine.Outgrows(seen)
}

// runLonger reports whether the states keep growing: whether they outgrow
// every bound, or each of the last two fourfold extensions of the walk adds to them.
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
	n := len(counts)
	// A bounded script still meets a rare new state now and then, so one in a hundred is let pass.
	rose := func(i int) bool { return counts[i] > counts[i-1]+counts[i-1]/100 }
	return longer, grows || n > 2 && rose(n-1) && rose(n-2)
}
