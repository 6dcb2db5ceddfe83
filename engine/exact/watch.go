package exact

// A computation that learns of a direction only by comparing it gives the same
// result for every direction that compares alike. This file records such comparisons.

import (
	"sync"

	"wedgelab/engine/grid"
)

// A Watch records what is asked of two directions and of their images under the symmetries of the grid.
// Questions that the octant of a direction settles are left out.
type Watch struct {
	mu sync.Mutex
	// Lines has, for each of the two, a direction along each line that it was compared with.
	Lines [2][]Direction
	// Frames has each symmetry under which the second was compared with the first.
	Frames map[grid.Frame]bool
	// Exposed says that one was used by its very value, which no other direction has.
	Exposed bool
}

// watched marks a direction as the image of one of a Watch's two.
type watched struct {
	*Watch
	which int
	frame grid.Frame
}

// Over returns d, marked as the first (0) or the second (1) direction of the watch.
func (w *Watch) Over(d Direction, which int) Direction {
	d.watched = watched{Watch: w, which: which}
	return d
}

// Watched reports whether comparisons with d are recorded, so that none may be skipped.
func (d Direction) Watched() bool { return d.watched.Watch != nil }

// Expose records, if d is watched, that its very value is about to be used.
func (d Direction) Expose() {
	if w := d.watched.Watch; w != nil {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.Exposed = true
	}
}

// then is the symmetry f followed by g.
func then(f, g grid.Frame) grid.Frame {
	if g.Mirror {
		f = f.Mirrored()
	}
	return f.Turned(int(g.Turns))
}

// record notes a comparison in which a is watched.
func record(a, b Direction) {
	w := a.watched.Watch
	w.mu.Lock()
	defer w.mu.Unlock()
	switch {
	case !b.Watched():
		w.Lines[a.watched.which] = append(w.Lines[a.watched.which], b.In(a.watched.frame.Inverse()))
	case a.watched.which != b.watched.which:
		if a.watched.which == 1 {
			a, b = b, a
		}
		if w.Frames == nil {
			w.Frames = map[grid.Frame]bool{}
		}
		w.Frames[then(b.watched.frame, a.watched.frame.Inverse())] = true
	}
}
