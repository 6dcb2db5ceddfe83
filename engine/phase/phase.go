// Package phase skips the steps of a walk that has a closed form.
//
// Acceleration folds the walk into loops, whose counts are affine in the rounds
// around them, and the verifier's tracer checks every step of those against the
// walls, the obstacles and the pebbles. The nodes of any stretch of such a path
// are a few patches. So its cost is that of its description, however long it is.
package phase

import (
	"context"
	"slices"

	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/accelerate"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/trace"
	"wedgelab/engine/patch"
	"wedgelab/engine/walk"
	"wedgelab/engine/world"
)

const (
	// stepsPerWork is how many plain steps take as long as a unit of a solver's work.
	stepsPerWork = 2
	// maxItems and maxPatches keep a skip within some tens of megabytes.
	maxItems, maxPatches = 1 << 16, 1 << 18
)

// A Target is what a skipper asks of a world.Target.
type Target interface {
	Bounds() []grid.Rect
	Patches(patch.Meter) []patch.Patch
}

// A Skipper is the walk.Skipper of one walk.
type Skipper struct {
	world  world.World
	target Target

	layout *layout.Layout
	left   []patch.Patch // the target less all that has been skipped, or nil before it is needed
}

// NewSkipper returns a skipper for a walk in a world. The target may be nil.
func NewSkipper(w world.World, target Target) *Skipper {
	return &Skipper{world: w, target: target}
}

// Serves reports whether a walk in a world can ever be skipped.
func Serves(w world.World) bool {
	// The tracer knows no ports beside an irrational wall, so no loop that comes back to one is ever folded.
	for _, wall := range w.Class().Walls() {
		if _, rational := layout.Integers(wall); !rational {
			return false
		}
	}
	return true
}

// Skip implements walk.Skipper.
func (s *Skipper) Skip(ctx context.Context, from walk.Outset) (to *walk.Landing, work int64) {
	if !Serves(s.world) {
		return nil, 0
	}
	solver := linear.NewSolver(ctx, from.Work/stepsPerWork)
	to, err := s.skip(solver, from)
	if err != nil {
		// A limit only leaves the walk to its leaps.
		to = nil
	}
	return to, stepsPerWork * solver.Spent()
}

func (s *Skipper) skip(solver *linear.Solver, from walk.Outset) (to *walk.Landing, err error) {
	defer linear.Catch(&err)
	if s.layout == nil {
		solver.Spend(50 * len(s.world.Obstacles()))
		s.layout = world.Layout(s.world)
	}
	corner := s.layout.Corner
	c := &course{
		Tracer: trace.Tracer{Solver: solver, Automaton: (*mealy.Automaton)(from.Machine), Layout: s.layout}, corner: corner,
		agent: trace.Agent{State: from.State, Node: from.At.Sub(corner), Pebbles: shifted(from.Pebbles, corner.Times(-1))},
	}
	path, steps := cut(accelerate.New(solver, c.Automaton, s.layout, c.agent).Prefix(solver.Left()/2, maxItems), from.Steps)
	if float64(steps) <= from.Rate*stepsPerWork*float64(solver.Spent()) {
		return nil, nil
	}
	to = &walk.Landing{}
	if s.target == nil {
		c.pass(path)
	} else {
		if s.left == nil {
			s.left = s.target.Patches(solver)
		}
		c.unvisited = newUnvisited(solver, s.left, from.Entered)
		c.boxes = s.target.Bounds()
		err = c.passUntilCovered(path)
		if err != nil {
			return nil, err
		}
		to.Left, to.Unvisited = region(c.unvisited.patches), c.unvisited.count()
		s.left = c.unvisited.patches
	}
	to.Steps, to.Configuration = c.steps, walk.Configuration{State: c.agent.State, At: c.agent.Node.Add(corner), Pebbles: shifted(c.agent.Pebbles, corner)}
	return to, nil
}

func shifted(nodes []grid.Node, by grid.Node) []grid.Node {
	nodes = slices.Clone(nodes)
	for i := range nodes {
		nodes[i] = nodes[i].Add(by)
	}
	return nodes
}

// A course is a skip in progress. The agent's coordinates count from the corner of the wedge, as a path's do.
type course struct {
	trace.Tracer
	corner grid.Node
	agent  trace.Agent
	steps  int64

	boxes     []grid.Rect // hold the target
	unvisited *unvisited  // less each node that the agent has left
}

// pass takes the agent to the end of a path.
func (c *course) pass(path certificate.Path) {
	for _, item := range path {
		for range item.Steps {
			c.agent.Step(c.Automaton, c.Layout)
		}
		if item.Loop != nil {
			c.agent = accelerate.After(c.agent, item.Loop.Shift, item.Loop.Count[0])
		}
	}
	_, steps := cut(path, walk.MaxSteps)
	c.steps += steps
}
