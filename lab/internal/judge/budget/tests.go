package budget

import (
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
)

// PerTestStep is what one move of a test costs, in the units of what a script computes.
const PerTestStep = 20

// ShrinkingTest bounds the search for a simpler case of a failing test, in those units: some seconds.
const ShrinkingTest = 600_000_000

// ForTest returns the default budget of a test whose start lies so far from the
// origin. A test is interpreted, and its work is counted as at the prompt.
func ForTest(shape wedge.Shape, distance int64) walk.Budget {
	const (
		baseSteps    = 1_000_000  // under a second, which is what a test that never ends costs
		stepsPerArea = 20         // to sweep all that lies between the start and the origin, many times over
		mostSteps    = 50_000_000 // every move is kept in memory
	)
	far := float64(distance+2) * Flatness(shape)
	allowed := AtPrompt(0)
	allowed.Steps = round(min(baseSteps+(stepsPerArea+shallowness(shape))*far*far, mostSteps))
	return allowed
}
