package kernel

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/scheme"
	"wedgelab/engine/internal/trace"
)

// A Lasso says that the Period steps after step First repeat for ever, each time moved by Shift, and miss a node.
type Lasso struct {
	First, Period int64
	Shift         grid.Node
	NeverVisited  grid.Node // in the grid's own coordinates, as the start is
}

// Repeats checks a lasso against the walk of a machine, whose states may be built on demand and be without end.
// The walk is stepped through one period. The transitions of that make a finite automaton, which is then traced for ever.
func Repeats(s *linear.Solver, m mealy.Machine, pebbles int, l *layout.Layout, start grid.Node, c Lasso) (err error) {
	defer linear.Catch(&err)
	if c.First < 0 || c.Period < 1 {
		return errors.New("the certificate needs a period")
	}
	now, node, step := trace.Agent{State: mealy.Start, Node: start.Sub(l.Corner)}, c.NeverVisited.Sub(l.Corner), int64(0)
	cycle := &mealy.Automaton{Pebbles: pebbles}
	walk := func(steps int64, record bool) error {
		for i := range steps {
			s.Spend(1)
			if now.Node == node {
				return fmt.Errorf("%v is visited at step %d", c.NeverVisited, step)
			}
			in := now.Input(l)
			t := m.Step(now.State, in)
			if !now.Take(t, in, pebbles) {
				return fmt.Errorf("the walk stops or makes an illegal move at step %d", step)
			}
			if step++; record {
				cycle.Edges = append(cycle.Edges, []mealy.Edge{{On: in.Set(), Move: t.Move, To: mealy.State((i + 1) % steps)}})
			}
		}
		return nil
	}
	err = walk(c.First, false)
	// Pebbles are listed in the order of dropping, which settles once each that travels has been lifted.
	for tries := len(now.Pebbles); err == nil && tries >= 0; tries-- {
		then := now.Clone()
		cycle.Edges = nil
		err = walk(c.Period, c.Shift != grid.Node{})
		switch {
		case err != nil:
			return err
		case now.State != then.State || now.Node != then.Node.Add(c.Shift) || len(now.Pebbles) != len(then.Pebbles):
			// The machine need not answer the next period's inputs as it did these.
			return errors.New("the period does not end in its first state, shifted, with as many pebbles down")
		case c.Shift == grid.Node{} && slices.Equal(InRows(now.Pebbles), InRows(then.Pebbles)):
			return nil
		}
		shifts := then.ShiftsTo(&now)
		if !slices.ContainsFunc(shifts, func(v grid.Node) bool { return v != c.Shift && v != grid.Node{} }) {
			loop := &scheme.Loop{Shift: shifts, Body: scheme.Path{{Steps: c.Period}}}
			_, err = avoids(&trace.Tracer{Solver: s, Automaton: cycle, Layout: l}, &scheme.Rule{At: then.Positions(), Path: scheme.Path{{Loop: loop}}}, node)
			return scheme.In("a later repeat", err)
		}
	}
	return cmp.Or(err, errors.New("some pebble is neither carried along nor left behind"))
}
