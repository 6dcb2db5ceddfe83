// Package scheme is the language of proofs. A Path is a path scheme: steps and nested loops, whose counts are
// affine in the variables around them. "t steps North, then one East" is a loop with the count t and the shift (0,1)
// around one step, and then one more step. Rules begin such paths in sets of configurations, and covers join the rules.
//
// Coordinates count from the origin rounded down. Package kernel says what the whole proves.
package scheme

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
)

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
	// Returns marks a subroutine: a path that a Call takes, after which the caller goes on.
	Returns Ending = "returns"
)

// A Rule describes the walk from a family of configurations, which has the first Params variables as parameters.
type Rule struct {
	State  mealy.State       `json:"state"`
	Params int               `json:"params,omitzero"`
	At     []layout.Position `json:"at"` // the agent, then the pebbles on the ground in the order of dropping
	Domain []linear.Form     `json:"domain,omitempty"`
	Path   Path              `json:"path"`
	Ending Ending            `json:"ending"`
	Level  int               `json:"level,omitzero"`
	Rank   linear.Form       `json:"rank,omitzero"`
	Cover  Cover             `json:"cover,omitempty"`
}

// An Onward holds the rest of a walk that has no last loop. Each of its rules
// goes on for ever, or continues with one of them, whatever the levels and ranks.
type Onward struct {
	Rules []Rule `json:"rules"`
	// Entry covers the end of the path, as its positions and a rank of 0, by Rules.
	Entry Cover `json:"entry"`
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

// A Cover shows that a set lies within the union of some numbered ones. It is a tree, in which each cut stands before those of its parts.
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
