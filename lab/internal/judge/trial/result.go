package trial

import (
	"wedgelab/builtins"
	"wedgelab/engine/grid"
	"wedgelab/engine/proof"
	"wedgelab/engine/wedge"
)

// A Verdict says how a run ended.
type Verdict string

// The verdicts.
const (
	Covered    Verdict = "covered"
	Incomplete Verdict = "incomplete" // the budget ended, which proves nothing
	Loops      Verdict = "loops"      // proved to stay in a bounded region
	Drifts     Verdict = "drifts"     // proved to stay in a band
	Halted     Verdict = "halted"
	Illegal    Verdict = "illegal"
	Unbounded  Verdict = "unbounded"
	Error      Verdict = "error"
	Declined   Verdict = "declined" // only where a case may not be skipped
)

// A Memory says what is known of a script's states.
type Memory string

// The classes of memory.
const (
	Finite  Memory = "finite" // proved
	Steady  Memory = "steady" // the states stopped growing on a much longer run
	Growing Memory = "growing"
	Unknown Memory = "unknown" // the run was interrupted
)

// A Result is the report of one run, as plain data.
type Result struct {
	Verdict     Verdict     `json:"verdict"`
	Memory      Memory      `json:"memory"`
	States      int         `json:"states"`
	PaperStates int         `json:"paper_states,omitempty"` // if memory is Finite
	Steps       int64       `json:"steps"`
	Position    grid.Node   `json:"position"`
	PebblesUsed int         `json:"pebbles_used"`
	Target      int64       `json:"target"`
	Visited     int64       `json:"visited"`
	Missed      []grid.Node `json:"missed"`
	Message     string      `json:"message"`

	Script        string             `json:"script"`
	Wedge         Description        `json:"wedge"`
	Radius        int64              `json:"radius"`
	Pebbles       int                `json:"pebbles"`
	ObstacleNodes int                `json:"obstacle_nodes,omitempty"`
	Certificate   *proof.Certificate `json:"certificate,omitempty"`
	Stack         []builtins.Place   `json:"stack,omitempty"`
	Sensed        *Sensed            `json:"sensed,omitempty"`
	// Afterwards is set if the walk has covered its target in a maze, and Halts too if the walk's end is known.
	Afterwards *Afterwards `json:"afterwards,omitempty"`
	Halts      *bool       `json:"halts,omitempty"`

	// Ending is the verdict on the walk alone, which one on memory may overrule.
	Ending Verdict `json:"-"`
	// Stop is why the automaton made no further move, if it stopped.
	Stop *builtins.Stop `json:"-"`
	// Culprit names what does most to tell states apart, if memory is not proved finite.
	Culprit string `json:"-"`
	// Unproved says why memory that is Steady is not proved finite.
	Unproved string `json:"-"`
	// OverBudget says of Growing memory that the states passed their budget, with no sign that they are endless.
	OverBudget bool `json:"-"`
	// OutOfWork says that the walk was too costly to go on to the end of its budget of steps.
	OutOfWork bool `json:"-"`
	// Later is the step at which the longer run stopped, or 0.
	Later int64 `json:"-"`
	// Judged replaces the Outcome where a check knows more than the run alone shows.
	Judged string `json:"-"`
	// NeverCalled says which functions of a script that has halted nothing calls.
	NeverCalled string `json:"-"`
	// Refusal is the verifier's error, if it refused a repetition that the walk found.
	Refusal     string `json:"-"`
	Interrupted bool   `json:"-"`
}

// Sensed is what the agent sensed where it stopped.
type Sensed struct {
	Free    string `json:"free"`
	Pebble  bool   `json:"pebble"`
	Carried int    `json:"carried"`
}

// A Description is a wedge and a start, as they were understood.
type Description struct {
	Kind    string    `json:"kind"`
	H1      string    `json:"h1"`
	H2      string    `json:"h2"`
	Degrees float64   `json:"degrees"`
	Origin  string    `json:"origin"`
	Start   grid.Node `json:"start"`
}

// Describe returns the description of a wedge and a start.
func Describe(w *wedge.Wedge, start grid.Node) Description {
	s := w.Shape()
	return Description{s.Kind.String(), s.H1.String(), s.H2.String(), s.Degrees(), w.Origin().String(), start}
}
