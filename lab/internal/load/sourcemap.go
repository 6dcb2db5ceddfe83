package load

import (
	"context"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

// A SourceMap leads from an automaton back to its text. That of a stored
// automaton has no files, and its only variable is the state.
type SourceMap interface {
	// Files lists the names of the script's file and of those that it loads.
	Files() []string
	// Text returns one of those files.
	Text(file string) string
	// Line returns the source line of a place, without its indentation.
	Line(builtins.Place) string
	// BeginsStatement reports whether a stepper can pause at a line.
	BeginsStatement(builtins.Place) bool
	// Stepper returns a stepper at the start.
	Stepper(context.Context) (Stepper, error)
	// Resumable returns a machine for one walk, which builds no more than so many states.
	Resumable(ctx context.Context, maxStates int) (Resumable, error)
}

// A Resumable is a machine whose walk a stepper can take over.
type Resumable interface {
	Machine
	// Resume returns a stepper in a state that a walk has reached.
	Resume(ctx context.Context, s automaton.State, carried int) (Stepper, error)
}

// A Stepper makes an automaton's walk with all its variables to look at. The methods are those of builtins.Stepper.
type Stepper interface {
	Step(context.Context, builtins.World) (moved bool, stop *builtins.Stop)
	PauseWhen(wants func(file string, line int) bool)
	Stack() []builtins.Place
	Scopes(width int) []builtins.Scope
	Carried() int
	Compass() grid.Frame
}
