package trial

// A script that is not proved finite is judged on the real wedge, by a much
// longer run without a target. That is evidence only, either way.

import (
	"cmp"
	"context"

	"wedgelab/builtins"
	"wedgelab/engine/walk"
)

const (
	longerBy     = 64
	longerAtMost = 1 << 25 // work, beyond a multiple of the run's own
	longerSteps  = 1 << 22 // at least
	// surelyGrowing is how many new states must outgrow all before them to end the longer run early.
	surelyGrowing = 1 << 15
	// movesToGrow is the fewest moves over which a value that got too large counts as grown, and not just computed.
	movesToGrow = 8
)

// judgeMemory sets what the result says of states. The run may have ended in a stop.
func (r *Result) judgeMemory(ctx context.Context, stop *builtins.Stop) {
	a, seen := r.Automaton, r.Walker.Seen()
	if a.Finite() {
		r.Memory, r.States = Finite, a.Minimal().States()
		return
	}
	grows := stop != nil && stop.Reason == builtins.OutOfStates
	if stop != nil && stop.Reason == builtins.TooLarge {
		grows = r.Steps >= movesToGrow && r.Table.Culprit(seen) != ""
	} else if stop == nil && r.Certificate == nil {
		var longer *walk.Walker
		if longer, grows = r.runLonger(ctx); len(longer.Seen()) > len(seen) {
			seen = longer.Seen()
		}
	}
	r.States = len(seen)
	switch {
	case ctx.Err() != nil:
		r.Memory = Unknown
	case grows:
		culprit := r.Table.Culprit(seen)
		if culprit == "" {
			culprit = cmp.Or(a.culprit(), "the states differ only in where the script is, so --max-states may be too low")
		}
		r.Memory, r.Verdict, r.Remembers = Growing, Unbounded, "memory keeps growing: "+culprit
	case r.Verdict == Error && a.culprit() == "":
		r.Memory = Steady // it is the error that kept the proof from ending
	default:
		r.Memory, r.Remembers = Steady, "memory does not grow on this walk, but "+a.Unproved()
		if a.settings.Strict && r.Verdict != Illegal && r.Verdict != Error {
			r.Verdict, r.Remembers = Unbounded, "--strict is not met: "+r.Remembers
		}
	}
}

// runLonger reports whether the states keep growing: whether they spend the
// budget, or each of the last two fourfold extensions of the walk adds to them.
func (r *Result) runLonger(ctx context.Context) (longer *walk.Walker, grows bool) {
	maxWork := longerAtMost + r.Walker.Work()
	if r.Verdict == Covered {
		maxWork += 7 * r.Walker.Work()
	}
	walking, enough := context.WithCancel(ctx)
	defer enough()
	nextGuess := 2*r.Table.Effort() + surelyGrowing
	longer = walk.New(r.Table, walk.Config{Terrain: r.Case.Wedge, Start: r.Case.Start, OnProgress: func(w *walk.Walker) {
		if r.Table.Effort() >= nextGuess {
			grows, nextGuess = r.Table.Outgrows(w.Seen()), 2*r.Table.Effort()
		}
		if grows || w.Work() > maxWork {
			enough()
		}
	}})
	var counts []int // of states, at each fourfold number of steps
	for until := int64(1); ; until *= 4 {
		// Short stages let the guess end a walk whose every step builds a large state.
		for longer.Steps() < until && longer.Status() == walk.Walking && walking.Err() == nil {
			longer.Advance(walking, min(until, longer.Steps()+longer.Steps()/8+64))
		}
		if longer.Steps() < until {
			break
		}
		if counts = append(counts, len(longer.Seen())); until >= max(longerBy*r.Steps, longerSteps) {
			break
		}
	}
	if longer.Status() == walk.Stopped {
		reason := r.Table.Explain(longer.State(), longer.Input()).Stop.Reason
		return longer, reason == builtins.OutOfStates || reason == builtins.TooLarge
	}
	n := len(counts)
	rose := func(i int) bool { return counts[i] > counts[i-1]+counts[i-1]/100 }
	return longer, grows || n > 2 && rose(n-1) && rose(n-2)
}
