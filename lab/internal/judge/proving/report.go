package proving

import (
	"encoding/json"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/prover"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/judge/trial"
)

// A Report is the answer to whether an automaton explores, as plain data.
type Report struct {
	Verdict        prover.Verdict  `json:"verdict"`
	Scope          Scope           `json:"scope"`
	Counterexample *Counterexample `json:"counterexample,omitempty"`
	Message        string          `json:"message"`

	// Theorem is what the verifier accepted. With Undecided, it is what was proved short of the claim, if anything.
	Theorem  string    `json:"theorem,omitempty"`
	Argument *Argument `json:"argument,omitempty"`
	// Statement is the Theorem without the Hash, which names its automaton.
	Statement string `json:"-"`
	Hash      string `json:"hash,omitempty"`
	// OverRanges is nil unless a direction is a range. Pebbles and States are then the most of any piece.
	*OverRanges

	Script  string `json:"script"`
	Wedge   Shape  `json:"wedge"`
	Pebbles int    `json:"pebbles"`
	// Finite says that the script is proved to be a finite automaton on all inputs.
	Finite bool `json:"finite"`
	// States counts those of the automaton that was put to the prover.
	States      int  `json:"states,omitempty"`
	PaperStates int  `json:"paper_states,omitempty"` // if it is Finite
	Interrupted bool `json:"interrupted,omitempty"`
}

// OverRanges is what a report adds for ranges of directions.
type OverRanges struct {
	// ProvedShare is the part of the pairs that is proved, measured in degrees.
	ProvedShare float64 `json:"proved_share"`
	Pieces      []Piece `json:"pieces"`
}

// A Shape is a kind and two directions, written as flags are.
type Shape struct {
	Kind    string  `json:"kind"`
	H1      string  `json:"h1"`
	H2      string  `json:"h2"`
	Degrees float64 `json:"degrees"`
}

func shapeOf(scope verifier.Scope) Shape {
	s := scope.Shape
	return Shape{s.Kind.String(), s.H1.String(), s.H2.String(), s.Degrees()}
}

// A Scope is the origins and the starts that a verdict is about.
type Scope struct {
	Origin string `json:"origin"` // "all", or a point as its flag is written
	Start  Start  `json:"start"`
}

// A Start is a node, or every one.
type Start struct {
	All  bool
	Node grid.Node
}

// MarshalJSON writes "all" or [x, y].
func (s Start) MarshalJSON() ([]byte, error) {
	if s.All {
		return json.Marshal("all")
	}
	return json.Marshal(s.Node)
}

// UnmarshalJSON reads what MarshalJSON writes.
func (s *Start) UnmarshalJSON(data []byte) error {
	*s = Start{All: string(data) == `"all"`}
	if s.All {
		return nil
	}
	return json.Unmarshal(data, &s.Node)
}

func scopeOf(scope verifier.Scope) Scope {
	scope = scope.Settled()
	s := Scope{Origin: scope.Written().Origin, Start: Start{All: scope.Start == nil}}
	if scope.Start != nil {
		s.Start.Node = *scope.Start
	}
	return s
}

// An Ending is what becomes of a walk that misses a node.
type Ending string

// The endings.
const (
	Halted   = Ending(trial.Halted)
	Illegal  = Ending(trial.Illegal)
	Error    = Ending(trial.Error)    // the script raised one, and so makes no further move
	Declined = Ending(trial.Declined) // only where no case may be skipped
	Loops    = Ending(trial.Loops)
	Drifts   = Ending(trial.Drifts)
	// Stops is one of the first four, where it is not known which.
	Stops Ending = "stops"
	// Grows says that the rounds get ever longer, and yet all pass the node by.
	Grows Ending = "grows"
	// Endless says that it goes on for ever, and no more: it need not settle into rounds.
	Endless Ending = "endless"
)

// A Counterexample is a case in which the agent never visits a node that it must. Its Args serve run and prove.
type Counterexample struct {
	Args         []string  `json:"args"`
	NeverVisited grid.Node `json:"never_visited"`
	Ending       Ending    `json:"ending,omitempty"`
	// Stack has the calls in which a script stopped, outermost first. For a walk that never ends it has
	// the calls that all its late steps are within, and then each line of the last one that the walk keeps coming to.
	Stack []builtins.Place `json:"stack,omitempty"`
	// LoopLines counts those lines.
	LoopLines int `json:"loop_lines,omitempty"`
}

// An Argument is a proof in words. A part that a proof lacks is empty.
type Argument struct {
	// Origins and Starts say how a claim about many comes down to a few walks.
	Origins string `json:"origins,omitempty"`
	Starts  string `json:"starts,omitempty"`
	// StartsInDetail counts the sets and the paths behind Starts.
	StartsInDetail string `json:"starts_in_detail,omitempty"`
	// Boxes says how ranges of directions are cut up.
	Boxes string `json:"boxes,omitempty"`
	// Case says which walk the rest is about, if there are several.
	Case  string `json:"case,omitempty"`
	WayIn string `json:"way_in,omitempty"`
	// Round says where round t begins, and Parts what it does.
	Round string   `json:"round,omitempty"`
	Parts []string `json:"parts,omitempty"`
	// Loop says where a round is in the script, and Procedures which of its lines make each part. They are read from one round.
	Loop       string   `json:"loop,omitempty"`
	Procedures []string `json:"procedures,omitempty"`
	// RoundSteps and StepsBefore are polynomials: the steps of round t, and of the whole walk before it.
	RoundSteps  string `json:"round_steps,omitempty"`
	StepsBefore string `json:"steps_before,omitempty"`
	Region      string `json:"region,omitempty"`
	// Pace illustrates how soon the nodes are visited, and is no part of the proof. Cover says how the verifier finds each in a round.
	Pace  string `json:"pace,omitempty"`
	Cover string `json:"cover,omitempty"`
	// A proof by zones has an Invariant, of whose Cases one holds Whenever the agent is in some state; the Rank that falls; and the Slopes that it also holds for.
	// Notation explains their formulas.
	Notation  string   `json:"notation,omitempty"`
	Invariant string   `json:"invariant,omitempty"`
	Whenever  string   `json:"whenever,omitempty"`
	Cases     []string `json:"cases,omitempty"`
	Rank      string   `json:"rank,omitempty"`
	Slopes    string   `json:"slopes,omitempty"`

	Conclusion string `json:"conclusion,omitempty"`

	// quotesStop says that the Conclusion has the words of a script that stops.
	quotesStop bool
	// state is the one that the Cases are about, of automaton.
	state     automaton.State
	automaton *automaton.Mealy
	// sample is one of the wedges that the argument for some ranges is told of.
	sample wedge.Shape
}
