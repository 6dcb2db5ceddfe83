package trial

import (
	"context"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/proof"
	"wedgelab/engine/walk"
)

// witnessesTried bounds the missed nodes that are tried as the one never visited.
const witnessesTried = 4096

// prove turns a repetition into a verdict, if the separate verifier agrees.
func (r *Run) prove(ctx context.Context, repetition *walk.Repetition) {
	certificate := proof.Certificate{First: repetition.First, Period: repetition.Period, Shift: repetition.Shift, Unvisited: r.witness(repetition)}
	err := certificate.Check(ctx, r.Machine, r.Pebbles, r.Case.World, r.Case.Start)
	if err != nil {
		r.Refusal = err.Error()
		return
	}
	r.Certificate, r.Repetition, r.Verdict = &certificate, repetition, Loops
	if repetition.Shift != (grid.Node{}) {
		r.Verdict = Drifts
	}
}

// witness picks a missed node of the target, if possible one outside the band
// of the repeats. One inside it may serve too: the verifier has the last word.
func (r *Run) witness(repetition *walk.Repetition) grid.Node {
	for _, limit := range []int{missedShown, witnessesTried} {
		missed := r.NearestMissed(limit)
		if i := slices.IndexFunc(missed, func(n grid.Node) bool { return !repetition.MayReach(n) }); i >= 0 {
			return missed[i]
		}
	}
	return r.Missed[0]
}
