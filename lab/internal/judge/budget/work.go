package budget

// This file bounds the walks that follow a run, to learn more than it shows.

// The work that some parts of a command may take.
const (
	// PerState is what building one state of a script costs.
	PerState = 500
	// PerCall is what reporting one call of a stack costs, which counts in a runaway recursion.
	PerCall = 200
	// AfterFailure is spent on counting further cases once one has failed: about a second.
	AfterFailure = 200_000_000
	// Shrinking bounds the search for a simpler wedge and start, and again that for a smaller radius.
	Shrinking = 400_000_000
	// LargeStates is charged for a run whose states keep growing in size. Any other case would be as slow and show the same.
	LargeStates = Shrinking
	// Widening ends the search for the failure that a lower bound promises, which is certain without it.
	Widening = 100_000_000
	// FirstLookahead is spent on following a walk before it is first judged: a twentieth of a second.
	FirstLookahead = 10_000_000
	// Comparing is the cost of a run after which no wider radius is measured, since the next costs four times as much.
	Comparing = 20_000_000
	// Formula bounds the runs that find and confirm a formula for one script's steps.
	Formula = 120_000_000
	// FarStop bounds the look for a stop that lies beyond the default steps of a run: a fiftieth of a second.
	FarStop = 1 << 22
	// Replay bounds one replay for a picture: about two seconds.
	Replay = 400_000_000
)

// ForLongerRun returns the work and the steps of the walk that shows whether
// memory keeps growing, given those of the run.
func ForLongerRun(work, steps int64, covered bool) (longerWork, longerSteps int64) {
	const (
		leastWork  = 1 << 25 // a sixth of a second
		leastSteps = 1 << 22 // a short run says little of a slow counter
		multiple   = 64      // three fourfold extensions, of which the last two are judged
	)
	// A run that failed may have spent its whole budget, and is not paid for eight times over.
	if covered {
		work *= 8
	}
	return leastWork + work, max(multiple*steps, leastSteps)
}

// ForProbe returns the work of a walk with no target, given that of the run
// which it follows, and how much farther out it starts.
func ForProbe(work, farther int64) int64 {
	const (
		least    = 1 << 21 // a hundredth of a second, since it is spent on many cases
		multiple = 16      // a radius four times as wide
		perNode  = 64      // for the way back to the origin
	)
	return least + multiple*work + perNode*farther
}

// ForLookahead returns the work of following one walk of a shape beyond its
// target, by the shape's rank from the simplest. The first gets enough to go all
// the way. The others share a sum that grows with the cases, so that the check's time does.
func ForLookahead(cases, shapes, rank int) int64 {
	const (
		first                = 600_000_000
		least, most, perCase = 200_000, 10_000_000, 20_000
	)
	if rank == 0 {
		return first
	}
	return int64(min(max(least, (most+perCase*cases)/shapes), most))
}

// ForCurve returns the work of all the runs of a plot of steps against radius.
func ForCurve(finite bool) int64 {
	// A page may have two curves.
	if finite {
		return Replay / 2
	}
	// A script that is not proved finite may have to be interpreted at every step.
	return Replay / 32
}
