package options

import (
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
		given.Flag("kind", o.Kind), given.Flag("h1", o.H1), given.Flag("h2", o.H2), given.Flag("origin", o.Origin),
		when(o.Start != nil, "--start", wedge.PointAt(Or(o.Start, grid.Node{})).String()), ObstacleArgs(o.Blocked),
		when(o.Size != "", "--size", o.Size), given.Flag("obstacles", o.Obstacles), given.Flag("obstacle-size", o.ObstacleSize),
		given.Flag("radius", o.Radius), given.Flag("steps", o.Steps), given.Flag("cases", o.Cases), given.Flag("seed", new(Or(o.Seed, 1))),
		given.Flag("effort", o.Effort), when(o.Against != "", "--against", o.Against),
		when(o.Strict, "--strict"), when(o.NoSkip, "--no-skip"), o.AgentArgs(),
	)
}

// WorldArgs returns the flags that name a world and a start, each flag and value a string of its own.
func WorldArgs(w world.World, start grid.Node) []string { return given.WorldArgs(w, start) }

// WedgeArgs is WorldArgs for a wedge without obstacles.
func WedgeArgs(w *wedge.Wedge, start grid.Node) []string { return WorldArgs(world.Of(w), start) }

// ObstacleArgs returns the flags that name some obstacles: one --block, and --map for a map that is too large for it.
func ObstacleArgs(obstacles *world.Obstacles) []string { return given.ObstacleArgs(obstacles) }
