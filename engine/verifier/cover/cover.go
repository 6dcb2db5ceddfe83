// Package cover keeps the released names of the check that sets cover another.
//
// Deprecated: These are the insides of package verifier, and live in engine/internal/cover.
package cover

import "wedgelab/engine/internal/cover"

type (
	// Family has moved.
	Family = cover.Family
	// Parts has moved.
	Parts = cover.Parts
	// Problem has moved.
	Problem = cover.Problem
)

// The functions.
var (
	Check     = cover.Check
	Equal     = cover.Equal
	NewFamily = cover.NewFamily
	Sliced    = cover.Sliced
	Split     = cover.Split
	Use       = cover.Use
)
