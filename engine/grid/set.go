package grid

// A Set is a set of nodes, with a word for each square of 8 by 8.
type Set map[Node]uint64

func setBit(n Node) (square Node, bit uint64) {
	return Node{n.X >> 3, n.Y >> 3}, 1 << (n.Y&7<<3 | n.X&7)
}

// Add puts a node in the set.
func (s Set) Add(n Node) {
	square, bit := setBit(n)
	s[square] |= bit
}

// Has reports whether a node is in the set.
func (s Set) Has(n Node) bool {
	square, bit := setBit(n)
	return s[square]&bit != 0
}

// Remove takes a node out of the set.
func (s Set) Remove(n Node) {
	square, bit := setBit(n)
	s[square] &^= bit
	if s[square] == 0 {
		delete(s, square)
	}
}
