package command

import (
	"context"
	"encoding/json"
	"fmt"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/job"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/report"
	"wedgelab/lab/internal/show/textmap"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

// maxListedRadius bounds the list of nodes at a few million.
const maxListedRadius = 1000

// Wedge describes and draws a wedge.
func Wedge(ctx context.Context, c *console.Console, o *options.Options) error {
	if o.JSON && options.Or(o.Radius, 0) > maxListedRadius {
		return fmt.Errorf("--radius: wedge --json lists every node, so its radius is at most %s", words.Number(maxListedRadius))
	}
	_, err := carryOut(c, o, func(j *job.Job) (*listing, error) {
		w, err := j.Wedge(ctx)
		if w == nil {
			return nil, err
		} else if err != nil || !o.JSON {
			return &listing{Wedge: w}, err
		}
		return job.Heeding(ctx, func() (*listing, error) { return list(w), nil })
	}, whole, func(w *listing) {
		s := w.Scene
		report.Place(c, s.World, s.Start)
		c.Field("pebbles", "%d, the fewest with which a finite automaton explores it%s", w.Pebbles, report.WithoutObstacles(s.World))
		c.Field("reference", "%s%s", w.Reference, report.WithoutObstacles(s.World))
		textmap.Draw(c, s)
	})
	return err
}

// A listing is a wedge with its nodes, each as [x, y, inside, free ports].
type listing struct {
	*job.Wedge
	Nodes     []json.RawMessage `json:"nodes"`
	Obstacles []grid.Node       `json:"obstacles"`
}

func list(described *job.Wedge) *listing {
	in, w := described.Scene.World, described.Scene.World.Wedge()
	l := &listing{described, []json.RawMessage{}, append([]grid.Node{}, in.Obstacles()...)}
	box := grid.Around(w.Corner(), described.Scene.Radius)
	for x := box.Min.X; x <= box.Max.X; x++ {
		for y := box.Min.Y; y <= box.Max.Y; y++ {
			if n := (grid.Node{X: x, Y: y}); !in.Blocked(n) && (w.Contains(n) || w.Shape().Kind != wedge.Walled) {
				l.Nodes = append(l.Nodes, fmt.Appendf(nil, `[%d,%d,%t,"%v"]`, x, y, w.Contains(n), in.Free(n)))
			}
		}
	}
	return l
}
