package layout

import (
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
)

// A Position is a node whose x and y depend on variables.
type Position [2]linear.Form

// Fixed returns the position that is always n.
func Fixed(n grid.Node) Position { return Position{{n.X}, {n.Y}} }

// At returns the node for some values of the variables.
func (p *Position) At(values *linear.Point) grid.Node {
	return grid.Node{X: p[0].At(values), Y: p[1].At(values)}
}

// Add returns p shifted by v.
func (p Position) Add(v grid.Node) Position { return Position{p[0].Offset(v.X), p[1].Offset(v.Y)} }

// Along returns p shifted count times by v.
func (p Position) Along(v grid.Node, count linear.Form) Position {
	return Position{p[0].Plus(v.X, count), p[1].Plus(v.Y, count)}
}

// In returns the bounds under which p lies in a polygon.
func (p *Position) In(polygon Polygon) []linear.Form {
	return p.appendIn(make([]linear.Form, 0, len(polygon)), polygon)
}

func (p *Position) appendIn(bounds []linear.Form, polygon Polygon) []linear.Form {
	for i := range polygon {
		bounds = append(bounds, polygon[i].Of(p[:]))
	}
	return bounds
}

// A Reading is an agent and its pebbles, at every point that meets some bounds.
type Reading struct {
	Bounds  []linear.Form
	Agent   *Position
	Pebbles []Position
	Allowed mealy.InputSet
}

// Surprises yields bounds that together hold at every point of r where the
// agent's input is not an allowed one. Each has such a point, except beside a
// wall that is not rational, where every input is a surprise. It stops, and
// reports false, when yield does.
func (l *Layout) Surprises(s *linear.Solver, r Reading, yield func(bounds []linear.Form) bool) bool {
	if r.Agent[0].Last() == 0 && r.Agent[1].Last() == 0 {
		free := l.Free(r.Agent.At(&linear.Point{}))
		return l.branch(s, r, mealy.Sense(free, false).Agreeing(mealy.Pebble-1), mealy.Pebble, yield)
	}
	for i := range l.bands {
		near := slices.Concat(r.Bounds, r.Agent.In(l.bands[i].polygon))
		if s.Any(near) && !l.bands[i].avoidedBy(s, r) && !yield(near) {
			return false
		}
	}
	return l.branch(s, r, mealy.AllInputs, 1, yield)
}

// branch tells cases apart by each sense in turn, from the given one on. Within r.Bounds, the input is a possible one.
func (l *Layout) branch(s *linear.Solver, r Reading, possible mealy.InputSet, sense mealy.Input, yield func([]linear.Form) bool) bool {
	if possible&^r.Allowed == 0 {
		return true
	}
	if possible&r.Allowed == 0 {
		return yield(r.Bounds)
	}
	on, off := possible&sense.Agreeing(sense), possible&^sense.Agreeing(sense)
	if on&r.Allowed == (off&r.Allowed)<<sense {
		// This sense makes no difference.
		return l.branch(s, r, possible, sense<<1, yield)
	}
	// To meet something is to find a pebble, or a port blocked.
	met, missed := off, on
	if sense == mealy.Pebble {
		met, missed = on, off
	}
	meetings := l.meetings(s, r, sense)
	within := func(bounds []linear.Form, possible mealy.InputSet) bool {
		return l.branch(s, Reading{bounds, r.Agent, r.Pebbles, r.Allowed}, possible, sense<<1, yield)
	}
	if met&^r.Allowed != 0 {
		for _, meeting := range meetings {
			if !within(slices.Concat(r.Bounds, meeting), met) {
				return false
			}
		}
	}
	return missed&^r.Allowed == 0 || outside(s, r.Bounds, meetings, func(rest []linear.Form) bool { return within(rest, missed) })
}

// meetings returns, for each thing that a sense can meet within r, the bounds under which it does.
func (l *Layout) meetings(s *linear.Solver, r Reading, sense mealy.Input) (found [][]linear.Form) {
	var memory [4]linear.Form
	try := func(bounds []linear.Form) {
		s.Spend(len(bounds))
		bounds, possible := linear.Tidy(bounds)
		if possible && (len(bounds) == 0 || s.Any(r.Bounds, bounds...)) {
			found = append(found, append([]linear.Form(nil), bounds...))
		}
	}
	if sense == mealy.Pebble {
		for i := range r.Pebbles {
			x, y := r.Agent[0].Plus(-1, r.Pebbles[i][0]), r.Agent[1].Plus(-1, r.Pebbles[i][1])
			try(append(memory[:0], x, x.Times(-1), y, y.Times(-1)))
		}
		return found
	}
	port := grid.North
	for mealy.Input(port.Set()) != sense {
		port++
	}
	for _, polygon := range l.blocked[port] {
		try(r.Agent.appendIn(memory[:0], polygon))
	}
	if l.clusters != nil {
		found = l.clusters.hits(found, s, r.Bounds, r.Agent.Add(port.Shift()))
	}
	return found
}

// outside yields parts, none of them empty, that make up what is left of bounds without the holes.
func outside(s *linear.Solver, bounds []linear.Form, holes [][]linear.Form, yield func([]linear.Form) bool) bool {
	if len(holes) == 0 {
		return yield(bounds)
	}
	hole := holes[0]
	for i := range hole {
		rest, possible := linear.Tidy(slices.Concat(bounds, hole[:i], []linear.Form{hole[i].Not()}))
		if possible && s.Any(rest) && !outside(s, rest, holes[1:], yield) {
			return false
		}
	}
	return true
}
