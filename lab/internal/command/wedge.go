package command

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/picture"
	"wedgelab/lab/internal/show/report"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/show/textmap"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

const (
	wedgeRadius = 8
	// maxListedRadius bounds the list of nodes at a few million.
	maxListedRadius = 1000
)

// A WedgeReport says what a wedge is, and what exploring it takes.
type WedgeReport struct {
	trial.Description
	Small     bool   `json:"small"`
	Pebbles   int    `json:"pebbles"`
	Reference string `json:"reference"`
}

type wedgeListing struct {
	*WedgeReport
	Nodes     []listedNode `json:"nodes"`
	Obstacles []grid.Node  `json:"obstacles"`
}

type listedNode struct {
	grid.Node
	inside bool
	free   grid.Ports
}

var _ json.Marshaler = listedNode{}

func (n listedNode) MarshalJSON() ([]byte, error) {
	return fmt.Appendf(nil, `[%d,%d,%t,"%v"]`, n.X, n.Y, n.inside, n.free), nil
}

// DescribeWedge checks the options, and returns the report on their wedge and its scene.
func DescribeWedge(ctx context.Context, o *options.Options) (*WedgeReport, *scene.Scene, error) {
	err := cmp.Or(o.Validate(), CheckOutputs(o))
	if err != nil {
		return nil, nil, err
	}
	w, start, err := o.World()
	if err != nil {
		return nil, nil, err
	}
	shape := w.Wedge().Shape()
	reference, err := load.Resolve(ctx, load.Reference, shape)
	if err != nil {
		return nil, nil, err
	}
	r := &WedgeReport{trial.Describe(w.Wedge(), start), shape.Small(), shape.FewestPebbles(), reference}
	return r, scene.OfWorld(w, start, options.Or(o.Radius, radiusToShow(o, w))), nil
}

// radiusToShow is the default radius. That of a drawing takes in the obstacles, unless they lie farther than a map can.
func radiusToShow(o *options.Options, w world.World) int64 {
	if o.JSON || o.Blocked.Len() == 0 {
		return wedgeRadius
	}
	box, corner := o.Blocked.Bounds(), w.Wedge().Corner()
	farthest := max(corner.Distance(box.Min), corner.Distance(box.Max))
	if farthest > world.MaxMapSide {
		return wedgeRadius
	}
	return max(wedgeRadius, farthest)
}

// SaveScene draws the pictures that the options ask for, and tells onSaved of each.
func SaveScene(ctx context.Context, s *scene.Scene, o *options.Options, onSaved func(path string)) error {
	return eachPicture(o, onSaved, func(path string) error { return picture.Write(ctx, path, s, o.Framing) })
}

// Wedge describes and draws a wedge.
func Wedge(ctx context.Context, c *console.Console, o *options.Options) error {
	if o.JSON && options.Or(o.Radius, wedgeRadius) > maxListedRadius {
		return fmt.Errorf("--radius: wedge --json lists every node, so its radius is at most %s", words.Number(maxListedRadius))
	}
	r, s, err := DescribeWedge(ctx, o)
	if err != nil {
		return err
	}
	if o.JSON {
		err = c.JSON(wedgeListing{r, listNodes(s.World, s.Radius), append([]grid.Node{}, s.World.Obstacles()...)})
	} else {
		report.Place(c, s.World, s.Start)
		c.Field("pebbles", "%d, the fewest with which a finite automaton explores it%s", r.Pebbles, report.WithoutObstacles(s.World))
		c.Field("reference", "%s%s", r.Reference, report.WithoutObstacles(s.World))
		textmap.Draw(c, s)
	}
	if err != nil {
		return err
	}
	return SaveScene(ctx, s, o, announce(c, o))
}

func listNodes(in world.World, radius int64) []listedNode {
	w := in.Wedge()
	box, nodes := grid.Around(w.Corner(), radius), []listedNode{}
	for x := box.Min.X; x <= box.Max.X; x++ {
		for y := box.Min.Y; y <= box.Max.Y; y++ {
			if n := (grid.Node{X: x, Y: y}); !in.Blocked(n) && (w.Contains(n) || w.Shape().Kind != wedge.Walled) {
				nodes = append(nodes, listedNode{n, w.Contains(n), in.Free(n)})
			}
		}
	}
	return nodes
}
