package zone

// This file has the part of a certificate that is a graph of zones. Nothing in it is trusted.

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/mealy"
)

// A Graph is an inductive invariant, as a list of zones, with ranks that rule out its cycles if the claim is to explore.
type Graph struct {
	H1 *Cone `json:"h1,omitempty"`
	H2 *Cone `json:"h2,omitempty"`
	// Lines has a vector along each line whose normal is a further form.
	Lines []grid.Node `json:"lines,omitempty"`
	// Anchored says that a proof of exploring rests on the origin, and the start if any, that its claim names.
	Anchored bool `json:"anchored,omitzero"`
	// Steps is how far a walk that fails is followed plainly, before it is in a zone.
	Steps int64  `json:"steps,omitzero"`
	Nodes []Node `json:"nodes"`
	// Parts has the measure of each part of the graph, or none for a part in which no edge is left.
	Parts []*Measure `json:"parts,omitempty"`
}

// A Node is a zone at a location.
type Node struct {
	State  mealy.State `json:"state"`
	Laid   int         `json:"laid,omitzero"`
	Bounds []Written   `json:"bounds"`
	// Along is the form to give to Apart.
	Along int `json:"along,omitzero"`
	// Next numbers the nodes that a step may lead to.
	Next  []int  `json:"next,omitempty"`
	Ranks []Rank `json:"ranks,omitempty"`
}

// A Written is an atom in a file: X, Y, the form, A and B, and then 1 if it is strict and else 0.
type Written [6]int64

// Written is a as a file has it.
func (a Atom) Written() Written {
	w := Written{int64(a.X), int64(a.Y), int64(a.Form), a.A, a.B}
	if a.Strict {
		w[5] = 1
	}
	return w
}

// Atom undoes Written.
func (w Written) Atom() Atom {
	return Atom{Object(w[0]), Object(w[1]), int(w[2]), Bound{w[3], w[4], w[5] == 1}}
}

// A Rank is one level of a lexicographic rank: the number of a part, then that part's measure plus an offset, then a tie-breaker.
type Rank struct {
	Part   int      `json:"part"`
	Offset [2]int64 `json:"offset,omitzero"`
	Tie    int      `json:"tie,omitzero"`
}

// A Piece is a node of a tree, in preorder, that cuts two ranges of directions into boxes.
// It cuts its box at a direction of H1 or of H2, or else it names the proof for all of it.
type Piece struct {
	H1    string `json:"h1,omitempty"`
	H2    string `json:"h2,omitempty"`
	Proof int    `json:"proof,omitzero"`
	// Turns is the quarter turns clockwise that take the box, with its automaton, to those of the proof.
	Turns int `json:"turns,omitzero"`
}
