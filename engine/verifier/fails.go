package verifier

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/verifier/layout"
	"wedgelab/engine/verifier/linear"
	"wedgelab/engine/verifier/trace"
	"wedgelab/engine/wedge"
)

// fails checks that the path is the whole walk, and misses a node that the agent must visit.
func fails(s *linear.Solver, c *certificate.Certificate, scope Scope) error {
	if scope.Origin == nil || scope.Start == nil {
		return errors.New("wedge: a claim that the automaton fails must name one origin and one start")
	}
	w, err := wedge.New(scope.Shape, *scope.Origin)
	if err != nil {
		return err
	}
	missed := *c.NeverVisited
	if min(missed.X, missed.Y) < -1<<50 || max(missed.X, missed.Y) > 1<<50 {
		return fmt.Errorf("never_visited: %w", linear.Overflow)
	}
	l := layout.New(w, scope.Obstacles)
	start, node := scope.Start.Sub(w.Corner()), missed.Sub(w.Corner())
	if !l.Contains(node) {
		return fmt.Errorf("never_visited: %v is not a node of the wedge", missed)
	}
	if !joined(s, l, start, node) {
		return fmt.Errorf("never_visited: no path leads to %v from the start", missed)
	}

	tracer := &trace.Tracer{Solver: s, Automaton: c.Automaton, Layout: l}
	way := &certificate.Rule{State: automaton.Start, At: []layout.Position{layout.Fixed(start)}, Path: c.Path}
	t, err := avoids(tracer, way, node)
	switch {
	case err != nil:
		return fmt.Errorf("path: %w", err)
	case t.Forever && c.Onward != nil:
		return errors.New("onward: it follows a loop that never ends")
	case t.Forever:
		return nil
	case c.Onward != nil:
		return checkOnward(tracer, c.Onward, t.State, Exit(way, t), node)
	}
	last := trace.AgentAt(t.State, t.At, &linear.Point{})
	_, moves := last.Step(c.Automaton, l)
	if moves {
		return errors.New("path: the walk goes on after its end")
	}
	return nil
}

// checkOnward shows that the walk goes from rule to rule for ever, or stays in one, and that none visits a node.
func checkOnward(tracer *trace.Tracer, onward *certificate.Onward, state automaton.State, entry linear.Set, node grid.Node) error {
	err := leadsTo(tracer.Solver, onward.Rules, state, entry, math.MaxInt, onward.Entry)
	if err != nil {
		return fmt.Errorf("onward: entry: %w", err)
	}
	for i := range onward.Rules {
		rule := &onward.Rules[i]
		t, err := avoids(tracer, rule, node)
		switch {
		case err != nil || t.Forever:
		case !trace.HasSteps(rule.Path):
			// Rules without a step could lead to one another, and tell nothing of the rest of the walk.
			err = errors.New("it may make no step")
		default:
			err = leadsTo(tracer.Solver, onward.Rules, t.State, Exit(rule, t), math.MaxInt, rule.Cover)
		}
		if err != nil {
			return fmt.Errorf("onward: rule %d: %w", i, err)
		}
	}
	return nil
}

// joined reports whether free edges lead from one node to another.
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
func avoids(tracer *trace.Tracer, rule *certificate.Rule, node grid.Node) (*trace.Trace, error) {
	t, err := follow(tracer, rule)
	if err != nil {
		return nil, err
	}
	for _, run := range t.Runs {
		first := layout.Position(run.First.Coords[rule.Params:])
		for _, offset := range run.Offsets {
			if tracer.Solver.Any(run.First.Bounds, first.In(layout.Box(grid.Around(node.Sub(offset), 0)))...) {
				return nil, fmt.Errorf("item %d visits %v", run.Place[0], node.Add(tracer.Layout.Wedge.Corner()))
			}
		}
	}
	return t, nil
}
