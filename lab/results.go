package lab

import (
	"wedgelab/lab/internal/command"
	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/judge/trial"
)

// The results. Each marshals to what its command writes with --json, and its
// fields are those of the JSON in Go's spelling: pebbles_used is PebblesUsed.
type (
	// A Result is how one run came out: its Verdict, Steps, Position, Missed nodes, Message and more.
	Result = trial.Result
	// A Verdict says how a run ended.
	Verdict = trial.Verdict
	// A Memory says what is known of an automaton's states.
	Memory = trial.Memory
	// A Report is all that a check has learnt: its Verdict, its Cases, any Counterexample and more.
	Report = check.Report
	// A Counterexample is a failing case: the Args that reproduce it, and their Result.
	Counterexample = check.Counterexample
	// A WedgeReport says what a wedge is, and what exploring it takes. It does not list the nodes.
	WedgeReport = command.WedgeReport
	// A TableReport is the paper's table of pebble numbers, with the upper bounds run, and proved on samples.
	TableReport = check.Table
)

// The verdicts of a run.
const (
	Covered    = trial.Covered
	Incomplete = trial.Incomplete // the budget ended, which proves nothing
	Loops      = trial.Loops      // proved to stay in a bounded region
	Drifts     = trial.Drifts     // proved to stay in a band
	Halted     = trial.Halted
	Illegal    = trial.Illegal
	Unbounded  = trial.Unbounded
	Error      = trial.Error
)

// The classes of memory.
const (
	Finite  = trial.Finite // proved
	Steady  = trial.Steady // the states stopped growing on a much longer run
	Growing = trial.Growing
	Unknown = trial.Unknown // the run was interrupted
)

// The verdicts of a check.
const (
	Pass        = check.Pass // which is evidence, unless the report is Proved
	Fail        = check.Fail
	Interrupted = check.Interrupted // before any case failed
)
