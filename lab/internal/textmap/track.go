package textmap

import "wedgelab/engine/grid"

// A Track is a set of nodes, with a word for each square of 8 by 8.
type Track map[grid.Node]uint64

func trackBit(n grid.Node) (square grid.Node, bit uint64) {
	return grid.Node{X: n.X >> 3, Y: n.Y >> 3}, 1 << (n.Y&7<<3 | n.X&7)
}

// Add puts a node in the set.
func (t Track) Add(n grid.Node) {
	square, bit := trackBit(n)
	t[square] |= bit
}

// Has reports whether a node is in the set.
func (t Track) Has(n grid.Node) bool {
	square, bit := trackBit(n)
	return t[square]&bit != 0
}
