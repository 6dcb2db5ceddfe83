package prover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/verifier"
)

// searchWork is what a search may spend at an effort of 1. A certificate costs less to check than to find.
const searchWork = verifier.Work

// A Request is a claim to decide: that an automaton explores, throughout a scope.
type Request struct {
	Automaton *automaton.Mealy
	Scope     verifier.Scope
	// Effort multiplies the work that may be spent. 0 means 1, which is up to a few seconds.
	Effort float64
	// Sparing gives the search by zones no more work than that by paths, for a caller with many claims and little time.
	Sparing bool
	// OnProgress, if it is set, hears how many classes of origins are proved. Calls do not overlap.
	OnProgress func(proved, all int)
}

// Prove decides a request. It returns an error for a request that makes no sense, or if
// the verifier refuses what the search found. That would be a fault in the search, and is no verdict.
func Prove(ctx context.Context, r Request) (Result, error) {
	p, err := New(r.Scope)
	if err != nil {
		return Result{}, err
	}
	p.OnProgress, p.Sparing = r.OnProgress, r.Sparing
	return p.Prove(ctx, r.Automaton, r.Effort)
}

// Prove decides whether an automaton explores throughout the prover's scope, as the function Prove does.
// The result does not depend on what was proved before.
func (pr *Prover) Prove(ctx context.Context, m *automaton.Mealy, effort float64) (Result, error) {
	if m == nil {
		return Result{}, errors.New("there is no automaton to prove")
	}
	if !(effort >= 0 && effort <= verifier.MaxEffort) {
		return Result{}, fmt.Errorf("the effort is %v, and must be from 0 to %d", effort, verifier.MaxEffort)
	}
	err := m.Validate()
	if err != nil {
		return Result{}, err
	}
	effort = cmp.Or(effort, 1)
	p := &proof{Prover: pr, ctx: ctx, automaton: m, effort: effort, work: int64(effort * searchWork * workFactor(len(pr.scope.Obstacles)))}
	found, err := p.search()
	if err == nil {
		err = p.verify(found)
	}
	if isHindrance(err) {
		p.result.Verdict, p.result.Hindrance = Undecided, hindranceOf(err)
		return p.result, p.verifyShort()
	}
	return p.result, err
}

// A proof is a request in progress.
type proof struct {
	*Prover
	ctx       context.Context
	automaton *automaton.Mealy
	effort    float64
	work      int64
	result    Result
	short     *certificate.Certificate // for one place of the scope, not yet verified
}

func isHindrance(err error) bool {
	_, hindered := errors.AsType[Hindrance](err)
	_, limited := errors.AsType[linear.Limit](err)
	return hindered || limited
}

// search tries both methods. Paths come first where they can serve, since they are quicker and their argument tells more.
func (p *proof) search() (c *certificate.Certificate, err error) {
	z, zonesFirst := p.newZoner(), p.prefersZones()
	var byZones error
	if zonesFirst {
		if c, byZones = z.explores(true); !isHindrance(byZones) {
			return c, byZones
		}
	}
	if settled := p.scope.Settled(); settled.Origin != nil && settled.Start != nil {
		c, err = p.one(p.scope)
	} else {
		c, err = p.all()
	}
	if !isHindrance(err) || !p.fitsZones() || p.ctx.Err() != nil {
		return c, err
	}
	if !zonesFirst {
		if c, byZones = z.explores(true); !isHindrance(byZones) {
			return c, byZones
		}
	}
	if c = z.failsAtSuspect(); c == nil {
		c = z.fails()
	}
	if c != nil {
		return c, nil
	} else if errors.Is(byZones, SeemsToFail) && z.left > 0 {
		return z.explores(false)
	}
	return nil, hindranceOfZones(p.ctx, byZones)
}

// one decides a scope that has its origin and its start.
func (p *proof) one(scope verifier.Scope) (*certificate.Certificate, error) {
	settled := scope.Settled()
	l := p.layoutAt(scope.Shape, *settled.Origin)
	p.result.Origins = max(p.result.Origins, 1)
	s := newSearch(linear.NewSolver(p.ctx, p.work), p.automaton, l)
	d, err := s.decide(settled.Start.Sub(l.Corner))
	if err == nil && !p.AnyCounterexample {
		d.smallest(p.work / 8)
	}
	p.result.Work += s.Spent()
	if err != nil {
		return nil, err
	}
	if d.missed != nil {
		scope = settled
	}
	return d.certificateOf(p.automaton, scope), nil
}

func (p *proof) check(c *certificate.Certificate) (*verifier.Theorem, error) {
	theorem, err := verifier.Verify(p.ctx, c, int(math.Ceil(p.effort)))
	if err != nil {
		return nil, fmt.Errorf("the verifier did not accept the certificate that the search made: %w", err)
	}
	return theorem, nil
}

// verifyShort records what is proved short of the claim.
func (p *proof) verifyShort() (err error) {
	if p.short != nil {
		p.result.Short, err = p.check(p.short)
	}
	if _, limited := errors.AsType[linear.Limit](err); limited {
		return nil
	}
	return err
}

// verify gives the verdict that a certificate proves.
func (p *proof) verify(c *certificate.Certificate) error {
	theorem, err := p.check(c)
	if err != nil {
		return err
	}
	// A true theorem about something else is no answer.
	err = theorem.Answers(p.automaton, p.scope)
	if err != nil {
		return fmt.Errorf("the certificate that the search made is not for the request: %w", err)
	}
	p.result.Verdict, p.result.Certificate, p.result.Theorem = Verdict(theorem.Claim), c, theorem
	if theorem.Claim == certificate.Fails {
		p.result.Counterexample = &Counterexample{*theorem.Scope.Origin, *theorem.Scope.Start, theorem.NeverVisited}
	}
	return nil
}
