package walk

// Coverage is a bitmap of the target's unvisited nodes. A tile is made when the
// agent first enters it and let go when its last node is visited, so memory is
// at most a bit for each node of a tile that the agent has been in.

import (
	"math/bits"

	"wedgelab/engine/grid"
)

type tile struct {
	bits grid.Tile
	left int64
	slot **tile // where its page points to it
}

// finished stands for every tile with nothing left to visit. It is never written.
var finished = new(tile)

const pageBits = 4

// A page holds a square of tiles, nil where the agent has not been.
type page [1 << (2 * pageBits)]*tile

type coverage struct {
	target     Nodes // after a skip, only what that has left of it
	bounds     []grid.Rect
	size, left int64

	pages   map[grid.Node]*page
	lastKey grid.Node
	last    *page
	asked   grid.Rect // the tile of the latest question to misses

	backlog
}

func newCoverage(target grid.Region) *coverage {
	if target == nil {
		return &coverage{}
	}
	return &coverage{
		target: target, bounds: target.Bounds(), size: target.Size(), left: target.Size(),
		pages: map[grid.Node]*page{},
	}
}

func tileSquare(n grid.Node) grid.Rect {
	return grid.Rect{Min: grid.Node{X: n.X &^ tileMask, Y: n.Y &^ tileMask}, Max: grid.Node{X: n.X | tileMask, Y: n.Y | tileMask}}
}

// tileAt returns the tile of any node.
func (c *coverage) tileAt(n grid.Node) *tile {
	for _, bounds := range c.bounds {
		if !bounds.Intersect(tileSquare(n)).Empty() {
			return c.tileInBounds(n)
		}
	}
	return finished
}

func (c *coverage) tileInBounds(n grid.Node) *tile {
	slot := c.slot(n)
	if *slot == nil {
		if c.witnessed && c.witness.Contains(n) {
			c.giveUpWitness()
		}
		*slot = c.newTile(slot, n)
	}
	return *slot
}

func pageOf(n grid.Node) (key grid.Node, index int64) {
	const mask = 1<<pageBits - 1
	x, y := n.X>>tileBits, n.Y>>tileBits
	return grid.Node{X: x >> pageBits, Y: y >> pageBits}, y&mask<<pageBits | x&mask
}

func (c *coverage) slot(n grid.Node) **tile {
	key, index := pageOf(n)
	// A walk stays long on one page, so most calls need no map.
	if c.last == nil || key != c.lastKey {
		c.lastKey, c.last = key, c.pages[key]
		if c.last == nil {
			c.last = new(page)
			c.pages[key] = c.last
		}
	}
	return &c.last[index]
}

func (c *coverage) newTile(slot **tile, n grid.Node) *tile {
	nodes, count := c.target.Tile(tileSquare(n).Min), 0
	for _, row := range nodes {
		count += bits.OnesCount64(row)
	}
	if count == 0 {
		return finished
	}
	return &tile{bits: nodes, left: int64(count), slot: slot}
}

// count notes that n nodes of t have just been visited for the first time.
func (c *coverage) count(t *tile, n int64) {
	c.left -= n
	t.left -= n
	if t.left == 0 {
		// This frees the bitmap, so memory follows the frontier and not the area.
		*t.slot = finished
	}
}

func (c *coverage) misses(n grid.Node) bool {
	// A tile that is made is kept, and each later skip pays for it. So a lone question makes none.
	// Nor does any question make the witness, which would let a watcher change the walk's work.
	if nodes, tells := c.target.(interface{ Contains(grid.Node) bool }); tells && c.left > 0 && (c.asked != tileSquare(n) || c.witnessed && c.witness.Contains(n)) {
		c.asked = tileSquare(n)
		if key, index := pageOf(n); c.pages[key] == nil || c.pages[key][index] == nil {
			return nodes.Contains(n)
		}
	}
	return c.left > 0 && c.tileAt(n).bits[n.Y&tileMask]>>(n.X&tileMask)&1 != 0
}

// sweep counts the unvisited nodes among from + k*shift for k from 0 to n-1,
// and visits them if mark is set. It also returns its cost in plain steps.
func (c *coverage) sweep(from, shift grid.Node, n int64, mark bool) (fresh, work int64) {
	for _, bounds := range c.bounds {
		first, last := grid.Around(from, 0).Overlaps(bounds, shift)
		for k, end := first, min(last, n-1)+1; k < end; {
			at := from.Add(shift.Times(k))
			t := c.tileInBounds(at)
			x, y := at.X&tileMask, at.Y&tileMask
			// The nodes are taken a tile at a time, so a finished tile costs the same however many they are.
			run := min(end-k, staysInTile(x, shift.X), staysInTile(y, shift.Y))
			k += run
			work += 2
			if t == finished {
				continue
			}
			found := t.sweep(x, y, shift, run, mark)
			if mark && found > 0 {
				c.count(t, found)
			}
			fresh += found
			work += run / 4
		}
	}
	return fresh, work + 2
}

// staysInTile counts the terms of at, at+step, ... that lie within a tile.
func staysInTile(at, step int64) int64 {
	switch {
	case step == 0:
		return grid.Forever
	case step < 0:
		at, step = tileMask-at, -step
	}
	if step > tileMask {
		return 1
	}
	// Both fit in a byte, whose division is the quickest.
	return int64(uint8(tileMask-at)/uint8(step)) + 1
}

func (t *tile) sweep(x, y int64, shift grid.Node, n int64, mark bool) (fresh int64) {
	var erase uint64
	if mark {
		erase = ^erase
	}
	// Neighbours in a row are neighbouring bits, which one mask takes.
	if shift.Y == 0 && (shift.X == 1 || shift.X == -1) {
		hit := t.bits[y] & (^uint64(0) >> (grid.TileSide - n) << min(x, x+(n-1)*shift.X))
		t.bits[y] &^= hit & erase
		return int64(bits.OnesCount64(hit))
	}
	for bit := uint64(1) << x; n > 0; n-- {
		row := &t.bits[y&tileMask]
		hit := *row & bit
		*row &^= hit & erase
		// This is 1 if hit is not zero, with no branch to mispredict.
		fresh += int64((hit | -hit) >> 63)
		bit, y = bits.RotateLeft64(bit, int(shift.X)), y+shift.Y
	}
	return fresh
}
