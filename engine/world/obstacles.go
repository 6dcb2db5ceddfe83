package world

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"math/bits"
	"slices"
	"sync"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// Obstacles is an immutable set of nodes to take out of the grid. The nil pointer is the empty set.
type Obstacles struct {
	set     grid.Set
	squares []square // by rows, from the South-West
	count   int
	drawing *Map // a map whose obstacles are all in the set, if there is one
	tree    func() *tree
	nodes   func() []grid.Node
}

// A square is one word of a grid.Set: 8 by 8 nodes, with a byte for each row.
type square struct {
	corner grid.Node
	bits   uint64
}

const squareSide = 8

func (s square) row(y int64) uint8 { return uint8(s.bits >> (squareSide * y)) }

// lowest returns the node of the lowest bit that is set in some of the square's bits.
func (s square) lowest(some uint64) grid.Node {
	i := int64(bits.TrailingZeros64(some))
	return s.corner.Add(grid.Node{X: i % squareSide, Y: i / squareSide})
}

// NewObstacles returns the set of the given nodes, which may repeat.
func NewObstacles(nodes ...grid.Node) (*Obstacles, error) { return (*Obstacles)(nil).With(nodes...) }

// With returns the set with some more nodes.
func (o *Obstacles) With(nodes ...grid.Node) (*Obstacles, error) {
	if len(nodes) == 0 {
		return o, nil
	}
	set := o.copyOfSet()
	for _, n := range nodes {
		if !grid.Around(grid.Node{}, wedge.MaxCoordinate).Contains(n) {
			return nil, fmt.Errorf("the obstacle %v is beyond the coordinate limit of %d", n, int64(wedge.MaxCoordinate))
		}
		set.Add(n)
	}
	return obstaclesOf(set, o.Map()), nil
}

// Without returns the set less some nodes.
func (o *Obstacles) Without(nodes ...grid.Node) *Obstacles {
	set, drawing := o.copyOfSet(), o.Map()
	for _, n := range nodes {
		set.Remove(n)
		if drawing != nil && drawing.Obstacles.Has(n) {
			drawing = nil
		}
	}
	return obstaclesOf(set, drawing)
}

// Map returns the map that the set was read from, unless a node of it has been taken out since. It may be nil.
func (o *Obstacles) Map() *Map {
	if o == nil {
		return nil
	}
	return o.drawing
}

// Beyond lists the nodes that another set lacks, in the order of Nodes.
func (o *Obstacles) Beyond(other *Obstacles) []grid.Node {
	if o == nil || o == other {
		return nil
	}
	rest := grid.Set{}
	for key, word := range o.set {
		if other != nil {
			word &^= other.set[key]
		}
		if word != 0 {
			rest[key] = word
		}
	}
	return obstaclesOf(rest, nil).Nodes()
}

// Meets reports whether a box holds a node of the set.
func (o *Obstacles) Meets(box grid.Rect) bool {
	return o != nil && o.tree().firstMeeting(box, grid.Node{}, 1) == 0
}

func (o *Obstacles) copyOfSet() grid.Set {
	if o == nil {
		return grid.Set{}
	}
	return maps.Clone(o.set)
}

// obstaclesOf keeps set, which must not change afterwards.
func obstaclesOf(set grid.Set, drawing *Map) *Obstacles {
	if len(set) == 0 {
		return nil
	}
	o := &Obstacles{set: set, drawing: drawing, squares: make([]square, 0, len(set))}
	for key, word := range set {
		o.squares = append(o.squares, square{key.Times(squareSide), word})
		o.count += bits.OnesCount64(word)
	}
	slices.SortFunc(o.squares, func(a, b square) int {
		return cmp.Or(cmp.Compare(a.corner.Y, b.corner.Y), cmp.Compare(a.corner.X, b.corner.X))
	})
	o.tree = sync.OnceValue(func() *tree { return newTree(slices.Clone(o.squares)) })
	o.nodes = sync.OnceValue(o.list)
	return o
}

// Len counts the nodes.
func (o *Obstacles) Len() int {
	if o == nil {
		return 0
	}
	return o.count
}

// Has reports whether n is in the set.
func (o *Obstacles) Has(n grid.Node) bool { return o != nil && o.set.Has(n) }

// Nodes lists the set by rows, from the South-West. The caller must not change the list.
func (o *Obstacles) Nodes() []grid.Node {
	if o == nil {
		return nil
	}
	return o.nodes()
}

// Bounds returns the smallest rectangle that holds the set.
func (o *Obstacles) Bounds() grid.Rect {
	if o == nil {
		return grid.Rect{Max: grid.Node{X: -1, Y: -1}}
	}
	return o.tree().bounds
}

func (o *Obstacles) list() []grid.Node {
	nodes := make([]grid.Node, 0, o.count)
	for y, spans := range o.Rows() {
		for _, span := range spans {
			for x := span.First; x <= span.Last; x++ {
				nodes = append(nodes, grid.Node{X: x, Y: y})
			}
		}
	}
	return nodes
}

// Rows yields each row that has obstacles, from the South, with their stretches
// from West to East. The slice is used again for the next row.
func (o *Obstacles) Rows() iter.Seq2[int64, []wedge.Span] {
	return func(yield func(int64, []wedge.Span) bool) {
		if o == nil {
			return
		}
		var spans []wedge.Span
		for rest := o.squares; len(rest) > 0; {
			abreast := 1
			for abreast < len(rest) && rest[abreast].corner.Y == rest[0].corner.Y {
				abreast++
			}
			for y := range int64(squareSide) {
				spans = appendRow(spans[:0], rest[:abreast], y)
				if len(spans) > 0 && !yield(rest[0].corner.Y+y, spans) {
					return
				}
			}
			rest = rest[abreast:]
		}
	}
}

func appendRow(spans []wedge.Span, abreast []square, y int64) []wedge.Span {
	for _, s := range abreast {
		for row := s.row(y); row != 0; row &= row - 1 {
			x := s.corner.X + int64(bits.TrailingZeros8(row))
			if last := len(spans) - 1; last >= 0 && spans[last].Last == x-1 {
				spans[last].Last = x
			} else {
				spans = append(spans, wedge.Span{First: x, Last: x})
			}
		}
	}
	return spans
}
