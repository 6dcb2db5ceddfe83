package check

// This file asks the prover about all real directions: those of two ranges, or a share of those that are left open.

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"wedgelab/engine/prover"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/parallel"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/load"
)

// amongObstacles reports whether the cases have obstacles, of which no proof over real directions knows.
func (k *checker) amongObstacles() bool { return k.Blocked.Len() > 0 || given.Or(k.Obstacles, 0) > 0 }

func (k *checker) overDirections(effort float64) proving.Request {
	o := k.Case
	o.Steps = nil // the budget of a case's run has no bearing on a proof
	return proving.Request{Case: o, Agent: k.Agent, Work: effort, Size: k.Size}
}

// proveRanges adds what holds for every pair of directions in the ranges, in each kind of wedge that some of the shapes have.
// It returns the first refutation, if there is one.
func (k *checker) proveRanges(ctx context.Context, t *tally, shapes []wedge.Shape) (*proving.Proof, error) {
	var kinds []wedge.Kind
	for _, s := range shapes {
		kinds = append(kinds, s.Kind)
	}
	kinds = slices.Compact(slices.Sorted(slices.Values(kinds)))
	proved, why := 0, ""
	for i, kind := range kinds {
		k.OnProof.Tell(i, len(kinds))
		request := k.overDirections(cmp.Or(k.Effort, 1) / float64(len(kinds)))
		request.Kind = &kind
		p, err := proving.ProveRanges(ctx, k.Script, request)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case err != nil:
			t.Warnings = append(t.Warnings, fmt.Sprintf("the prover failed on the %v wedges: %v", kind, err))
			p, why = &proving.Proof{Report: proving.Report{OverRanges: &proving.OverRanges{}}}, fmt.Sprintf("the prover failed on the %v wedges", kind)
		case p.Verdict == prover.Fails:
			return p, nil
		case p.Verdict == prover.Explores:
			proved++
		case p.AllDeclined():
			why = cmp.Or(why, fmt.Sprintf("the script turns down the %v wedges, which --kind can leave out", kind))
			continue
		default:
			why = fmt.Sprintf("among the %v wedges, %s", kind, p.Message)
		}
		t.Proofs.Cells = append(t.Proofs.Cells, proving.Share{Kind: kind.String(), ProvedShare: p.ProvedShare})
	}
	t.Proved, t.Proofs.Why = proved > 0 && proved == len(kinds), why
	return nil, nil
}

// proveShares adds the share of all pairs of directions that is proved, for each cell of the table that the script takes wedges of.
func (k *checker) proveShares(ctx context.Context, t *tally, shapes []wedge.Shape, attempts []attempt, cases int) error {
	// A cell is worth the work if a simple wedge of it was proved.
	type cell struct {
		kind wedge.Kind
		size string
	}
	var cells []cell
	promising := map[cell]bool{}
	for i, a := range attempts {
		if c := (cell{shapes[i].Kind, shapes[i].Size()}); a.proof != nil {
			if !slices.Contains(cells, c) {
				cells = append(cells, c)
			}
			promising[c] = promising[c] || a.is(prover.Explores) && a.proof.Finite
		}
	}
	slices.SortFunc(cells, func(a, b cell) int { return cmp.Or(strings.Compare(b.size, a.size), cmp.Compare(a.kind, b.kind)) })
	request := k.overDirections(budget.ForShares(cases, len(cells), cmp.Or(k.Effort, 1)))
	type answer struct {
		proving.Share
		err error
	}
	return parallel.InOrder(ctx, parallel.Limits{}, slices.Values(cells), func(ctx context.Context, c cell) (answer, error) {
		if !promising[c] {
			return answer{Share: proving.Share{Kind: c.kind.String(), Size: c.size}}, nil
		}
		share, _, err := proving.ShareOf(ctx, k.Script, request, c.kind, c.size)
		return answer{share, err}, ctx.Err()
	}, func(a answer) error {
		if a.err != nil && !load.IsDeclined(a.err) {
			t.Warnings = append(t.Warnings, fmt.Sprintf("the prover failed on the %s %s wedges: %v", a.Size, a.Kind, a.err))
		}
		t.Proofs.Cells = append(t.Proofs.Cells, a.Share)
		k.OnProof.Tell(len(t.Proofs.Cells), len(cells))
		return nil
	})
}

// share is the mean of the cells, each of which has as many pairs of directions as the others. It is nil if there are none.
func (p *Proofs) share() *float64 {
	if p == nil || len(p.Cells) == 0 {
		return nil
	}
	var sum float64
	for _, c := range p.Cells {
		sum += c.ProvedShare
	}
	return new(sum / float64(len(p.Cells)))
}

// Shares says what part of all pairs of real directions is proved in each cell, unless that is none, or Why has said it.
func (p *Proofs) Shares() string {
	if share := p.share(); share == nil || *share == 0 || !p.Sample && len(p.Cells) == 1 && *share < 1 {
		return ""
	}
	var cells []string
	for _, c := range p.Cells {
		cells = append(cells, strings.TrimSpace(c.Size+" "+c.Kind)+" "+proving.Percent(c.ProvedShare))
	}
	text := "of all pairs of real directions that the flags leave open: " + strings.Join(cells, ", ")
	if p.Sample {
		text += " (--effort raises the work)"
	}
	return text
}
