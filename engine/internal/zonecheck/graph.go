// Package zonecheck is the verifier of proofs by zones. Package zone has the theory.
//
// It checks that the first zones lie in nodes of the graph, that each step from
// a node leads into one of its successors, and, for a claim to explore, that a
// lexicographic rank falls on that step. It searches for nothing.
package zonecheck

import (
	"errors"
	"fmt"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/zone"
)

// PolygonWork is what it costs to tighten a usual polygon, in the work of the kernel.
const PolygonWork = 30

// stepsPerWork prices a polygon of many sides or long scans, which may take a thousand times as long as a usual one.
const stepsPerWork = 8

// maxBounds limits the bounds of all zones together, with those that say nothing, to some 400 MB.
const maxBounds = 1 << 24

// A checker is a graph whose shape is known to be right.
type checker struct {
	*zone.Model
	*zone.Graph
	solver    *linear.Solver // it keeps the account of work, and panics with a Limit
	automaton *mealy.Automaton
	zones     []zone.Zone
	// used marks the nodes that a start leads to, and queue has those that are still to be checked.
	used  []bool
	queue []int
}

func newChecker(s *linear.Solver, a *mealy.Automaton, model *zone.Model, g *zone.Graph) (*checker, error) {
	c := &checker{Model: model, Graph: g, solver: s, automaton: a, used: make([]bool, len(g.Nodes))}
	c.Meter = func(steps int) { s.Spend(max(PolygonWork, steps/stepsPerWork)) }
	if len(g.Nodes)*len(c.All()) > maxBounds {
		return nil, fmt.Errorf("nodes: their zones pass the limit of %d bounds: %w", maxBounds, linear.Overflow)
	}
	for i, r := range g.Parts {
		if r != nil && !c.names(int64(r.X), int64(r.Y), int64(r.Form)) {
			return nil, fmt.Errorf("part %d: its measure names no two objects and form", i)
		}
	}
	named := make([]bool, len(g.Parts))
	for i, n := range g.Nodes {
		s.Spend(PolygonWork)
		z, err := c.read(n)
		if err != nil {
			return nil, fmt.Errorf("node %d: %w", i, err)
		}
		c.zones = append(c.zones, z)
		for _, r := range n.Ranks {
			named[r.Part] = true
		}
	}
	if i := slices.Index(named, false); i >= 0 {
		return nil, fmt.Errorf("part %d: no node is in it", i)
	}
	return c, nil
}

func (c *checker) names(x, y, form int64) bool {
	return x != y && min(x, y, form) >= 0 && max(x, y) < int64(c.Objects) && form < int64(len(c.Forms))
}

func within(numbers ...int64) bool {
	return slices.Min(numbers) >= -zone.MaxBound && slices.Max(numbers) <= zone.MaxBound
}

// read checks the shape of a node, and returns its zone.
func (c *checker) read(n zone.Node) (zone.Zone, error) {
	switch {
	case n.State < 0 || int(n.State) >= c.automaton.States():
		return nil, fmt.Errorf("there is no state %d", n.State)
	case n.Laid < 0 || n.Laid >= 1<<c.Pebbles:
		return nil, errors.New("laid: there are not so many pebbles")
	case n.Along < 0 || n.Along >= len(c.Forms) || !c.Forms[n.Along].Exact():
		return nil, errors.New("along: it is no exact form")
	case slices.ContainsFunc(n.Next, func(i int) bool { return i < 0 || i >= len(c.Nodes) }):
		return nil, errors.New("next: there is no such node")
	}
	for i := 1; i < len(n.Next); i++ {
		if n.Next[i-1] >= n.Next[i] {
			return nil, errors.New("next: the numbers must rise")
		}
	}
	for level, r := range n.Ranks {
		if r.Part < 0 || r.Part >= len(c.Parts) || !within(r.Offset[0], r.Offset[1]) {
			return nil, errors.New("ranks: one names no part, or has too large an offset")
		}
		if c.Parts[r.Part] == nil && (r != zone.Rank{Part: r.Part} || level+1 < len(n.Ranks)) {
			return nil, errors.New("ranks: nothing checks what follows a part with no measure")
		}
	}
	carried := func(x int64) bool {
		pebble := x - int64(zone.FirstPebble)
		return pebble >= 0 && pebble < int64(c.Pebbles) && n.Laid>>pebble&1 == 0
	}
	z := c.All()
	for i, b := range n.Bounds {
		// The arithmetic takes the two numbers of a bound on an exact form to be one.
		if !c.names(b[0], b[1], b[2]) || !within(b[3], b[4]) || b[5]&^1 != 0 || c.Forms[b[2]].Exact() && b[3] != b[4] {
			return nil, fmt.Errorf("bound %d is malformed", i)
		}
		if carried(b[0]) || carried(b[1]) {
			return nil, fmt.Errorf("bound %d is on a pebble that is carried", i)
		}
		at := c.Index(zone.Object(b[0]), zone.Object(b[1]), int(b[2]))
		if z[at].Finite() {
			return nil, fmt.Errorf("bound %d is on the same difference as an earlier one", i)
		}
		z[at] = b.Atom().Bound
	}
	return z, nil
}

func (c *checker) location(i int) zone.Location {
	return zone.Location{State: c.Nodes[i].State, Laid: uint8(c.Nodes[i].Laid)}
}

// holds reports whether node i holds a zone at a location.
func (c *checker) holds(i int, at zone.Location, z zone.Zone) bool {
	if c.solver.Spend(1); c.location(i) != at {
		return false
	}
	c.solver.Spend(PolygonWork)
	return z.Within(c.zones[i])
}

func (c *checker) use(i int) {
	if !c.used[i] {
		c.used[i], c.queue = true, append(c.queue, i)
	}
}

// begin finds the node of a first zone.
func (c *checker) begin(at zone.Location, z zone.Zone) error {
	for i := range c.Nodes {
		if c.holds(i, at, z) {
			c.use(i)
			return nil
		}
	}
	return errors.New("no node holds the beginning of the walk")
}

// checkAll checks every node, since a reader takes each for true. It marks those that the first ones lead to.
func (c *checker) checkAll(check func(i int) error) (used []bool, err error) {
	err = c.follow(check)
	used = slices.Clone(c.used)
	for i := 0; i < len(used) && err == nil; i++ {
		c.use(i)
		err = c.follow(check)
	}
	return used, err
}

// follow checks each node of the queue, and each that those lead to.
func (c *checker) follow(check func(i int) error) error {
	for ; len(c.queue) > 0; c.queue = c.queue[1:] {
		if err := check(c.queue[0]); err != nil {
			return fmt.Errorf("node %d: %w", c.queue[0], err)
		}
	}
	return nil
}

// leads reports whether a successor of node i holds a zone, with a rank that falls if it must.
func (c *checker) leads(i int, b zone.Branch, part zone.Zone, ranked bool) bool {
	after := c.After(b, part)
	for _, next := range c.Nodes[i].Next {
		if c.holds(next, b.To, after) && (!ranked || c.falls(i, next, b.Move.Port)) {
			c.use(next)
			return true
		}
	}
	return false
}

// explores checks that from each point of a node the agent is on the target, or takes a step on which the rank falls.
func (c *checker) explores(i int) error {
	for _, b := range c.Branches(c.automaton, c.location(i), c.zones[i], c.Nodes[i].Along) {
		if !b.Stops && c.leads(i, b, b.Zone, true) {
			continue
		}
		// Where the agent is on the target it has done its job, and what comes next does not matter.
		for _, part := range c.Apart(b.Zone, zone.Agent, zone.Target, c.Nodes[i].Along) {
			if b.Stops {
				return errors.New("the walk may end there, away from the target")
			}
			if !c.leads(i, b, part, true) {
				return fmt.Errorf("the move %v leads to no successor that holds it with a lower rank", b.Move)
			}
		}
	}
	return nil
}

// falls reports whether the rank falls on a step through a port from one node to another.
func (c *checker) falls(from, to int, port grid.Port) bool {
	for level, before := range c.Nodes[from].Ranks {
		if c.solver.Spend(1); level == len(c.Nodes[to].Ranks) {
			break
		}
		after := c.Nodes[to].Ranks[level]
		measure := c.Parts[before.Part]
		if after.Part != before.Part || measure == nil {
			return after.Part < before.Part
		}
		rise := c.Change(*measure, port, c.location(to))
		rise.A, rise.B = rise.A+after.Offset[0]-before.Offset[0], rise.B+after.Offset[1]-before.Offset[1]
		// A measure that rose anywhere in its part could make up for all that it falls.
		if rise.A > 0 || rise.B > 0 || !rise.Negative() && after.Tie > before.Tie {
			break
		}
		// One that is not bounded could fall for ever.
		if (rise.Negative() || after.Tie < before.Tie) && c.Bounded(*measure, c.location(from), c.zones[from]) {
			return true
		}
	}
	return false
}

// avoids checks that at no point of a node the agent is on the target, and that it goes on into a successor.
func (c *checker) avoids(i int) error {
	if c.With(c.zones[i], zone.Same(zone.Agent, zone.Target)...) != nil {
		return errors.New("the agent may be on the node there")
	}
	for _, b := range c.Branches(c.automaton, c.location(i), c.zones[i], c.Nodes[i].Along) {
		if b.Stops {
			return errors.New("the walk may end there")
		}
		if !c.leads(i, b, b.Zone, false) {
			return fmt.Errorf("the move %v leads to no successor that holds it", b.Move)
		}
	}
	return nil
}
