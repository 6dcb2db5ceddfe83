package textmap

import "wedgelab/engine/grid"

// margin is how many nodes are kept in view around a focus.
const margin = 2

// view returns the part of the scene to show in room for so many nodes.
func (s sheet) view(room grid.Node) grid.Rect {
	var focus grid.Rect
	for i, n := range s.focus {
		wider := focus.Union(grid.Around(n, margin))
		if size := wider.Max.Sub(wider.Min); i == 0 {
			focus = grid.Around(n, margin)
		} else if size.X < room.X && size.Y < room.Y {
			focus = wider
		}
	}
	if s.maze != nil && s.ShutIn() {
		return s.viewInMaze(focus, room)
	}
	var v grid.Rect
	v.Min.X, v.Max.X = span(s.frame.Min.X, s.frame.Max.X, focus.Min.X, focus.Max.X, room.X)
	v.Min.Y, v.Max.Y = span(s.frame.Min.Y, s.frame.Max.Y, focus.Min.Y, focus.Max.Y, room.Y)
	return v
}

// viewInMaze is centred on the focus, as far as it can be without leaving the maze.
func (s sheet) viewInMaze(focus grid.Rect, room grid.Node) (v grid.Rect) {
	within := func(low, high, focusLow, focusHigh, room int64) (int64, int64) {
		length := min(high-low+1, room)
		low = max(min((focusLow+focusHigh+1-length)>>1, high+1-length), low)
		return low, low + length - 1
	}
	v.Min.X, v.Max.X = within(s.frame.Min.X, s.frame.Max.X, focus.Min.X, focus.Max.X, room.X)
	v.Min.Y, v.Max.Y = within(s.frame.Min.Y, s.frame.Max.Y, focus.Min.Y, focus.Max.Y, room.Y)
	return v
}

// span settles one axis of a view. The view holds still while the focus is
// near the frame, and is centred on a focus that is far from it.
func span(frameLow, frameHigh, focusLow, focusHigh, room int64) (low, high int64) {
	length := min(max(frameHigh, focusHigh)-min(frameLow, focusLow)+1, room)
	centredOn := func(low, high int64) int64 { return low + (high-low+1-length)>>1 }
	if focusHigh-focusLow >= length || focusLow > frameHigh+margin || focusHigh < frameLow-margin {
		length = min(length, max(frameHigh-frameLow, focusHigh-focusLow)+1)
		low = centredOn(focusLow, focusHigh)
	} else {
		low = max(min(centredOn(frameLow, frameHigh), focusLow), focusHigh-length+1)
	}
	return low, low + length - 1
}
