package job

import (
	"context"

	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/scene"
)

const wedgeRadius = 8

// A WedgeReport says what a wedge is, and what exploring it takes.
type WedgeReport struct {
	trial.Description
	Small     bool   `json:"small"`
	Pebbles   int    `json:"pebbles"`
	Reference string `json:"reference"`
}

// A Wedge is a report, and the scene that it describes.
type Wedge struct {
	WedgeReport
	Scene *scene.Scene `json:"-"`
}

// Wedge describes a wedge.
func (j *Job) Wedge(ctx context.Context) (*Wedge, error) {
	if err := j.Vet(); err != nil {
		return nil, err
	}
	w, start, err := j.World()
	if err != nil {
		return nil, err
	}
	shape := j.Shape()
	reference, err := load.Resolve(ctx, load.Reference, shape)
	if err != nil {
		return nil, err
	}
	// By default a drawing takes in the obstacles, unless they lie farther than a map can.
	radius := int64(wedgeRadius)
	if !j.JSON && j.Blocked.Len() > 0 {
		box, corner := j.Blocked.Bounds(), world.Corner(w)
		if farthest := max(corner.Distance(box.Min), corner.Distance(box.Max)); farthest <= world.MaxMapSide {
			radius = max(radius, farthest)
		}
	}
	s := scene.OfWorld(w, start, given.Or(j.Radius, radius))
	r := WedgeReport{trial.Describe(w.Wedge(), start), shape.Small(), shape.FewestPebbles(), reference}
	return &Wedge{r, s}, j.Draw(ctx, func() *scene.Scene { return s })
}
