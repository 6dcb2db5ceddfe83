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
	// wallWork is the cost of asking the terrain, in plain steps.
	wallWork = 16
)

// A view is what the inner loop knows of one tile.
type view struct {
	corner grid.Node
	todo   *tile // nil until the view is first used
	// free remembers the ports of the nodes asked about, each with the bit
	// portsKnown. It is nil in a tile that no wall touches.
	free *[grid.TileSide * grid.TileSide]grid.Ports
}

const portsKnown grid.Ports = 16

// views caches the tiles of a square of 8 by 8.
type views [64]view

func (w *Walker) view(n grid.Node) *view {
	corner := grid.Node{X: n.X &^ tileMask, Y: n.Y &^ tileMask}
	v := &w.views[n.X>>tileBits&7|n.Y>>tileBits&7<<3]
	if v.corner != corner || v.todo == nil {
		w.refill(v, corner)
	}
	return v
}

func (w *Walker) refill(v *view, corner grid.Node) {
	w.work += wallWork
	v.corner, v.todo = corner, w.cover.tileAt(corner)
	switch {
	case w.config.Terrain.Open(grid.Rect{Min: corner, Max: corner.Add(grid.Node{X: tileMask, Y: tileMask})}):
		v.free = nil
	case v.free == nil:
		v.free = new([grid.TileSide * grid.TileSide]grid.Ports)
	default:
		clear(v.free[:])
	}
}

func (w *Walker) visit(v *view, n grid.Node) {
	if bit := uint64(1) << (n.X & tileMask); v.todo.bits[n.Y&tileMask]&bit != 0 {
		v.todo.bits[n.Y&tileMask] &^= bit
		w.cover.count(v.todo, 1)
		if w.cover.left == 0 {
			w.status = Covered
		}
	}
}

// stride makes n steps, or fewer if the walk ends.
func (w *Walker) stride(n int64) {
	if w.status != Walking {
		return
	}
	at, state, v, left := w.at, w.state, w.view(w.at), n
	for left > 0 {
		in := automaton.Input(grid.AllPorts)
		if v.free != nil {
			free := &v.free[at.Y&tileMask<<tileBits|at.X&tileMask]
			if *free == 0 {
				*free = w.config.Terrain.Free(at) | portsKnown
				w.work += wallWork / 4
			}
			in = automaton.Input(*free & grid.AllPorts)
		}
		if w.ground.has(at) {
			in |= automaton.Pebble
		}
		var e edge
		if column := w.table.columns[in%automaton.Inputs]; int(state) < len(column) {
			e = column[state]
		}
		if e&(edgeKnown|edgeAct|edgeSpeaks|edgeTraced) != edgeKnown {
			if e = w.act(e, state, in, at); e == 0 {
				break
			}
		}
		w.last, state = e, uint32(e>>edgeNext)
		at = at.Add(grid.Port(e).Shift())
		left--
		if uint64((at.X-v.corner.X)|(at.Y-v.corner.Y)) > tileMask {
			v = w.view(at)
		}
		if v.todo.bits[at.Y&tileMask]>>(at.X&tileMask)&1 != 0 {
			if w.visit(v, at); w.status != Walking {
				break
			}
		}
	}
	w.at, w.state = at, state
	w.steps += n - left
	w.work += n - left
}

// act does all of a step that is more than a move.
func (w *Walker) act(e edge, state uint32, in automaton.Input, at grid.Node) edge {
	if e == 0 {
		if e = w.fetch(state, in); e == 0 {
			return 0
		}
	}
	if e&edgeSpeaks != 0 {
		w.speak(state, in)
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
