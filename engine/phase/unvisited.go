package phase

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/patch"
)

// A region is the nodes of some patches. It implements walk.Nodes.
type region []patch.Patch

func (r region) Touches(box grid.Rect) bool {
	for i := range r {
		if r[i].Touches(box) {
			return true
		}
	}
	return false
}

func (r region) Tile(corner grid.Node) (tile grid.Tile) {
	for i := range r {
		if r[i].Touches(square(corner)) {
			r[i].Draw(&tile, corner)
		}
	}
	return tile
}

func (r region) Contains(n grid.Node) bool {
	for i := range r {
		if r[i].Contains(n) {
			return true
		}
	}
	return false
}

const tileMask = grid.TileSide - 1

func square(corner grid.Node) grid.Rect {
	return grid.Rect{Min: corner, Max: corner.Add(grid.Node{X: tileMask, Y: tileMask})}
}

// unvisited is the nodes of disjoint patches, less those that the walker has marked in its tiles.
type unvisited struct {
	meter   patch.Meter
	patches []patch.Patch
	entered map[grid.Node]*grid.Tile
	tiles   []grid.Node // the corners of those, South to North
}

func newUnvisited(meter patch.Meter, patches []patch.Patch, entered map[grid.Node]*grid.Tile) *unvisited {
	tiles := slices.SortedFunc(maps.Keys(entered), func(a, b grid.Node) int { return cmp.Compare(a.Y, b.Y) })
	return &unvisited{meter, patches, entered, tiles}
}

func (u *unvisited) marked(n grid.Node) bool {
	tile := u.entered[grid.Node{X: n.X &^ tileMask, Y: n.Y &^ tileMask}]
	return tile != nil && tile[n.Y&tileMask]>>(n.X&tileMask)&1 == 0
}

// within counts the nodes of a patch that are not marked.
func (u *unvisited) within(p *patch.Patch) int64 {
	size := p.Size()
	first, last := p.Rows()
	i, _ := slices.BinarySearchFunc(u.tiles, first-tileMask, func(corner grid.Node, y int64) int { return cmp.Compare(corner.Y, y) })
	work := 0
	for ; i < len(u.tiles) && u.tiles[i].Y <= last; i++ {
		corner := u.tiles[i]
		work++
		if !p.Touches(square(corner)) {
			continue
		}
		work += grid.TileSide
		var drawn grid.Tile
		p.Draw(&drawn, corner)
		for y, row := range u.entered[corner] {
			size -= int64(bits.OnesCount64(drawn[y] &^ row))
		}
	}
	u.meter.Spend(work)
	return size
}

func (u *unvisited) count() (size int64) {
	for i := range u.patches {
		size += u.within(&u.patches[i])
	}
	return size
}

// corners returns a few unvisited nodes, each at a corner of a patch.
func (u *unvisited) corners() (corners []grid.Node) {
	const patches = 16
	for i := 0; i < len(u.patches); i += 1 + len(u.patches)/patches {
		corners = append(corners, u.patches[i].Corners()...)
	}
	return slices.DeleteFunc(corners, u.marked)
}

// visitUnlessAll visits the nodes of some patches. If that would leave none unvisited, it does not, and reports false.
func (u *unvisited) visitUnlessAll(visited []patch.Patch) bool {
	var left []patch.Patch
	patch.Subtract(u.meter, u.patches, visited, func(p patch.Patch) {
		if len(left) == maxPatches {
			panic(linear.OutOfWork)
		}
		if slices.ContainsFunc(p.Corners(), func(n grid.Node) bool { return !u.marked(n) }) || u.within(&p) > 0 {
			left = append(left, p)
		}
	})
	if len(left) > 0 {
		u.patches = left
	}
	return len(left) > 0
}
