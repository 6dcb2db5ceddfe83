package check

import (
	"context"
	"errors"
	"slices"

	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/trial"
)

type shrinker struct {
	*checker
	ctx     context.Context
	byShape map[string]*automata
	spent   int64
	best    *outcome
}

// shrink returns the simplest failure that it finds near one, exactly as the run command has it.
func (k *checker) shrink(ctx context.Context, failed *outcome) (*outcome, error) {
	s := &shrinker{checker: k, ctx: ctx, byShape: map[string]*automata{}, best: failed}
	if err := s.simplify(); err != nil {
		return nil, err
	}
	if err := s.narrow(); err != nil {
		return nil, err
	}
	return s.best, s.reproduce()
}

func (s *shrinker) automataOf(c trial.Case) *automata {
	key := adversary.Key(c.Wedge().Shape())
	if s.byShape[key] == nil {
		s.byShape[key] = s.automata(s.ctx, c.Wedge().Shape())
		if a, err := s.byShape[key].quickScript(); err == nil {
			// The reference's automaton is taken to cost as much again.
			s.spent += 2 * budget.PerState * int64(a.Effort())
		}
	}
	return s.byShape[key]
}

// try adopts a case if it fails. A spent budget or a passed limit never replaces a failure that says more.
func (s *shrinker) try(c trial.Case) (bool, error) {
	c.Steps, c.Work = s.Steps, 0
	r, err := s.automataOf(c).judge(s.ctx, adversary.Case{Case: c}, func(work int64) bool { return work > budget.Shrinking })
	if errors.Is(err, trial.ErrGaveUp) {
		s.spent += budget.Shrinking
		return false, nil
	} else if err != nil {
		return false, err
	}
	s.spent += r.work
	if r.failure == nil || slices.Contains([]Reason{Reason(trial.Incomplete), TooManyStates, TooSlow}, r.failure.reason) && s.best.failure.reason != r.failure.reason {
		return false, nil
	}
	s.best = r
	return true, nil
}

func (s *shrinker) simplify() (err error) {
	// Each simpler failure has simpler cases of its own, so the search begins again from it.
	for adopted := true; adopted && err == nil; {
		adopted = false
		for c := range s.Simpler(s.reaching(s.best.script)) {
			if s.spent > budget.Shrinking {
				return nil
			}
			adopted, err = s.try(c)
			if adopted || err != nil {
				break
			}
		}
	}
	return err
}

// reaching widens a failing case to hold its first missed node from any start, if that is affordable.
func (s *shrinker) reaching(r *trial.Run) trial.Case {
	const affordable = 200
	c := r.Case
	if s.Radius == nil && r.Verdict == trial.Incomplete {
		if far := r.Missed[0].Distance(c.Wedge().Corner()); far <= affordable {
			c.Radius = max(c.Radius, far)
		}
	}
	return c
}

// narrow finds the least radius that fails, but not below the one that was given.
func (s *shrinker) narrow() error {
	if s.InMaze(s.best.script.Case) {
		return nil // its target is the whole maze
	}
	s.spent = 0
	low := given.Or(s.Radius, 1)
	if r := s.best.script; s.best.work > budget.Shrinking && (r.Stop != nil || r.Verdict == trial.Unbounded) && len(r.Missed) > 0 && s.Against == nil {
		return s.narrowTo(min(max(low, radiusOf(r.Missed[0], r.Case)), r.Radius))
	}
	for first := true; low < s.best.script.Radius && s.spent < budget.Shrinking && s.best.failure.reason != TooFewPebbles && s.best.failure.reason != TooSlow; first = false {
		c, before := s.best.script.Case, s.best
		c.Radius = (low + c.Radius) / 2
		// The radius of the nearest missed node is most often the answer, so it is tried before halving.
		if missed := before.script.Missed; first && len(missed) > 0 {
			c.Radius = min(max(low, radiusOf(missed[0], c)), before.script.Radius-1)
		} else if first {
			c.Radius = low
		}
		adopted, err := s.try(c)
		if err != nil {
			return err
		}
		// A case that fails only once it is widened again does not fail at this radius.
		if !adopted || s.best.script.Radius != c.Radius {
			s.best, low = before, c.Radius+1
		}
	}
	return nil
}

// narrowTo takes a radius without trying it, for a walk that is costly and has
// ended short of a node within it. With the same budget it ends there whatever its target.
func (s *shrinker) narrowTo(radius int64) error {
	script := *s.best.script
	script.Case.Radius = radius
	c := withoutObstacles(script.Case)
	c.Steps, c.Work = nil, 0
	j := &judgement{ctx: s.ctx}
	reference, err := j.run(s.automata(s.ctx, c.Wedge().Shape()).referenceScript, c)
	if err == nil {
		s.best.runs = runs{&script, reference, reference}
	}
	return err
}
