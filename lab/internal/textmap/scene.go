package textmap

import (
	"context"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/trial"
)

// A Scene is what a map shows.
type Scene struct {
	Wedge   *wedge.Wedge
	Agent   grid.Node
	Pebbles []grid.Node
	// Visited and Missed may be nil. Missed marks the nodes that a failed run owes.
	Visited, Missed func(grid.Node) bool
	// Never is a node that the walk is proved not to visit, or nil.
	Never *grid.Node

	// Frame is the part of the grid to show, if the window has room for it.
	Frame grid.Rect
	// Focus lists the nodes to keep in view, the most important first.
	Focus []grid.Node
}

const (
	// maxFramed is a radius that fills any window.
	maxFramed = 40
	// minFramed is the least radius that shows where the boundaries lead.
	minFramed = 3
	// maxRetraced bounds the walks that are made again to show their nodes beyond the target.
	maxRetraced = 1 << 18
)

// OfWedge returns a wedge within a radius of its origin, with the agent at the start.
func OfWedge(w *wedge.Wedge, start grid.Node, radius int64) Scene {
	radius = min(max(radius, minFramed), maxFramed)
	frame, centres := grid.Around(start, 0), []grid.Node{start}
	if start.Distance(w.Corner()) <= maxFramed {
		frame, centres = frame.Include(w.Corner()), append(centres, w.Corner())
	}
	for _, centre := range centres {
		for y := centre.Y - radius; y <= centre.Y+radius; y++ {
			for _, span := range w.Row(nil, y, wedge.Span{First: centre.X - radius, Last: centre.X + radius}) {
				frame = frame.Include(grid.Node{X: span.First, Y: y}).Include(grid.Node{X: span.Last, Y: y})
			}
		}
	}
	return Scene{Wedge: w, Agent: start, Frame: grown(frame, 1), Focus: centres}
}

// OfRun returns the end of a run. If that failed, the view is on the failure.
func OfRun(r *trial.Result) Scene {
	s := OfWedge(r.Case.Wedge, r.Case.Start, r.Case.Radius)
	s.Agent, s.Pebbles, s.Missed = r.Position, r.Walker.Pebbles(), r.Walker.Misses
	target, track := r.Case.Target(), retrace(r)
	s.Visited = func(n grid.Node) bool { return track.Has(n) || target.Contains(n) && !r.Walker.Misses(n) }
	var failure []grid.Node
	switch {
	case r.Certificate != nil:
		s.Never = &r.Certificate.Unvisited
		failure = append(failure, *s.Never)
	case r.Verdict == trial.Illegal || r.Verdict == trial.Error:
		s.Missed = nil // the fault is where the agent stands
		failure = append(failure, r.Position)
	case len(r.Missed) > 0:
		failure = append(failure, r.Missed[0])
	}
	s.Focus = append(append(failure, s.Focus...), r.Position)
	return s
}

// retrace returns the nodes of a short walk, since a walker keeps only those of its target.
func retrace(r *trial.Result) Track {
	if r.Steps > maxRetraced {
		return nil
	}
	at := r.Case.Start
	track := Track{}
	track.Add(at)
	r.Replay(walk.Config{OnMove: func(m automaton.Move) {
		at = at.Add(m.Port.Shift())
		track.Add(at)
	}}).Advance(context.Background(), r.Steps)
	return track
}

func grown(r grid.Rect, by int64) grid.Rect {
	return grid.Around(r.Min, by).Union(grid.Around(r.Max, by))
}
