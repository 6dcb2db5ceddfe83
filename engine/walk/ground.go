package walk

import (
	"slices"

	"wedgelab/engine/grid"
)

// A ground holds the pebbles that are not carried.
type ground struct {
	nodes []grid.Node
	most  int
	// buckets counts the pebbles by a hash of their node, so that nearly every
	// step learns from one load that it has met none.
	buckets [bucketMask + 1]uint16
}

const bucketRow, bucketMask = 67, 1<<12 - 1

func bucket(n grid.Node) int64 { return (n.X + bucketRow*n.Y) & bucketMask }

func (g *ground) has(n grid.Node) bool {
	return g.buckets[bucket(n)] != 0 && slices.Contains(g.nodes, n)
}

func (g *ground) drop(n grid.Node) {
	g.nodes = append(g.nodes, n)
	g.buckets[bucket(n)]++
	g.most = max(g.most, len(g.nodes))
}

func (g *ground) pick(n grid.Node) {
	last := len(g.nodes) - 1
	g.nodes[slices.Index(g.nodes, n)] = g.nodes[last]
	g.nodes = g.nodes[:last]
	g.buckets[bucket(n)]--
}

// shift moves the pebbles that lie in box.
func (g *ground) shift(box grid.Rect, by grid.Node) {
	for i, n := range g.nodes {
		if box.Contains(n) {
			g.nodes[i] = n.Add(by)
			g.buckets[bucket(n)]--
			g.buckets[bucket(g.nodes[i])]++
		}
	}
}
