package grid

// A Terrain tells which ports are free. An edge is blocked at both its ends or
// at neither.
//
// Free is exact. The other two methods only let a walk skip work, so they may
// promise less than is true, but never more.
type Terrain interface {
	// Free returns the free ports of a node that an agent can stand on.
	Free(Node) Ports
	// Open reports that no port is blocked anywhere that an agent in box can stand.
	Open(box Rect) bool
	// Repeats returns how often box can be shifted with the same ports free
	// at each of its nodes: a count, or Forever.
	Repeats(box Rect, shift Node) int64
}

// TileSide is the width and height of a Tile.
const TileSide = 64

// A Tile is a square bitmap of nodes: bit x of word y is the node x East and
// y North of its corner.
type Tile [TileSide]uint64

// A Region is a finite set of nodes.
type Region interface {
	// Size counts the nodes.
	Size() int64
	// Bounds returns disjoint rectangles that hold all the nodes.
	Bounds() []Rect
	// Touches reports whether box may hold a node. If not, it holds none.
	Touches(box Rect) bool
	// Tile returns the nodes of the square with the given South-West corner.
	Tile(corner Node) Tile
}
