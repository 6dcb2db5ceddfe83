package trial

import (
	"strings"

	"wedgelab/builtins"
	"wedgelab/engine/grid"
	"wedgelab/engine/world"
)

// StopAt returns a stop as it is seen from outside. To a script every blocked port is a wall, but it may be an obstacle.
func StopAt(stop *builtins.Stop, w world.World, at grid.Node) *builtins.Stop {
	for p := grid.North; p <= grid.West; p++ {
		if stop.Blocked.Has(p) && w.Wedge().Free(at).Has(p) && w.Blocked(at.Add(p.Shift())) {
			seen := *stop
			seen.Message = strings.Replace(stop.Message, "a wall", "an obstacle", 1)
			return &seen
		}
	}
	return stop
}
