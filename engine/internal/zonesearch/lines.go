package zonesearch

// This file finds the lines that an automaton follows where nothing is in its way.

import (
	"math/big"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/zone"
)

// cycleShifts returns, for each state, the direction of the cycle that it runs into on the empty grid, or zero.
func cycleShifts(a *mealy.Automaton) []grid.Node {
	shifts, seen := make([]grid.Node, a.States()), make([]bool, a.States())
	open := mealy.Sense(grid.AllPorts, false)
	for first := range mealy.State(a.States()) {
		var path []mealy.State
		s, stops := first, false
		for !stops && !seen[s] {
			t := a.Step(s, open)
			seen[s], path, stops, s = true, append(path, s), t.Stops, t.Next
		}
		if stops {
			continue
		}
		shift := shifts[s]
		if i := slices.Index(path, s); i >= 0 {
			for _, q := range path[i:] {
				shift = shift.Add(a.Step(q, open).Port.Shift())
			}
			if g := new(big.Int).GCD(nil, nil, big.NewInt(shift.X), big.NewInt(shift.Y)).Int64(); g > 0 {
				shift = grid.Node{X: shift.X / g, Y: shift.Y / g}
			}
		}
		for _, q := range path {
			shifts[q] = shift
		}
	}
	return shifts
}

// maxLines leaves room for the axes and the boundaries among the forms.
const maxLines = zone.MaxForms - 5

func linesOf(shifts []grid.Node) (lines []grid.Node) {
	for _, v := range shifts {
		fits := len(lines) < maxLines && v.Distance(grid.Node{}) <= zone.MaxComponent
		if fits && v.X != 0 && v.Y != 0 && !slices.Contains(lines, v) && !slices.Contains(lines, v.Times(-1)) {
			lines = append(lines, v)
		}
	}
	return lines
}

// Lines returns a vector along each slanted line that an automaton follows. No cone should have one inside it.
func Lines(a *mealy.Automaton) []grid.Node { return linesOf(cycleShifts(a)) }
