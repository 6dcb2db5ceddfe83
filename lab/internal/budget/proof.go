package budget

// This file bounds the work around a proof. The search itself counts in the units of verifier.Work.

import "wedgelab/engine/verifier"

const (
	// FindingStop bounds the replay that finds the line at which a refuted script stops: about a second.
	FindingStop = 200_000_000
	// Extensions is how often the reached states of a script that is not proved finite are put to the prover.
	// Each time adds a whole walk, so a script that still meets new states after these has too many.
	Extensions = 8
)

// ForReaching returns the work of one walk that builds such states, and how many there may be, at some effort.
func ForReaching(effort float64) (work int64, states int) {
	const (
		someWork   = 10_000_000 // a twentieth of a second
		someStates = 20_000     // each is tried on every input, which takes about a second for all
	)
	return int64(effort * someWork), int(min(effort*someStates, 1<<30))
}

// PerProofUnit is the work of a walk that takes as long as one unit of the prover's.
const PerProofUnit = 16

// ForSample returns the prover's work in each of the six cells of a check with open directions, and the effort for
// one wedge. Both grow with the cases, so that the check's time does. By default a cell takes about a second.
func ForSample(cases int, effort float64) (work int64, perWedge float64) {
	const (
		perCase, least = 800, 1_000_000
		// A wedge whose proof takes more than this would leave no room for a second.
		shareOfWedge = 0.5
	)
	total := effort * float64(max(perCase*cases, least))
	return int64(min(total, 1<<60)), min(shareOfWedge*total/verifier.Work, effort)
}

// ForShowing bounds the run that goes with a counterexample of the prover, which rests on the proof alone: a quarter of a second.
const ForShowing = 50_000_000

// ForSettling is the effort of the prover on a case that has failed by its step budget alone. A check has spent seconds by then.
const ForSettling = 0.1
