package grid

// A Line is a straight wall, as an integer for each node that is below 0 on just one side of it.
// The wall blocks the edges between its sides.
type Line struct {
	At          int64 // the value of some node
	East, North int64 // what a step adds to it
	// Doubt bounds the rounding: a value from -Doubt to below Doubt tells no side.
	Doubt int64
}

// Free returns the free ports of the node with a value, unless rounding leaves them in doubt.
func (l *Line) Free(value int64) (free Ports, sure bool) {
	north, east, south, west := value+l.North, value+l.East, value-l.North, value-l.East
	// Two values lie on one side if their sign bits agree. This takes no branch, which a staircase would mispredict.
	blocked := uint64(value^north)>>63<<North | uint64(value^east)>>63<<East | uint64(value^south)>>63<<South | uint64(value^west)>>63<<West
	nearest := min(uint64(value+l.Doubt), uint64(north+l.Doubt), uint64(east+l.Doubt), uint64(south+l.Doubt), uint64(west+l.Doubt))
	return AllPorts ^ Ports(blocked), nearest >= uint64(2*l.Doubt)
}

// A Lined terrain can tell where a Line stands in for it, which is quicker to ask.
type Lined interface {
	Terrain
	// LineIn returns the one wall that blocks ports in a Tile, if it is straight
	// there, with the value of the tile's corner. Like Open, it may always decline.
	LineIn(tile Rect) (Line, bool)
}
