package suite

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"wedgelab/builtins"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/recording"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/words"
)

// keptPrints is how many of a walk's last printed lines are kept.
const keptPrints = 50

// A Walk is one test on one case. It implements builtins.Outside.
type Walk struct {
	*recording.Recording
	builtins.Ending
	// Prints holds the last of the lines that were printed, and Printed counts them all.
	Prints  []string
	Printed int

	reason  Reason // empty unless it failed
	allowed walk.Budget
	// computed is all that the script has computed up to its last move.
	computed int64
	giveUp   func(*Walk) bool
	gaveUp   bool
}

// walk runs the test on a case, unless giveUp, which is asked now and then, comes to hold.
func (t *tester) walk(ctx context.Context, c trial.Case, giveUp func(*Walk) bool) (*Walk, error) {
	shape := c.Shape()
	w := &Walk{Recording: recording.New(c), allowed: budget.ForTest(shape, c.Start.Distance(c.Corner()))}
	if t.Steps != nil {
		w.allowed = walk.Budget{Steps: *t.Steps}
	}
	w.giveUp = func(w *Walk) bool { return ctx.Err() != nil || giveUp(w) }
	var err error
	w.Ending, err = t.Suite.Run(ctx, t.name, shape, t.pebbles(shape), w)
	if err != nil {
		return nil, err
	}
	w.Stop = trial.StopAt(w.Stop, c.World, w.Position())
	switch stop := w.Stop; {
	case stop.Reason == builtins.Halted || w.gaveUp:
	case stop.Reason == builtins.Declined && !t.NoSkip:
	case stop.Reason == builtins.Declined:
		w.reason = Declined
	case stop.Reason == builtins.Illegal:
		w.reason = Illegal
	case stop.Reason == builtins.Interrupted:
		w.reason = Incomplete
	case strings.HasPrefix(stop.Message, "fail:"):
		w.reason = Failed
	default:
		w.reason = Error
	}
	return w, ctx.Err()
}

func (t *tester) pebbles(shape wedge.Shape) int {
	return given.Or(t.Pebbles, shape.FewestPebbles())
}

func (w *Walk) skipped() bool { return w.Stop.Reason == builtins.Declined && w.reason == "" }

// work is what the walk has cost.
func (w *Walk) work() int64 { return w.computed + budget.PerTestStep*w.Steps() }

func (w *Walk) outOfWork() bool {
	return w.allowed.Work > 0 && w.computed > w.allowed.Work+w.allowed.Reward*w.Steps()
}

// Take makes a move, unless a budget is spent.
func (w *Walk) Take(port grid.Port, work int64, line int) bool {
	const askEvery = 1 << 10
	w.computed += work
	if w.Steps() >= w.allowed.Steps || w.outOfWork() {
		return false
	}
	w.gaveUp = (w.Steps()%askEvery == 0 || work > askEvery) && w.giveUp(w)
	if !w.gaveUp {
		w.Add(port, line)
	}
	return !w.gaveUp
}

// Print keeps a line.
func (w *Walk) Print(line string) {
	w.Prints, w.Printed = append(w.Prints[max(len(w.Prints)+1-keptPrints, 0):], line), w.Printed+1
}

// Origin returns that of the wedge.
func (w *Walk) Origin() wedge.Point { return w.Case.Origin() }

// Start returns the agent's first node.
func (w *Walk) Start() grid.Node { return w.Case.Start }

// InWedge reports whether a node is in the wedge, and no obstacle.
func (w *Walk) InWedge(n grid.Node) bool {
	return world.Contains(w.Case.World, n)
}

// Obstacles lists the nodes that are taken out of the grid.
func (w *Walk) Obstacles() []grid.Node { return w.Case.World.Obstacles() }

// Message says how the walk ended.
func (w *Walk) Message() string {
	where := fmt.Sprintf("at %v after %s", w.Position(), words.Count(w.Steps(), "step"))
	text := w.Stop.Message
	switch {
	case w.reason == "":
		return "the test ends " + where
	case w.reason == Incomplete && w.outOfWork():
		return located(w.Stop, "the test has spent its budget for computing "+where+", and has not ended; --steps lifts that budget")
	case w.reason == Incomplete:
		return located(w.Stop, "the test has spent its step budget "+where+", and has not ended; --steps raises it")
	case w.reason == Failed:
		text = cmp.Or(strings.TrimSpace(strings.TrimPrefix(text, "fail:")), "fail() is called")
		// A loaded helper fails on behalf of the line that calls it.
		own := slices.DeleteFunc(slices.Clone(w.Stop.Stack), func(p builtins.Place) bool { return p.File != w.Stop.Stack[0].File })
		return located(&builtins.Stop{Stack: own}, text+", "+where)
	case w.reason == Declined:
		text = "its assume turns the case down, which --no-skip forbids: " + text
	case strings.Contains(text, "no pebble carried"):
		where += fmt.Sprintf("; the agent was given %d, which --pebbles changes", len(w.Pebbles()))
	case w.Steps() == 0 && len(w.Stop.Stack) == 1 && w.Stop.Stack[0].Function == "<toplevel>" && strings.HasPrefix(text, "function test_"):
		return located(w.Stop, text+"; a test takes one parameter, as in def test_name(t)")
	}
	return located(w.Stop, text+", "+where)
}

func located(stop *builtins.Stop, text string) string {
	if len(stop.Stack) == 0 {
		return text
	}
	return fmt.Sprintf("%v: %s", stop.Stack[len(stop.Stack)-1], text)
}
