package budget

import (
	"math"

	"wedgelab/engine/walk"
)

// PerMaze is what a case costs besides its steps, which is most of it in a small maze.
const PerMaze = 10_000

// CasesIfUnproved is the usual number of mazes for what each case interprets anew: a test, or a script that is not proved finite.
const CasesIfUnproved = 1500

// AmongObstacles widens a budget for obstacles and a target that reach so far from the start, added together.
// No reference says what is fair there, and the known explorers take steps like the fourth power of that.
// So a walk may go on for as long as it keeps finding new nodes.
func AmongObstacles(b walk.Budget, span int64) walk.Budget {
	const (
		stepsPerPower = 30             // @any-obstacles takes up to about 3 times the fourth power
		mostWork      = 12_000_000_000 // about a minute
	)
	b.Steps, b.Gaining = max(b.Steps, round(stepsPerPower*math.Pow(float64(span), 4))), mostWork
	return b
}

// ForAfterwards returns the budget of a walk that is followed past its target to see whether it halts,
// if its script is not proved finite. It is given the work of the run.
func ForAfterwards(work int64) walk.Budget {
	const least, multiple = 1 << 20, 16
	return walk.Budget{Steps: least + multiple*work}
}
