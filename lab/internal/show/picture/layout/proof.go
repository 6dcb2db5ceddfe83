package layout

import (
	"context"
	"fmt"

	"wedgelab/engine/grid"
	"wedgelab/lab/internal/show/scene"
)

// maxProofSide bounds the box that is coloured for a proof, for each node of which the solver is asked.
const maxProofSide = 300

// includeRounds widens the first view to the rounds that are drawn, so that none is cut off.
func includeRounds(s *scene.Scene, views []view) []view {
	if len(s.Proof.Rounds) == 0 {
		return views
	}
	rounds := scene.BoundsOf(s.Proof.Rounds...)
	if s.Proof.Asked {
		if corner := s.World.Wedge().Corner(); rounds.Grown(side(rounds)).Contains(corner) {
			rounds = rounds.Include(corner)
		}
		return []view{{Rect: rounds}}
	}
	return addPlace(views, rounds, 0, "one round")
}

// Cover finds what the proved walk of a scene does in its charts, and says what it leaves out, if anything.
func Cover(ctx context.Context, s *scene.Scene, charts []*Chart) (cover *scene.Cover, note string, err error) {
	var boxes []grid.Rect
	for _, c := range charts {
		box := c.View
		if side(box) > maxProofSide {
			centre := c.Middle(c.Rows/2*c.Columns + c.Columns/2)
			if box.Contains(s.Start) {
				centre = s.Start
			}
			box = box.Intersect(grid.Around(centre, maxProofSide/2))
			note = fmt.Sprintf("Only the nodes within %d of %v are coloured.", maxProofSide/2, centre)
		}
		boxes = append(boxes, box)
	}
	cover, err = s.Proof.CoverOf(ctx, boxes...)
	return cover, note, err
}
