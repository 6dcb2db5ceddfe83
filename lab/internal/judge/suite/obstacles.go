package suite

import (
	"cmp"
	"context"

	"wedgelab/engine/automaton"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/trial"
)

// watchedSteps bounds the part of a test's walk along which obstacles are placed.
const watchedSteps = 12_000

// obstruct adds to a case the obstacles that its placement asks for. The adversary
// watches an automaton, and a test is none, so it is shown one that makes the test's moves.
func (t *tester) obstruct(ctx context.Context, c adversary.Case) (trial.Case, error) {
	if c.Placement == nil {
		return c.Case, nil
	}
	var failure error
	obstructed := t.adversary.Obstruct(ctx, c, func(c trial.Case) *walk.Walker {
		var moves []automaton.Move
		w, err := t.walk(ctx, c, func(w *Walk) bool { return w.Steps() >= watchedSteps })
		if err == nil {
			moves = w.Moves()
		}
		failure = cmp.Or(failure, err)
		return c.Walker(replaying(moves), t.pebbles(c.Shape()), walk.Config{})
	})
	return obstructed, failure
}

// replaying is the automaton that makes some moves, whatever it senses, and halts.
type replaying []automaton.Move

func (r replaying) Step(s automaton.State, _ automaton.Input) automaton.Transition {
	if int(s) >= len(r) {
		return automaton.Transition{Stops: true}
	}
	return automaton.Transition{Move: r[s], Next: s + 1}
}
