// Package linear keeps the released names of the arithmetic on affine forms.
//
// Deprecated: These are the insides of package verifier, and live in engine/internal/linear.
package linear

import "wedgelab/engine/internal/linear"

type (
	// Form has moved.
	Form = linear.Form
	// Limit has moved.
	Limit = linear.Limit
	// Point has moved.
	Point = linear.Point
	// Set has moved.
	Set = linear.Set
	// Solver has moved.
	Solver = linear.Solver
)

// The constants.
const (
	Vars        = linear.Vars
	Interrupted = linear.Interrupted
	OutOfWork   = linear.OutOfWork
	Overflow    = linear.Overflow
	TooManyVars = linear.TooManyVars
)

// The functions.
var (
	Abs       = linear.Abs
	Add       = linear.Add
	Catch     = linear.Catch
	Classes   = linear.Classes
	Floor     = linear.Floor
	GCD       = linear.GCD
	Holds     = linear.Holds
	Mod       = linear.Mod
	Mul       = linear.Mul
	Narrowest = linear.Narrowest
	NewSolver = linear.NewSolver
	Tidy      = linear.Tidy
	Var       = linear.Var
)
