package enumerate

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/treefile"
	"wedgelab/engine/prover"
)

// A Result is what some progress amounts to.
type Result struct {
	// Automaton is the smallest explorer found, or nil. It may have more states than were asked for.
	Automaton *automaton.Paper
	// Proof is the verified certificate that it explores.
	Proof *certificate.Certificate
	// Refuted is the most states of which every automaton is refuted.
	Refuted int
	Sizes   []SizeResult
	// Undecided lists the first holdouts of each size that is not refuted.
	Undecided []Undecided
	Beyond    *Beyond
}

// A SizeResult counts the leaves of one size.
type SizeResult struct {
	States int `json:"states"`
	// Complete says that no part of the tree is left.
	Complete bool `json:"complete"`
	Tally
}

// An Undecided is a partial automaton that was neither refuted nor proved.
type Undecided struct {
	States    int              `json:"states"`
	Automaton *automaton.Paper `json:"automaton"`
	Why       string           `json:"why"`
}

// Minimal reports whether every automaton with fewer states than the one found is refuted.
func (r *Result) Minimal() bool { return r.Automaton != nil && r.Automaton.States() == r.Refuted+1 }

// Conclude says what the progress of a search proves. It proves the explorer again, and so takes a context.
// The progress of one shard refutes nothing until it is joined with the others.
func Conclude(ctx context.Context, r Request, progress *Progress) (*Result, error) {
	if err := errors.Join(r.check(), progress.Check(r)); err != nil {
		return nil, err
	}
	p, err := newProblem(r)
	if err != nil {
		return nil, err
	}
	result, best := &Result{Beyond: progress.Beyond}, progress.Best
	for _, size := range progress.Sizes {
		sum := SizeResult{States: size.States, Complete: size.Ended && size.Found == nil && r.Shards <= 1}
		for _, c := range size.Counts {
			sum.add(c.Tally)
		}
		result.Sizes = append(result.Sizes, sum)
		if size.Found != nil {
			best = size.Found.Given
			break
		}
		if sum.Complete && sum.Undecided == 0 {
			result.Refuted, result.Undecided = size.States, nil
		}
		for _, h := range size.Holdouts {
			result.Undecided = append(result.Undecided, Undecided{size.States, p.paper(h.Rules.tidy()), h.Why})
		}
	}
	if best == nil {
		return result, nil
	}
	best = best.tidy()
	asked, err := prover.New(r.Scope)
	if err != nil {
		return nil, err
	}
	for _, rules := range []Rules{p.widened(best), best} {
		proof, err := prove(ctx, asked, p.product(rules, rules.States()), 2*p.effort)
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return nil, err
		}
		if proof.Verdict == prover.Explores {
			result.Automaton, result.Proof = p.paper(rules), proof.Certificate
			return result, nil
		}
	}
	return nil, errors.New("the automaton that was found is not proved to explore")
}

func (p *problem) paper(rules Rules) *automaton.Paper {
	a := &automaton.Paper{Pebbles: p.pebbles, Alphabet: p.alphabet, Rules: make([][]automaton.Rule, rules.States())}
	for _, r := range rules {
		own := &a.Rules[r.State]
		rule := automaton.Rule{Edge: automaton.Edge{On: r.Input.Set(), Move: r.Move, To: automaton.State(r.Next)}, Carried: int32(p.pebbles - r.Dropped)}
		if p.pebbles == 0 {
			rule.Carried = automaton.AnyCarried
		}
		if i := slices.IndexFunc(*own, func(o automaton.Rule) bool {
			return o.Move == rule.Move && o.To == rule.To && o.Carried == rule.Carried
		}); i >= 0 {
			(*own)[i].On |= rule.On
		} else {
			*own = append(*own, rule)
		}
	}
	return a
}

// WriteCertificate writes the certificate of Refuted, and of Minimal if that holds.
// The reader has the lines that Request.OnPart was given for that many states.
func (r *Result) WriteCertificate(w io.Writer, request Request, lines io.Reader) error {
	head := treefile.Head{Format: treefile.Format, Claim: treefile.None, Wedge: request.Scope.Written(), Pebbles: request.Pebbles, States: r.Refuted}
	if r.Minimal() {
		var explorer bytes.Buffer
		if err := r.Proof.Write(&explorer); err != nil {
			return err
		}
		head.Claim, head.Explorer = treefile.Minimal, explorer.Bytes()
	}
	return treefile.Write(w, head, lines)
}

// Check reports what makes progress, as read from a file, none of a request's.
func (p *Progress) Check(r Request) error {
	err := p.Best.check(r.Pebbles, MaxSeedStates)
	for _, chain := range p.Shrinking.Chains {
		err = cmp.Or(err, chain.Rules.check(r.Pebbles, 16*MaxSeedStates))
		if len(chain.Rules) == 0 || len(p.Shrinking.Chains) != chains {
			err = errors.New("its shrinking is not whole")
		}
	}
	for i, size := range p.Sizes {
		if size.States != i+1 || size.States > treefile.MaxStates || len(size.Holdouts) > MaxHoldouts {
			return errors.New("its sizes are not those of a search")
		}
		if size.Found != nil {
			err = cmp.Or(err, size.Found.Given.check(r.Pebbles, size.States))
		}
		for _, h := range size.Holdouts {
			err = cmp.Or(err, h.Rules.check(r.Pebbles, size.States))
		}
	}
	for _, part := range p.Open {
		err = cmp.Or(err, part.Given.check(r.Pebbles, len(p.Sizes)))
	}
	return err
}

func (rules Rules) check(pebbles, states int) error {
	for _, r := range rules {
		if min(r.Dropped, r.State, r.Next) < 0 || r.Dropped > pebbles || max(r.State, r.Next) >= states ||
			r.Input >= automaton.Inputs || r.Move.Act > automaton.Pick || !legal(r.Move, r.Input, r.Dropped, pebbles) {
			return fmt.Errorf("%+v is no transition of such an automaton", r)
		}
	}
	return nil
}

// Join returns the progress that one machine would have made, given that of all its shards in order. Each must be Done.
func Join(shards []*Progress) (*Progress, error) {
	// A shard that has found nothing has gone the farthest, and has shrunk if one machine would have.
	longest := slices.MaxFunc(shards, func(a, b *Progress) int { return len(a.Sizes) - len(b.Sizes) })
	joined := &Progress{Done: true}
	for i, model := range longest.Sizes {
		size := Size{States: model.States, Estimate: model.Estimate, Begun: true, Ended: true, Branches: model.Branches}
		for n, shard := range shards {
			if i >= len(shard.Sizes) || !shard.Sizes[i].Ended || shard.Sizes[i].Branches != size.Branches {
				return nil, fmt.Errorf("shard %d lacks its share of %d states", n+1, size.States)
			}
			own := shard.Sizes[i]
			size.Counts, size.Holdouts = append(size.Counts, own.Counts...), append(size.Holdouts, own.Holdouts...)
			if own.Found != nil && (size.Found == nil || own.Found.Branch < size.Found.Branch) {
				size.Found = own.Found
			}
		}
		last := size.Branches
		if size.Found != nil {
			last = size.Found.Branch
		}
		size.Counts = slices.DeleteFunc(size.Counts, func(c Count) bool { return c.Branch > last })
		slices.SortFunc(size.Counts, func(a, b Count) int { return a.Branch - b.Branch })
		for branch := range last + 1 {
			if len(size.Counts) != last+1 || size.Counts[branch].Branch != branch {
				return nil, fmt.Errorf("the shards do not count each branch of %d states once", size.States)
			}
		}
		slices.SortStableFunc(size.Holdouts, func(a, b Holdout) int { return a.Branch - b.Branch })
		size.Holdouts = size.Holdouts[:min(len(size.Holdouts), MaxHoldouts)]
		if joined.Sizes = append(joined.Sizes, size); size.Found != nil {
			return joined, nil
		}
	}
	joined.Best, joined.Beyond = longest.Best, longest.Beyond
	return joined, nil
}
