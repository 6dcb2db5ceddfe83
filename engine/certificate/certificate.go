// Package certificate is the file in which a proof is written down. Nothing
// here is trusted: package verifier says whether a certificate proves its claim.
//
// Inside a Case, coordinates count from its origin rounded down. Elsewhere they are the grid's own.
package certificate

import (
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/verifier/layout"
	"wedgelab/engine/verifier/linear"
)

// Format is the version of the file.
const Format = 1

// A Claim is what a certificate sets out to prove.
type Claim string

// The claims.
const (
	Explores Claim = "explores" // the automaton visits every node that it must, from each origin and start named
	Fails    Claim = "fails"    // it never visits one such node
)

// All stands for every origin, or every start.
const All = "all"

// A Certificate is a claim about an automaton in a wedge, with its proof.
type Certificate struct {
	Format       int              `json:"format"`
	Claim        Claim            `json:"claim"`
	Wedge        Wedge            `json:"wedge"`
	NeverVisited *grid.Node       `json:"never_visited,omitempty"` // with Fails
	Automaton    *automaton.Mealy `json:"automaton"`

	// Path is the walk, with Fails: all of it, unless there is an Onward. Their coordinates count as in a Case.
	Path   Path    `json:"path,omitempty"`
	Onward *Onward `json:"onward,omitempty"`
	// Wider is a wedge with rational boundaries around the claim's. The Cases cover that one instead.
	Wider *Sector `json:"wider,omitempty"`
	// Cases has one entry for each origin that needs one, with Explores.
	Cases []Case `json:"cases,omitempty"`
}

// An Onward holds the rest of a walk that has no last loop. Each of its rules
// goes on for ever, or continues with one of them, whatever the levels and ranks.
type Onward struct {
	Rules []Rule `json:"rules"`
	// Entry covers the end of the path, as its positions and a rank of 0, by Rules.
	Entry Cover `json:"entry"`
}

// A Wedge is written as flags are. Origin and Start may be All.
type Wedge struct {
	Kind      string      `json:"kind"`
	H1        string      `json:"h1"`
	H2        string      `json:"h2"`
	Origin    string      `json:"origin"`
	Start     string      `json:"start"`
	Obstacles []grid.Node `json:"obstacles,omitempty"`
}

// A Sector runs clockwise from H1 to H2.
type Sector struct {
	H1 string `json:"h1"`
	H2 string `json:"h2"`
}

// A Case proves that the automaton explores the wedge at one origin.
type Case struct {
	Origin string `json:"origin"`
	// Pockets has a node of each finite component.
	Pockets []grid.Node `json:"pockets,omitempty"`
	Rules   []Rule      `json:"rules,omitempty"`
	// Starts covers the starts, as x, y and a rank of 0, by Rules.
	Starts Cover `json:"starts,omitempty"`
}

// An Ending is what a Rule concludes from its path.
type Ending string

// The endings.
const (
	// Covers says that the path visits the whole wedge. Its Cover has the parameters, x and y as coordinates.
	Covers Ending = "covers"
	// Continues says that the path ends where another rule begins, of a lower Level, or of
	// the same Level and a lower Rank. Its Cover has the positions and the rank as coordinates.
	Continues Ending = "continues"
	// Returns marks a leg: a path that a Call takes, after which the caller goes on.
	Returns Ending = "returns"
)

// A Rule describes the walk from a family of configurations, which has the first Params variables as parameters.
type Rule struct {
	State  automaton.State   `json:"state"`
	Params int               `json:"params,omitzero"`
	At     []layout.Position `json:"at"` // the agent, then the pebbles on the ground in the order of dropping
	Domain []linear.Form     `json:"domain,omitempty"`
	Path   Path              `json:"path"`
	Ending Ending            `json:"ending"`
	Level  int               `json:"level,omitzero"`
	Rank   linear.Form       `json:"rank,omitzero"`
	Cover  Cover             `json:"cover,omitempty"`
}

// A Path is a stretch of the walk.
type Path []Item

// An Item is one of: some steps, a loop, or a call. It does not list moves, which the automaton gives.
type Item struct {
	Steps int64 `json:"steps,omitzero"`
	Loop  *Loop `json:"loop,omitempty"`
	// Call covers the configurations at this point, as their positions, by rules that return.
	Call Cover `json:"call,omitempty"`
}

// A Loop repeats its body. Within that, the next unused variable counts the rounds from 0.
type Loop struct {
	Count *linear.Form `json:"count,omitempty"` // nil for ever
	Shift []grid.Node  `json:"shift"`           // of the agent and of each pebble, in one round
	Body  Path         `json:"body"`
}

// A Cover shows that a set lies within the union of some numbered ones. It is a tree, with its root first.
type Cover []Cut

// A Cut parts a piece of the set, by Split or Equal if it has one, and otherwise by the set that Use names.
type Cut struct {
	// Split is a form in the coordinates. The parts are where it is below 0, and the rest.
	Split *linear.Form `json:"split,omitempty"`
	// Equal is like Split, with three parts: below 0, at 0 and above 0.
	Equal *linear.Form `json:"equal,omitempty"`
	// Use numbers a rule, or a step of the path. From -1 down, it numbers
	// what needs no visit: the polygons outside the wedge, the obstacles, and the nodes of pockets.
	Use int `json:"use,omitzero"`
	// Slices narrow that set first.
	Slices []Slice `json:"slices,omitempty"`
	// Then has the index of the cut for each part, or 0 for a part that is empty.
	Then []int32 `json:"then,omitempty"`
}

// A Slice keeps the points of a set at which one of its bounds has a value.
type Slice struct {
	Bound int   `json:"bound"`
	Value int64 `json:"value,omitzero"`
}
