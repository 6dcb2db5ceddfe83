// Package builtins is where Starlark meets the grid. It compiles scripts, gives
// them take, drop, pick and the senses, and turns each into an explicit Mealy
// automaton: Compile gives a Script, and Script.TableFor its Table.
//
// The automaton's walk is the script's walk: two points of a script share a
// state only if everything that can decide their future is equal.
package builtins

import (
	"io"

	"wedgelab/builtins/internal/agent"
)

// A Source is the Text of a script, with its Name as messages show it, and the
// Dir where its loads are looked for.
type Source = agent.Source

// Read decodes a script from r, in any usual encoding.
func Read(name string, r io.Reader) (Source, error) { return agent.Read(name, r) }

// Open returns a built-in script, for a name that begins with @, or else a file.
func Open(name string) (Source, error) { return agent.Open(name) }

// Suggest returns " (did you mean x?)" for the known name nearest to a misspelt one, or "".
func Suggest(name string, known []string) string { return agent.Suggest(name, known) }

// A Script is a compiled script, for any wedge. It is safe for concurrent use.
// Its Program gives its Name and Warnings, the Text and the Line of each Place,
// and a NewStepper.
type Script struct{ *agent.Program }

// Compile checks a script and the files that it loads. Params holds a Starlark
// expression for each name that the script's calls of param are to find.
func Compile(src Source, params map[string]string) (*Script, error) {
	program, err := agent.Compile(src, params)
	if err != nil {
		return nil, err
	}
	return &Script{program}, nil
}

type (
	// A Place is a Line of a File, and the Function that it is in.
	Place = agent.Place
	// A Stop is a script's failure to make another move: a Reason, a Message, and the Stack of calls.
	Stop = agent.Stop
	// A Reason says why a script makes no move.
	Reason = agent.Reason
)

// The reasons.
const (
	Halted      = agent.Halted      // it reached its end
	Illegal     = agent.Illegal     // it tried what the model forbids
	Failed      = agent.Failed      // it raised an error, or computes without moving
	TooLarge    = agent.TooLarge    // one of its values outgrew the limits
	Declined    = agent.Declined    // one of its assumptions does not hold
	OutOfStates = agent.OutOfStates // its table has spent the state budget
	Interrupted = agent.Interrupted // the context ended
)

type (
	// A Stepper runs a script move by move or statement by statement, with all its variables to look at.
	Stepper = agent.Stepper
	// A World is where a Stepper walks: it senses, moves and prints for real.
	World = agent.World
	// A Scope is the variables of one call, or the globals.
	Scope = agent.Scope
	// A Variable is a name and its value, as text.
	Variable = agent.Variable
)
