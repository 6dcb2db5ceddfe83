package textmap

import (
	"slices"

	"github.com/fatih/color"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// A mark is one character of a map. They are listed in the order of the legend.
type mark uint8

const (
	blank mark = iota
	agent
	agentOnPebble
	pebble
	never
	firstMissed
	missed
	visited
	unvisited
	visitedOutside
	obstacle
	cutOff
	freeBoundary
	sideWall
	floorWall
	marks
)

// Every mark has a character of its own, so that colour only adds emphasis.
var looks = [marks]struct {
	text, meaning string
	colors        []color.Attribute
}{
	blank:          {" ", "", nil},
	agent:          {"@", "agent", []color.Attribute{color.Bold, color.FgHiMagenta}},
	agentOnPebble:  {"&", "agent on a pebble", []color.Attribute{color.Bold, color.FgHiMagenta}},
	pebble:         {"O", "pebble", []color.Attribute{color.Bold, color.FgYellow}},
	never:          {"X", "never visited", []color.Attribute{color.Bold, color.ReverseVideo, color.FgRed}},
	firstMissed:    {"X", "nearest missed", []color.Attribute{color.Bold, color.FgRed}},
	missed:         {"x", "missed", []color.Attribute{color.FgRed}},
	visited:        {"+", "visited", []color.Attribute{color.FgGreen}},
	unvisited:      {".", "wedge node", nil},
	visitedOutside: {"'", "visited outside", []color.Attribute{color.FgGreen}},
	obstacle:       {"#", "obstacle", []color.Attribute{color.Bold, color.FgBlue}},
	cutOff:         {"-", "out of reach", []color.Attribute{color.Faint}},
	freeBoundary:   {":", "free boundary", []color.Attribute{color.FgCyan}},
	sideWall:       {"|", "wall", []color.Attribute{color.Bold, color.FgBlue}},
	floorWall:      {"_", "wall", []color.Attribute{color.Bold, color.FgBlue}},
}

// blocked reports whether a wall lies on an edge. Outside a walled wedge no port
// is free, but only the edges that touch the wedge count.
func (s sheet) blocked(n grid.Node, p grid.Port) bool {
	w := s.World.Wedge()
	return !w.Free(n).Has(p) && (w.Shape().Kind != wedge.Walled || w.Contains(n) || w.Contains(n.Add(p.Shift())))
}

// bordersFreely reports whether a free edge leads from n into the wedge.
func (s sheet) bordersFreely(n grid.Node) bool {
	for p := grid.North; p <= grid.West; p++ {
		if s.World.Wedge().Free(n).Has(p) && s.World.Wedge().Contains(n.Add(p.Shift())) {
			return true
		}
	}
	return false
}

// cutOff reports whether a wedge node is out of the agent's reach, in a world with obstacles.
func (s sheet) cutOff(n grid.Node) bool { return s.reachable != nil && !s.reachable(n) }

func (s sheet) node(n grid.Node) mark {
	inside, holdsPebble := s.World.Wedge().Contains(n), slices.Contains(s.end.Ground, n)
	isVisited := s.Walk != nil && s.Walk.Visits(n)
	switch {
	case s.World.Blocked(n):
		return obstacle
	case n == s.end.At && holdsPebble:
		return agentOnPebble
	case n == s.end.At:
		return agent
	case holdsPebble:
		return pebble
	case s.showsMissed && s.Walk.Repetition != nil && n == s.Walk.Witness:
		return never
	case isVisited && inside:
		return visited
	case isVisited:
		return visitedOutside
	case s.showsMissed && s.Walk.Misses(n):
		return missed
	case inside && s.cutOff(n):
		return cutOff
	case inside:
		return unvisited
	case s.bordersFreely(n):
		return freeBoundary
	case s.blocked(n, grid.South):
		return floorWall
	}
	return blank
}

// gap returns what lies between n and its East neighbour. A wall South of a
// node shows beside it, unless it turns away there.
func (s sheet) gap(n grid.Node) mark {
	east := n.Add(grid.East.Shift())
	switch under, underEast := s.blocked(n, grid.South), s.blocked(east, grid.South); {
	case s.blocked(n, grid.East):
		return sideWall
	case under && underEast, under && s.node(n) != floorWall, underEast && s.node(east) != floorWall:
		return floorWall
	}
	return blank
}
