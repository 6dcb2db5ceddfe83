package lab

import (
	"wedgelab/builtins"
	"wedgelab/engine/certificate"
	"wedgelab/lab/internal/job"
	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/judge/suite"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/show/scene"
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
	WedgeReport = job.WedgeReport
	// A TableReport is the paper's table of pebble numbers, with the upper bounds run, and proved on samples.
	TableReport = check.Table
	// A Summary is the checks of several scripts: a Verdict on all, and in Scripts the Name and the Report of each.
	Summary = check.Summary
	// Merged is the outcome of a merge: the Report on one script, or else the Summary of several.
	Merged = job.Merged
	// A ProofReport says whether an automaton explores: its Verdict, Scope, Theorem, Argument, any Counterexample and more.
	ProofReport = proving.Report
	// A Verification says what a certificate proves, or why it does not.
	Verification = proving.Verification
)

// A Proof is the report of prove, and the certificate that it rests on.
type Proof struct {
	ProofReport
	// Certificate has been verified. It is nil if the verdict is prover.Undecided.
	Certificate *certificate.Certificate `json:"-"`
}

// A TestReport has a Verdict on all the tests of a file, and in Tests the Name, the Verdict and any Counterexample of each.
type TestReport struct {
	Verdict  suite.Verdict `json:"verdict"`
	Message  string        `json:"message"`
	Tests    []testResult  `json:"tests"`
	Warnings []string      `json:"-"`
}

// A testResult adds to a test the one released method that the judge cannot have, since it draws.
type testResult struct {
	suite.Test
	Shown *testWalk `json:"-"`
}

type testWalk struct{ *suite.Walk }

// Scene returns the walk of a test, to be drawn.
func (w *testWalk) Scene(s *builtins.Suite, test string) *scene.Scene {
	return scene.OfTest(s, &suite.Test{Name: test, Shown: w.Walk})
}

// The verdicts of Verify. Those of Prove are in package prover.
const (
	Verified   = proving.Verified
	Refused    = proving.Refused
	Unfinished = proving.Unfinished // the verifier met a limit of its own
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
