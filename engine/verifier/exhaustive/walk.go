package exhaustive

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/sector"
	"wedgelab/engine/internal/treefile"
	"wedgelab/engine/verifier"
)

// maxSteps bounds a walk between two transitions that it has not used before. It is far more than a search takes.
const maxSteps = 1 << 20

// An agent is a walk that has gone as far as some of the path lets it.
type agent struct {
	row     int // the pebbles dropped, times the states, plus the state
	node    grid.Node
	dropped int
	pebbles [treefile.MaxPebbles]grid.Node // in the order of dropping
	used    depths
	repeats bool
	stamp   int64
}

// A place is a start in an infinite component, with its walk for each length of the path.
type place struct {
	*terrain
	start  grid.Node
	agents []agent
}

// periodic checks a leaf whose walk repeats for ever. That keeps it within a strip, and an
// infinite component holds all nodes of the wedge that are far enough out, so it misses some.
func (t *tree) periodic() (depths, error) {
	n, err := t.number(len(t.places), "place")
	if err != nil {
		return 0, err
	}
	if t.places[n] == nil {
		if t.places[n], err = t.newPlace(t.part.Places[n]); err != nil {
			return 0, fmt.Errorf("place %d: %w", n, err)
		}
	}
	a, err := t.walk(t.places[n], len(t.path))
	if err == nil && !a.repeats {
		err = errors.New("the walk comes to an empty cell, so it refutes nothing")
	}
	if err != nil {
		return 0, fmt.Errorf("from place %d: %w", n, err)
	}
	t.leaves++
	return a.used, nil
}

func (t *tree) newPlace(written treefile.Place) (_ *place, err error) {
	defer linear.Catch(&err)
	w := t.claim.Scope.Written()
	w.Origin, w.Start = written.Origin, written.Start
	at, err := verifier.ScopeOf(w)
	if err != nil {
		return nil, err
	}
	if at.Origin == nil || at.Start == nil {
		return nil, errors.New("it must be one origin and one start")
	}
	if err = t.within(at); err != nil {
		return nil, err
	}
	const mostWorlds = 32
	if len(t.worlds) > mostWorlds {
		clear(t.worlds)
	}
	if t.worlds[written.Origin] == nil {
		t.worlds[written.Origin] = &terrain{Layout: layout.New(at.Shape, *at.Origin, nil), walls: at.Shape.Walls(), shifts: map[grid.Node]sides{}}
	}
	p := &place{terrain: t.worlds[written.Origin]}
	p.start = at.Start.Sub(p.Corner)
	// In a finite component, a walk that repeats may well have visited all of it.
	if p.MayPart() {
		if _, finite := p.Flood(linear.NewSolver(t.ctx, verifier.Work*int64(max(t.effort, 1))), p.start); finite {
			return nil, errors.New("its start is in a finite component")
		}
	}
	return p, nil
}

// walk returns the walk from a place by the first so many transitions of the path. Siblings share what is above them.
func (t *tree) walk(p *place, depth int) (*agent, error) {
	if grow := depth + 1 - len(p.agents); grow > 0 {
		p.agents = append(p.agents, make([]agent, grow)...)
	}
	a := &p.agents[depth]
	if a.stamp == t.stamps[depth]+1 {
		return a, nil
	}
	if *a = (agent{node: p.start}); depth > len(t.part.Given) {
		above, err := t.walk(p, depth-1)
		if err != nil {
			return nil, err
		}
		*a = *above
	}
	a.stamp = t.stamps[depth] + 1
	if a.repeats {
		return a, nil
	}
	return a, t.advance(a, p.terrain, depth)
}

// advance steps until the walk lacks a transition, or is seen to repeat a stretch for ever.
func (t *tree) advance(a *agent, ground *terrain, depth int) error {
	var saved agent
	var shared sides // by the nodes of the stretch since saved
	var box grid.Rect
	for steps := range maxSteps {
		here, pebble := ground.at(a.node), a.dropped
		for i := range a.dropped {
			if a.pebbles[i] == a.node {
				pebble = i
			}
		}
		e := &t.table[a.row*automaton.Inputs+int(automaton.Sense(here.free, pebble < a.dropped))]
		if !e.set || e.depth >= depth {
			return nil
		}
		// Brent's method: any period is met by a configuration saved at a power of two.
		if steps&(steps-1) == 0 {
			saved, shared, box = *a, here.sides, grid.Around(a.node, 0)
		}
		shared, box = shared&here.sides, box.Include(a.node)
		switch e.move.Act {
		case automaton.Drop:
			a.pebbles[a.dropped] = a.node
			a.dropped++
		case automaton.Pick:
			copy(a.pebbles[pebble:], a.pebbles[pebble+1:])
			a.dropped--
		}
		a.row, a.node, a.used = e.next, a.node.Add(e.move.Port.Shift()), a.used|bit(e.depth)
		if shift := a.node.Sub(saved.node); a.row == saved.row && a.carriesOn(&saved, box, shift) && ground.looksAlike(shared, shift) {
			a.repeats = true
			return nil
		}
	}
	return fmt.Errorf("the walk does not repeat within %d steps", maxSteps)
}

// carriesOn reports whether each pebble has shifted with the agent, or lies still behind the box of the stretch.
func (a *agent) carriesOn(saved *agent, box grid.Rect, shift grid.Node) bool {
	rear := min(box.Min.X*shift.X, box.Max.X*shift.X) + min(box.Min.Y*shift.Y, box.Max.Y*shift.Y)
	for i, p := range a.pebbles[:a.dropped] {
		if p != saved.pebbles[i].Add(shift) && (p != saved.pebbles[i] || p.X*shift.X+p.Y*shift.Y >= rear) {
			return false
		}
	}
	return true
}

// sides has four bits for each wall: strictly left of its line, right of it, behind the origin, and ahead of it.
type sides uint8

func sidesOf(wall int, left, right, behind, ahead bool) (s sides) {
	for i, is := range []bool{left, right, behind, ahead} {
		if is {
			s |= 1 << (4*wall + i)
		}
	}
	return s
}

// A spot is a node's free ports, and the sides on which all its edges lie.
type spot struct {
	known bool
	free  grid.Ports
	sides sides
}

const remembered = 128

// A terrain is a layout that remembers what it has said of the nodes near its origin.
type terrain struct {
	*layout.Layout
	walls  []exact.Direction
	spots  [2 * remembered][2 * remembered]spot
	shifts map[grid.Node]sides
}

func (g *terrain) at(n grid.Node) spot {
	if x, y := uint64(n.X+remembered), uint64(n.Y+remembered); x < 2*remembered && y < 2*remembered {
		if !g.spots[y][x].known {
			g.spots[y][x] = g.survey(n)
		}
		return g.spots[y][x]
	}
	return g.survey(n)
}

func (g *terrain) survey(n grid.Node) spot {
	s := spot{true, g.Free(n), math.MaxUint8}
	for p := grid.North; p <= grid.West && len(g.walls) > 0; p++ {
		end := sector.PointAt(n.Add(p.Shift()).Add(g.Corner))
		x, y := new(big.Rat).Sub(end.X, g.Origin.X), new(big.Rat).Sub(end.Y, g.Origin.Y)
		var own sides
		for i := 0; i < len(g.walls) && (x.Sign() != 0 || y.Sign() != 0); i++ {
			across, along := exact.Cross(g.walls[i], exact.Vector(x, y)), exact.Dot(g.walls[i], exact.Vector(x, y))
			own |= sidesOf(i, across > 0, across < 0, along < 0, along > 0)
		}
		s.sides &= own
	}
	return s
}

// looksAlike reports whether nodes that share some sides have the same free ports after a shift, however often it is made.
// For each wall they must keep to one side of its line, or behind the origin, or go along it ahead of the origin.
func (g *terrain) looksAlike(shared sides, shift grid.Node) bool {
	if shift == (grid.Node{}) || len(g.walls) == 0 {
		return true
	}
	kept, known := g.shifts[shift]
	if !known {
		for i, wall := range g.walls {
			across, along := exact.Cross(wall, exact.Toward(shift)), exact.Dot(wall, exact.Toward(shift))
			kept |= sidesOf(i, across >= 0, across <= 0, along <= 0, across == 0 && along > 0)
		}
		if len(g.shifts) < remembered*remembered {
			g.shifts[shift] = kept
		}
	}
	for i := range g.walls {
		if (shared&kept)>>(4*i)&15 == 0 {
			return false
		}
	}
	return true
}
