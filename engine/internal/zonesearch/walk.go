package zonesearch

// This file steps a single point forth and back.

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/zone"
)

// A walker is what a search needs to walk from a point.
type walker struct {
	slopes  []*slopes
	walls   []zone.Atom // the agent is on the wedge's side of each
	pinches [][2]grid.Port
	// mayBeBeyond counts the walls whose lines the agent can be beyond at once.
	mayBeBeyond int
	// pace is the steps that real walks have taken to reach a node, for each square of its distance.
	pace int64
	// followers has the states that real walks have gone to from each state.
	followers [][]mealy.State
	// recurs marks the states that they still came to after the nodes near their start.
	recurs []bool
}

func (s *search) prepareWalks() {
	s.walker = walker{pinches: s.Pinches(), pace: 1, followers: make([][]mealy.State, s.automaton.States()), recurs: make([]bool, s.automaton.States())}
	for range 16 {
		s.slopes = append(s.slopes, s.someSlopes())
	}
	for i := range s.Walls {
		s.walls = append(s.walls, s.Inner(i, zone.Agent, grid.Node{}))
	}
	if small, _ := s.Small(); !small || s.Walls < 2 {
		s.mayBeBeyond = 1
	}
}

// A fate is what some steps make of a point.
type fate uint8

const (
	goesOn fate = iota
	stops
	succeeds // the agent is on the target, or need not visit it
)

// walk moves a point on by at most so many steps. If visit is set, it sees the point before each.
func (s *search) walk(p *point, limit int, visit func(*point)) fate {
	for steps := range limit {
		s.tests += int64(^steps & 1) // a step costs half a test
		free, parted := s.ports(p)
		if parted || p.at[zone.Agent] == p.at[zone.Target] {
			return succeeds
		}
		if visit != nil {
			visit(p)
		}
		pebble := s.pebbleUnder(p)
		t := s.Transition(s.automaton, p.Location, mealy.Sense(free, pebble != 0))
		if t.Stops {
			return stops
		}
		if t.Act == mealy.Drop {
			for pebble = zone.FirstPebble; p.lies(pebble); {
				pebble++
			}
			p.at[pebble] = p.at[zone.Agent]
		}
		if t.Act != mealy.Keep {
			p.Laid ^= 1 << (pebble - zone.FirstPebble)
		}
		p.State, p.at[zone.Agent] = t.Next, p.at[zone.Agent].Add(t.Port.Shift().Times(unit))
	}
	return goesOn
}

// ports returns the free ports at a point, and whether the walls part the agent from the target.
func (s *search) ports(p *point) (free grid.Ports, parted bool) {
	// Most steps are far from the line of each wall, and well inside the wedge.
	from, near, beyond := p.at[zone.Agent].Sub(p.at[zone.Origin]), false, 0
	for i := range s.walls {
		wall := &s.walls[i]
		normal := p.normals[wall.Form]
		level, step := zone.Dot(normal, from), unit*max(normal.X, -normal.X, normal.Y, -normal.Y)
		near = near || -step <= level && level <= step
		if level > 0 == (wall.X == zone.Agent) {
			beyond++
		}
	}
	if !near && beyond <= s.mayBeBeyond {
		return grid.AllPorts, false
	}
	s.tests += 12
	known := func(a zone.Atom) zone.Truth {
		if p.keeps(&a) {
			return zone.True
		}
		return zone.False
	}
	for port := grid.North; port <= grid.West; port++ {
		if s.Blocked(port, known) == zone.False {
			free |= port.Set()
		}
	}
	for _, pinch := range s.pinches {
		shut := !free.Has(pinch[0]) && !free.Has(pinch[1])
		parted = parted || shut && p.at[zone.Target] != farAway && min(known(zone.Behind(pinch[0])), known(zone.Behind(pinch[1]))) == zone.False
	}
	return free, parted || s.Outside(known) == zone.True
}

func (p *point) lies(pebble zone.Object) bool { return p.Laid>>(pebble-zone.FirstPebble)&1 == 1 }

// pebbleUnder returns the pebble at the agent's node, or 0.
func (s *search) pebbleUnder(p *point) zone.Object {
	for x := zone.FirstPebble; x < zone.FirstPebble+zone.Object(s.Pebbles); x++ {
		if p.lies(x) && p.at[x] == p.at[zone.Agent] {
			return x
		}
	}
	return 0
}

// spread is how far the agent is from the farthest object.
func (s *search) spread(p *point) int64 {
	spread := p.at[zone.Agent].Distance(p.at[zone.Origin])
	if s.goal != neverStops {
		spread = max(spread, p.at[zone.Agent].Distance(p.at[zone.Target]))
	}
	for x := zone.FirstPebble; x < zone.FirstPebble+zone.Object(s.Pebbles); x++ {
		if p.lies(x) {
			spread = max(spread, p.at[zone.Agent].Distance(p.at[x]))
		}
	}
	return spread
}

// undo returns the point from which an arrow leads to p, if it does.
func (s *search) undo(p point, a arrow) (point, bool) {
	before := p
	before.Location, before.at[zone.Agent] = a.from.at, p.at[zone.Agent].Sub(a.move.Port.Shift().Times(unit))
	if a.move.Act == mealy.Pick {
		before.at[a.pebble] = before.at[zone.Agent]
	}
	after := before
	if s.walk(&after, 1, nil) != goesOn || after.Location != p.Location || after.at[zone.Agent] != p.at[zone.Agent] {
		return before, false
	}
	return before, a.move.Act != mealy.Drop || after.at[a.pebble] == p.at[a.pebble]
}
