package enumerate

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"wedgelab/engine/automaton"
	"wedgelab/engine/internal/treefile"
	"wedgelab/engine/verifier"
)

// MaxPebbles bounds the pebbles of a search.
const MaxPebbles = treefile.MaxPebbles

// Method changes whenever a search would count or cut its tree differently. Progress from another method cannot be resumed or merged.
const Method = 1

// stepsPerSecond turns work into time on one core, roughly.
const stepsPerSecond = 1.5e8

// The most work that a size may be estimated at, at an effort of 1.
const (
	quickWork   = stepsPerSecond             // to go before shrinking
	lastWork    = 20 * stepsPerSecond        // to need no shrinking, as the last size that is asked about
	unaskedWork = 200 * stepsPerSecond       // to be searched unasked
	askedWork   = 7 * 86400 * stepsPerSecond // to be searched on the way to Request.States, with no explorer that small in hand
)

// A Request asks for the smallest explorer of a scope.
type Request struct {
	Scope   verifier.Scope
	Pebbles int
	// States is the most to try, or 0 for as many as a few minutes reach.
	States int
	// Effort multiplies the work allowed. 0 means 1.
	Effort int
	// Shard, from 1 to Shards, takes its share of each tree. Both are 0 for all of it.
	Shard, Shards int
	// Seeds are automata to shrink. One that is not proved to explore is passed over.
	Seeds []*automaton.Mealy
	// MostlyShrink enumerates only the sizes that take a moment.
	MostlyShrink bool
	// NoSymmetry searches mirror images too.
	NoSymmetry bool

	// OnPart, if it is set, is given each part of the certificate of each size, as a line.
	OnPart func(states int, line []byte) error
	// OnProgress, if it is set, is called often. It may store the progress, but not keep or change it.
	OnProgress func(*Progress)
}

// Progress is all that a search has learned, and all that it needs to go on. It is plain data.
type Progress struct {
	Sizes []Size `json:"sizes"`
	// Best is the smallest explorer that shrinking has proved.
	Best      Rules     `json:"best,omitempty"`
	Shrinking Shrinking `json:"shrinking"`
	// Open has the parts that are left of the last size, the last in the tree's order first.
	Open []Part `json:"open,omitempty"`
	// Beyond is the size that was out of reach, if one was.
	Beyond *Beyond `json:"beyond,omitempty"`
	Done   bool    `json:"done"`
}

// A Size is the search of the automata with up to so many states.
type Size struct {
	States   int       `json:"states"`
	Estimate Estimate  `json:"estimate"`
	Begun    bool      `json:"begun"`
	Ended    bool      `json:"ended"`
	Branches int       `json:"branches"`
	Counts   []Count   `json:"counts,omitempty"`
	Holdouts []Holdout `json:"holdouts,omitempty"`
	// Found is the first explorer, at which the search stopped.
	Found *Part `json:"found,omitempty"`
}

// A Count is the tally of one branch.
type Count struct {
	Branch int `json:"branch"`
	Tally
}

// Beyond is a size that would take too long, with the effort at which it would be tried.
type Beyond struct {
	States int `json:"states"`
	Estimate
	Effort float64 `json:"effort"`
}

type search struct {
	Request
	*problem
	*Progress
}

func (r Request) check() error {
	switch {
	case r.Pebbles < 0 || r.Pebbles > MaxPebbles:
		return fmt.Errorf("a search takes from 0 to %d pebbles, not %d", MaxPebbles, r.Pebbles)
	case r.States < 0:
		return fmt.Errorf("an automaton cannot have %d states", r.States)
	case r.Shards < 0 || r.Shard > r.Shards || r.Shard < min(r.Shards, 1):
		return fmt.Errorf("there is no shard %d of %d", r.Shard, r.Shards)
	case len(r.Scope.Obstacles) > 0:
		return errors.New("a search is for a wedge with no obstacles")
	}
	return r.Scope.Check()
}

// Search goes on from some progress, which is empty at first, until that is Done.
// After an error, as when ctx ends, the progress can be resumed by the same request.
func Search(ctx context.Context, r Request, progress *Progress) error {
	if err := r.check(); err != nil {
		return err
	}
	p, err := newProblem(r)
	if err != nil {
		return err
	}
	s := &search{r, p, progress}
	if s.Best == nil && len(s.Sizes) == 0 {
		// A seed that answers the request is proved at once, so that a stop has something to show.
		err = s.plant(ctx, cmp.Or(s.States, MaxSeedStates))
	}
	for !s.Done && err == nil {
		if last := len(s.Sizes) - 1; last >= 0 && !s.Sizes[last].Ended {
			err = s.enumerate(ctx, &s.Sizes[last])
		} else {
			err = s.plan(ctx)
		}
	}
	return err
}

func (s *search) report() {
	if s.OnProgress != nil {
		s.OnProgress(s.Progress)
	}
}

func (s *search) enumerate(ctx context.Context, size *Size) error {
	if !size.Begun {
		if err := s.searchTop(ctx, size); err != nil {
			return err
		}
	}
	if err := s.searchParts(ctx, size); err != nil {
		return err
	}
	size.Ended, s.Done = true, size.Found != nil
	return nil
}

// plan takes the next step between sizes: it shrinks, adds a size, or ends the search.
// It goes by estimates, and not by the work done, so that all shards plan alike.
func (s *search) plan(ctx context.Context) error {
	states := len(s.Sizes) + 1
	if s.Best != nil && states >= s.Best.States() || s.States > 0 && states > s.States {
		s.Done = true
		return nil
	}
	e, err := s.estimate(ctx, states)
	if err != nil {
		return err
	}
	next := Beyond{states, e, e.Work / unaskedWork}
	if e.Work > quickWork && !s.Shrinking.Done && (states != s.States || e.Work > lastWork || s.MostlyShrink) {
		if s.Best == nil {
			if err := s.plant(ctx, MaxSeedStates); err != nil {
				return err
			}
		}
		return s.shrink(ctx, states)
	}
	switch {
	case s.MostlyShrink && e.Work > quickWork:
		s.Done = true
		return nil
	case next.Effort > s.effort && s.States > 0 && (s.Best == nil || s.Best.States() > s.States):
		// The user waits for an answer about s.States, so a long search is begun if it can reach that far.
		for next.Effort = e.Work / askedWork; next.States < s.States && next.Effort <= s.effort; next.Effort = next.Work / askedWork {
			next.States++
			if next.Estimate, err = s.estimate(ctx, next.States); err != nil {
				return err
			}
		}
	}
	if next.Effort > s.effort {
		s.Beyond, s.Done = &next, true
	} else {
		s.Sizes = append(s.Sizes, Size{States: states, Estimate: e})
	}
	return nil
}

func (s *search) estimate(ctx context.Context, states int) (Estimate, error) {
	if states > treefile.MaxStates {
		return Estimate{}, fmt.Errorf("enumeration is past the limit of %d states", treefile.MaxStates)
	}
	e, err := newWorker(s.problem, states).estimate(ctx, 40)
	if err != nil || e.Work < quickWork/4 || e.Work > 100*askedWork*s.effort {
		return e, err
	}
	// The size matters, so look closer, and try each lead.
	for _, lead := range s.leads {
		closer, err := newWorker(s.ledBy(lead), states).estimate(ctx, 400)
		if closer.Lead = lead; err != nil {
			return e, err
		} else if lead == 0 || closer.Work < e.Work {
			e = closer
		}
	}
	return e, nil
}
