package check

// A script can cover a case and still be no explorer. This file holds it to two
// things that one run does not show: the paper's lower bounds, and a memory that
// is the same wherever it starts.

import (
	"fmt"
	"strings"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/words"
)

const (
	// widestRadius ends the search for the failure that a lower bound promises.
	widestRadius = 4096

	// A start is moved outward from at least leastDistance, fourfold each time,
	// until it passes greatestDistance or the states pass mostStates.
	leastDistance    = 16
	greatestDistance = 50_000
	mostStates       = 30_000
)

// probe walks the script of r from a start with no target, until done or for a good while.
func (j *judgement) probe(r *trial.Run, start grid.Node, done func(*walk.Walker) bool) (*walk.Walker, load.Machine, error) {
	machine, err := r.Automaton.Machine(j.ctx)
	if err != nil {
		return nil, nil, err
	}
	maxWork := budget.ForProbe(r.Walker.Work(), start.Distance(r.Case.Start))
	moved := trial.Case{World: r.Case.World, Start: start}
	w := moved.Walker(machine, r.Pebbles, walk.Config{StopWhen: func(w *walk.Walker) bool { return done(w) || w.Work() > maxWork }})
	j.follow(w)
	return w, machine, j.ctx.Err()
}

// holdToLowerBound fails a script that has covered a case with too few pebbles.
func (j *judgement) holdToLowerBound() error {
	first := j.script
	c, fewest := first.Case, first.Automaton.Class.FewestPebbles()
	if first.PebblesUsed >= fewest || !c.World.Endless(c.Start) {
		return nil
	}
	w, _, err := j.probe(first, c.Start, func(w *walk.Walker) bool { return w.PebblesUsed() >= fewest })
	if err != nil || w.PebblesUsed() >= fewest {
		return err
	}
	narrow, began := j.runs, j.work
	for c.Steps = nil; c.Radius < widestRadius && j.work-began < budget.Widening; {
		c.Radius = min(max(4*c.Radius, 4), widestRadius)
		err := j.runAll(c)
		if err != nil || j.settled() {
			return err
		}
		if j.script.PebblesUsed >= fewest {
			j.runs = narrow
			return nil
		}
	}
	a, err := j.patientScript()
	if err != nil {
		return err
	}
	covers := fmt.Sprintf("it covers radius %s with %s", words.Number(c.Radius), words.Count(j.script.PebblesUsed, "pebble"))
	if hasObstacles(c) {
		j.undecided = fmt.Sprintf("%s, which suggests that it fails farther out: without obstacles, and %s", covers, lowerBound(a))
		return nil
	}
	if !breaksLowerBound(a, c) {
		j.undecided = fmt.Sprintf("%s, and may put down more only farther out than it was followed; %s", covers, lowerBound(a))
		return nil
	}
	j.fail(TooFewPebbles, "%s, yet fails: %s", covers, lowerBound(a))
	return nil
}

func lowerBound(a *load.Automaton) string {
	return fmt.Sprintf("by the lower bound of Bhagat and Pelc, no finite automaton explores this wedge with fewer than %s",
		words.Count(a.Class.FewestPebbles(), "pebble"))
}

// breaksLowerBound reports whether an automaton is sure never to have on the ground the pebbles that a case needs.
func breaksLowerBound(a *load.Automaton, c trial.Case) bool {
	fewest := a.Class.FewestPebbles()
	// The theorem does not speak of obstacles.
	return !hasObstacles(c) && c.World.Endless(c.Start) && (a.Pebbles < fewest || a.Finite() && !putsDown(a.Minimal(), fewest))
}

// putsDown reports whether any sequence of inputs makes an automaton have n pebbles on the ground.
func putsDown(m *automaton.Mealy, n int) bool {
	type place struct {
		state automaton.State
		down  int
	}
	first := place{automaton.Start, 0}
	met := map[place]bool{first: true}
	for queue := []place{first}; len(queue) > 0; queue = queue[1:] {
		if queue[0].down >= n {
			return true
		}
		for _, edge := range m.Edges[queue[0].state] {
			next := place{edge.To, queue[0].down}
			switch edge.Act {
			case automaton.Drop:
				next.down++
			case automaton.Pick:
				next.down--
			}
			if next.down >= 0 && !met[next] {
				met[next], queue = true, append(queue, next)
			}
		}
	}
	return false
}

// holdToFixedMemory fails a script whose states grow each time that its start is moved farther out.
func (j *judgement) holdToFixedMemory() error {
	r := j.script
	corner := r.Case.Corner()
	offset := r.Case.Start.Sub(corner)
	if r.Memory == trial.Finite || r.Case.Start.Distance(corner) < leastDistance || j.Start != nil && j.Origin != nil {
		return nil
	}
	states, counts := r.States, []string{fmt.Sprintf("%s from %s nodes out", words.Count(r.States, "state"), words.Number(r.Case.Start.Distance(corner)))}
	for {
		offset = offset.Times(4)
		start, found := r.Case.Wedge().Nearest(corner.Add(offset))
		if !found || r.Case.World.Blocked(start) {
			return nil
		}
		w, machine, err := j.probe(r, start, func(w *walk.Walker) bool { return len(w.Seen()) > 4*max(states, mostStates) })
		if err != nil || len(w.Seen()) <= states+states/50 {
			return err
		}
		states = len(w.Seen())
		j.work += budget.PerState * int64(states)
		counts = append(counts, fmt.Sprintf("%s from %s", words.Number(states), words.Number(start.Distance(corner))))
		if len(counts) < 3 || start.Distance(corner) < greatestDistance && states < mostStates {
			continue
		}
		a, err := j.patientScript()
		if err == nil && !a.Finite() {
			j.fail(GrowsWithDistance, "memory grows with the distance of the start (%s): %s", strings.Join(counts[:3], ", "), machine.Culprit(w.Seen()))
		}
		return err
	}
}
