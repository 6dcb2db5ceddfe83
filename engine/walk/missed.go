package walk

// This file finds the unvisited nodes nearest to a point, best first: it keeps
// halving the nearest square, and leaves alone what is farther than the nodes
// already found.

import (
	"cmp"
	"container/heap"
	"math"
	"math/bits"
	"slices"

	"wedgelab/engine/grid"
)

// Missed returns up to limit unvisited nodes of the target, ordered by their
// distance from the point that lies (dx, dy) beyond the node near.
func (w *Walker) Missed(near grid.Node, dx, dy float64, limit int) []grid.Node {
	c := w.cover
	distance := func(box grid.Rect) float64 {
		low, high := box.Min.Sub(near), box.Max.Sub(near)
		return math.Hypot(max(float64(low.X)-dx, dx-float64(high.X), 0), max(float64(low.Y)-dy, dy-float64(high.Y), 0))
	}
	nearness := func(n grid.Node) float64 { return distance(grid.Around(n, 0)) }
	var queue boxQueue
	for _, bounds := range c.bounds {
		heap.Push(&queue, queuedBox{bounds, distance(bounds)})
	}
	missed := []grid.Node{}
	limit = int(min(int64(limit), c.left))
	// offer puts a node in its place among the missed, unless it is too far.
	offer := func(n grid.Node) bool {
		if len(missed) == limit && nearness(n) > nearness(missed[limit-1]) {
			return false
		}
		i, _ := slices.BinarySearchFunc(missed, n, func(a, b grid.Node) int {
			return cmp.Or(cmp.Compare(nearness(a), nearness(b)), cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y))
		})
		missed = slices.Insert(missed, i, n)
		missed = missed[:min(len(missed), limit)]
		return true
	}
	for limit > 0 && len(queue) > 0 && (len(missed) < limit || queue[0].distance <= nearness(missed[limit-1])) {
		box := heap.Pop(&queue).(queuedBox).Rect
		if !c.target.Touches(box) {
			continue
		}
		// A walk that marks in bundles may have finished far more tiles than can be looked at, so whole pages are passed over.
		first, second, ok := halve(box, tileBits+pageBits)
		if !ok {
			if c.isFinished(box.Min, pageSide) {
				continue
			}
			first, second, ok = halve(box, tileBits)
		}
		if ok {
			heap.Push(&queue, queuedBox{first, distance(first)})
			heap.Push(&queue, queuedBox{second, distance(second)})
			continue
		}
		if c.isFinished(box.Min, grid.TileSide) {
			continue
		}
		rows, corner := c.unvisited(box), tileSquare(box.Min).Min
		// A row's nodes lie ever farther on each side of the point, so each side ends at its first that is too far.
		east := ^uint64(0) << min(max(near.X+int64(math.Ceil(dx))-corner.X, 0), grid.TileSide)
		for y, row := range rows {
			at := func(x int) grid.Node { return corner.Add(grid.Node{X: int64(x), Y: int64(y)}) }
			for side := row & east; side != 0 && offer(at(bits.TrailingZeros64(side))); {
				side &= side - 1
			}
			for side := row &^ east; side != 0 && offer(at(bits.Len64(side)-1)); {
				side &^= 1 << (bits.Len64(side) - 1)
			}
		}
	}
	return missed
}

// halve cuts a box in two along an edge of the squares whose side has so many bits, unless it lies in one of them.
func halve(box grid.Rect, sideBits int) (first, second grid.Rect, ok bool) {
	first, second = box, box
	columns, rows := box.Max.X>>sideBits-box.Min.X>>sideBits, box.Max.Y>>sideBits-box.Min.Y>>sideBits
	if mask := int64(1)<<sideBits - 1; columns >= rows {
		first.Max.X = (box.Min.X + columns/2<<sideBits) | mask
		second.Min.X = first.Max.X + 1
	} else {
		first.Max.Y = (box.Min.Y + rows/2<<sideBits) | mask
		second.Min.Y = first.Max.Y + 1
	}
	return first, second, columns+rows > 0
}

// unvisited returns the unvisited nodes of a box that lies in one tile.
func (c *coverage) unvisited(box grid.Rect) (rows grid.Tile) {
	corner := tileSquare(box.Min).Min
	if key, index := pageOf(corner); c.pages[key] != nil && c.pages[key][index] != nil {
		rows = c.pages[key][index].bits
	} else {
		rows = c.target.Tile(corner)
	}
	box = box.Add(corner.Times(-1))
	columns := ^uint64(0) << box.Min.X & (^uint64(0) >> (tileMask - box.Max.X))
	for y := range rows {
		if rows[y] &= columns; int64(y) < box.Min.Y || int64(y) > box.Max.Y {
			rows[y] = 0
		}
	}
	return rows
}

type queuedBox struct {
	grid.Rect
	distance float64
}

// A boxQueue is a heap.Interface with the nearest box on top.
type boxQueue []queuedBox

func (q boxQueue) Len() int           { return len(q) }
func (q boxQueue) Less(i, j int) bool { return q[i].distance < q[j].distance }
func (q boxQueue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *boxQueue) Push(box any)      { *q = append(*q, box.(queuedBox)) }

func (q *boxQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
