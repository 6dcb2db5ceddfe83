package enumerate

import (
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// side is the width and height of a window.
const side = 256

// A spot is a node of a window: its row times side, plus its column.
type spot = uint16

func spotOf(fromCentre grid.Node) spot {
	return spot((fromCentre.Y+side/2)*side + fromCentre.X + side/2)
}

func offsetOf(s spot) (x, y int) { return int(s%side) - side/2, int(s/side) - side/2 }

var portSteps = [4]spot{side, 1, 1<<16 - side, 1<<16 - 1}

// A window is the part of a wedge in which the quick walks run. It is filled as they go, by one worker.
type window struct {
	wedge  *wedge.Wedge
	centre grid.Node
	// nodes has the input in its low five bits, then known, and in its high byte four sides for each wall.
	nodes [side * side]uint16
	// shifts has known, and the sides that a node stays on when it is shifted so, again and again.
	shifts [(2*longestShift + 1) * (2*longestShift + 1)]uint16
}

const (
	known        = 1 << 5
	longestShift = 24
)

// A node is on a side of a wall if its four neighbours are too. Then the wall does not touch its edges,
// except ahead of the origin, where it blocks the same ones after a shift along the wall.
const (
	left = 1 << iota
	right
	behind
	ahead

	firstWall, secondWall = 0x0F00, 0xF000
)

// fill works out a node. It reports false at the rim, where a walk leaves the window.
func (w *window) fill(s spot) bool {
	x, y := offsetOf(s)
	if max(x, -x, y, -y) >= side/2-1 {
		return false
	}
	n := w.centre.Add(grid.Node{X: int64(x), Y: int64(y)})
	sides := [2]uint16{15, 15}
	for i := range w.wedge.Shape().Walls() {
		for p := grid.North; p <= grid.West; p++ {
			across, along := w.wedge.Bearings(i, n.Add(p.Shift()))
			sides[i] &= flag(left, across > 0) | flag(right, across < 0) | flag(behind, along < 0) | flag(ahead, along > 0)
		}
	}
	w.nodes[s] = uint16(w.wedge.Free(n)) | known | sides[0]<<8 | sides[1]<<12
	return true
}

// clearOfWalls reports whether there is a side for each wall.
func clearOfWalls(sides uint16) bool { return sides&firstWall != 0 && sides&secondWall != 0 }

// throughout reports whether all nodes of a cone are sure to have some free ports.
func (w *window) throughout(c *cone, free grid.Ports) bool {
	s := spotOf(c.base.node())
	if max(c.base.x, -c.base.x, c.base.y, -c.base.y) >= side/2 || w.nodes[s]&known == 0 && !w.fill(s) || grid.Ports(w.nodes[s])&grid.AllPorts != free {
		return false
	}
	sides := w.nodes[s]
	if c.u != (vector{}) {
		sides &= w.kept(c.u.x, c.u.y)
	}
	if c.v != (vector{}) {
		sides &= w.kept(c.v.x, c.v.y)
	}
	return clearOfWalls(sides) || c.u == vector{} && c.v == vector{}
}

// kept returns the sides on which a node keeps its free ports, however often it is shifted so.
func (w *window) kept(x, y int) uint16 {
	if max(x, -x, y, -y) > longestShift {
		return 0
	}
	kept := &w.shifts[(y+longestShift)*(2*longestShift+1)+x+longestShift]
	if *kept == 0 {
		sides, shift := [2]uint16{15, 15}, exact.Toward(grid.Node{X: int64(x), Y: int64(y)})
		for i, wall := range w.wedge.Shape().Walls() {
			across, along := exact.Cross(wall, shift), exact.Dot(wall, shift)
			sides[i] = flag(left, across >= 0) | flag(right, across <= 0) | flag(behind, along <= 0) | flag(ahead, across == 0 && along > 0)
		}
		*kept = known | sides[0]<<8 | sides[1]<<12
	}
	return *kept
}

func flag(bit uint16, set bool) uint16 {
	if set {
		return bit
	}
	return 0
}
