package proving

import (
	"context"
	"fmt"
	"io"

	"wedgelab/engine/verifier"
	"wedgelab/engine/verifier/exhaustive"
	"wedgelab/lab/internal/words"
)

// Describe returns a scope as reports give it.
func Describe(scope verifier.Scope) (Shape, Scope) { return shapeOf(scope), scopeOf(scope) }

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
	where, pebbles := words.Shape(theorem.Scope.Shape)+", "+words.Scope(theorem.Scope.Origin, theorem.Scope.Start), words.Count(theorem.Pebbles, "pebble")
	v.Theorem = fmt.Sprintf("No automaton of up to %s and %s explores %s.", words.Count(theorem.States, "state"), pebbles, where)
	v.theorem = new(verifier.Theorem) // about no one automaton
	if theorem.Explorer != nil {
		v.theorem, v.Hash, v.PaperStates = theorem.Explorer, theorem.Explorer.Hash(), theorem.States+1
		v.Theorem = fmt.Sprintf("An automaton of %s and %s explores %s, and none with fewer states does.", words.Count(v.PaperStates, "state"), pebbles, where)
	}
	v.Theorem += " States are counted as in the paper."
	v.Message = v.Theorem
	return v, nil
}
