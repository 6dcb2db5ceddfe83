package layout

import (
	"context"
	"fmt"

	"wedgelab/lab/internal/show/scene"
)

// maxProofSide bounds the view of a proof, for each node of which the solver is asked.
const maxProofSide = 300

// cover finds what a proved walk does in the chart, if the scene has one.
func (c *Chart) cover(ctx context.Context, s *scene.Scene) (err error) {
	if s.Proof == nil {
		return nil
	}
	if s.View != nil && side(*s.View) > maxProofSide {
		return fmt.Errorf("--view: the picture of a proof shows up to %d nodes across", maxProofSide)
	}
	c.Cover, err = s.Proof.Cover(ctx, c.View)
	return err
}
