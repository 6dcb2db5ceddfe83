package prover

import (
	"context"
	"errors"
	"fmt"
	"math"

	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
)

// searchWork is what a search may spend at an effort of 1. A certificate costs less to check than to find.
const searchWork = verifier.Work

// Prove decides a request. It returns an error for a request that makes no sense, or if
// the verifier refuses what the search found. That would be a fault in the search, and is no verdict.
func Prove(ctx context.Context, r Request) (Result, error) {
	if r.Automaton == nil {
		return Result{}, errors.New("there is no automaton to prove")
	}
	if !(r.Effort >= 0 && r.Effort <= verifier.MaxEffort) {
		return Result{}, fmt.Errorf("the effort is %v, and must be from 0 to %d", r.Effort, verifier.MaxEffort)
	}
	err := errors.Join(r.Automaton.Validate(), r.Scope.Check())
	if err != nil {
		return Result{}, err
	}
	if r.Effort == 0 {
		r.Effort = 1
	}
	p := &proof{ctx: ctx, Request: r, work: int64(r.Effort * searchWork)}
	var found *certificate.Certificate
	if settled := r.Scope.Settled(); settled.Origin != nil && settled.Start != nil {
		found, err = p.one(r.Scope)
	} else {
		found, err = p.all()
	}
	if err == nil {
		err = p.verify(found)
	}
	_, hindered := errors.AsType[Hindrance](err)
	_, limited := errors.AsType[linear.Limit](err)
	if hindered || limited {
		p.result.Verdict, p.result.Hindrance = Undecided, hindranceOf(err)
		return p.result, p.verifyShort()
	}
	return p.result, err
}

// A proof is a request in progress.
type proof struct {
	ctx context.Context
	Request
	work   int64
	result Result
	short  *certificate.Certificate // for one place of the scope, not yet verified
}

// one decides a scope that has its origin and its start.
func (p *proof) one(scope verifier.Scope) (*certificate.Certificate, error) {
	settled := scope.Settled()
	w, err := wedge.New(scope.Shape, *settled.Origin)
	if err != nil {
		return nil, err
	}
	p.result.Origins = max(p.result.Origins, 1)
	s := newSearch(linear.NewSolver(p.ctx, p.work), p.Automaton, w, scope.Obstacles)
	var d decision
	err = attempt(func() {
		d = s.decide(settled.Start.Sub(w.Corner()))
		d.smallest(p.work / 8)
	})
	p.result.Work += s.Spent()
	if err != nil {
		return nil, err
	}
	if d.missed != nil {
		scope = settled
	}
	return d.certificateOf(p.Automaton, scope), nil
}

func (p *proof) check(c *certificate.Certificate) (*verifier.Theorem, error) {
	theorem, err := verifier.Verify(p.ctx, c, int(math.Ceil(p.Effort)))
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
	err = theorem.Answers(p.Automaton, p.Scope)
	if err != nil {
		return fmt.Errorf("the certificate that the search made is not for the request: %w", err)
	}
	p.result.Verdict, p.result.Certificate, p.result.Theorem = Verdict(theorem.Claim), c, theorem
	if theorem.Claim == certificate.Fails {
		p.result.Counterexample = &Counterexample{*theorem.Scope.Origin, *theorem.Scope.Start, theorem.NeverVisited}
	}
	return nil
}
