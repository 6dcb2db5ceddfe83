package grid

// A Line is a straight wall, as an integer for each node that is below 0 on just one side of it.
// The wall blocks the edges between its sides.
type Line struct {
	At          int64 // the value of some node
	East, North int64 // what a step adds to it
	// Doubt bounds the rounding: a value from -Doubt to below Doubt tells no side.
	Doubt int64
}

// Free returns the free ports of the node with a value, if the line is Sure of it.
func (l *Line) Free(value int64) Ports {
	// Two values lie on one side if their sign bits agree. This takes no branch, which a staircase would mispredict.
	return AllPorts ^ Ports(uint64(value^(value+l.North))>>63<<North|uint64(value^(value+l.East))>>63<<East|
		uint64(value^(value-l.North))>>63<<South|uint64(value^(value-l.East))>>63<<West)
}

// Sure reports whether rounding leaves no doubt about the sides of the node with a value, and of its neighbours.
func (l *Line) Sure(value int64) bool {
	v := value + l.Doubt
	return min(uint64(v), uint64(v+l.North), uint64(v+l.East), uint64(v-l.North), uint64(v-l.East)) >= uint64(2*l.Doubt)
}

// A Lined terrain can tell where a Line stands in for it, which is quicker to ask.
type Lined interface {
	Terrain
	// LineIn returns the one wall that blocks ports in a Tile, if it is straight
	// there, with the value of the tile's corner. Like Open, it may always decline.
	LineIn(tile Rect) (Line, bool)
}
