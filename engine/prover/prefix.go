package prover

// This file lends the folding of a walk to those who want to skip it, and not to prove anything.

import (
	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/cover"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/trace"
	oldlayout "wedgelab/engine/verifier/layout"
	oldtrace "wedgelab/engine/verifier/trace"
)

// Fold returns a path for as much of the walk from a configuration as some work
// and so many items allow. It may end sooner with the walk, or in a loop for ever.
func Fold(solver *linear.Solver, m *automaton.Mealy, l *oldlayout.Layout, from oldtrace.Agent, work int64, items int) certificate.Path {
	s := &search{Solver: solver, machine: (*mealy.Automaton)(m), layout: l.Layout}
	w := s.newWalker(trace.Agent(from))
	s.within(work, func() {
		for !w.ended() && len(w.tokens) < items {
			w.advance()
		}
	})
	return pathOf(w.tokens)
}

// Round returns the path of one round of a loop that has no other around it.
func Round(loop *certificate.Loop, round int64) certificate.Path {
	values := append([]linear.Form{{round}}, trace.Params(linear.Vars-1)...)
	return mapCounts(loop.Body, func(count linear.Form) linear.Form { return count.Of(values) })
}

// A Sheet is the points of a coset that meet some bounds.
type Sheet struct {
	// Coords and Pivots give the coset, as Set.Echelon does.
	Coords []linear.Form
	Pivots []int
	// Bounds has the coordinates as its variables.
	Bounds []linear.Form
}

// Sheets returns sheets that together have the points of a finite set. It may panic with a linear.Limit.
func Sheets(solver *linear.Solver, set linear.Set) []Sheet {
	var sheets []Sheet
	solver.Spend(60)
	echelon, pivots := set.Echelon()
	family := cover.Family{Set: echelon, Pivots: pivots}
	last := 0
	for _, pivot := range pivots {
		last = max(last, pivot)
	}
	further := (&footprints{search: &search{Solver: solver}}).slicesFor(echelon.Bounds, last)
	if further == nil {
		sheet := Sheet{Coords: echelon.Coords, Pivots: pivots}
		for _, bound := range echelon.Bounds {
			onCoords, _ := inCoords(family, len(pivots), bound)
			sheet.Bounds = append(sheet.Bounds, onCoords)
		}
		return []Sheet{sheet}
	}
	for _, slice := range further {
		part, err := cover.Sliced(set, []certificate.Slice{slice})
		if err == nil && solver.Any(part.Bounds) {
			sheets = append(sheets, Sheets(solver, part)...)
		}
	}
	return sheets
}
