package prover

// This file refutes one origin and start by zones: a plain walk shows a node that seems to be left out, and zones prove it.

import (
	"cmp"
	"errors"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/trace"
	"wedgelab/engine/internal/zone"
	"wedgelab/engine/internal/zonecheck"
	"wedgelab/engine/internal/zonesearch"
	"wedgelab/engine/wedge"
)

// watchRadius is how far from the start a node that is left out is looked for.
const watchRadius = 12

// stepOn takes a step in a wedge, and reports whether there was one.
func stepOn(w *wedge.Wedge, m *automaton.Mealy, a *trace.Agent) bool {
	in := automaton.Sense(w.Free(a.Node), slices.Contains(a.Pebbles, a.Node))
	return a.Take(m.Step(a.State, in), in, m.Pebbles)
}

// leftOut walks until no new node near the start has come for a long time, and returns those that have not, nearest first.
// It gives the step at which it was last on each of the others, and none of either if the walk ends.
func (z *zoner) leftOut(w *wedge.Wedge, start grid.Node, target *grid.Node) (missed []grid.Node, last map[grid.Node]int64) {
	near := grid.Around(start, watchRadius)
	if target != nil {
		near = grid.Around(start.Add(*target), 2)
	}
	last, agent := map[grid.Node]int64{}, trace.Agent{Node: start}
	least := 2048*int64(z.automaton.States()) + 64*near.Max.Distance(start)*near.Min.Distance(start)
	for step, latest := int64(0), int64(0); step < min(least+8*latest, 1<<22); step++ {
		if near.Contains(agent.Node) {
			if _, seen := last[agent.Node]; !seen {
				latest = step
			}
			last[agent.Node] = step
		}
		if step%16 == 0 {
			z.pay(zonesearch.Result{Work: 1})
		}
		if !stepOn(w, z.automaton, &agent) || z.left < 0 {
			return nil, nil
		}
	}
	for y := near.Min.Y; y <= near.Max.Y; y++ {
		for x := near.Min.X; x <= near.Max.X; x++ {
			if _, seen := last[grid.Node{X: x, Y: y}]; !seen && w.Contains(grid.Node{X: x, Y: y}) {
				missed = append(missed, grid.Node{X: x, Y: y})
			}
		}
	}
	slices.SortStableFunc(missed, func(a, b grid.Node) int { return cmp.Compare(a.Distance(start), b.Distance(start)) })
	return missed, last
}

// failsAt looks for a refutation at one place, of a node near the start or else near a target that counts from it.
func (z *zoner) failsAt(at place, target *grid.Node) *certificate.Certificate {
	scope := z.scopeOf(at)
	if z.left <= 0 || z.ctx.Err() != nil || scope.Check() != nil {
		return nil
	}
	w, _ := wedge.New(scope.Shape, *scope.Origin) // Check has vouched for it
	missed, last := z.leftOut(w, *scope.Start, target)
	l, solver := z.layoutAt(scope.Shape, *scope.Origin), linear.NewSolver(z.ctx, z.work/16)
	missed = slices.DeleteFunc(missed, func(n grid.Node) bool { return owed(solver, l, *scope.Start, n) != nil })
	if len(missed) == 0 {
		return nil
	}
	// The nearest node makes the best example. One that the walk keeps far from is the easiest to prove.
	clearance := func(n grid.Node) int64 {
		least := grid.Forever
		for seen := range last {
			least = min(least, n.Distance(seen))
		}
		return least
	}
	for try, node := range slices.Compact([]grid.Node{missed[0], slices.MaxFunc(missed, func(a, b grid.Node) int { return cmp.Compare(clearance(a), clearance(b)) })}) {
		// The steps that come near the node are taken plainly, if they end early.
		var steps int64
		for seen, step := range last {
			if node.Distance(seen) <= 2 {
				steps = max(steps, step+1)
			}
		}
		steps = min(steps, zonecheck.MaxSteps/64)
		if g := z.avoids(w, *scope.Start, node, steps, uint64(try)); g != nil {
			return &certificate.Certificate{Format: certificate.Format, Claim: certificate.Fails, Automaton: z.automaton, Wedge: scope.Written(), NeverVisited: &node, Zones: g}
		}
	}
	return nil
}

func owed(s *linear.Solver, l *layout.Layout, start, node grid.Node) (err error) {
	defer linear.Catch(&err)
	return kernel.Owed(s, l, start, node)
}

// avoids looks for zones that hold the walk after some steps, and keep it off a node.
func (z *zoner) avoids(w *wedge.Wedge, start, node grid.Node, steps int64, seed uint64) *zone.Graph {
	agent := trace.Agent{Node: start}
	for range steps {
		stepOn(w, z.automaton, &agent)
	}
	nodes := append([]grid.Node{zone.Agent: agent.Node, zone.Target: node, zone.Origin: {}}, agent.Pebbles...)
	for _, size := range []int64{usualSize, zone.MaxComponent / 4} {
		wedges, found := z.wedges(size)
		if !found {
			break
		}
		// A free boundary plays no part in the walk.
		if wedges.Kind != wedge.Walled {
			wedges, _ = wholeGrid(wedges)
		}
		problem := zonesearch.Problem{Automaton: (*mealy.Automaton)(z.automaton), Wedges: wedges, Origin: new(w.Origin()), Work: z.left / 8, Seed: seed}
		r, err := zonesearch.Avoid(z.ctx, problem, zone.Location{State: agent.State, Laid: 1<<len(agent.Pebbles) - 1}, nodes)
		if z.pay(r); err == nil {
			r.Graph.Steps = steps
			return r.Graph
		} else if errors.Is(err, zonesearch.ErrWork) {
			break
		}
	}
	return nil
}
