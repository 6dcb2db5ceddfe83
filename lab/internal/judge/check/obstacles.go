package check

// The paper's algorithms know no obstacles. So among obstacles the reference
// walks the same case without them, which still says how many steps are fair.

import (
	"context"

	"wedgelab/engine/walk"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
)

// Placed says what obstacles the adversary has placed.
type Placed struct {
	Cases int `json:"cases"` // that had some
	Most  int `json:"most"`  // in one case
	Size  int `json:"size"`
	// Touching says that they may touch. Most then counts the sets of nodes that edges connect.
	Touching bool `json:"touching,omitempty"`
}

func hasObstacles(c trial.Case) bool { return c.World.Class().Obstacles }

func withoutObstacles(c trial.Case) trial.Case {
	c.World = world.Of(c.Wedge())
	return c
}

// forReference returns the case that the reference walks. That of mazes knows obstacles.
func (k *checker) forReference(c trial.Case) trial.Case {
	if k.Mazes != nil {
		return c
	}
	return withoutObstacles(c)
}

// on returns the automata that the run command would build for a case. Without obstacles they have fewer inputs.
func (b *automata) on(c trial.Case) *automata {
	if hasObstacles(c) {
		return b
	}
	return b.bare
}

// obstruct adds to a case the obstacles that its placement asks for.
func (b *automata) obstruct(ctx context.Context, c adversary.Case) (trial.Case, error) {
	if c.Placement == nil {
		return c.Case, nil
	}
	if c.IsMaze() {
		return b.Obstruct(ctx, c, nil), nil
	}
	a, err := b.quickScript()
	if load.IsDeclined(err) {
		return c.Case, nil // for judge to skip
	}
	if err != nil {
		return c.Case, err
	}
	machine, err := a.Machine(ctx)
	if err != nil {
		return c.Case, err
	}
	return b.Obstruct(ctx, c, func(c trial.Case) *walk.Walker { return c.Walker(machine, a.Pebbles, walk.Config{}) }), nil
}

// beside returns the rival's run, if it is one of the same case as the script's.
func (r runs) beside() *trial.Run {
	if r.rival == r.reference && hasObstacles(r.script.Case) != hasObstacles(r.reference.Case) {
		return nil
	}
	return r.rival
}
