package verifier

import (
	"errors"
	"fmt"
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

	tracer := trace.Tracer{Solver: s, Automaton: c.Automaton, Layout: l}
	t, err := tracer.Follow(&certificate.Rule{State: automaton.Start, At: []layout.Position{layout.Fixed(start)}, Path: c.Path}, linear.Point{})
	if err != nil {
		return fmt.Errorf("path: %w", err)
	}
	if !t.Forever {
		last := trace.AgentAt(t.State, t.At, &linear.Point{})
		_, moves := last.Step(c.Automaton, l)
		if moves {
			return errors.New("path: the walk goes on after its end")
		}
	}
	run, visited := visits(s, t, node)
	if visited {
		return fmt.Errorf("path: item %d visits %v", run.Place[0], missed)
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

// visits returns the first run of a trace without parameters that visits a node.
func visits(s *linear.Solver, t *trace.Trace, node grid.Node) (*trace.Run, bool) {
	for i := range t.Runs {
		run := &t.Runs[i]
		first := layout.Position(run.First.Coords)
		for _, offset := range run.Offsets {
			at := node.Sub(offset)
			if s.Any(run.First.Bounds, first.In(layout.Box(grid.Around(at, 0)))...) {
				return run, true
			}
		}
	}
	return nil, false
}
