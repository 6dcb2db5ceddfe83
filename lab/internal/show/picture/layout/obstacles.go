package layout

import (
	"iter"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/show/scene"
)

// ObstacleBoxes covers the obstacles in a view with disjoint rectangles. It fails if that takes more than limit.
func ObstacleBoxes(obstacles *world.Obstacles, view grid.Rect, limit int) (boxes []grid.Rect, ok bool) {
	latest := map[wedge.Span]int{} // the box that each stretch of columns was last in
	for run := range runsIn(obstacles, view) {
		columns := wedge.Span{First: run.Min.X, Last: run.Max.X}
		if i, known := latest[columns]; known && boxes[i].Max.Y+1 == run.Min.Y {
			boxes[i].Max.Y++
			continue
		}
		if len(boxes) == limit {
			return nil, false
		}
		latest[columns], boxes = len(boxes), append(boxes, run)
	}
	return boxes, true
}

// runsIn yields the stretches of obstacles in each row of a view, from the South-West.
func runsIn(obstacles *world.Obstacles, view grid.Rect) iter.Seq[grid.Rect] {
	return func(yield func(grid.Rect) bool) {
		for y, spans := range obstacles.Rows() {
			for _, span := range spans {
				run := view.Intersect(grid.Rect{Min: grid.Node{X: span.First, Y: y}, Max: grid.Node{X: span.Last, Y: y}})
				if !run.Empty() && !yield(run) {
					return
				}
			}
		}
	}
}

// BlockedShares returns for each cell the share of its nodes that are obstacles.
func (c *Chart) BlockedShares(obstacles *world.Obstacles) []float32 {
	shares, side := make([]float32, len(c.Marks)), float32(c.CellSide())
	for run := range runsIn(obstacles, c.View) {
		for cell := c.Cell(run.Min); cell <= c.Cell(run.Max); cell++ {
			shares[cell] += float32(size(run.Intersect(c.Nodes(cell))).X) / side / side
		}
	}
	return shares
}

// wholeMazeSide is the side up to which a maze is shown whole, however little of it is the target.
const wholeMazeSide = 300

// enclosure bounds the target and the obstacles around it, if those shut the agent in.
// The rest of the radius would then be blank.
func enclosure(s *scene.Scene) (place grid.Rect, shutIn bool) {
	if !s.ShutIn() {
		return place, false
	}
	place = grid.Around(s.Start, 1)
	if maze, isMaze := s.Maze(); isMaze && side(maze) <= wholeMazeSide {
		place = maze
	}
	for _, bounds := range s.Target.Bounds() {
		place = place.Union(bounds.Grown(1))
	}
	if near := world.ObstaclesOf(s.World).Bounds().Intersect(s.Squares()[1].Grown(1)); !near.Empty() {
		place = place.Union(near)
	}
	// A pocket that stretches from a far start to the origin needs a view of each.
	return place, side(place) <= max(wholeMazeSide, 6*s.Radius)
}
