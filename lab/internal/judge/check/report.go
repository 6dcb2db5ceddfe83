package check

import (
	"fmt"

	"wedgelab/builtins"
	"wedgelab/engine/grid"
	"wedgelab/lab/internal/judge/formula"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/words"
)

// A Verdict is the outcome of a whole check.
type Verdict string

// The verdicts.
const (
	Pass        Verdict = "pass"
	Fail        Verdict = "fail"
	Undecided   Verdict = "undecided"   // no case failed, but a budget kept some from passing
	Interrupted Verdict = "interrupted" // before any case failed
	Error       Verdict = "error"       // of one script among several, which could not be checked
)

// A Reason is why a case fails: the verdict of its run, or one of these.
type Reason string

// The reasons for which a case fails although its run covers the target.
const (
	TooFewPebbles     Reason = "lower-bound"
	GrowsWithDistance Reason = "grows-with-distance"
	Library           Reason = "library"
	TooManyStates     Reason = "too-many-states"
	TooSlow           Reason = "too-slow"
)

// NeverVisits is the reason of a failure that the prover finds, whatever a run of the case shows.
const NeverVisits Reason = "never-visits"

// A Report is all that a check has learnt, as plain data.
type Report struct {
	Verdict        Verdict         `json:"verdict"`
	Cases          int             `json:"cases"`
	Skipped        int             `json:"skipped"`
	Failed         int             `json:"failed"`
	Reference      Comparison      `json:"reference"`
	Counterexample *Counterexample `json:"counterexample,omitempty"`
	Reason         Reason          `json:"reason,omitempty"` // that of the counterexample
	Message        string          `json:"message"`

	// Proved says that the script is proved to explore in every case that the flags leave open.
	Proved bool `json:"proved"`
	// ProvedShare is the mean of the Cells of the Proofs, if they have any.
	ProvedShare *float64 `json:"proved_share,omitempty"`
	// Proofs is nil if the prover was not asked, as it is not after a failure.
	Proofs *Proofs `json:"proofs,omitempty"`
	// Slow is a case that spent the budget which the check chose, although it is proved to explore. Among obstacles, it is any that is not refuted.
	Slow *OpenCase `json:"slow,omitempty"`

	// Undecided counts the cases that a budget kept from passing or failing.
	Undecided      int       `json:"undecided"`
	FirstUndecided *OpenCase `json:"first_undecided,omitempty"`
	Looked         Looked    `json:"looked"`
	// Untried counts the cases that were planned, and left after a failure or an interrupt.
	Untried     int  `json:"untried"`
	Interrupted bool `json:"interrupted,omitempty"`
	// Wedges counts the shapes among the cases: the automata that were built.
	Wedges int `json:"wedges"`
	Small  struct {
		Cases int `json:"cases"`
		// Exhausts says which cases were all tried, by all shards together. It is empty if none were.
		Exhausts string `json:"exhausts"`
	} `json:"small"`
	Seeded struct {
		Cases         int   `json:"cases"`
		Seed          int64 `json:"seed"`
		FarthestStart int64 `json:"farthest_start"`
		WidestRadius  int64 `json:"widest_radius"`
	} `json:"seeded"`
	// Obstacles counts further cases: small or seeded ones again, with obstacles placed in them.
	Obstacles Placed `json:"obstacles,omitzero"`
	Mazes     Mazes  `json:"mazes,omitzero"`
	// Shard is set if only a share of the cases was run.
	Shard *Shard `json:"shard,omitempty"`

	Warnings []string `json:"-"`
}

// An OpenCase is a case that was not decided, and why.
type OpenCase struct {
	Args    []string `json:"args"`
	Message string   `json:"message"`
}

// Looked says how far out the passing cases were seen to be covered.
type Looked struct {
	Radius int64 `json:"radius"` // the widest of a case
	// Walks counts those that were followed beyond their target. Each covered a radius from Nearest to Farthest.
	Walks    int   `json:"walks"`
	Nearest  int64 `json:"nearest"`
	Farthest int64 `json:"farthest"`
}

func (l Looked) String() string {
	text := "it looked at cases up to radius " + words.Number(l.Radius)
	switch {
	case l.Walks == 0:
		return text
	case l.Nearest == l.Farthest:
		return fmt.Sprintf("%s, and followed %s to radius %s", text, words.Count(l.Walks, "walk"), words.Number(l.Farthest))
	}
	return fmt.Sprintf("%s, and followed %s to radii from %s to %s", text, words.Count(l.Walks, "walk"), words.Number(l.Nearest), words.Number(l.Farthest))
}

// A Check is a report, and the runs that illustrate it.
type Check struct {
	Report
	// Failing is the run of the counterexample, if there is one.
	Failing *trial.Run
	// Shown and ShownBeside are the runs of the script and its rival on the shrunk
	// counterexample, or else on a passing case. Either may be nil.
	Shown, ShownBeside *trial.Run
}

// A Counterexample is a failing case. Given Args, the run command reproduces Result.
type Counterexample struct {
	Args    []string      `json:"args"`
	Result  *trial.Result `json:"result"`
	Reason  Reason        `json:"reason"`
	Message string        `json:"message"`
	// NeverVisited goes with NeverVisits.
	NeverVisited *grid.Node `json:"never_visited,omitempty"`
	// So do Stack and LoopLines, which are those of the proof's counterexample.
	Stack     []builtins.Place `json:"stack,omitempty"`
	LoopLines int              `json:"loop_lines,omitempty"`
	// Visits says when the reference visits the missed nodes.
	Visits []Visit `json:"reference_visits"`
}

// A Visit is the step at which a node is first reached.
type Visit struct {
	Node grid.Node `json:"node"`
	Step int64     `json:"step"`
}

// A Comparison sets the script beside the reference, or beside another rival.
type Comparison struct {
	Script    Side   `json:"script"`
	Reference Side   `json:"against"`
	Ratio     *Ratio `json:"ratio"`
	// Unobstructed says that the script had obstacles, and the reference walked its cases without them.
	Unobstructed bool `json:"without_obstacles,omitempty"`
	// Args names the one case on which the steps to growing radii, and the walks, are compared.
	Args  []string `json:"args,omitempty"`
	Radii []int64  `json:"radii,omitempty"`
	Walks *Walks   `json:"walks,omitempty"`
}

// A Side is the figures of one of two scripts, over all cases.
type Side struct {
	Name    string   `json:"name"`
	Scripts []string `json:"scripts"` // that the name stood for
	Pebbles Range    `json:"pebbles"`
	States  Range    `json:"states"`
	Finite  bool     `json:"finite"`
	// PaperStates counts states as the paper does, if the script is Finite.
	PaperStates Range `json:"paper_states,omitzero"`
	// Steps has an entry for each of the radii, up to the first that was not covered.
	Steps []int64 `json:"steps,omitempty"`
	// Exponent is the power of the radius that the steps grow with, between the last two radii.
	Exponent float64 `json:"exponent,omitempty"`
	// Formula gives those steps for any radius, if one was found.
	Formula *formula.Formula `json:"formula,omitempty"`
}

// A Range is the least and the most of something.
type Range struct {
	Least int `json:"least"`
	Most  int `json:"most"`
}

// A Ratio is the script's steps over its rival's, on the cases that both cover.
type Ratio struct {
	Cases     int      `json:"cases"`
	Best      float64  `json:"best"`
	Median    float64  `json:"median"`
	Worst     float64  `json:"worst"`
	BestArgs  []string `json:"best_args"`
	WorstArgs []string `json:"worst_args"`
}

// Walks says whether two scripts make the same moves.
type Walks struct {
	Same bool `json:"same"`
	// Proved is set if the two are the same automaton, so that they never part.
	Proved bool `json:"proved"`
	// Steps counts the moves that were seen to agree.
	Steps int64 `json:"steps"`
	// PartAt is the first step that differs, counted from 1.
	PartAt    int64      `json:"part_at,omitempty"`
	Position  *grid.Node `json:"position,omitempty"`
	Script    *Parting   `json:"script,omitempty"`
	Reference *Parting   `json:"against,omitempty"`
}

// A Parting is what one script does where two walks part.
type Parting struct {
	Move   string           `json:"move"` // as in a trace, or empty if it stops
	Line   string           `json:"line"` // file:line, in the script's own file
	Source string           `json:"source"`
	Stack  []builtins.Place `json:"stack"`
	// Spelt is the move in words, with the port as the script faces it.
	Spelt string `json:"-"`
}
