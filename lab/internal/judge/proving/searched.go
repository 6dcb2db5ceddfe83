package proving

import (
	"context"
	"fmt"
	"io"

	"wedgelab/engine/verifier"
	"wedgelab/engine/verifier/exhaustive"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/words"
)

// Describe returns a scope as reports give it.
func Describe(scope verifier.Scope) (Shape, Scope) { return shapeOf(scope), scopeOf(scope) }

// Name spells a shape for a sentence.
func Name(shape wedge.Shape) string {
	if words.IsPlane(shape) {
		return words.Shape(shape)
	}
	return "the " + shape.String()
}

// A LowerBound is what a search's certificate adds to a verification.
type LowerBound struct {
	// RefutedUpTo is the most states of which every automaton with these Pebbles is refuted.
	RefutedUpTo int `json:"refuted_up_to"`
	Pebbles     int `json:"pebbles"`
	// PaperStates counts those of the explorer, if the claim is that it is minimal.
	PaperStates int   `json:"paper_states,omitempty"`
	Refuted     int64 `json:"refuted"` // partial automata
}

// VerifyAny is Verify for a certificate of prove or of search. Progress hears how many partial automata are refuted.
func VerifyAny(ctx context.Context, r io.Reader, effort int, progress func(refuted int64)) (*Verification, error) {
	watched := &watchedReader{Reader: r}
	r, searched := exhaustive.Sniff(watched)
	if watched.err != nil {
		return nil, watched.err
	}
	if !searched {
		return Verify(ctx, r, effort)
	}
	theorem, err := exhaustive.Verify(ctx, r, effort, progress)
	if watched.err != nil && ctx.Err() == nil {
		return nil, watched.err
	}
	v := new(Verification)
	if err != nil {
		v.refuse(err, effort)
		return v, ctx.Err()
	}
	v.Verdict, v.Claim, v.Wedge, v.Scope = Verified, theorem.Claim, new(shapeOf(theorem.Scope)), new(scopeOf(theorem.Scope))
	v.LowerBound = &LowerBound{RefutedUpTo: theorem.States, Pebbles: theorem.Pebbles, Refuted: theorem.Leaves}
	where, pebbles := Name(theorem.Scope.Shape)+", "+words.Scope(theorem.Scope.Origin, theorem.Scope.Start), words.Count(theorem.Pebbles, "pebble")
	v.Theorem = fmt.Sprintf("In %s, no automaton of up to %s and %s explores.", where, words.Count(theorem.States, "state"), pebbles)
	v.theorem = new(verifier.Theorem) // about no one automaton
	if theorem.Explorer != nil {
		v.theorem, v.Hash, v.PaperStates = theorem.Explorer, theorem.Explorer.Hash(), theorem.States+1
		v.Theorem = fmt.Sprintf("In %s, an automaton of %s and %s explores, and none with fewer states does.", where, words.Count(v.PaperStates, "state"), pebbles)
	}
	v.Theorem += " States are counted as in the paper."
	v.Message = v.Theorem
	return v, nil
}
