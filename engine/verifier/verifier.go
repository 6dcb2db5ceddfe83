// Package verifier says whether a certificate proves its claim. With the
// packages below it, it is all that has to be trusted: it imports none of the search.
package verifier

import (
	"context"
	"errors"
	"fmt"
	"runtime"

	"golang.org/x/sync/errgroup"

	"wedgelab/engine/certificate"
	"wedgelab/engine/verifier/layout"
	"wedgelab/engine/verifier/linear"
	"wedgelab/engine/wedge"
)

// Work is what one case of a certificate may cost at an effort of 1: a few seconds.
const Work = 100_000_000

// MaxEffort keeps the work within 64 bits.
const MaxEffort = 1_000_000

// Verify returns the theorem that a certificate proves, or else names the step
// at fault. An error that is a linear.Limit says only that the check was not finished.
func Verify(ctx context.Context, c *certificate.Certificate, effort int) (theorem *Theorem, err error) {
	defer linear.Catch(&err)
	if c.Format != certificate.Format {
		return nil, fmt.Errorf("format: it is %d, and this version reads %d", c.Format, certificate.Format)
	}
	if c.Automaton == nil {
		return nil, errors.New("automaton: there is none")
	}
	err = c.Automaton.Validate()
	if err != nil {
		return nil, fmt.Errorf("automaton: %w", err)
	}
	scope, err := ScopeOf(c.Wedge)
	if err != nil {
		return nil, fmt.Errorf("wedge: %w", err)
	}
	work := Work * int64(min(max(effort, 1), MaxEffort))
	theorem = &Theorem{Claim: c.Claim, Automaton: c.Automaton, Scope: scope}
	switch {
	case c.Claim == certificate.Explores:
		err = explores(ctx, c, scope.Settled(), work)
	case c.Claim != certificate.Fails:
		err = fmt.Errorf("claim: it is %.40q, and must be %q or %q", c.Claim, certificate.Explores, certificate.Fails)
	case c.NeverVisited == nil:
		err = errors.New("never_visited: a claim that the automaton fails must name a node")
	default:
		theorem.NeverVisited = *c.NeverVisited
		err = fails(linear.NewSolver(ctx, work), c, scope.Settled())
	}
	if err != nil {
		return nil, err
	}
	return theorem, nil
}

// Target returns the shape whose nodes the cases of a certificate must cover.
func Target(c *certificate.Certificate, shape wedge.Shape) (wedge.Shape, error) {
	if c.Wider == nil {
		return shape, nil
	}
	wider, err := withSector(shape, *c.Wider)
	if err != nil {
		return wider, fmt.Errorf("wider: %w", err)
	}
	if !Holds(wider, shape) {
		return wider, errors.New("wider: it does not hold the whole wedge")
	}
	// Only a free boundary can be moved without a change to the walk.
	if shape.Kind != wedge.Free && (shape.Kind == wedge.Walled || wider.H1.Canonical() != shape.H1.Canonical()) {
		return wider, errors.New("wider: it moves a wall")
	}
	return wider, nil
}

func explores(ctx context.Context, c *certificate.Certificate, scope Scope, work int64) error {
	shape, err := Target(c, scope.Shape)
	if err != nil {
		return err
	}
	origins, start := []wedge.Point(nil), scope.Start
	if scope.Origin != nil {
		origins = append(origins, *scope.Origin)
	} else {
		// Seen from every origin, one start is as good as any.
		start = nil
		var rational bool
		origins, rational = layout.Origins(linear.NewSolver(ctx, work), shape)
		if !rational {
			return errors.New("wedge: a claim for every origin needs rational directions")
		}
	}
	cases, err := casesFor(c, shape, origins, scope.Origin == nil)
	if err != nil {
		return err
	}
	// Each case keeps its own error, so that the one reported does not depend on timing.
	faults := make([]error, len(origins))
	group, refused := errgroup.WithContext(context.Background())
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, k := range cases {
		if refused.Err() != nil {
			break
		}
		group.Go(func() error {
			faults[i] = checkCase(linear.NewSolver(ctx, work), c, k, Scope{shape, &k.origin, start, scope.Obstacles}.Settled())
			return faults[i]
		})
	}
	err = group.Wait()
	for i, fault := range faults {
		if fault != nil {
			return fmt.Errorf("the case of origin %v: %w", cases[i].origin, fault)
		}
	}
	return err
}

// A placedCase is a case with its origin read.
type placedCase struct {
	*certificate.Case
	origin wedge.Point
}

// casesFor finds the case for each origin. If it stands for others, a case at any origin with the same layout serves.
func casesFor(c *certificate.Certificate, shape wedge.Shape, origins []wedge.Point, standing bool) ([]placedCase, error) {
	key := func(origin wedge.Point) (string, error) {
		w, err := wedge.New(shape, origin)
		if err != nil || !standing {
			return origin.String(), err
		}
		l := layout.New(w, nil)
		outside, _ := l.Outside(shape)
		return fmt.Sprint(l.Walls(), outside), nil
	}
	if len(c.Cases) > len(origins) {
		return nil, fmt.Errorf("cases: there are %d, and the claim has %d", len(c.Cases), len(origins))
	}
	byKey := map[string]placedCase{}
	for i := range c.Cases {
		origin, err := parsePoint(c.Cases[i].Origin)
		if err != nil {
			return nil, fmt.Errorf("case %d: origin: %w", i, err)
		}
		k, err := key(origin)
		if err != nil {
			return nil, fmt.Errorf("case %d: %w", i, err)
		}
		byKey[k] = placedCase{&c.Cases[i], origin}
	}
	var cases []placedCase
	for _, origin := range origins {
		k, err := key(origin)
		if err != nil {
			return nil, err
		}
		if byKey[k].Case == nil {
			return nil, fmt.Errorf("cases: there is none for the origin %v", origin)
		}
		cases = append(cases, byKey[k])
	}
	return cases, nil
}
