package outline

import (
	"context"
	"errors"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/trace"
	"wedgelab/engine/verifier"
)

// A Visit says when a walk is first on a node.
type Visit struct {
	// Round is -1 for the way in.
	Round int64
	// Part is an index of Walk.Parts.
	Part int
}

// Visits finds the first visit to each node of a box, however late that is, for a walk without parameters.
func (w *Walk) Visits(ctx context.Context, box grid.Rect) (first map[grid.Node]Visit, err error) {
	defer linear.Catch(&err)
	if w.Rule.Params > 0 {
		return nil, errors.New("the walk has parameters")
	}
	var partOf []int
	for i, part := range w.Parts() {
		for range part {
			partOf = append(partOf, i)
		}
	}
	first, corner := map[grid.Node]Visit{}, w.Wedge.Corner()
	solver := linear.NewSolver(ctx, 3*verifier.Work)
	for i := range w.trace.Runs {
		run := &w.trace.Runs[i]
		inRounds := w.Rounds != nil && run.Place[0] == len(w.Way)
		eachFirstNode(solver, run, box.Add(corner.Times(-1)), inRounds, func(node grid.Node, round int64) {
			visit := Visit{Round: -1}
			if inRounds {
				visit = Visit{round, partOf[run.Place[1]]}
			}
			solver.Spend(len(run.Offsets))
			for _, offset := range run.Offsets {
				n := corner.Add(node).Add(offset)
				// The runs come in the order of the path, so within a round the earlier part stays.
				if earlier, seen := first[n]; box.Contains(n) && (!seen || visit.Round < earlier.Round) {
					first[n] = visit
				}
			}
		})
	}
	return first, nil
}

// eachFirstNode yields each node from which a run comes near a box, once, with the least round that makes it there.
func eachFirstNode(s *linear.Solver, run *trace.Run, box grid.Rect, inRounds bool, yield func(node grid.Node, round int64)) {
	var reach grid.Rect
	for _, offset := range run.Offsets {
		reach = reach.Include(offset)
	}
	at := layout.Position(run.First.Coords)
	for boxes := []grid.Rect{{Min: box.Min.Sub(reach.Max), Max: box.Max.Sub(reach.Min)}}; len(boxes) > 0; {
		b := boxes[len(boxes)-1]
		boxes = boxes[:len(boxes)-1]
		if b.Empty() {
			continue
		}
		p, found := s.Find(run.First.Bounds, at.In(layout.Box(b))...)
		if !found {
			continue
		}
		n := at.At(&p)
		if inRounds {
			p[1] = leastRound(s, append(at.In(layout.Box(grid.Around(n, 0))), run.First.Bounds...), p[1])
		}
		yield(n, p[1])
		// What is left of the box: the rows below and above the node, and its own row to either side.
		boxes = append(boxes,
			grid.Rect{Min: b.Min, Max: grid.Node{X: b.Max.X, Y: n.Y - 1}},
			grid.Rect{Min: grid.Node{X: b.Min.X, Y: n.Y + 1}, Max: b.Max},
			grid.Rect{Min: grid.Node{X: b.Min.X, Y: n.Y}, Max: grid.Node{X: n.X - 1, Y: n.Y}},
			grid.Rect{Min: grid.Node{X: n.X + 1, Y: n.Y}, Max: grid.Node{X: b.Max.X, Y: n.Y}},
		)
	}
}

// leastRound lowers a value of variable 1 that meets some bounds.
func leastRound(s *linear.Solver, bounds []linear.Form, round int64) int64 {
	// The solver favours small values, so the first try is that this is the least already.
	for low, try := int64(0), round-1; low < round; try = low + (round-low-1)/2 {
		p, found := s.Find(bounds, linear.Form{try, -1})
		if found {
			round = p[1]
		} else {
			low = try + 1
		}
	}
	return round
}

// Track returns the nodes of round t in order, for a walk without parameters.
// It returns nil if they are more than limit, or depend on a subroutine.
func (w *Walk) Track(t int64, limit int) (nodes []grid.Node) {
	var err error
	defer linear.Catch(&err)
	values := linear.Point{1: t}
	track := []grid.Node{w.RoundBegins()[0].At(&values).Add(w.Wedge.Corner())}
	var add func(items []Item, vars int) bool
	add = func(items []Item, vars int) bool {
		for _, item := range items {
			// An item costs one too, so that loops with no step cannot go on for long.
			limit -= 1 + len(item.Moves)
			if limit < 0 || item.Call != nil {
				return false
			}
			for _, move := range item.Moves {
				track = append(track, track[len(track)-1].Add(move.Port.Shift()))
			}
			for i := int64(0); item.Body != nil && i < item.Loop.Count.At(&values); i++ {
				values[vars+1] = i
				if !add(item.Body, vars+1) {
					return false
				}
			}
		}
		return true
	}
	if !add(w.Rounds.Body, 1) {
		return nil
	}
	return track
}
