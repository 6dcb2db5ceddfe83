// Package certificate is the file in which a proof is written down. Nothing
// here is trusted: package verifier says whether a certificate proves its claim.
//
// Inside a Case, coordinates count from its origin rounded down. Elsewhere they are the grid's own.
package certificate

import (
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/scheme"
	"wedgelab/engine/internal/zone"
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

	// Zones proves either claim in place of Cases or a Path.
	Zones *Graph `json:"zones,omitempty"`
	// Pieces cuts the ranges of a Wedge into boxes, each with one of the Proofs. There is then no one Automaton.
	Pieces []Piece `json:"pieces,omitempty"`
	Proofs []Proof `json:"proofs,omitempty"`
}

// A Proof shows that an automaton explores all the wedges of a graph's cones.
type Proof struct {
	Automaton *automaton.Mealy `json:"automaton"`
	Zones     Graph            `json:"zones"`
}

type (
	// A Graph is a proof by zones. go doc -all wedgelab/engine/internal/zone has its fields.
	Graph = zone.Graph
	// A Piece cuts a box of directions, or names its proof.
	Piece = zone.Piece
)

// A Wedge is written as flags are. Origin and Start may be All, and with Pieces a direction may be a range.
type Wedge struct {
	Kind      string      `json:"kind"`
	H1        string      `json:"h1"`
	H2        string      `json:"h2"`
	Origin    string      `json:"origin"`
	Start     string      `json:"start"`
	Obstacles []grid.Node `json:"obstacles,omitempty"`
}

// The parts of a proof. go doc -all wedgelab/engine/internal/scheme has their fields.
type (
	// A Sector runs clockwise from H1 to H2.
	Sector = scheme.Sector
	// A Case proves that the automaton explores the wedge at one origin.
	Case = scheme.Case
	// An Onward holds the rest of a walk that has no last loop.
	Onward = scheme.Onward
	// A Rule describes the walk from a family of configurations.
	Rule = scheme.Rule
	// An Ending is what a Rule concludes from its path.
	Ending = scheme.Ending
	// A Path is a stretch of the walk.
	Path = scheme.Path
	// An Item is one of: some steps, a loop, or a call.
	Item = scheme.Item
	// A Loop repeats its body.
	Loop = scheme.Loop
	// A Cover shows that a set lies within the union of some numbered ones.
	Cover = scheme.Cover
	// A Cut parts a piece of that set.
	Cut = scheme.Cut
	// A Slice keeps the points of a set at which one of its bounds has a value.
	Slice = scheme.Slice
)

// The endings.
const (
	Covers    = scheme.Covers    // the path visits the whole wedge
	Continues = scheme.Continues // it ends where a lower rule begins
	Returns   = scheme.Returns   // it is a subroutine of other paths
)
