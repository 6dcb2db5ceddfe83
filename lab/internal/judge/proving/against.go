package proving

import (
	"context"
	"errors"
	"fmt"

	"wedgelab/engine/automaton"
	"wedgelab/engine/outline"
	"wedgelab/engine/verifier"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/load"
)

// maxPairs bounds the pairs of states in which a script that is not finite is held against a certificate.
const maxPairs = 1 << 20

// HoldAgainst refuses a verified certificate unless its theorem is about a script, as that is built for the theorem's wedge.
func (v *Verification) HoldAgainst(ctx context.Context, subject *load.Subject, settings load.Settings) error {
	t := v.theorem
	if t == nil {
		return nil
	}
	why := errors.New("it is about no one automaton")
	if t.Ranges != nil {
		var err error
		if why, err = rangesAgainst(ctx, t, subject, settings); err != nil && ctx.Err() == nil {
			return err
		}
	} else if t.Automaton != nil {
		settings.Pebbles, settings.Defaults = &t.Automaton.Pebbles, ""
		a, err := subject.Build(ctx, world.Class{Shape: t.Scope.Shape, Obstacles: len(t.Scope.Obstacles) > 0}, settings)
		switch {
		case load.IsDeclined(err):
			why = err
		case err != nil:
			return err
		case !a.Finite():
			why = partOf(ctx, t, a)
		default:
			why = nil
			if hash := a.Minimal().Hash(a.Class.Inputs(a.Pebbles)); hash != t.Hash() {
				why = fmt.Errorf("its automaton has the hash %s, and the script's has %s", t.Hash(), hash)
			}
		}
	}
	if ctx.Err() != nil {
		*v = Verification{Verdict: Unfinished, Interrupted: true, Message: "the check against the script was interrupted", Certificate: v.Certificate}
	} else if why != nil {
		*v = Verification{Verdict: Refused, Certificate: v.Certificate, Message: fmt.Sprintf("the theorem is true, but is not about %s: %v", subject.Name, why)}
	} else {
		v.Against = subject.Name
	}
	return ctx.Err()
}

// partOf says why a theorem does not carry over to a script that is not proved finite, if it does not. The theorem's
// automaton then has only the states that the walks reach. The script must make each of its moves, and stop where its walk does.
func partOf(ctx context.Context, t *verifier.Theorem, a *load.Automaton) error {
	machine, err := a.Machine(ctx)
	if err != nil {
		return err
	}
	lastState, lastInput := automaton.State(-1), automaton.Input(0)
	if t.Grounds.NeverVisited != nil && !t.Endless {
		w, err := outline.Main(ctx, t.Grounds)
		if err != nil {
			return err
		}
		agent, input := w.End()
		lastState, lastInput = agent.State, input
	}
	type pair struct{ proved, script automaton.State }
	seen, possible := map[pair]bool{{}: true}, a.Class.Inputs(a.Pebbles)
	for queue := []pair{{}}; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if len(seen) > maxPairs || ctx.Err() != nil {
			return fmt.Errorf("the two were not matched within the limit of %d pairs of states", maxPairs)
		}
		for inputs := possible; inputs != 0; inputs &= inputs - 1 {
			in := inputs.First()
			want := t.Automaton.Step(p.proved, in)
			if want.Stops && (p.proved != lastState || in != lastInput) {
				continue
			}
			got := machine.Step(p.script, in)
			if got.Stops != want.Stops || !got.Stops && got.Move != want.Move {
				return fmt.Errorf("the script does not do what state %d of its automaton does", p.proved)
			}
			if next := (pair{want.Next, got.Next}); !want.Stops && !seen[next] {
				seen[next], queue = true, append(queue, next)
			} else if want.Stops && isLimit(machine.Explain(p.script, in).Stop) {
				return errors.New("where its walk ends, the script only meets a limit of wedgelab")
			}
		}
	}
	return nil
}
