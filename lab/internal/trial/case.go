package trial

import (
	"math"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/lab/options"
)

// DefaultRadius is the radius of a run that names none.
const DefaultRadius = 20

// A Case is what the adversary chooses, and what the agent must achieve there.
type Case struct {
	Wedge  *wedge.Wedge
	Start  grid.Node
	Radius int64
	Steps  *int64 // nil for the default budget
	// Work and Sure go with Steps that were given, as in a walk.Budget.
	Work, Sure int64
}

// CaseOf returns the case that the flags name.
func CaseOf(o *options.Options) (Case, error) {
	w, start, err := o.Place()
	return Case{Wedge: w, Start: start, Radius: options.Or(o.Radius, DefaultRadius), Steps: o.Steps}, err
}

// Target returns the nodes to visit.
func (c Case) Target() *wedge.Target { return c.Wedge.Target(c.Start, c.Radius) }

// Reach is how far from the origin the target extends.
func (c Case) Reach() int64 { return c.Start.Distance(c.Wedge.Corner()) + c.Radius }

// The default budget has two parts. The steps allow for an explorer that is far
// slower than the paper's. The work ends a hopeless run within seconds even so.
const (
	baseSteps    = 50_000_000
	stepsPerArea = 400
	stepsPerRow  = 8
	baseWork     = 300_000_000
	workPerNode  = 200
	workPerSweep = 500
)

// Budget returns what a run may spend.
func (c Case) Budget() walk.Budget {
	if c.Steps != nil {
		return walk.Budget{Steps: *c.Steps, Work: c.Work, Sure: c.Sure}
	}
	reach := float64(c.Reach()+2) * Flatness(c.Wedge.Shape())
	steps := baseSteps + (stepsPerArea+stepsPerRow*shallowness(c.Wedge.Shape()))*reach*reach
	// Near 180° or 360° each sweep runs long beside a wall, where it cannot be leapt.
	besideWalls := min(workPerSweep*reach*Flatness(c.Wedge.Shape()), 3*baseWork)
	return walk.Budget{Steps: RoundSteps(steps), Work: baseWork + int64(besideWalls), Reward: workPerNode}
}

// RoundSteps rounds a budget up to two digits and zeros, within what a walk can make.
func RoundSteps(steps float64) int64 {
	unit := math.Pow10(max(int(math.Log10(max(steps, 1)))-1, 0))
	return int64(min(math.Ceil(steps/unit)*unit, walk.MaxSteps))
}

// Flatness is how much farther than a node an explorer may have to go before it
// gets there, as a wedge nears 180° or 360°.
func Flatness(shape wedge.Shape) float64 {
	if exact.Cross(shape.H1, shape.H2) == 0 || shape.Degrees() < 90 {
		return 1
	}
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
