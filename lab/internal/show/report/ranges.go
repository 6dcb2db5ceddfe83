package report

import (
	"cmp"
	"fmt"
	"slices"

	"wedgelab/engine/prover"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/words"
)

// piecesShown bounds the pieces that are listed unasked.
const piecesShown = 8

// ranges writes the verdict on ranges of directions that have no refutation, and their largest pieces.
func ranges(c *console.Console, p *proving.Proof) {
	pieces := p.Pieces
	if p.Verdict == prover.Explores {
		c.Verdict(true, string(p.Verdict), "proved: "+p.Statement)
	} else {
		c.Verdict(false, string(p.Verdict), p.Message)
		c.Field("wedges", "%s, with H1 in %s and H2 in %s; %s", p.Wedge.Kind, p.Wedge.H1, p.Wedge.H2, words.Scope(p.Claim.Origin, p.Claim.Start))
	}
	c.Field("script", "%s", p.Script)
	if !c.Verbose && len(pieces) > piecesShown {
		area := func(p proving.Piece) float64 { return (p.Arcs[0].Degrees() + 1e-9) * (p.Arcs[1].Degrees() + 1e-9) }
		pieces = slices.SortedStableFunc(slices.Values(pieces), func(a, b proving.Piece) int { return cmp.Compare(area(b), area(a)) })[:piecesShown]
	}
	if len(pieces) == 1 && p.Verdict == prover.Explores && !c.Verbose {
		argument(c, p.Argument) // the theorem has said all that its one piece would
		return
	}
	label := "pieces"
	for _, piece := range pieces {
		text := fmt.Sprintf("H1 in %s, H2 in %s: %s", proving.Interval(piece.Arcs[0]), proving.Interval(piece.Arcs[1]), piece.Verdict)
		if piece.States > 0 {
			text += ", with " + words.Count(piece.States, "state")
		}
		c.Field(label, "%s", text)
		label = ""
	}
	if more := len(p.Pieces) - len(pieces); more > 0 {
		c.Field("", "and %s, which --verbose lists", words.Count(more, "smaller piece"))
	}
	argument(c, p.Argument)
}
