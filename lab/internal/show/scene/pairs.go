package scene

import "wedgelab/engine/prover"

// Pairs is the square of the pairs of directions in two ranges, with what is proved of each.
type Pairs struct {
	Title, Summary string
	H1, H2         Range
	// Pieces need not fill the square: the rest is undecided.
	Pieces []Piece
	// ProvedShare is the part of the pairs that is proved to be explored, from 0 to 1.
	ProvedShare float64
}

// An Arc is the directions from a bearing on, clockwise, in degrees. Its length is from 0 to 360.
type Arc struct{ Start, Length float64 }

// A Range is an arc, with its ends as the user wrote them.
type Range struct {
	Arc
	From, To string
}

// A Piece is a rectangle of pairs with one verdict. Its bearings may differ from those of the ranges by whole turns.
type Piece struct {
	H1, H2  Arc
	Verdict prover.Verdict
}
