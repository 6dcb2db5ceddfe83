package command

import (
	"context"
	"encoding/json"
	"fmt"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/console"
	"wedgelab/lab/internal/picture"
	"wedgelab/lab/internal/report"
	"wedgelab/lab/internal/textmap"
	"wedgelab/lab/internal/trial"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

const (
	wedgeRadius = 8
	// maxListedRadius bounds the list of nodes at a few million.
	maxListedRadius = 1000
)

type wedgeReport struct {
	trial.Description
	Small     bool         `json:"small"`
	Pebbles   int          `json:"pebbles"`
	Reference string       `json:"reference"`
	Nodes     []listedNode `json:"nodes"`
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

// Wedge describes and draws a wedge.
func Wedge(ctx context.Context, c *console.Console, o *options.Options) error {
	w, start, err := o.Place()
	if err != nil {
		return err
	}
	radius, shape := options.Or(o.Radius, wedgeRadius), w.Shape()
	if o.JSON && radius > maxListedRadius {
		return fmt.Errorf("--radius: wedge --json lists every node, so its radius is at most %s", words.Number(maxListedRadius))
	}
	if err := checkOutputs(o); err != nil {
		return err
	}
	reference, err := trial.Resolve(ctx, trial.Reference, shape)
	if err != nil {
		return err
	}
	if o.JSON {
		err = c.JSON(wedgeReport{trial.Describe(w, start), shape.Small(), shape.FewestPebbles(), reference, listNodes(w, radius)})
	} else {
		report.Place(c, w, start)
		c.Field("pebbles", "%d, the fewest with which a finite automaton explores it", shape.FewestPebbles())
		c.Field("reference", "%s", reference)
		textmap.Draw(c, textmap.OfWedge(w, start, radius))
	}
	if err != nil || o.Picture == "" {
		return err
	}
	return written(c, o, o.Picture, picture.Wedge(ctx, o.Picture, w, start, radius))
}

func listNodes(w *wedge.Wedge, radius int64) []listedNode {
	box, nodes := grid.Around(w.Corner(), radius), []listedNode{}
	for x := box.Min.X; x <= box.Max.X; x++ {
		for y := box.Min.Y; y <= box.Max.Y; y++ {
			if n := (grid.Node{X: x, Y: y}); w.Contains(n) || w.Shape().Kind != wedge.Walled {
				nodes = append(nodes, listedNode{n, w.Contains(n), w.Free(n)})
			}
		}
	}
	return nodes
}
