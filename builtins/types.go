package builtins

import "wedgelab/builtins/internal/agent"

// These types are shared with the packages below this one.
type (
	// A Source is the Text of a script, with its Name as messages show it, and the Dir where its loads are looked for.
	Source = agent.Source
	// A Place is a Line of a script's File, and the Function that it is in.
	Place = agent.Place
	// A Stop is a script's failure to make another move: its Reason, Message and Stack.
	// Limit says that the cause is a limit of wedgelab, and that the script itself might have gone on.
	Stop = agent.Stop
	// A Reason says why a script makes no move.
	Reason = agent.Reason

	// A World is where a script walks when it runs for real, without a table. It has the methods Sense, SetPebble,
	// Take and Print. If it also has Face(grid.Frame), that is told the script's compass before each Take.
	World = agent.World
	// An Outside is a World that also tells what an agent cannot sense. A test is given it as t.
	Outside = agent.Outside
	// An Ending is how a test came out on one case. Its Stop is Halted if the test ended, and Interrupted if the world refused a move.
	Ending = agent.Ending

	// A Stepper runs a script move by move with Step, or statement by statement after PauseWhen.
	// Stack and Scopes show its calls and variables. It is not safe for concurrent use.
	Stepper = agent.Stepper
	// A Scope is the Variables of one call, or the globals.
	Scope = agent.Scope
	// A Variable is a Name and its Value, as far as that fits a given width.
	Variable = agent.Variable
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
