package trial

// This file makes all the sentences of a result, from its facts.

import (
	"fmt"
	"strings"

	"wedgelab/engine/grid"
	"wedgelab/lab/internal/words"
)

func (r *Result) message() string {
	if note := r.MemoryNote(); note != "" {
		return r.Outcome() + "; " + note
	}
	return r.Outcome()
}

// Outcome says how the walk ended. It is the first half of Message.
func (r *Result) Outcome() string {
	steps := words.Count(r.Steps, "step")
	switch {
	case r.Judged != "":
		return r.Judged
	case r.Ending == Covered:
		return words.Covered(r.Target, r.Radius, r.Steps)
	case r.Certificate != nil:
		return r.proof()
	case r.Stop != nil && len(r.Stack) > 0:
		return fmt.Sprintf("%v: %s", r.Stack[len(r.Stack)-1], r.stop())
	case r.Stop != nil:
		return r.stop()
	case r.Interrupted:
		return fmt.Sprintf("interrupted after %s with %s unvisited", steps, r.Unvisited())
	}
	outcome := fmt.Sprintf("the step budget ended after %s with %s unvisited, which proves nothing: --steps raises it, and prove may settle whether it ever gets there", steps, r.Unvisited())
	if r.OutOfWork {
		outcome = fmt.Sprintf("the budget of work ended after %s with %s unvisited, which proves nothing: --steps N lifts it, and prove may settle whether it ever gets there", steps, r.Unvisited())
	}
	if r.Refusal != "" {
		outcome += " (the walk seems to repeat, but the verifier refused a proof that it misses a node: " + r.Refusal + ")"
	}
	return outcome
}

// Unvisited counts the missed nodes against the target.
func (r *Result) Unvisited() string {
	return fmt.Sprintf("%s of %s", words.Number(r.Target-r.Visited), words.Count(r.Target, "target node"))
}

func (r *Result) proof() string {
	c, how := r.Certificate, "in place"
	if c.Shift != (grid.Node{}) {
		how = fmt.Sprintf("shifted by %v", c.Shift)
	}
	return fmt.Sprintf("proved: from step %s on, the walk repeats every %s for ever, %s, and never visits %v",
		words.Number(c.First), words.Count(c.Period, "step"), how, c.Unvisited)
}

func (r *Result) stop() string {
	when := fmt.Sprintf("at %v after %s", r.Position, words.Count(r.Steps, "step"))
	switch r.Ending {
	case Halted:
		text := fmt.Sprintf("%s %s, with %s unvisited", r.Stop.Message, when, r.Unvisited())
		if r.NeverCalled != "" {
			text += "; " + r.NeverCalled
		}
		return text
	case Illegal:
		text := fmt.Sprintf("%s, %s (%v)", r.Stop.Message, when, r.Sensed)
		if strings.Contains(r.Stop.Message, "no pebble carried") {
			text += fmt.Sprintf("; the agent was given %d, which --pebbles changes", r.Pebbles)
		}
		return text
	case Declined:
		return fmt.Sprintf("its assume turns the case down %s, which --no-skip forbids: %s", when, r.Stop.Message)
	case Unbounded:
		return fmt.Sprintf("the run spent the state budget %s (--max-states raises it)", when)
	}
	return fmt.Sprintf("%s, %s", r.Stop.Message, when)
}

// MemoryNote says what is known of memory that is not proved finite, or is empty. It is the second half of Message.
func (r *Result) MemoryNote() string {
	const overBudget = "the state budget was spent, so the script may yet be finite: --max-states raises it"
	switch {
	case r.OverBudget && r.Ending == Unbounded && r.Culprit != "":
		return "the script may yet be finite; most of the budget went on this: " + r.Culprit
	case r.Memory == Growing && r.Culprit == "":
		return overBudget + "; the states differ only in where the script is"
	case r.OverBudget:
		return overBudget + "; most of it went on this: " + r.Culprit
	case r.Memory == Growing && r.Stop != nil:
		return "memory keeps growing: " + r.Culprit
	case r.Memory == Growing:
		return "memory keeps growing: " + r.Culprit + "; if it has a bound, --max-states raises the state budget"
	case r.Memory != Steady:
		return ""
	case r.Ending == Error && (r.Culprit == "" || r.Stop.Limit):
		return "" // it is the error that kept the proof from ending
	}
	note := "memory does not grow on this walk, but " + r.Unproved
	if r.Verdict == Unbounded {
		return "--strict is not met: " + note
	}
	return note
}

func (s *Sensed) String() string {
	free, pebble := "free ports "+s.Free, "no pebble here"
	if s.Free == "" {
		free = "no free port"
	}
	if s.Pebble {
		pebble = "a pebble here"
	}
	return fmt.Sprintf("%s, %s, %d carried", free, pebble, s.Carried)
}
