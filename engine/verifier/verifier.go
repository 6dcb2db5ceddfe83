package verifier

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/scheme"
)

// Work is what one case of a certificate may cost at an effort of 1: a few seconds.
const Work = 100_000_000

// WorkAmong is Work for a claim among so many obstacle nodes. A proof grows with them, since it follows the walk past each.
func WorkAmong(obstacles int) int64 {
	const perWork, most = 128, 8
	return Work * int64(min(1+obstacles/perWork, most))
}

// MaxEffort keeps the work within 64 bits.
const MaxEffort = 1_000_000

// A Limit is an error that says only that a check was not finished.
type Limit = linear.Limit

// The limits that a caller can do something about.
const (
	OutOfWork   = linear.OutOfWork   // more effort may finish the check
	Interrupted = linear.Interrupted // the context ended
)

// Verify returns the theorem that a certificate proves, or else names the step at fault, or the Limit that it met.
func Verify(ctx context.Context, c *certificate.Certificate, effort int) (*Theorem, error) {
	if c.Format != certificate.Format {
		return nil, fmt.Errorf("format: it is %d, and this version reads %d", c.Format, certificate.Format)
	}
	work := WorkAmong(len(c.Wedge.Obstacles)) * int64(min(max(effort, 1), MaxEffort))
	switch {
	case len(c.Pieces) > 0:
		return byPieces(ctx, c, work)
	case c.Zones != nil && (c.Claim == certificate.Explores || c.Claim == certificate.Fails):
		return byZones(ctx, c, work)
	case c.Claim == certificate.Explores:
		return explores(ctx, c, work)
	case c.Claim == certificate.Fails:
		return fails(ctx, c, work)
	}
	return nil, fmt.Errorf("claim: it is %.40q, and must be %q or %q", c.Claim, certificate.Explores, certificate.Fails)
}

// only refuses a certificate that has more than its format, its claim, its wedge and the named fields.
// A field that belongs to another kind of proof would go unchecked, and a reader would take it for proved.
func only(c *certificate.Certificate, names ...string) error {
	for field, value := range reflect.ValueOf(*c).Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if !value.IsZero() && !slices.Contains(names, name) && !slices.Contains([]string{"format", "claim", "wedge"}, name) {
			return fmt.Errorf("%s: it is no part of this proof of %q", name, c.Claim)
		}
	}
	return nil
}

// claimOf returns the theorem that a certificate sets out to prove of its automaton, with only the named fields.
func claimOf(c *certificate.Certificate, names ...string) (*Theorem, error) {
	if c.Automaton == nil {
		return nil, errors.New("automaton: there is none")
	}
	scope, err := ScopeOf(c.Wedge)
	return &Theorem{Claim: c.Claim, Automaton: c.Automaton, Scope: scope, Grounds: new(*c)},
		cmp.Or(scheme.In("wedge", err), only(c, append(names, "automaton")...))
}

func explores(ctx context.Context, c *certificate.Certificate, work int64) (*Theorem, error) {
	t, err := claimOf(c, "wider", "cases")
	if err != nil {
		return nil, err
	}
	used, err := kernel.Explores(ctx, (*mealy.Automaton)(t.Automaton), kernel.Scope(t.Scope), c.Wider, c.Cases, work)
	if err != nil {
		return nil, err
	}
	t.Grounds.Cases = slices.Clone(c.Cases)
	for i, k := range c.Cases {
		t.Grounds.Cases[i].Rules = blanked(k.Rules, used[i])
	}
	return t, nil
}

func fails(ctx context.Context, c *certificate.Certificate, work int64) (*Theorem, error) {
	t, err := claimOf(c, "never_visited", "path", "onward")
	if err != nil {
		return nil, err
	}
	if c.NeverVisited == nil {
		return nil, errors.New("never_visited: a claim that the automaton fails must name a node")
	}
	t.NeverVisited = *c.NeverVisited
	r := kernel.Refutation{NeverVisited: t.NeverVisited, Path: c.Path, Onward: c.Onward}
	endless, used, err := kernel.Fails(linear.NewSolver(ctx, work), (*mealy.Automaton)(t.Automaton), kernel.Scope(t.Scope), r)
	if err != nil {
		return nil, err
	}
	if t.Endless = endless; c.Onward != nil {
		t.Grounds.Onward = &certificate.Onward{Rules: blanked(c.Onward.Rules, used), Entry: c.Onward.Entry}
	}
	return t, nil
}

// blanked keeps the rules that are used, and the subroutines that they may call, under their numbers.
func blanked(rules []certificate.Rule, used []bool) []certificate.Rule {
	if !slices.Contains(used, false) {
		return rules
	}
	kept := make([]certificate.Rule, len(rules))
	for i, rule := range rules {
		if used[i] || rule.Ending == certificate.Returns {
			kept[i] = rule
		}
	}
	return kept
}
