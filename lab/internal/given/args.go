package given

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

// maxSpelt is the most nodes of a map that are written as --block. A shell takes 128 kB in one word.
const maxSpelt = 2000

// Flag returns a flag and its value, or nothing if that was not given.
func Flag[T any](name string, value *T) []string {
	if value == nil {
		return nil
	}
	return []string{"--" + name, fmt.Sprint(*value)}
}

// Args returns the flags that were given.
func (c Case) Args() []string {
	var start *wedge.Point
	if c.Start != nil {
		start = new(wedge.PointAt(*c.Start))
	}
	return slices.Concat(Flag("kind", c.Kind), Flag("h1", c.H1), Flag("h1", c.H1Range), Flag("h2", c.H2), Flag("h2", c.H2Range), Flag("origin", c.Origin), Flag("start", start),
		ObstacleArgs(c.Blocked), Flag("radius", c.Radius), Flag("steps", c.Steps))
}

// Args returns the flags that shape the automaton: its pebbles, states and parameters.
func (a Agent) Args() []string {
	args := slices.Concat(Flag("pebbles", a.Pebbles), Flag("max-states", a.MaxStates))
	for _, name := range slices.Sorted(maps.Keys(a.Params)) {
		args = append(args, "--set", name+"="+a.Params[name])
	}
	return args
}

// WorldArgs returns the flags that name a world and a start.
func WorldArgs(w world.World, start grid.Node) []string {
	return Case{Origin: new(world.Origin(w)), Start: &start, Blocked: world.ObstaclesOf(w)}.On(w.Class().Shape).Args()
}

// ObstacleArgs returns the flags that name some obstacles: one --block, and --map for a map that is too large for it.
func ObstacleArgs(obstacles *world.Obstacles) []string {
	var args []string
	var drawn *world.Obstacles
	if m := obstacles.Map(); m != nil && m.Obstacles.Len() > maxSpelt {
		args, drawn = []string{"--map", m.Name}, m.Obstacles
	}
	nodes := obstacles.Beyond(drawn)
	if len(nodes) == 0 {
		return args
	}
	return append(args, "--block", strings.Join(boxes(nodes), " "))
}

// boxes spells sorted nodes, with each box of them as a range.
func boxes(nodes []grid.Node) (spelt []string) {
	const leastBox = 4 // fewer nodes read better one by one
	left := make(map[grid.Node]bool, len(nodes))
	for _, n := range nodes {
		left[n] = true
	}
	for _, first := range nodes {
		if !left[first] {
			continue
		}
		last := first
		for left[grid.Node{X: last.X + 1, Y: first.Y}] {
			last.X++
		}
		for x := first.X; left[grid.Node{X: x, Y: last.Y + 1}]; x++ {
			if x == last.X {
				x, last.Y = first.X-1, last.Y+1 // the row is whole, so try the next
			}
		}
		if (last.X-first.X+1)*(last.Y-first.Y+1) < leastBox {
			last = first
		}
		for y := first.Y; y <= last.Y; y++ {
			for x := first.X; x <= last.X; x++ {
				delete(left, grid.Node{X: x, Y: y})
			}
		}
		spelt = append(spelt, span(first.X, last.X)+","+span(first.Y, last.Y))
	}
	return spelt
}

func span(from, to int64) string {
	if from == to {
		return fmt.Sprint(from)
	}
	return fmt.Sprint(from, "..", to)
}
