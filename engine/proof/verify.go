// Package proof checks certificates that a walk loops or drifts for ever.
//
// It shares no code with package walk, which finds them. It replays the walk one
// step at a time, keeps exact sets where the finder keeps boxes, and uses exact
// signs where the finder uses distances.
package proof

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// A Certificate claims that the Period steps after step First repeat for ever,
// each time moved by Shift, and that the wedge node Unvisited is never visited.
// With a zero Shift the walk loops; otherwise it drifts.
type Certificate struct {
	First     int64     `json:"first_step"`
	Period    int64     `json:"period"`
	Shift     grid.Node `json:"shift"`
	Unvisited grid.Node `json:"never_visited"`
}

type nodeSet = map[grid.Node]bool

type agent struct {
	state   automaton.State
	at      grid.Node
	pebbles nodeSet
}

// Verify returns nil only if c is true of the walk of m on w from start.
func Verify(ctx context.Context, c Certificate, m automaton.Machine, w *wedge.Wedge, start grid.Node) error {
	if c.First < 0 || c.Period < 1 || !w.Contains(c.Unvisited) {
		return errors.New("the certificate needs a period, and a node of the wedge")
	}
	now, then := agent{automaton.Start, start, nodeSet{}}, agent{}
	footprint := nodeSet{}
	for step := range c.First + c.Period {
		if step%(1<<16) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if now.at == c.Unvisited {
			return fmt.Errorf("%v is visited at step %d", c.Unvisited, step)
		}
		if step == c.First {
			then = agent{now.state, now.at, maps.Clone(now.pebbles)}
		}
		if step >= c.First {
			footprint[now.at] = true
		}
		if !now.step(m, w) {
			return fmt.Errorf("the walk stops at step %d", step)
		}
	}
	if now.state != then.state || now.at != then.at.Add(c.Shift) {
		return errors.New("the period does not end in its first state, shifted")
	}
	if c.Shift == (grid.Node{}) {
		if !maps.Equal(now.pebbles, then.pebbles) {
			return errors.New("the pebbles do not return to their nodes")
		}
		return nil
	}
	return verifyDrift(c, w, footprint, then.pebbles, now.pebbles)
}

func (a *agent) step(m automaton.Machine, w *wedge.Wedge) bool {
	t := m.Step(a.state, automaton.Sense(w.Free(a.at), a.pebbles[a.at]))
	switch {
	case t.Stops:
		return false
	case t.Act == automaton.Drop:
		a.pebbles[a.at] = true
	case t.Act == automaton.Pick:
		delete(a.pebbles, a.at)
	}
	a.state, a.at = t.Next, a.at.Add(t.Port.Shift())
	return true
}

// verifyDrift shows that every repeat senses what the first one did.
func verifyDrift(c Certificate, w *wedge.Wedge, footprint, before, after nodeSet) error {
	avoided := []grid.Node{c.Unvisited}
	expected := nodeSet{}
	for pebble := range before {
		if footprint[pebble] {
			pebble = pebble.Add(c.Shift)
		} else {
			avoided = append(avoided, pebble)
		}
		expected[pebble] = true
	}
	if len(expected) != len(before) || !maps.Equal(expected, after) {
		return errors.New("some pebble is neither carried along nor left behind")
	}
	heading := exact.Toward(c.Shift)
	for i, wall := range w.Shape().Walls() {
		leftward, forward := exact.Cross(wall, heading), exact.Dot(wall, heading)
		for n := range footprint {
			if !unaffected(w, i, n, leftward, forward) {
				return fmt.Errorf("the wall along %v may change the ports of %v in a later repeat", wall, n)
			}
		}
	}
	for n := range footprint {
		if i := slices.IndexFunc(avoided, func(m grid.Node) bool { return reaches(n, c.Shift, m) }); i >= 0 {
			return fmt.Errorf("a later repeat reaches %v", avoided[i])
		}
	}
	return nil
}

// unaffected reports that a wall blocks the same ports of n however far n
// moves, given the signs of that motion across and along the wall.
func unaffected(w *wedge.Wedge, wall int, n grid.Node, leftward, forward int) bool {
	sides, aheads := 0, 0
	for p := grid.North; p <= grid.West; p++ {
		side, ahead := w.Bearings(wall, n.Add(p.Shift()))
		sides, aheads = sides+side, aheads+ahead
	}
	return sides == 4 && leftward >= 0 || sides == -4 && leftward <= 0 ||
		aheads == -4 && forward <= 0 || aheads == 4 && leftward == 0 && forward > 0
}

// reaches reports whether from + k*shift is to, for some k >= 0.
func reaches(from, shift, to grid.Node) bool {
	var k int64
	if gap := to.Sub(from); max(shift.X, -shift.X) >= max(shift.Y, -shift.Y) {
		k = gap.X / shift.X
	} else {
		k = gap.Y / shift.Y
	}
	return k >= 0 && from.Add(shift.Times(k)) == to
}
