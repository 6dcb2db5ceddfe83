package world

// This file finds the parts that obstacles cut a wedge's graph into, by
// union-find on the runs of each row. Only rows with obstacles are looked at, so
// the cost does not depend on how far apart the obstacles lie, or on how much
// they close in.
//
// The rows between two such rows are a band, and count as one vertex. In a small
// walled wedge each row of a band is one run, joined to the next. A thin wedge
// breaks that rule, but then no path at all leads across the break, and
// wedge.Component tells which side a node is on. In any other wedge every run
// of a band is infinite, so all bands belong to the infinite part.

import (
	"cmp"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// A part names the nodes that can reach each other, walls that break a thin wedge aside.
type part int32

const (
	noPart       part = -1 // of an obstacle, or of a node behind a wall
	infinitePart part = 0
)

// A cutRow is a row with obstacles.
type cutRow struct {
	y     int64
	runs  []wedge.Span
	first part // the vertex of its first run; the others follow
	below part // the vertex of the band South of it
}

type parts struct {
	wedge  *wedge.Wedge
	rows   []cutRow
	top    part   // the vertex of the band North of all rows
	parent []part // of each vertex; once built, its root
}

func newParts(w *wedge.Wedge, obstacles *Obstacles) *parts {
	p := &parts{wedge: w, parent: []part{infinitePart}}
	shape := w.Shape()
	narrow := shape.Kind == wedge.Walled && shape.Small()
	band := func() part {
		if narrow {
			return p.add(1)
		}
		return infinitePart
	}
	for y, blocked := range obstacles.Rows() {
		runs := subtract(w.Runs(nil, y), blocked)
		p.rows = append(p.rows, cutRow{y: y, runs: runs, first: p.add(len(runs)), below: band()})
	}
	p.top = band()
	if max(shape.H1.Signs().Y, shape.H2.Signs().Y) > 0 {
		p.join(p.top, infinitePart)
	}
	if min(shape.H1.Signs().Y, shape.H2.Signs().Y) < 0 {
		p.join(p.rows[0].below, infinitePart)
	}
	for i := range p.rows {
		p.joinRow(i)
	}
	for v := range p.parent {
		p.parent[v] = p.root(part(v))
	}
	return p
}

// subtract returns what is left of some spans without others. Both lists run from West to East.
func subtract(spans, without []wedge.Span) []wedge.Span {
	left := make([]wedge.Span, 0, len(spans)+len(without))
	for _, span := range spans {
		for _, gap := range without {
			if gap.Last < span.First || gap.First > span.Last {
				continue
			}
			if span.First < gap.First {
				left = append(left, wedge.Span{First: span.First, Last: gap.First - 1})
			}
			span.First = gap.Last + 1
		}
		if span.First <= span.Last {
			left = append(left, span)
		}
	}
	return left
}

// joinRow joins the runs of row i to what lies South of them, and to a band North of them.
func (p *parts) joinRow(i int) {
	row, whole := p.rows[i], wedge.WholeRow()
	for j, run := range row.runs {
		if run.First == whole.First || run.Last == whole.Last {
			p.join(row.first+part(j), infinitePart)
		}
	}
	if i > 0 && p.rows[i-1].y == row.y-1 {
		south := p.rows[i-1]
		p.linked(south.y, south.runs, row.runs, func(s, n int) { p.join(south.first+part(s), row.first+part(n)) })
	} else {
		p.linked(row.y-1, p.wedge.Runs(nil, row.y-1), row.runs, func(_, n int) { p.join(row.below, row.first+part(n)) })
	}
	if i+1 == len(p.rows) || p.rows[i+1].y > row.y+1 {
		p.linked(row.y, row.runs, p.wedge.Runs(nil, row.y+1), func(s, _ int) { p.join(row.first+part(s), p.bandBelow(i+1)) })
	}
}

// linked calls link for each run of row y and run of the row North of it that a free edge joins.
func (p *parts) linked(y int64, south, north []wedge.Span, link func(s, n int)) {
	open := func(x int64) bool { return p.wedge.Free(grid.Node{X: x, Y: y}).Has(grid.North) }
	for s, n := 0, 0; s < len(south) && n < len(north); {
		// Between two rows the walls block one stretch of edges, so a free one is found at an end.
		first, last := max(south[s].First, north[n].First), min(south[s].Last, north[n].Last)
		if first <= last && (open(first) || open(last)) {
			link(s, n)
		}
		if south[s].Last < north[n].Last {
			s++
		} else {
			n++
		}
	}
}

// add makes some vertices, and returns the first.
func (p *parts) add(count int) part {
	first := part(len(p.parent))
	for i := range part(count) {
		p.parent = append(p.parent, first+i)
	}
	return first
}

func (p *parts) root(v part) part {
	for p.parent[v] != v {
		p.parent[v] = p.parent[p.parent[v]]
		v = p.parent[v]
	}
	return v
}

// join keeps the lower root, so that infinitePart stays one.
func (p *parts) join(a, b part) {
	a, b = p.root(a), p.root(b)
	p.parent[max(a, b)] = min(a, b)
}

// bandBelow returns the vertex of the band South of row i, which may be one past the last.
func (p *parts) bandBelow(i int) part {
	if i == len(p.rows) {
		return p.top
	}
	return p.rows[i].below
}

// find returns the first row with obstacles at y or North of it, and whether it is at y.
func (p *parts) find(y int64) (int, bool) {
	return slices.BinarySearchFunc(p.rows, y, func(row cutRow, y int64) int { return cmp.Compare(row.y, y) })
}

// from returns the first run that ends at x or East of it.
func (row cutRow) from(x int64) int {
	i, _ := slices.BinarySearchFunc(row.runs, x, func(run wedge.Span, x int64) int { return cmp.Compare(run.Last, x) })
	return i
}

// of returns the part of a node that no wall shuts out.
func (p *parts) of(n grid.Node) part {
	i, cut := p.find(n.Y)
	if !cut {
		return p.parent[p.bandBelow(i)]
	}
	row := p.rows[i]
	j := row.from(n.X)
	if j == len(row.runs) || row.runs[j].First > n.X {
		return noPart
	}
	return p.parent[row.first+part(j)]
}

// within appends to spans the nodes of one part among some wedge nodes of row y.
func (p *parts) within(spans []wedge.Span, own part, y int64, span wedge.Span) []wedge.Span {
	i, cut := p.find(y)
	if !cut {
		if p.parent[p.bandBelow(i)] == own {
			return append(spans, span)
		}
		return spans
	}
	row := p.rows[i]
	for j := row.from(span.First); j < len(row.runs) && row.runs[j].First <= span.Last; j++ {
		if p.parent[row.first+part(j)] == own {
			spans = append(spans, wedge.Span{First: max(span.First, row.runs[j].First), Last: min(span.Last, row.runs[j].Last)})
		}
	}
	return spans
}
