package textmap

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/show/scene"
)

const (
	// maxFramed is a radius that fills any window.
	maxFramed = 40
	// minFramed is the least radius that shows where the boundaries lead.
	minFramed = 3
	// smallMaze is the side up to which a maze is shown with what is around it.
	smallMaze = 2 * minFramed
	// aroundAgent is how much more is shown around an agent that has left the first view.
	aroundAgent = 2
)

// A sheet is a scene, and what a map of it keeps in view.
type sheet struct {
	*scene.Scene
	end         scene.Pose
	showsMissed bool
	// frame is the part of the grid to show, if the window has room for it.
	frame grid.Rect
	// focus lists the nodes to keep in view, the most important first.
	focus []grid.Node
	// maze bounds the scene's maze, unless it has none or a small one.
	maze *grid.Rect
	// reachable tells the wedge nodes in view that obstacles do not cut off. It is nil without obstacles.
	reachable func(grid.Node) bool
}

// newSheet frames the wedge to a radius. If the walk failed, the view is on the failure.
func newSheet(of *scene.Scene, radius int64) sheet {
	s := sheet{Scene: of, end: scene.Pose{At: of.Start}}
	s.frame, s.focus = frameOf(of.World.Wedge(), of.Start, min(radius, of.Radius))
	if maze, isMaze := of.Maze(); isMaze && maze.Max.Distance(maze.Min) > smallMaze {
		s.maze, s.frame = &maze, maze
	} else if maze, isOpen := of.OpenMaze(); isOpen {
		s.maze = &maze
	}
	w := of.Walk
	if w == nil {
		return s
	}
	s.end = w.End
	var first []grid.Node
	switch {
	case w.Verdict == "": // the walk may go on, so it has missed nothing yet
		first = append(first, w.End.At)
		if around := grid.Around(w.End.At, aroundAgent); !s.frame.Contains(w.End.At) {
			first = append(first, around.Min, around.Max)
		}
		s.frame = s.frame.Union(w.Extent)
	case w.Verdict == trial.Illegal || w.Verdict == trial.Error: // the fault is where the agent stands
		first = append(first, w.End.At)
	case w.Repetition != nil:
		s.showsMissed, first = true, append(first, w.Witness)
	case len(w.SomeMissed) > 0:
		s.showsMissed, first = true, append(first, w.SomeMissed[0])
	}
	s.focus = append(append(first, s.focus...), w.End.At)
	return s
}

// frameOf bounds the wedge around the start, and around the origin if that is near.
func frameOf(w *wedge.Wedge, start grid.Node, radius int64) (frame grid.Rect, centres []grid.Node) {
	radius = min(max(radius, minFramed), maxFramed)
	frame, centres = grid.Around(start, 0), []grid.Node{start}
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
	return frame.Grown(1), centres
}
