package suite

import (
	"strconv"

	"wedgelab/builtins"
	"wedgelab/engine/grid"
	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/judge/trial"
)

// A Verdict is the outcome of a test, or of all in a file.
type Verdict = check.Verdict

// The verdicts.
const (
	Pass                = check.Pass
	Fail                = check.Fail
	Interrupted         = check.Interrupted // before any case failed
	Skipped     Verdict = "skipped"         // of a test that turns down all the cases that the flags leave
)

// A Reason is why a case fails a test.
type Reason string

// The reasons.
const (
	Failed     Reason = "fail" // it called fail
	Error      Reason = "error"
	Illegal    Reason = "illegal"
	Incomplete Reason = "incomplete" // it has not ended within its budget
	Declined   Reason = "declined"   // only where a case may not be skipped
)

// A Report is how the tests of a file came out.
type Report struct {
	Verdict Verdict `json:"verdict"`
	Message string  `json:"message"`
	Tests   []Test  `json:"tests"`

	Warnings []string `json:"-"`
}

// A Test is how one test came out. Its counts end at the first case that fails.
type Test struct {
	Name           string          `json:"name"`
	Verdict        Verdict         `json:"verdict"`
	Message        string          `json:"message"`
	Cases          int             `json:"cases"`
	Skipped        int             `json:"skipped"`
	Counterexample *Counterexample `json:"counterexample,omitempty"`

	// Shown is the walk of the counterexample, or else of the first case that passed. It may be nil.
	Shown *Walk `json:"-"`
}

// A Counterexample is a failing case. Given Args, the test command fails on it in the same way.
type Counterexample struct {
	Args     []string          `json:"args"`
	Reason   Reason            `json:"reason"`
	Message  string            `json:"message"`
	Wedge    trial.Description `json:"wedge"`
	Steps    int64             `json:"steps"`
	Position grid.Node         `json:"position"`
	Stack    []builtins.Place  `json:"stack"`
}

func (t *tester) counterexample(w *Walk) *Counterexample {
	args := append(w.Case.Args(), t.Args()...)
	if t.Steps != nil {
		args = append(args, "--steps", strconv.FormatInt(*t.Steps, 10))
	}
	if w.reason == Declined {
		args = append(args, "--no-skip")
	}
	return &Counterexample{
		Args: args, Reason: w.reason, Message: w.Message(), Wedge: trial.Describe(w.Case.Wedge(), w.Case.Start),
		Steps: w.Steps(), Position: w.Position(), Stack: append([]builtins.Place{}, w.Stop.Stack...),
	}
}
