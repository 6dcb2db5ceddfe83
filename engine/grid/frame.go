package grid

// A Frame is one of the eight symmetries of the grid. It first swaps East and
// West if Mirror is set, and then makes Turns quarter turns clockwise.
type Frame struct {
	Turns  uint8 // 0 to 3
	Mirror bool
}

// Frames lists the four turns and then their mirror images.
func Frames() [8]Frame {
	var all [8]Frame
	for i := range all {
		all[i] = Frame{Turns: uint8(i % 4), Mirror: i >= 4}
	}
	return all
}

// Turned is f followed by some quarter turns clockwise.
func (f Frame) Turned(quarters int) Frame {
	return Frame{(f.Turns + uint8(quarters&3)) & 3, f.Mirror}
}

// Mirrored is f followed by swapping East and West.
func (f Frame) Mirrored() Frame { return Frame{-f.Turns & 3, !f.Mirror} }

// Inverse undoes f.
func (f Frame) Inverse() Frame {
	if f.Mirror {
		return f
	}
	return Frame{Turns: -f.Turns & 3}
}

// Port is the image of p.
func (f Frame) Port(p Port) Port {
	if f.Mirror {
		p = -p
	}
	return (p + Port(f.Turns)) & 3
}

// Node is the image of n.
func (f Frame) Node(n Node) Node {
	return f.Port(East).Shift().Times(n.X).Add(f.Port(North).Shift().Times(n.Y))
}

// Rect is the image of r, which must not be empty.
func (f Frame) Rect(r Rect) Rect { return Around(f.Node(r.Min), 0).Include(f.Node(r.Max)) }
