package options

import (
	"fmt"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
)

// AgentArgs returns the flags that were given for the agent: its pebbles, states and parameters.
func (o *Options) AgentArgs() []string { return o.Agent().Args() }

// CheckArgs returns every flag that decides the report of a check, but for --shard, in a fixed order.
func (o *Options) CheckArgs() []string {
	when := func(on bool, args ...string) []string {
		if !on {
			return nil
		}
		return args
	}
	return slices.Concat(
		o.Case().Args(), when(o.Size != "", "--size", o.Size), given.Flag("obstacles", o.Obstacles), given.Flag("obstacle-size", o.ObstacleSize),
		when(o.Touching, "--touching"), given.Flag("mazes", o.Mazes), given.Flag("cases", o.Cases), given.Flag("seed", new(Or(o.Seed, 1))),
		given.Flag("effort", o.Effort), when(o.Against != "", "--against", o.Against),
		when(o.Strict, "--strict"), when(o.NoSkip, "--no-skip"), when(o.NoLibrary, "--no-library"),
		when(o.AtMostStates != nil, "--at-most", fmt.Sprint("states=", Or(o.AtMostStates, 0))),
		when(o.AtMostRatio != nil, "--at-most", fmt.Sprint("ratio=", Or(o.AtMostRatio, 0))), o.AgentArgs(),
	)
}

// WorldArgs returns the flags that name a world and a start, each flag and value a string of its own.
func WorldArgs(w world.World, start grid.Node) []string { return given.WorldArgs(w, start) }

// WedgeArgs is WorldArgs for a wedge without obstacles.
func WedgeArgs(w *wedge.Wedge, start grid.Node) []string { return WorldArgs(world.Of(w), start) }

// ObstacleArgs returns the flags that name some obstacles: one --block, and --map for a map that is too large for it.
func ObstacleArgs(obstacles *world.Obstacles) []string { return given.ObstacleArgs(obstacles) }
