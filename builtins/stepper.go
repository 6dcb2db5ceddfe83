package builtins

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"wedgelab/builtins/internal/agent"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// A World is where a script walks when it runs for real, without a table.
// If it also has a method Face(grid.Frame), that is told the script's compass before each Take.
type World interface {
	// Sense returns what the agent senses where it stands.
	Sense() automaton.Input
	// SetPebble says whether a pebble lies there now.
	SetPebble(here bool)
	// Take moves the agent through a free port, unless it refuses to. Work is
	// what the script has computed since its last move, and line where it is in its own file, or 0.
	Take(port grid.Port, work int64, line int) bool
	// Print receives a line that the script prints.
	Print(line string)
}

// A Stepper runs a script move by move or statement by statement, with all its
// variables to look at. It is not safe for concurrent use.
type Stepper struct{ stepper *agent.Stepper }

// NewStepper returns a stepper before the script's first statement.
func (s *Script) NewStepper(ctx context.Context, shape wedge.Shape, pebbles int) (*Stepper, error) {
	stepper, err := s.program.NewStepper(ctx, shape, pebbles)
	return &Stepper{stepper}, err
}

// Stepper returns a stepper in a state of the table. A variable that the script
// will not read again is no part of a state, so it is unbound until it is next assigned.
func (t *Table) Stepper(ctx context.Context, s automaton.State) (*Stepper, error) {
	a, err := agent.New(ctx, t.agent.Program, t.class.Shape, t.pebbles)
	if err != nil {
		return nil, err
	}
	// A snapshot serves only the machine that made it, so the new one is given the inputs that first led there.
	var inputs []automaton.Input
	for ; s != automaton.Start; s = t.states[s].from {
		inputs = append(inputs, t.states[s].by)
	}
	for _, in := range slices.Backward(inputs) {
		_, stop := a.Step(ctx, in)
		if stop != nil {
			return nil, cmp.Or(ctx.Err(), errors.New(stop.Message))
		}
	}
	return &Stepper{a.Stepper()}, a.Machine.Forget()
}

// Step runs up to the next move and makes it. It returns false and no Stop if
// it has paused first, and a Stop whose reason is Interrupted if the world refused the move.
func (s *Stepper) Step(ctx context.Context, w World) (moved bool, stop *Stop) {
	moved, why := s.stepper.Step(ctx, w)
	return moved, stopOf(why)
}

// PauseWhen makes Step ask before each statement whether to pause, or never if wants is nil.
func (s *Stepper) PauseWhen(wants func(file string, line int) bool) { s.stepper.PauseWhen(wants) }

// Stack returns the calls in progress, outermost first.
func (s *Stepper) Stack() []Place { return placesOf(s.stepper.Stack()) }

// Carried counts the pebbles that the agent carries.
func (s *Stepper) Carried() int { return s.stepper.Carried() }

// Compass returns the symmetry that takes the true ports to those that the script faces.
func (s *Stepper) Compass() grid.Frame { return s.stepper.Compass() }

// A Scope is the variables of one call, or the globals.
type Scope struct {
	Function  string // empty for the globals
	Variables []Variable
}

// A Variable is a name and its value, as far as that fits a given width.
type Variable struct {
	Name, Value string
	Function    bool
}

// Scopes returns the globals, and then the calls in progress that have variables, outermost
// first. With no width, it leaves out the values.
func (s *Stepper) Scopes(width int) []Scope {
	return convert(s.stepper.Scopes(width), func(scope agent.Scope) Scope {
		return Scope{scope.Function, convert(scope.Variables, func(v agent.Variable) Variable { return Variable(v) })}
	})
}
