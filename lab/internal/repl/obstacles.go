package repl

// This file edits the obstacles of the prompt's world.

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"wedgelab/engine/grid"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

// obstaclesListed bounds the nodes that :block lists.
const obstaclesListed = 200

func (r *repl) block(ctx context.Context, c *call) error {
	if len(c.words) == 0 {
		r.listObstacles()
		return nil
	}
	nodes, err := options.ParseNodes(strings.Join(c.words, " "))
	if err != nil {
		return err
	}
	if at := r.walk.Position(); at != r.walk.Case.Start && slices.Contains(nodes, at) {
		return fmt.Errorf("the agent stands on %v; move it, or :reset", at)
	}
	blocked, err := r.options.Blocked.With(nodes...)
	if err != nil {
		return err
	}
	return r.setObstacles(ctx, c.line, blocked, nodes)
}

func (r *repl) unblock(ctx context.Context, c *call) error {
	blocked := r.options.Blocked
	if blocked.Len() == 0 {
		return errors.New("there are no obstacles; :block X,Y makes one")
	}
	if slices.Equal(c.words, []string{"all"}) {
		return r.setObstacles(ctx, c.line, nil, nil)
	}
	nodes, err := options.ParseNodes(strings.Join(c.words, " "))
	if err != nil {
		return fmt.Errorf("%w; :unblock all takes every obstacle away", err)
	}
	if !slices.ContainsFunc(nodes, blocked.Has) {
		return fmt.Errorf("there is no obstacle at %.60s; :block lists them", strings.Join(c.words, " "))
	}
	return r.setObstacles(ctx, c.line, blocked.Without(nodes...), nil)
}

// setObstacles changes the world under the walk, which starts afresh only if it has been on an added node.
func (r *repl) setObstacles(ctx context.Context, line string, blocked *world.Obstacles, added []grid.Node) error {
	o := r.options
	o.Blocked = blocked
	if start := r.walk.Case.Start; blocked.Has(start) {
		return fmt.Errorf("the start %v cannot be inside an obstacle; :wedge --start X,Y moves it", start)
	}
	w := world.New(r.walk.Case.World.Wedge(), blocked)
	crossed := slices.IndexFunc(added, r.walk.Visits)
	err := r.undoably(line, func() error {
		if crossed >= 0 {
			return r.setWedge(ctx, o, false)
		}
		r.options, r.walk, r.edited = o, r.walk.In(w), r.walk.Steps() > 0
		return nil
	})
	if err != nil {
		return err
	}
	r.closeDebugger()
	r.showWedge()
	if crossed >= 0 {
		r.paragraph("", fmt.Sprintf("The walk had been on %v, so it starts afresh. :undo brings it back.", added[crossed]))
	}
	r.redraw()
	return nil
}

func (r *repl) listObstacles() {
	nodes := r.options.Blocked.Nodes()
	list := words.List(nodes[:min(len(nodes), obstaclesListed)])
	switch more := len(nodes) - obstaclesListed; {
	case len(nodes) == 0:
		list = "none; :block X,Y makes one"
	case more > 0:
		list += " and " + words.Number(more) + " more"
	}
	r.paragraph("obstacles", list)
}
