// Package trial runs one automaton on one case, and says what came of it.
//
// A Result is plain data, and depends on the automaton and the case alone. A
// Run is a result together with what it takes to make its walk again.
package trial

import (
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/phase"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/budget"
)

// DefaultRadius is the radius of a run that names none.
const DefaultRadius = 20

// A Case is what the adversary chooses, and what the agent must achieve there.
type Case struct {
	World  world.World
	Start  grid.Node
	Radius int64
	Steps  *int64 // nil for the default budget
	// Work and Sure go with Steps that were given, as in a walk.Budget.
	Work, Sure int64
	// Gaining, with Work, widens that budget for obstacles as the default one is.
	Gaining bool
}

// CaseOf returns the case that is given, with defaults for the rest.
func CaseOf(o given.Case) (Case, error) {
	w, start, err := o.World()
	c := Case{World: w, Start: start, Radius: given.Or(o.Radius, DefaultRadius), Steps: o.Steps}
	if err == nil && o.Radius == nil {
		c = c.WholeMaze()
	}
	return c, err
}

// Wedge returns the wedge of the case's world.
func (c Case) Wedge() *wedge.Wedge { return c.World.Wedge() }

// Shape returns the kind and the directions of the case's world.
func (c Case) Shape() wedge.Shape { return c.World.Class().Shape }

// Origin returns the origin of the case's world.
func (c Case) Origin() wedge.Point { return world.Origin(c.World) }

// Corner returns the origin rounded down to a node.
func (c Case) Corner() grid.Node { return world.Corner(c.World) }

// Args returns the flags that name the world and the start.
func (c Case) Args() []string { return given.WorldArgs(c.World, c.Start) }

// Target returns the nodes to visit.
func (c Case) Target() world.Target { return c.World.Target(c.Start, c.Radius) }

// Reach is how far from the origin the target extends.
func (c Case) Reach() int64 { return c.Start.Distance(c.Corner()) + c.Radius }

// Budget returns what a run may spend.
func (c Case) Budget() walk.Budget {
	if c.Steps == nil {
		return c.Allowing(budget.ForRun(c.Shape(), c.Reach()))
	}
	b := walk.Budget{Steps: *c.Steps, Work: c.Work, Sure: c.Sure}
	if c.Gaining && c.Work > 0 {
		b = c.Allowing(b)
	}
	return b
}

// A Target is what a walk can visit by skips as well as by steps.
type Target interface {
	grid.Region
	phase.Target
}

// Skipping returns config with a target, which may be nil, and a new skipper for the same one if skips can serve.
func (c Case) Skipping(target Target, config walk.Config) walk.Config {
	if config.Target = target; phase.Serves(c.World) {
		config.Skipper = phase.NewSkipper(c.World, target)
	}
	return config
}

// Walker puts an agent at the start of the case. The rest of config is the caller's.
func (c Case) Walker(m automaton.Machine, pebbles int, config walk.Config) *walk.Walker {
	config.Terrain, config.Start, config.Pebbles = c.World, c.Start, &pebbles
	return walk.New(m, config)
}
