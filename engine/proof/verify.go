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
	"math"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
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
	given   int // the pebbles that it started with
}

// Verify is Check on a wedge. A Mealy has its own number of pebbles, and any
// other machine as many as it drops.
//
// Deprecated: Use Certificate.Check, which takes any world.
func Verify(ctx context.Context, c Certificate, m automaton.Machine, w *wedge.Wedge, start grid.Node) error {
	pebbles := math.MaxInt
	if written, ok := m.(*automaton.Mealy); ok {
		pebbles = written.Pebbles
	}
	return c.Check(ctx, m, pebbles, world.Of(w), start)
}

// Check returns nil only if c is true of the walk that m makes in w, from start
// and with so many pebbles, and all moves of that walk are legal.
func (c Certificate) Check(ctx context.Context, m automaton.Machine, pebbles int, w world.World, start grid.Node) error {
	if c.First < 0 || c.Period < 1 || c.First > math.MaxInt64-c.Period || !owed(w, start, c.Unvisited) {
		return errors.New("the certificate needs a period, and a node of the wedge that the agent can reach")
	}
	now, then := agent{automaton.Start, start, nodeSet{}, pebbles}, agent{}
	footprint := nodeSet{}
	for step := range c.First + c.Period {
		if step%(1<<16) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if now.at == c.Unvisited {
			return fmt.Errorf("%v is visited at step %d", c.Unvisited, step)
		}
		if step == c.First {
			then = agent{now.state, now.at, maps.Clone(now.pebbles), pebbles}
		}
		if step >= c.First {
			footprint[now.at] = true
		}
		err := now.step(m, w)
		if err != nil {
			return fmt.Errorf("%w at step %d", err, step)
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

// owed reports whether n is in the target at some radius.
func owed(w world.World, start, n grid.Node) bool {
	radius := min(n.Distance(start), n.Distance(w.Wedge().Corner()))
	if radius > wedge.MaxRadius {
		// No target is that wide, but a world has only one infinite component.
		return w.Wedge().Contains(n) && !w.Blocked(n) && w.Endless(start) && w.Endless(n)
	}
	return w.Target(start, radius).Contains(n)
}

func (a *agent) step(m automaton.Machine, w world.World) error {
	free, onPebble := w.Free(a.at), a.pebbles[a.at]
	t := m.Step(a.state, automaton.Sense(free, onPebble))
	switch {
	case t.Stops:
		return errors.New("the walk stops")
	case t.Port > grid.West || !free.Has(t.Port):
		return errors.New("the walk takes a blocked port")
	case t.Act == automaton.Drop && !onPebble && len(a.pebbles) < a.given:
		a.pebbles[a.at] = true
	case t.Act == automaton.Pick && onPebble:
		delete(a.pebbles, a.at)
	case t.Act != automaton.Keep:
		return errors.New("the walk drops or picks illegally")
	}
	a.state, a.at = t.Next, a.at.Add(t.Port.Shift())
	return nil
}

// verifyDrift shows that every repeat senses what the first one did.
func verifyDrift(c Certificate, w world.World, footprint, before, after nodeSet) error {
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
	for i, wall := range w.Wedge().Shape().Walls() {
		leftward, forward := exact.Cross(wall, heading), exact.Dot(wall, heading)
		for n := range footprint {
			if !unaffected(w.Wedge(), i, n, leftward, forward) {
				return fmt.Errorf("the wall along %v may change the ports of %v in a later repeat", wall, n)
			}
		}
	}
	swept := sweepOf(footprint, c.Shift)
	if i := slices.IndexFunc(avoided, swept.reaches); i >= 0 {
		return fmt.Errorf("a later repeat reaches %v", avoided[i])
	}
	// An obstacle is sensed only from the nodes beside it.
	for _, obstacle := range w.Obstacles() {
		for p := grid.North; p <= grid.West; p++ {
			if swept.reaches(obstacle.Add(p.Shift())) {
				return fmt.Errorf("a repeat passes beside the obstacle %v", obstacle)
			}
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

// A sweep is the nodes n + k*shift, for the nodes n of a footprint and all k >= 0.
type sweep struct {
	shift grid.Node
	first map[grid.Node]int64 // by line, the least index of a node of the footprint
}

func sweepOf(footprint nodeSet, shift grid.Node) sweep {
	s := sweep{shift, map[grid.Node]int64{}}
	for n := range footprint {
		line, index := s.place(n)
		if first, known := s.first[line]; !known || index < first {
			s.first[line] = index
		}
	}
	return s
}

// place writes n as line + index*shift, with one line for all nodes that are whole shifts apart.
func (s sweep) place(n grid.Node) (line grid.Node, index int64) {
	at, step := n.X, s.shift.X
	if max(s.shift.X, -s.shift.X) < max(s.shift.Y, -s.shift.Y) {
		at, step = n.Y, s.shift.Y
	}
	index = at / step
	// Round down, so that the remainder has one sign on both sides of zero.
	if at%step != 0 && (at < 0) != (step < 0) {
		index--
	}
	return n.Sub(s.shift.Times(index)), index
}

func (s sweep) reaches(n grid.Node) bool {
	line, index := s.place(n)
	first, known := s.first[line]
	return known && first <= index
}
