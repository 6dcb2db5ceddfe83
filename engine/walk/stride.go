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
)

// A view is what the inner loop knows of one tile.
type view struct {
	corner    grid.Node
	unvisited *tile // nil until the view is first used
	// free remembers the ports of the nodes asked about, each with the bit
	// portsKnown. It is nil in a tile that no wall touches.
	free *[grid.TileSide * grid.TileSide]grid.Ports
}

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
	switch {
	case w.config.Terrain.Open(grid.Rect{Min: corner, Max: corner.Add(grid.Node{X: tileMask, Y: tileMask})}):
		v.free = nil
	case v.free == nil:
		v.free = new([grid.TileSide * grid.TileSide]grid.Ports)
	default:
		clear(v.free[:])
	}
}

// askTerrain finds the free ports of n, and remembers them in its view.
func (w *Walker) askTerrain(v *view, n grid.Node) grid.Ports {
	ports := w.config.Terrain.Free(n) | portsKnown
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
		if n > 1 {
			// The last step is left to step, which alone keeps w.last.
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
		if row, bit := &unvisited.bits[toY&tileMask], uint64(1)<<(toX&tileMask); *row&bit != 0 {
			// A tile's last node may be the target's last, and only step ends the walk.
			if fresh+1 == unvisited.left {
				break
			}
			*row &^= bit
			fresh++
		}
		x, y, state = toX, toY, uint32(e>>edgeNext)
	}
	if fresh > 0 {
		w.cover.count(unvisited, fresh)
	}
	w.at, w.state = v.corner.Add(grid.Node{X: x, Y: y}), state
	w.steps += n - left
	w.work += n - left
	return n - left
}

// step makes any one step from a node of v.
func (w *Walker) step(v *view) {
	at, in := w.at, automaton.Input(grid.AllPorts)
	if v.free != nil {
		ports := v.free[at.Y&tileMask<<tileBits|at.X&tileMask]
		if ports == 0 {
			ports = w.askTerrain(v, at)
		}
		in = automaton.Input(ports & grid.AllPorts)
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
