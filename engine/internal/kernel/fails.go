package kernel

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/scheme"
	"wedgelab/engine/internal/trace"
)

// A Refutation is a walk that misses a node: all of it as a path, or else a path that leads into an invariant.
type Refutation struct {
	NeverVisited grid.Node // in the grid's own coordinates
	Path         scheme.Path
	Onward       *scheme.Onward // may be nil
}

// Fails checks that an automaton never visits a node that it must, from the one origin and start of a scope.
// It reports whether the walk is endless, and else it halts or comes to an illegal move.
// Used tells which rules of an Onward the path leads to.
func Fails(s *linear.Solver, m *mealy.Automaton, scope Scope, r Refutation) (endless bool, used []bool, err error) {
	defer linear.Catch(&err)
	err = cmp.Or(scheme.In("automaton", m.Validate()), scheme.In("wedge", scope.Check()), scheme.In("path", r.Path.Check(0)))
	if err == nil && r.Onward != nil {
		err = scheme.In("onward", cmp.Or(scheme.CheckRules(r.Onward.Rules, m, scheme.Continues), scheme.In("entry", r.Onward.Entry.Check())))
	}
	if scope = scope.Settled(); err == nil && (scope.Origin == nil || scope.Start == nil) {
		err = errors.New("wedge: a claim that the automaton fails must name one origin and one start")
	}
	if err != nil {
		return false, nil, err
	}
	l := layout.New(scope.Shape, *scope.Origin, scope.Obstacles)
	start, node := scope.Start.Sub(l.Corner), r.NeverVisited.Sub(l.Corner)
	if err = Owed(s, l, *scope.Start, r.NeverVisited); err != nil {
		return false, nil, err
	}

	tracer := &trace.Tracer{Solver: s, Automaton: m, Layout: l, Strict: true}
	way := &scheme.Rule{State: mealy.Start, At: []layout.Position{layout.Fixed(start)}, Path: r.Path}
	t, err := avoids(tracer, way, node)
	switch {
	case err != nil:
		return false, nil, fmt.Errorf("path: %w", err)
	case t.Forever && r.Onward != nil:
		return false, nil, errors.New("onward: it follows a loop that never ends")
	case t.Forever:
		return true, nil, nil
	case r.Onward != nil:
		used, err = checkOnward(tracer, r.Onward, way, t, node)
		return true, used, scheme.In("onward", err)
	}
	// A path that is only the beginning of the walk could stop short of the node.
	last := trace.AgentAt(t.State, t.At, &linear.Point{})
	if _, moves := last.Step(m, l); moves {
		return false, nil, errors.New("path: the walk goes on after its end")
	}
	return false, nil, nil
}

// checkOnward shows that some rules are an inductive invariant, into which a way leads, and that none visits a node.
func checkOnward(tracer *trace.Tracer, onward *scheme.Onward, way *scheme.Rule, end *trace.Trace, node grid.Node) (used []bool, err error) {
	first, err := continues(tracer.Solver, onward.Rules, way, end, math.MaxInt, onward.Entry)
	if err != nil {
		return nil, fmt.Errorf("entry: %w", err)
	}
	next := make([][]int, len(onward.Rules))
	for i := range onward.Rules {
		rule := &onward.Rules[i]
		t, err := avoids(tracer, rule, node)
		switch {
		case err != nil:
		case rule.Ranked() || t.Forever && len(rule.Cover) > 0:
			err = errors.New("it has a level, a rank or a cover that nothing checks")
		case t.Forever:
		case !trace.HasSteps(rule.Path):
			// Rules without a step could lead to one another, and tell nothing of the rest of the walk.
			err = errors.New("it may make no step")
		default:
			next[i], err = continues(tracer.Solver, onward.Rules, rule, t, math.MaxInt, rule.Cover)
		}
		if err != nil {
			return nil, fmt.Errorf("rule %d: %w", i, err)
		}
	}
	return reachable(first, next), nil
}

// Owed says why an agent need not visit a node, if it need not. Every automaton misses one that
// lies outside the wedge, or that it cannot reach. Both nodes are in the grid's own coordinates.
func Owed(s *linear.Solver, l *layout.Layout, start, node grid.Node) (err error) {
	switch {
	case !grid.Around(grid.Node{}, 1<<50).Contains(node):
		err = linear.Overflow
	case !l.Contains(node.Sub(l.Corner)):
		err = fmt.Errorf("%v is not a node of the wedge", node)
	case !joined(s, l, start.Sub(l.Corner), node.Sub(l.Corner)):
		err = fmt.Errorf("no path leads to %v from the start", node)
	}
	return scheme.In("never_visited", err)
}

// joined reports whether free edges lead from one node to another. A world has at most one infinite component.
func joined(s *linear.Solver, l *layout.Layout, from, to grid.Node) bool {
	if !l.MayPart() {
		return true
	}
	nodes, finite := l.Flood(s, from)
	if finite {
		return slices.Contains(nodes, to)
	}
	_, finite = l.Flood(s, to)
	return !finite
}

// avoids traces a rule, and shows that no step of it is on a node.
func avoids(tracer *trace.Tracer, rule *scheme.Rule, node grid.Node) (*trace.Trace, error) {
	t, err := tracer.Rule(rule)
	if err != nil {
		return nil, err
	}
	for _, run := range t.Runs {
		if reaches(tracer.Solver, layout.Position(run.First.Coords[rule.Params:]), run.First.Bounds, run.Offsets, node) {
			return nil, fmt.Errorf("item %d visits %v", run.Place[0], node.Add(tracer.Layout.Corner))
		}
	}
	return t, nil
}

// reaches reports whether a position, shifted by one of some offsets, can be a node. One box around them clears most at once.
func reaches(s *linear.Solver, first layout.Position, bounds []linear.Form, offsets []grid.Node, node grid.Node) bool {
	box := grid.Around(node.Sub(offsets[0]), 0)
	for _, offset := range offsets {
		box = box.Include(node.Sub(offset))
	}
	half := len(offsets) / 2
	return s.Any(bounds, first.In(layout.Box(box))...) &&
		(half == 0 || reaches(s, first, bounds, offsets[:half], node) || reaches(s, first, bounds, offsets[half:], node))
}
