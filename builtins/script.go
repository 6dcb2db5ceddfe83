// Package builtins is where Starlark meets the grid. It compiles scripts, gives
// them take, drop, pick and the senses, and turns each into an explicit Mealy
// automaton: Compile gives a Script, and Script.TableFor its Table.
//
// The automaton's walk is the script's walk: two points of a script share a
// state only if everything that can decide their future is equal.
package builtins

import (
	"context"
	"io"

	"wedgelab/builtins/internal/agent"
	"wedgelab/builtins/internal/source"
	"wedgelab/engine/wedge"
)

// MaxScriptSize bounds the bytes of a script.
const MaxScriptSize = source.MaxSize

// Read decodes a script from r, in any usual encoding.
func Read(name string, r io.Reader) (Source, error) { return agent.Read(name, r) }

// Open returns a built-in script, for a name that begins with @, or else a file.
func Open(name string) (Source, error) { return agent.Open(name) }

// Suggest returns " (did you mean x?)" for the known name nearest to a misspelt one, or "".
func Suggest(name string, known []string) string { return source.Suggest(name, known) }

// A Script is a compiled script, for any wedge. It is safe for concurrent use.
type Script struct {
	program  *agent.Program
	runaways *runaways
}

// Compile checks a script and the files that it loads. Params holds a Starlark
// expression for each name that the script's calls of param are to find.
func Compile(src Source, params map[string]string) (*Script, error) {
	return scriptOf(agent.Compile(src, params))
}

func scriptOf(program *agent.Program, err error) (*Script, error) {
	if err != nil {
		return nil, err
	}
	return &Script{program, new(runaways)}, nil
}

// Name returns the name of the script's source.
func (s *Script) Name() string { return s.program.Name() }

// Warnings lists what compiles but is surely a slip.
func (s *Script) Warnings() []string { return s.program.Warnings() }

// Files lists the names of the script's file and of those that it loads.
func (s *Script) Files() []string { return s.program.Files() }

// Text returns one of those files, by the name in a Place.
func (s *Script) Text(file string) string { return s.program.Text(file) }

// Line returns the source line of a place, without its indentation.
func (s *Script) Line(p Place) string { return s.program.Line(p) }

// BeginsStatement reports whether a stepper can pause at a line.
func (s *Script) BeginsStatement(p Place) bool { return s.program.BeginsStatement(p) }

// NeverCalled says which of the script's functions nothing calls, or returns "".
func (s *Script) NeverCalled() string { return s.program.NeverCalled() }

// NewStepper returns a stepper before the script's first statement.
func (s *Script) NewStepper(ctx context.Context, shape wedge.Shape, pebbles int) (*Stepper, error) {
	return s.program.NewStepper(ctx, shape, pebbles)
}

// Loads lists the paths that compiling a source tries to read, and reports
// whether it got through. If not, those after the error are unknown.
func Loads(src Source) (paths []string, whole bool) { return agent.Loads(src) }

// Dir returns the folder that holds a file, for a Source. Unlike filepath.Dir, it heeds symbolic links.
func Dir(path string) string { return source.Dir(path) }
