package walk

// A leap costs the same however long it is, but marking its strands costs their length, so a walk
// of r rounds to radius r would take r². This file postpones long strands and marks many at once:
// a square that they fill is finished whole, and only those along the rim are marked node by node.
//
// The step that covers the target must stay exact. So one tile that has never been entered is the
// witness that the target is not covered, and all is settled before the walk touches that. It is
// drawn at random, so whatever the order of the walk, a new one is needed only about log r times.

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"wedgelab/engine/grid"
)

const (
	// A target of under leastPostponed nodes, or a strand of under longStrand, is marked at once.
	leastPostponed, longStrand = 1 << 25, 256
	// maxPostponed keeps the strands that wait within some megabytes.
	maxPostponed = 1 << 18
	// A witness is the best of witnessChoices, found within witnessDraws.
	witnessChoices, witnessDraws = 16, 1 << 15

	pageSide = grid.TileSide << pageBits
)

// finishedPage stands for a page with nothing left to visit. It is never written.
var finishedPage = (*page)(slices.Repeat([]*tile{finished}, len(page{})))

// A solidRegion can tell that it has every node of a box. It may say no when in doubt.
type solidRegion interface{ Holds(box grid.Rect) bool }

// A backlog is the strands that have been walked and not yet marked.
type backlog struct {
	solid     solidRegion // the target, or nil if nothing is to be postponed
	bundles   []*bundle
	strands   int
	witness   grid.Rect
	witnessed bool // the witness is a tile of the target that is neither made nor on any of the strands
	random    *rand.Rand
	work      int64 // that the walker has yet to count
}

// A bundle is parallel segments within one of the target's bounds.
type bundle struct {
	bounds grid.Rect
	shift  grid.Node // points East, or else North
	// The shift is so many times the shortest one in its direction, so as many tracks lie on each line.
	tracks   int64
	segments []segment
	// latest has, by a hash of a track, where its latest segment may be. Walks often go over a track again.
	latest [1 << 10]int32
}

// add notes a segment, and reports whether it takes room of its own.
func (b *bundle) add(s segment) bool {
	i := &b.latest[s.track&int64(len(b.latest)-1)]
	if int(*i) < len(b.segments) && b.segments[*i].absorbs(s) {
		return false
	}
	*i, b.segments = int32(len(b.segments)), append(b.segments, s)
	return true
}

// absorbs makes a segment the union with another, if they share a node.
func (s *segment) absorbs(t segment) bool {
	if s.track != t.track || precedes(s.x1, s.y1, t.x0, t.y0) || precedes(t.x1, t.y1, s.x0, s.y0) {
		return false
	}
	if precedes(t.x0, t.y0, s.x0, s.y0) {
		s.x0, s.y0 = t.x0, t.y0
	}
	if precedes(s.x1, s.y1, t.x1, t.y1) {
		s.x1, s.y1 = t.x1, t.y1
	}
	return true
}

// precedes orders the nodes of a track.
func precedes(x0, y0, x1, y1 int32) bool { return x0 < x1 || x0 == x1 && y0 < y1 }

// tidy sorts the segments by track, and joins neighbours that overlap.
func (b *bundle) tidy() {
	slices.SortFunc(b.segments, func(s, t segment) int {
		if s.track != t.track {
			return cmp.Compare(s.track, t.track)
		}
		return cmp.Or(cmp.Compare(s.x0, t.x0), cmp.Compare(s.y0, t.y0))
	})
	joined := b.segments[:0]
	for _, s := range b.segments {
		if len(joined) == 0 || !joined[len(joined)-1].absorbs(s) {
			joined = append(joined, s)
		}
	}
	b.segments = joined
}

// A segment is the nodes from one to another by the bundle's shift. They count from the Min of its bounds.
type segment struct {
	track          int64 // numbers the sets of nodes that the shift joins, line by line
	x0, y0, x1, y1 int32
}

// line numbers the lines in the direction of the shift, with no number left out.
func (b *bundle) line(x, y int64) int64 { return (b.shift.X*y - b.shift.Y*x) / b.tracks }

// seekWitness finds a witness if there is none. If few tiles are left, it ends all postponing.
func (c *coverage) seekWitness(start grid.Node) {
	if c.random == nil {
		c.random = rand.New(rand.NewPCG(1, 1))
	}
	farthest := int64(-1)
	for draws, choices := 0, 0; draws < witnessDraws && choices < witnessChoices; draws++ {
		box := c.bounds[draws%len(c.bounds)]
		if box.Empty() {
			continue
		}
		n := box.Min.Add(grid.Node{X: c.random.Int64N(box.Max.X - box.Min.X + 1), Y: c.random.Int64N(box.Max.Y - box.Min.Y + 1)})
		c.work += wallWork
		if key, index := pageOf(n); c.pages[key] != nil && c.pages[key][index] != nil || !c.solid.Holds(grid.Around(n, 0)) {
			continue
		}
		// Most walks get last to what is far from their start.
		if choices++; n.Distance(start) > farthest {
			farthest, c.witness, c.witnessed = n.Distance(start), tileSquare(n), true
		}
	}
	if !c.witnessed {
		c.solid = nil
	}
}

// witnessOutlasts reports whether a leap leaves the witness unvisited. If not, nothing is postponed any more when it returns.
func (w *Walker) witnessOutlasts(c *cycle, times int64) bool {
	cover := w.cover
	if cover.solid != nil && !cover.witnessed && times >= longStrand {
		cover.seekWitness(w.config.Start)
	}
	if cover.witnessed {
		if first, last := c.box.Add(w.at).Overlaps(cover.witness, c.shift); first <= min(last, times) {
			cover.giveUpWitness()
		}
	}
	return cover.witnessed
}

func (c *coverage) giveUpWitness() {
	c.witnessed = false
	c.settle()
}

// postpone notes the nodes from + k*shift for k from 0 to n-1.
func (c *coverage) postpone(from, shift grid.Node, n int64) {
	if shift.X < 0 || shift.X == 0 && shift.Y < 0 {
		from, shift = from.Add(shift.Times(n-1)), shift.Times(-1)
	}
	for _, bounds := range c.bounds {
		first, last := grid.Around(from, 0).Overlaps(bounds, shift)
		if last = min(last, n-1); first > last {
			continue
		}
		b := c.bundleFor(bounds, shift)
		p, q := from.Add(shift.Times(first)).Sub(bounds.Min), from.Add(shift.Times(last)).Sub(bounds.Min)
		along, step := p.X, shift.X
		if step == 0 {
			along, step = p.Y, shift.Y
		}
		track := b.line(p.X, p.Y)*b.tracks + along%step/(step/b.tracks)
		if b.add(segment{track, int32(p.X), int32(p.Y), int32(q.X), int32(q.Y)}) {
			c.strands++
		}
	}
	if c.work += wallWork; c.strands >= maxPostponed {
		c.settle()
	}
}

func (c *coverage) bundleFor(bounds grid.Rect, shift grid.Node) *bundle {
	for _, b := range c.bundles {
		if b.shift == shift && b.bounds == bounds {
			return b
		}
	}
	divisor, rest := shift.X, max(shift.Y, -shift.Y)
	for rest != 0 {
		divisor, rest = rest, divisor%rest
	}
	c.bundles = append(c.bundles, &bundle{bounds: bounds, shift: shift, tracks: divisor})
	return c.bundles[len(c.bundles)-1]
}

// settle marks all that is postponed.
func (c *coverage) settle() {
	if c.strands == 0 {
		return
	}
	// The fullest bundle finishes most squares, which the others then pass over.
	slices.SortStableFunc(c.bundles, func(a, b *bundle) int { return len(b.segments) - len(a.segments) })
	for _, b := range c.bundles {
		b.tidy()
		corner := grid.Node{X: b.bounds.Min.X &^ (pageSide - 1), Y: b.bounds.Min.Y &^ (pageSide - 1)}
		side := max(pageSide, int64(1)<<bits.Len64(uint64(b.bounds.Max.Distance(corner))))
		c.mark(b, b.segments, corner, side, false)
		b.segments = b.segments[:0]
	}
	c.strands = 0
}

func squareAt(corner grid.Node, side int64) grid.Rect {
	return grid.Rect{Min: corner, Max: corner.Add(grid.Node{X: side - 1, Y: side - 1})}
}

var quarters = [4]grid.Node{{}, {X: 1}, {Y: 1}, {X: 1, Y: 1}}

// mark visits the nodes of some segments within a square. If across, each is known to have a track of its own, and all its nodes there.
func (c *coverage) mark(b *bundle, segments []segment, corner grid.Node, side int64, across bool) {
	square := squareAt(corner, side)
	box := square.Add(b.bounds.Min.Times(-1))
	segments, tracks := b.onTracksOf(box, segments)
	if c.work += wallWork; len(segments) == 0 || c.isFinished(corner, side) {
		return
	}
	meets, crossed := true, len(segments)
	if !across {
		meets, crossed = b.cross(box, segments, tracks)
		c.work += int64(len(segments) / 4)
	}
	switch {
	case !meets:
	case int64(crossed) == tracks:
		c.finish(corner, side, false)
	case side > grid.TileSide:
		for _, quarter := range quarters {
			c.mark(b, segments, corner.Add(quarter.Times(side/2)), side/2, crossed == len(segments))
		}
	default:
		c.markTile(b, segments, square)
	}
}

func (c *coverage) isFinished(corner grid.Node, side int64) bool {
	if side > pageSide {
		return false
	}
	key, index := pageOf(corner)
	p := c.last
	if key != c.lastKey || p == nil {
		p = c.pages[key]
	}
	return p == finishedPage || p != nil && side == grid.TileSide && p[index] == finished
}

// onTracksOf returns the segments on the tracks that pass through a box, and the number of those tracks.
func (b *bundle) onTracksOf(box grid.Rect, segments []segment) (_ []segment, tracks int64) {
	low, high := box.Min, box.Max
	first, last := b.line(high.X, low.Y), b.line(low.X, high.Y)
	if b.shift.Y < 0 {
		first, last = b.line(low.X, low.Y), b.line(high.X, high.Y)
	}
	find := func(line int64) int {
		i, _ := slices.BinarySearchFunc(segments, line*b.tracks, func(s segment, track int64) int { return cmp.Compare(s.track, track) })
		return i
	}
	return segments[find(first):find(last+1)], (last - first + 1) * b.tracks
}

// cross reports whether any of the segments on a box's tracks meets it, and on how many tracks one has all
// the nodes of the box. It stops counting once that can be neither all the tracks nor all the segments.
func (b *bundle) cross(box grid.Rect, segments []segment, tracks int64) (meets bool, crossed int) {
	var counted int64
	for i, s := range segments {
		if meets && crossed < i && int64(crossed+len(segments)-i) < tracks {
			break
		}
		if !s.meets(box) {
			continue
		}
		meets = true
		// A box is convex, so if a segment meets it and the next node lies outside, all further ones do.
		before, after := s.first().Sub(b.shift), s.last().Add(b.shift)
		if (crossed == 0 || s.track != counted) && !box.Contains(before) && !box.Contains(after) {
			crossed, counted = crossed+1, s.track
		}
	}
	return meets, crossed
}

func (s segment) first() grid.Node { return grid.Node{X: int64(s.x0), Y: int64(s.y0)} }
func (s segment) last() grid.Node  { return grid.Node{X: int64(s.x1), Y: int64(s.y1)} }

// meets takes a box that the segment's line passes through.
func (s segment) meets(box grid.Rect) bool {
	return int64(s.x1) >= box.Min.X && int64(s.x0) <= box.Max.X && int64(max(s.y0, s.y1)) >= box.Min.Y && int64(min(s.y0, s.y1)) <= box.Max.Y
}

func (c *coverage) markTile(b *bundle, segments []segment, square grid.Rect) {
	box := square.Add(b.bounds.Min.Times(-1))
	var t *tile
	for _, s := range segments {
		if !s.meets(box) {
			continue
		}
		from := b.bounds.Min.Add(s.first())
		first, last := grid.Around(from, 0).Overlaps(square, b.shift)
		if box.Contains(s.last()) {
			last = s.first().Distance(s.last()) / b.shift.Distance(grid.Node{})
		}
		if first > last {
			continue
		}
		at := from.Add(b.shift.Times(first))
		if t == nil {
			t = c.tileInBounds(at)
		}
		if t.left == 0 {
			return
		}
		c.count(t, t.sweep(at.X&tileMask, at.Y&tileMask, b.shift, last-first+1, true))
		c.work += 4 + (last-first)/4
	}
}

// finish visits every node of a square. If solid, they are known to be all in the target.
func (c *coverage) finish(corner grid.Node, side int64, solid bool) {
	square := squareAt(corner, side)
	c.work += 4
	if c.isFinished(corner, side) || !solid && !c.target.Touches(square) {
		return
	}
	solid = solid || c.solid.Holds(square)
	key, _ := pageOf(corner)
	switch {
	case solid && side == pageSide && c.pages[key] == nil:
		c.pages[key], c.left = finishedPage, c.left-side*side
	case side > grid.TileSide:
		for _, quarter := range quarters {
			c.finish(corner.Add(quarter.Times(side/2)), side/2, solid)
		}
	case solid && *c.slot(corner) == nil:
		*c.slot(corner), c.left = finished, c.left-side*side
	default:
		// A view may still point to the tile, so its bits are cleared too.
		if t := c.tileInBounds(corner); t != finished {
			t.bits = grid.Tile{}
			c.count(t, t.left)
		}
	}
}
