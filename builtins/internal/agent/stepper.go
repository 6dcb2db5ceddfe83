package agent

import (
	"context"
	"maps"
	"slices"

	"go.starlark.net/syntax"

	"wedgelab/builtins/internal/vm"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// A World is where a script walks when it runs for real, without a table.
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

// Face tells a World the compass of the next move, if it has a method Face for that.
func Face(w World, compass grid.Frame) {
	if keeper, keeps := w.(interface{ Face(grid.Frame) }); keeps {
		keeper.Face(compass)
	}
}

// A Stepper runs a script move by move or statement by statement, with all its
// variables to look at. It is not safe for concurrent use.
type Stepper struct{ agent *Agent }

// Stepper returns what steps the agent in a World.
func (a *Agent) Stepper() *Stepper { return &Stepper{a} }

// NewStepper returns a stepper before the script's first statement.
func (s *Program) NewStepper(ctx context.Context, shape wedge.Shape, pebbles int) (*Stepper, error) {
	a, err := New(ctx, s, shape, pebbles)
	return a.Stepper(), err
}

// Step runs up to the next move and makes it. It returns false and no Stop if
// it has paused first, and a Stop whose reason is Interrupted if the world refused the move.
func (s *Stepper) Step(ctx context.Context, w World) (moved bool, stop *Stop) {
	a := s.agent
	resumes := a.Pending == 0
	a.world = w
	move, stop := a.Step(ctx, w.Sense())
	w.SetPebble(a.pebble)
	if stop != nil {
		if _, paused := a.Machine.Paused(); paused {
			return false, nil
		}
		return false, stop
	}
	var work int64
	if resumes {
		work, _ = a.Machine.Spent()
	}
	Face(w, a.Frame)
	if !w.Take(move.Port, work, a.Machine.LineIn(a.Program.name)) {
		return false, &Stop{Reason: Interrupted, Message: "the move was refused", Stack: s.Stack()}
	}
	return true, nil
}

// PauseWhen makes Step ask before each statement whether to pause, or never if wants is nil.
func (s *Stepper) PauseWhen(wants func(file string, line int) bool) {
	if wants == nil {
		s.agent.Machine.PauseWhen(nil)
		return
	}
	s.agent.Machine.PauseWhen(func(pos syntax.Position) bool { return wants(pos.Filename(), int(pos.Line)) })
}

// Stack returns the calls in progress, outermost first.
func (s *Stepper) Stack() []Place {
	frames := s.agent.Machine.Stack()
	if pos, paused := s.agent.Machine.Paused(); paused {
		frames[len(frames)-1].Pos = pos
	}
	return Places(frames)
}

// Files lists the names of the script's file and of those that it loads.
func (s *Program) Files() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(s.code.Files)), func(name string) bool { return s.Text(name) == "" })
}

// BeginsStatement reports whether a stepper can pause at a line.
func (s *Program) BeginsStatement(p Place) bool { return s.code.BeginsStatement(p.File, p.Line) }

// Carried counts the pebbles that the agent carries.
func (s *Stepper) Carried() int { return s.agent.Carried }

// Compass returns the symmetry that takes the true ports to those that the script faces.
func (s *Stepper) Compass() grid.Frame { return s.agent.Frame }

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
	var scopes []Scope
	for i, variables := range s.agent.Machine.Scopes() {
		var scope Scope
		for _, v := range variables {
			scope.Function = v.Function
			variable := Variable{Name: v.Name, Function: v.Value.Type() == "function"}
			if width > 0 {
				variable.Value = vm.Brief(v.Value, width)
			}
			scope.Variables = append(scope.Variables, variable)
		}
		if i == 0 || len(variables) > 0 {
			scopes = append(scopes, scope)
		}
	}
	return scopes
}
