package prover

import (
	"errors"

	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
)

// A Verdict is the answer to a Request.
type Verdict string

// The verdicts.
const (
	Explores  Verdict = "explores"
	Fails     Verdict = "fails"
	Undecided Verdict = "undecided"
)

// A Hindrance is what kept a search from a verdict. None of them is a fact about exploring.
type Hindrance string

// The hindrances, each worded as a clause.
const (
	Interrupted    Hindrance = "the search was interrupted"
	OutOfWork      Hindrance = "the work allowed was spent"
	NoPhase        Hindrance = "the walk did not settle into rounds of one shape within the work allowed"
	IrrationalWall Hindrance = "the walk keeps near a wall whose direction is irrational, or has components past 2^30"
	IrrationalEdge Hindrance = "the walk comes too near a free boundary whose direction is irrational"
	Geometric      Hindrance = "the phases of the walk grow geometrically"
	TooLarge       Hindrance = "a number in the proof would pass 64 bits"
	TooDeep        Hindrance = "the loops of the walk nest too deeply"
	NoDescent      Hindrance = "no linear measure was found that falls on the way in from a far start"
	SeemsToFail    Hindrance = "a walk seems to leave a node out, but no proof of that was found"
	NoRank         Hindrance = "no linear measure was found that falls on every loop of the walk until its target is visited"
	NoInvariant    Hindrance = "no invariant was found that keeps the walk from a wrong move"
	NoCones        Hindrance = "the directions are too near to parallel, or the pebbles too many, for a proof by zones"
	NoPattern      Hindrance = "the walks from far starts do not fall into finitely many patterns that were found"
)

func (h Hindrance) Error() string { return string(h) }

// hindranceOf words what stopped a search: a Hindrance, or a limit of the arithmetic.
func hindranceOf(err error) Hindrance {
	h, is := errors.AsType[Hindrance](err)
	switch {
	case is:
		return h
	case errors.Is(err, linear.Interrupted):
		return Interrupted
	case errors.Is(err, linear.Overflow):
		return TooLarge
	case errors.Is(err, linear.TooManyVars):
		return TooDeep
	}
	return OutOfWork
}

// A Counterexample is a case in which the agent never visits a node that it must.
type Counterexample struct {
	Origin       wedge.Point
	Start        grid.Node
	NeverVisited grid.Node
}

// A Result is a verdict, with its grounds.
type Result struct {
	Verdict Verdict
	// Certificate has been verified, and Theorem is what it proves. Both are nil with Undecided.
	// With Fails, they are about the origin and the start of the counterexample.
	Certificate    *certificate.Certificate
	Theorem        *verifier.Theorem
	Counterexample *Counterexample

	// Hindrance is set with Undecided.
	Hindrance Hindrance
	// Short, with Undecided, is a verified theorem about one origin and start of the scope, if there is one.
	Short *verifier.Theorem
	// Origins counts the classes of origins in the scope, where that is known.
	Origins int
	// Work is what the search spent, in the units of verifier.Work.
	Work int64
}
