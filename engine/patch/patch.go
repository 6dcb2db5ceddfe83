// Package patch counts and subtracts sets of nodes, at a cost that does not
// depend on how many nodes they have.
//
// The arithmetic is exact. A number that would pass 64 bits panics with a linear.Limit.
package patch

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
)

// A Lattice is the sums of multiples of (Width, 0) and (Skew, Height). Width and Height are above 0.
type Lattice struct{ Width, Skew, Height int64 }

var wholeGrid = Lattice{Width: 1, Height: 1}

func (l Lattice) has(v grid.Node) bool {
	return v.Y%l.Height == 0 && (v.X-linear.Mul(v.Y/l.Height, l.Skew))%l.Width == 0
}

// A Patch is the nodes of one coset of a lattice that lie in a trapezoid: in
// some rows, East of one edge and not East of another.
type Patch struct {
	lattice Lattice
	rows    rows  // the first and the last are rows of the coset
	x       int64 // of a node of the coset in the first row, from 0 to below the width
	// In none of the rows does west lie East of east.
	west, east edge
}

// Box returns the patch of all the nodes of a rectangle.
func Box(r grid.Rect) Patch {
	return Patch{lattice: wholeGrid, rows: rows{r.Min.Y, r.Max.Y}, west: column(r.Min.X - 1), east: column(r.Max.X)}
}

// Polygon returns disjoint patches for the nodes of a box that differ from
// one node by a lattice, and meet some bounds on x and y as variables 1 and 2.
func Polygon(box grid.Rect, one grid.Node, l Lattice, bounds []linear.Form) []Patch {
	whole := Box(box)
	for _, b := range bounds {
		switch {
		case b[1] != 0:
		case b[2] > 0:
			whole.rows.first = max(whole.rows.first, -linear.Floor(b[0], b[2]))
		case b[2] < 0:
			whole.rows.last = min(whole.rows.last, linear.Floor(b[0], -b[2]))
		case b[0] < 0:
			return nil
		}
	}
	within := whole.rows
	l.Skew = linear.Mod(l.Skew, l.Width)
	whole.lattice, whole.x, whole.rows = l, one.X, rows{one.Y, within.last}
	whole.align(within)
	patches := whole.appendIn(nil, whole.rows)
	for _, b := range bounds {
		if b[1] == 0 {
			continue
		}
		var west, east []Patch
		e := edge{slope: b[2], rest: b[0], unit: -b[1]}
		if b[1] > 0 {
			e = edge{slope: -b[2], rest: -b[0] - 1, unit: b[1]}
		}
		for i := range patches {
			west, east = patches[i].cut(&e, west, east)
		}
		patches = west
		if b[1] > 0 {
			patches = east
		}
	}
	return patches
}

// align moves the first and last rows to the outermost rows of the coset within r.
func (p *Patch) align(r rows) {
	l := p.lattice
	skipped := -linear.Floor(p.rows.first-r.first, l.Height)
	p.x = linear.Mod(p.x+linear.Mul(linear.Mod(skipped, l.Width), l.Skew), l.Width)
	p.rows.first += skipped * l.Height
	p.rows.last = r.last - linear.Mod(r.last-p.rows.first, l.Height)
}

// appendIn appends the part of p that lies in some of its rows, if that has a node.
func (p Patch) appendIn(patches []Patch, r rows) []Patch {
	if r.empty() {
		return patches
	}
	p.align(r)
	if p.rows.empty() || p.row(p.rows.first).empty() && p.Size() == 0 {
		return patches
	}
	return append(patches, p)
}

// cut appends the parts of p that are not East of an edge to west, and the others to east.
func (p *Patch) cut(e *edge, west, east []Patch) (_, _ []Patch) {
	rest, allEast := p.rows.part(&p.west, e)
	both, allWest := rest.part(e, &p.east)
	western, eastern := *p, *p
	western.east, eastern.west = *e, *e
	return western.appendIn(p.appendIn(west, allWest), both), eastern.appendIn(p.appendIn(east, allEast), both)
}

// Add returns p shifted by v.
func (p Patch) Add(v grid.Node) Patch {
	p.rows = rows{p.rows.first + v.Y, p.rows.last + v.Y}
	p.x = linear.Mod(p.x+v.X, p.lattice.Width)
	p.west.at, p.east.at = p.west.at.Add(v), p.east.at.Add(v)
	return p
}

// height counts the rows of the coset.
func (p *Patch) height() int64 { return (p.rows.last-p.rows.first)/p.lattice.Height + 1 }

// Size counts the nodes.
func (p *Patch) Size() int64 {
	// Counting from a node close by keeps the numbers small, wherever the patch lies.
	near := p.row(p.rows.first).First
	return p.upTo(near, &p.east) - p.upTo(near, &p.west)
}

// upTo counts the nodes of the coset up to an edge, from a line through one of them in the first row.
func (p *Patch) upTo(from int64, e *edge) int64 {
	l := p.lattice
	x, beyond := e.in(p.rows.first)
	slope := linear.Add(linear.Mul(e.slope, l.Height), -linear.Mul(l.Skew, e.unit))
	return floorSum(p.height(), linear.Mul(e.unit, l.Width), slope, linear.Add(linear.Mul(x-from, e.unit), beyond))
}

// A span has the first node of a patch in one row, and a bound on the last.
type span struct{ First, Last int64 }

func (s span) empty() bool { return s.First > s.Last }

// row takes a row of the coset.
func (p *Patch) row(y int64) span {
	first := p.west.floor(y) + 1
	if l := p.lattice; l.Width > 1 {
		first += linear.Mod(p.x+linear.Mul((y-p.rows.first)/l.Height, l.Skew)-first, l.Width)
	}
	return span{first, p.east.floor(y)}
}

// Size counts the nodes of disjoint patches.
func Size(patches []Patch) (size int64) {
	for i := range patches {
		size += patches[i].Size()
	}
	return size
}

// Contains reports whether n is a node of p.
func (p *Patch) Contains(n grid.Node) bool {
	return p.rows.first <= n.Y && n.Y <= p.rows.last && p.west.floor(n.Y) < n.X && n.X <= p.east.floor(n.Y) &&
		p.lattice.has(n.Sub(grid.Node{X: p.x, Y: p.rows.first}))
}

// Corners returns the outermost nodes of the first and the last row, where those have any.
func (p *Patch) Corners() []grid.Node {
	var corners []grid.Node
	for _, y := range []int64{p.rows.first, p.rows.last} {
		if s := p.row(y); !s.empty() {
			corners = append(corners, grid.Node{X: s.First, Y: y}, grid.Node{X: s.Last - (s.Last-s.First)%p.lattice.Width, Y: y})
		}
	}
	return corners
}

// Rows returns the first and the last row that may hold a node.
func (p *Patch) Rows() (first, last int64) { return p.rows.first, p.rows.last }

// Touches reports whether a box may hold a node of p. If not, it holds none.
func (p *Patch) Touches(box grid.Rect) bool {
	r := p.rows.intersect(rows{box.Min.Y, box.Max.Y})
	return !r.empty() && min(p.west.floor(r.first), p.west.floor(r.last)) < box.Max.X &&
		max(p.east.floor(r.first), p.east.floor(r.last)) >= box.Min.X
}

// Draw adds the nodes of p to the tile with a given South-West corner.
func (p Patch) Draw(tile *grid.Tile, corner grid.Node) {
	const last = grid.TileSide - 1
	p.align(p.rows.intersect(rows{corner.Y, corner.Y + last}))
	width := p.lattice.Width
	var comb uint64
	for x := int64(0); x <= last; x += width {
		comb |= 1 << x
	}
	for y := p.rows.first; y <= p.rows.last; y += p.lattice.Height {
		s := p.row(y)
		s = span{s.First - corner.X, min(s.Last-corner.X, last)}
		if s.First < 0 {
			s.First = linear.Mod(s.First, width)
		}
		if !s.empty() {
			tile[y-corner.Y] |= comb << s.First & (^uint64(0) >> (last - s.Last))
		}
	}
}
