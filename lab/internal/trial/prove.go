package trial

import (
	"context"
	"fmt"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/proof"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/words"
)

// witnessesTried bounds the missed nodes that are tried as the one never visited.
const witnessesTried = 4096

// prove turns a repetition into a verdict, if the separate verifier agrees.
func (r *Result) prove(ctx context.Context, repetition *walk.Repetition) bool {
	witness := r.witness(repetition)
	certificate := proof.Certificate{First: repetition.First, Period: repetition.Period, Shift: repetition.Shift, Unvisited: witness}
	if proof.Verify(ctx, certificate, r.Table, r.Case.Wedge, r.Case.Start) != nil {
		return false
	}
	r.Certificate, r.Repetition, r.Verdict = &certificate, repetition, Loops
	how := "in place"
	if repetition.Shift != (grid.Node{}) {
		r.Verdict, how = Drifts, fmt.Sprintf("shifted by %v", repetition.Shift)
	}
	r.Outcome = fmt.Sprintf("proved: from step %s on, the walk repeats every %s for ever, %s, and never visits %v",
		words.Number(certificate.First), words.Count(certificate.Period, "step"), how, witness)
	return true
}

// witness picks a missed node of the target, if possible one outside the band
// of the repeats. One inside it may serve too: the verifier has the last word.
func (r *Result) witness(repetition *walk.Repetition) grid.Node {
	for _, limit := range []int{missedShown, witnessesTried} {
		missed := r.NearestMissed(limit)
		if i := slices.IndexFunc(missed, func(n grid.Node) bool { return !repetition.MayReach(n) }); i >= 0 {
			return missed[i]
		}
	}
	return r.Missed[0]
}
