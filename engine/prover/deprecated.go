package prover

import (
	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/accelerate"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/trace"
	oldlayout "wedgelab/engine/verifier/layout"
	oldtrace "wedgelab/engine/verifier/trace"
)

// Fold returns a path for as much of the walk from a configuration as some work and so many items allow.
//
// Deprecated: This is a step of the search. Use Prove, or package phase to skip steps.
func Fold(solver *linear.Solver, m *automaton.Mealy, l *oldlayout.Layout, from oldtrace.Agent, work int64, items int) certificate.Path {
	return accelerate.New(solver, (*mealy.Automaton)(m), l.Layout, trace.Agent(from)).Prefix(work, items)
}

// Round returns the path of one round of a loop that has no other around it.
//
// Deprecated: This is a step of the search.
func Round(loop *certificate.Loop, round int64) certificate.Path {
	return accelerate.Round(loop, round)
}

// A Sheet is the points of a coset, given as by Set.Echelon, that meet some bounds on their coordinates.
//
// Deprecated: This is a step of the search.
type Sheet struct {
	Coords []linear.Form
	Pivots []int
	Bounds []linear.Form
}

// Sheets returns sheets that together have the points of a finite set. It may panic with a verifier.Limit.
//
// Deprecated: This is a step of the search.
func Sheets(solver *linear.Solver, set linear.Set) (sheets []Sheet) {
	for _, z := range accelerate.ZPolyhedra(solver, set) {
		sheets = append(sheets, Sheet{z.Coords, z.Pivots, z.Sides})
	}
	return sheets
}
