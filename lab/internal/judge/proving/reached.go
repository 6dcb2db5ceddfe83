package proving

// A script whose table does not close may still use finitely many states in a
// real wedge, as one does that counts the steps across a strip. The transitions
// that its walks reach make an automaton, which moves as the script does for as
// long as it has a move. So a proof about that automaton holds of the script,
// unless the walk ends on a transition that is only not built yet. Then it is built, and the search begins again.

import (
	"context"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/prover"
	"wedgelab/engine/verifier"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
)

// reached is a machine that notes the states which it is asked about.
type reached struct {
	load.Machine
	asked []bool // by state
}

func (r *reached) Step(s automaton.State, in automaton.Input) automaton.Transition {
	for int(s) >= len(r.asked) {
		r.asked = append(r.asked, false)
	}
	r.asked[s] = true
	return r.Machine.Step(s, in)
}

// mealy writes out those states, with all their transitions. It reports false if one meets a limit.
func (r *reached) mealy(a *load.Automaton) (*automaton.Mealy, bool) {
	m := &automaton.Mealy{Pebbles: a.Pebbles, Alphabet: a.Class.Inputs(a.Pebbles), Edges: make([][]automaton.Edge, max(len(r.asked), 1))}
	for s, asked := range r.asked {
		for inputs := m.Alphabet; asked && inputs != 0; inputs &= inputs - 1 {
			in := inputs.First()
			t := r.Machine.Step(automaton.State(s), in)
			if t.Stops {
				// A limit takes seconds to reach, so it is met only once.
				if stop := r.Explain(automaton.State(s), in).Stop; stop != nil && isLimit(stop) {
					return nil, false
				}
				continue
			}
			for int(t.Next) >= len(m.Edges) {
				m.Edges = append(m.Edges, nil)
			}
			same := slices.IndexFunc(m.Edges[s], func(e automaton.Edge) bool { return e.Move == t.Move && e.To == t.Next })
			if same < 0 {
				same, m.Edges[s] = len(m.Edges[s]), append(m.Edges[s], automaton.Edge{Move: t.Move, To: t.Next})
			}
			m.Edges[s][same].On |= in.Set()
		}
	}
	return m.Minimal(), true
}

func (d *decider) decideOnReachedStates(ctx context.Context, scope verifier.Scope) error {
	a := d.Automaton
	c, placed := d.someCase(scope)
	d.undecided(a.Unproved())
	if a.Strict || !placed || a.Unclosed != nil && a.Unclosed.Limit {
		return nil
	}
	machine, err := a.Machine(ctx)
	if err != nil {
		return err
	}
	r := &reached{Machine: machine}
	for range budget.Extensions {
		if !d.reach(ctx, r, c) || float64(d.Spent) > d.request.Work*verifier.Work {
			break
		}
		m, whole := r.mealy(a)
		if !whole {
			break
		}
		result, err := d.search(ctx, m, scope)
		if err != nil || result.Verdict == prover.Explores {
			return err
		}
		if result.Verdict == prover.Undecided {
			d.Message = a.Unproved() + "; and on the states that its walks reach, " + d.Message
			return nil
		}
		// A walk that goes on in the script has only left the states that were built.
		stop, known := d.stopByReplay(ctx, r, machine)
		if known {
			return d.conclude(ctx, machine, result, stop)
		}
		c = *d.Case
	}
	d.States = 0
	return nil
}

// reach walks a case, and reports whether its states stayed few.
func (d *decider) reach(ctx context.Context, r *reached, c trial.Case) bool {
	work, states := budget.ForReaching(d.request.Work)
	w := c.Walker(r, d.Pebbles, walk.Config{StopWhen: func(w *walk.Walker) bool { return w.Work() > work || r.Effort() > states }})
	last := given.Or(d.request.Steps, walk.MaxSteps)
	// Short stages, since every step may build a costly state.
	for w.Steps() < last && w.Status() == walk.Walking && !w.GaveUp() && ctx.Err() == nil {
		w.Advance(ctx, min(last, w.Steps()+w.Steps()/8+64))
	}
	return r.Effort() <= states && ctx.Err() == nil
}
