// Package budget says how long each kind of walk may go on, and why.
//
// Steps are moves. Work is what walk.Walker.Work counts: plain steps, of which
// some 200 million take a second. Nothing is timed, so no report depends on the
// computer. A spent budget is never a fact about a script.
package budget

import (
	"math"

	"wedgelab/engine/exact"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
)

// ForRun returns the default budget of a run whose target reaches so far from
// the origin. The steps allow for an explorer that is far slower than the
// paper's. The work ends a hopeless run within seconds even so.
func ForRun(shape wedge.Shape, reach int64) walk.Budget {
	const (
		baseSteps    = 50_000_000  // for what an explorer does before it gets going
		stepsPerArea = 400         // Expand Triangle takes about 47 times the square of the radius
		stepsPerRow  = 8           // for each node of a row that ends at a shallow wall
		baseWork     = 300_000_000 // a second or two
		workPerNode  = 200         // earned by each new node, so that a run that gets on is not cut off
		workPerSweep = 500         // for each node of a sweep beside a wall
	)
	// The 2 keeps a tiny target from cancelling the factors of its shape.
	far := float64(reach+2) * Flatness(shape)
	steps := baseSteps + (stepsPerArea+stepsPerRow*shallowness(shape))*far*far
	// Near 180° or 360° each sweep runs long beside a wall, where it cannot be leapt.
	besideWalls := min(workPerSweep*far*Flatness(shape), 3*baseWork)
	return walk.Budget{Steps: round(steps), Work: baseWork + int64(besideWalls), Reward: workPerNode}
}

// ForCheck returns a script's budget on a case that another covers in needed
// steps. It is sure of a multiple of those, and has more as long as leaps make them cheap.
func ForCheck(shape wedge.Shape, reach, needed int64) walk.Budget {
	const (
		multiple   = 100        // a script may be this much slower than the reference
		leastSteps = 500_000    // for a case that the reference covers at once
		leastWork  = 10_000_000 // a twentieth of a second, since a failing script spends it on many cases
	)
	far := float64(reach)
	return walk.Budget{
		// One more power of the distance than the reference needs is no fault.
		Steps: max(round((multiple+far)*float64(needed)), ForRun(shape, reach).Steps),
		Sure:  leastSteps + round(multiple*float64(needed)),
		Work:  leastWork + round(multiple*far*far),
	}
}

// AtPrompt returns the default budget of a walk at the prompt or in the
// debugger. That is interpreted, which is far slower than a run. Its work is
// what the script computes, less the Reward that each move earns.
func AtPrompt(reach int64) walk.Budget {
	const (
		baseSteps    = 1_000_000   // under a second
		stepsPerArea = 100         // twice what Expand Triangle takes
		mostSteps    = 100_000_000 // every move is kept in memory
		baseWork     = 200_000_000 // ends a script that computes much and moves a little
		workPerStep  = 100         // more than a usual script computes for a move
	)
	far := float64(reach)
	return walk.Budget{Steps: int64(min(baseSteps+stepsPerArea*far*far, mostSteps)), Work: baseWork, Reward: workPerStep}
}

// round rounds steps up to two digits and zeros, which a person can type, within what a walk can make.
func round(steps float64) int64 {
	unit := math.Pow10(max(int(math.Log10(max(steps, 1)))-1, 0))
	return int64(min(math.Ceil(steps/unit)*unit, walk.MaxSteps))
}

// Flatness is how much farther than a node an explorer may have to go before it
// gets there, as a wedge nears 180° or 360°.
func Flatness(shape wedge.Shape) float64 {
	if exact.Cross(shape.H1, shape.H2) == 0 || shape.Degrees() < 90 {
		return 1
	}
	// The floor keeps a budget finite within a third of a degree of flat.
	return 1 / max(math.Abs(math.Sin(shape.Degrees()*math.Pi/180)), 0.005)
}

// shallowness is how much longer than a node's distance a row to a wall may be,
// as a wall of a small wedge nears an axis that it does not lie on.
func shallowness(shape wedge.Shape) float64 {
	longest := 0.0
	for _, wall := range shape.Walls() {
		if x, y := wall.Unit(); shape.Small() && x*y != 0 {
			longest = max(longest, 1/math.Abs(x*y))
		}
	}
	return longest
}
