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

// A Sample is what the prover may spend in each of the six cells of a check with open directions.
type Sample struct {
	Work int64
	// First and Later are the efforts for one wedge. The first gets more, since a script of many states needs that on any wedge.
	First, Later float64
}

// ForSample grows with the cases, so that the check's time does. By default a cell takes about a second.
func ForSample(cases int, effort float64) Sample {
	const (
		perCase, least = 800, 1_000_000
		// A later wedge that took more than half would leave no room for another.
		first, later = 8, 0.5
	)
	work := effort * float64(max(perCase*cases, least))
	share := work / verifier.Work
	return Sample{int64(min(work, 1<<60)), min(first*share, effort), min(later*share, effort)}
}

// ForShowing bounds the run that goes with a counterexample of the prover, which rests on the proof alone: a quarter of a second.
const ForShowing = 50_000_000

// ForSettling is the effort of the prover on a case that has failed by its step budget alone. A check has spent seconds by then.
const ForSettling = 0.3

// ForTable is the effort of the prover on one of the table's wedges, which are the simplest there are.
const ForTable = 0.3

// ScriptsProvedInFull is how many scripts of one check get the prover's whole
// effort. More share theirs, since an undecided proof spends all that it is given.
const ScriptsProvedInFull = 10

// ForShare is the effort on the share of directions that is proved in one cell of the table: about half a second.
const ForShare = 0.02

// ForShares is that effort in each of some cells of a check, which share about half a second by default.
func ForShares(cases, cells int, effort float64) float64 {
	const ofSample = 0.2
	return min(ofSample*float64(ForSample(cases, effort).Work)/verifier.Work, effort) / float64(max(cells, 1))
}
