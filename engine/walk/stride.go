package walk

// This file is the inner loop: one table lookup and one bit test a step. All
// that it needs of the terrain and the target comes from the view of the tile
// that the agent is in.

import (
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

const (
	tileBits = 6
	tileMask = grid.TileSide - 1
	// maxStride bounds the steps between two looks at anything else.
	maxStride = 4096
	// wallWork and speakWork are the costs of asking the terrain and of speaking, in plain steps.
	wallWork, speakWork = 16, 12
	// doubtWork is that of a node so near an irrational wall that it may take exact arithmetic.
	doubtWork = 1000
)

// A view is what the inner loop knows of one tile.
type view struct {
	corner    grid.Node
	unvisited *tile // nil until the view is first used
	walls     walls
	line      grid.Line // of a straight wall
	// free remembers, among other walls, the ports of the nodes asked about, each with the bit portsKnown.
	free *[grid.TileSide * grid.TileSide]grid.Ports
	// asked and open have a bit for each block of 8 by 8: the terrain was asked about it, and it has no wall.
	asked, open uint64
}

// walls says what blocks ports in a tile.
type walls uint8

const (
	noWalls walls = iota
	straightWall
	otherWalls
)

const portsKnown grid.Ports = 16

// views caches the tiles of a square of 8 by 8.
type views [64]view

func (w *Walker) view(n grid.Node) *view {
	corner := grid.Node{X: n.X &^ tileMask, Y: n.Y &^ tileMask}
	// Neighbouring tiles get different slots, so a walk along the edge of one evicts nothing.
	v := &w.views[n.X>>tileBits&7|n.Y>>tileBits&7<<3]
	if v.corner != corner || v.unvisited == nil {
		w.refill(v, corner)
	}
	return v
}

func (w *Walker) refill(v *view, corner grid.Node) {
	w.work += wallWork
	v.corner, v.unvisited = corner, w.cover.tileAt(corner)
	if w.config.Terrain.Open(tileSquare(corner)) {
		v.walls = noWalls
		return
	}
	if w.lined != nil {
		if line, straight := w.lined.LineIn(tileSquare(corner)); straight {
			v.walls, v.line = straightWall, line
			return
		}
	}
	v.walls = otherWalls
	if v.free == nil {
		v.free = new([grid.TileSide * grid.TileSide]grid.Ports)
	}
	clear(v.free[:])
	v.asked, v.open = 0, 0
}

// ports returns the free ports of a node of v.
func (w *Walker) ports(v *view, n grid.Node) grid.Ports {
	x, y := n.X&tileMask, n.Y&tileMask
	if v.walls == straightWall {
		if value := v.line.At + x*v.line.East + y*v.line.North; v.line.Sure(value) {
			return v.line.Free(value)
		}
		w.work += doubtWork
		return w.config.Terrain.Free(n)
	}
	if ports := v.free[y<<tileBits|x]; ports != 0 {
		return ports & grid.AllPorts
	}
	return w.askTerrain(v, n) & grid.AllPorts
}

// askTerrain finds the free ports of n, and remembers them in its view.
func (w *Walker) askTerrain(v *view, n grid.Node) grid.Ports {
	// Most of a tile lies clear of its walls, which one question tells of a whole block.
	block := uint64(1) << (n.Y&tileMask&^7 | n.X&tileMask>>3)
	if v.asked&block == 0 && w.config.Terrain.Open(squareAt(grid.Node{X: n.X &^ 7, Y: n.Y &^ 7}, 8)) {
		v.open |= block
	}
	v.asked |= block
	ports := grid.AllPorts | portsKnown
	if v.open&block == 0 {
		ports = w.config.Terrain.Free(n) | portsKnown
	}
	v.free[n.Y&tileMask<<tileBits|n.X&tileMask] = ports
	w.work += wallWork / 4
	return ports
}

func (w *Walker) visit(v *view, n grid.Node) {
	if bit := uint64(1) << (n.X & tileMask); v.unvisited.bits[n.Y&tileMask]&bit != 0 {
		v.unvisited.bits[n.Y&tileMask] &^= bit
		w.cover.count(v.unvisited, 1)
		if w.cover.left == 0 {
			w.status = Covered
		}
	}
}

// stride makes n steps, or fewer if the walk ends.
func (w *Walker) stride(n int64) {
	for n > 0 && w.status == Walking {
		v := w.view(w.at)
		// The last step is left to step, which alone keeps w.last.
		if n > 1 && v.walls == straightWall {
			n -= w.dashBeside(v, n-1)
		} else if n > 1 && v.walls == noWalls && v.unvisited.left == 0 {
			n -= w.coast(v, n-1)
		} else if n > 1 {
			n -= w.dash(v, n-1)
		}
		w.step(v)
		n--
	}
}

// dash makes up to n steps that need nothing but a move, and stay in one tile.
// It leaves the last node of a tile to step, and returns how many it made.
func (w *Walker) dash(v *view, n int64) int64 {
	const open = grid.AllPorts | portsKnown
	x, y, state, left := w.at.X&tileMask, w.at.Y&tileMask, w.state, n
	free, unvisited, inOpen := v.free, v.unvisited, w.table.columns[grid.AllPorts]
	if v.walls == noWalls {
		free = nil
	}
	hash, fresh := bucket(v.corner), int64(0)
	// An empty bucket shows that no pebble lies here. Any other is left to step, which looks.
	for ; left > 0 && w.ground.buckets[(hash+x+bucketRow*y)&bucketMask] == 0; left-- {
		column := inOpen
		if free != nil {
			ports := free[(y<<tileBits|x)&(grid.TileSide*grid.TileSide-1)]
			if ports == 0 {
				ports = w.askTerrain(v, v.corner.Add(grid.Node{X: x, Y: y}))
			}
			if ports != open {
				column = w.table.columns[ports&grid.AllPorts]
			}
		}
		// A transition that is new, or does more than move, is checked and done by step.
		if int(state) >= len(column) || !column[state].plain() {
			break
		}
		e := column[state]
		shift := grid.Port(e).Shift()
		toX, toY := x+shift.X, y+shift.Y
		// A negative coordinate is huge as an unsigned one, so one test covers all four sides.
		if uint64(toX|toY) > tileMask {
			break
		}
		if !unvisited.enter(toX, toY, &fresh) {
			break
		}
		x, y, state = toX, toY, uint32(e>>edgeNext)
	}
	w.dashed(v, grid.Node{X: x, Y: y}, state, n-left, fresh)
	return n - left
}

// coast is dash in a tile with no wall and nothing to visit, as most are that a walk passes through.
func (w *Walker) coast(v *view, n int64) int64 {
	// One number holds the place: the agent's bucket in the low bits, and above that x and y, each with a bit that is set outside the tile.
	const xBits, yBits = 32, 48
	const east, north, outside = 1 + 1<<xBits, bucketRow + 1<<yBits, grid.TileSide<<xBits | grid.TileSide<<yBits
	moves := [4]int64{grid.North: north, grid.East: east, grid.South: -north, grid.West: -east}
	place := 1<<(xBits-1) + bucket(v.corner) + w.at.X&tileMask*east + w.at.Y&tileMask*north
	column, buckets, state, left := w.table.columns[grid.AllPorts], &w.ground.buckets, w.state, n
	for ; left > 0 && int(state) < len(column) && buckets[place&bucketMask] == 0; left-- {
		e := column[state]
		to := place + moves[e&edgePort]
		if !e.plain() || to&outside != 0 {
			break
		}
		place, state = to, uint32(e>>edgeNext)
	}
	w.dashed(v, grid.Node{X: place >> xBits & tileMask, Y: place >> yBits}, state, n-left, 0)
	return n - left
}

// dashBeside is dash beside a straight wall. One addition a step carries the agent's distance from that along.
func (w *Walker) dashBeside(v *view, n int64) int64 {
	x, y, state, left := w.at.X&tileMask, w.at.Y&tileMask, w.state, n
	line, hash, fresh := &v.line, bucket(v.corner), int64(0)
	value := line.At + x*line.East + y*line.North
	gains := [4]int64{grid.North: line.North, grid.East: line.East, grid.South: -line.North, grid.West: -line.East}
	for ; left > 0 && w.ground.buckets[(hash+x+bucketRow*y)&bucketMask] == 0; left-- {
		column := w.table.columns[line.Free(value)&grid.AllPorts]
		if !line.Sure(value) || int(state) >= len(column) || !column[state].plain() {
			break
		}
		e := column[state]
		shift := grid.Port(e).Shift()
		toX, toY := x+shift.X, y+shift.Y
		if uint64(toX|toY) > tileMask || !v.unvisited.enter(toX, toY, &fresh) {
			break
		}
		x, y, state, value = toX, toY, uint32(e>>edgeNext), value+gains[e&edgePort]
	}
	w.dashed(v, grid.Node{X: x, Y: y}, state, n-left, fresh)
	w.work += n - left
	return n - left
}

// enter visits a node in a dash, which counts the fresh ones. It refuses
// the tile's last node: that may be the target's last, and only step ends the walk.
func (t *tile) enter(x, y int64, fresh *int64) bool {
	if row, bit := &t.bits[y&tileMask], uint64(1)<<(x&tileMask); *row&bit != 0 {
		if *fresh+1 == t.left {
			return false
		}
		*row &^= bit
		*fresh++
	}
	return true
}

// dashed notes a dash that has ended at a place in the tile of v.
func (w *Walker) dashed(v *view, at grid.Node, state uint32, steps, fresh int64) {
	if fresh > 0 {
		w.cover.count(v.unvisited, fresh)
	}
	w.at, w.state = v.corner.Add(at), state
	w.steps += steps
	w.work += steps
}

// step makes any one step from a node of v.
func (w *Walker) step(v *view) {
	at, in := w.at, automaton.Input(grid.AllPorts)
	if v.walls != noWalls {
		in = automaton.Input(w.ports(v, at))
	}
	if w.ground.has(at) {
		in |= automaton.Pebble
	}
	var e edge
	if column := w.table.columns[in%automaton.Inputs]; int(w.state) < len(column) {
		e = column[w.state]
	}
	if !e.plain() {
		e = w.act(e, w.state, in, at)
		if e == 0 {
			return
		}
	}
	at = at.Add(grid.Port(e).Shift())
	w.last, w.state, w.at = e, uint32(e>>edgeNext), at
	w.steps++
	w.work++
	if uint64((at.X-v.corner.X)|(at.Y-v.corner.Y)) > tileMask {
		v = w.view(at)
	}
	if v.unvisited.bits[at.Y&tileMask]>>(at.X&tileMask)&1 != 0 {
		w.visit(v, at)
	}
}

// act does all of a step that is more than a move.
func (w *Walker) act(e edge, state uint32, in automaton.Input, at grid.Node) edge {
	if e == 0 {
		// The transition is met for the first time, which is when the model is enforced on it.
		e = w.fetch(state, in)
		if e == 0 {
			return 0
		}
	}
	// The pebbles in hand are the one thing that a state and an input need not decide.
	if w.Carried() == 0 && !w.allows(e.move(), in) {
		return 0
	}
	if e&edgeSpeaks != 0 {
		w.work += speakWork
		w.config.OnSpeak(w.table.states[state], in)
	}
	switch e.move().Act {
	case automaton.Drop:
		w.ground.drop(at)
	case automaton.Pick:
		w.ground.pick(at)
	}
	if e&edgeTraced != 0 {
		w.config.OnMove(e.move())
	}
	return e
}
