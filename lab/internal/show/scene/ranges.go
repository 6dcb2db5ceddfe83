package scene

import (
	"fmt"

	"wedgelab/engine/exact"
	"wedgelab/engine/prover"
	"wedgelab/lab/internal/judge/proving"
)

// OfRanges returns the square of pairs of a proof over ranges.
func OfRanges(p *proving.Proof) *Pairs {
	arc := func(a exact.Arc) Arc { return Arc{Start: a.From.Degrees(), Length: a.Degrees()} }
	whole := func(a exact.Arc) Range { return Range{Arc: arc(a), From: a.From.String(), To: a.To.String()} }
	pairs := &Pairs{Title: fmt.Sprintf("%s: %s", p.Script, p.Verdict), Summary: p.Message, H1: whole(p.Ranges[0]), H2: whole(p.Ranges[1]), ProvedShare: p.ProvedShare}
	for _, piece := range p.Pieces {
		// One pair of a piece that fails is refuted, and not all of them.
		if piece.Verdict != prover.Fails {
			pairs.Pieces = append(pairs.Pieces, Piece{H1: arc(piece.Arcs[0]), H2: arc(piece.Arcs[1]), Verdict: piece.Verdict})
		}
	}
	if p.Verdict == prover.Fails {
		pairs.Pieces = append(pairs.Pieces, Piece{H1: arc(exact.Only(p.Claim.Shape.H1)), H2: arc(exact.Only(p.Claim.Shape.H2)), Verdict: prover.Fails})
	}
	return pairs
}
