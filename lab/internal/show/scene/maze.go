package scene

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/words"
)

// ShutIn reports whether it is obstacles that keep the agent to finitely many nodes.
func (s *Scene) ShutIn() bool {
	return s.World.Class().Obstacles && !s.World.Endless(s.Start) && s.World.Wedge().Endless(s.Start)
}

// maxMaze bounds how far from the start the obstacles of a maze lie.
const maxMaze = 4096

// Maze bounds the nodes that the agent can reach and the obstacles around them, if those shut it in.
func (s *Scene) Maze() (bounds grid.Rect, isMaze bool) {
	if !s.ShutIn() {
		return bounds, false
	}
	obstacles := world.ObstaclesOf(s.World).Bounds()
	radius := max(s.Start.Distance(obstacles.Min), s.Start.Distance(obstacles.Max))
	if radius > maxMaze {
		return bounds, false
	}
	bounds = grid.Around(s.Start, 1)
	for _, part := range s.World.Target(s.Start, radius).Bounds() {
		bounds = bounds.Union(part.Grown(1))
	}
	return bounds, true
}

// WholeMaze reports whether the target is all of a maze, so that its radius tells nothing.
func (s *Scene) WholeMaze() bool {
	bounds, isMaze := s.Maze()
	return isMaze && bounds.Intersect(s.Squares()[1].Grown(1)) == bounds
}

// OpenMaze bounds the obstacles on the plane, if they are many and close enough to look like a maze with a way out.
func (s *Scene) OpenMaze() (bounds grid.Rect, isOpen bool) {
	const leastNodes, leastShare = 500, 0.1
	obstacles := world.ObstaclesOf(s.World)
	if obstacles.Len() < leastNodes || s.ShutIn() || !words.IsPlane(s.World.Wedge().Shape()) {
		return bounds, false
	}
	bounds = obstacles.Bounds()
	size := bounds.Max.Sub(bounds.Min)
	return bounds, float64(obstacles.Len()) >= leastShare*float64(size.X+1)*float64(size.Y+1)
}

// LikeAMaze reports whether the scene is best drawn as corridors.
func (s *Scene) LikeAMaze() bool {
	_, isOpen := s.OpenMaze()
	return isOpen || s.ShutIn()
}
