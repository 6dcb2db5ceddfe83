package report

import (
	"fmt"
	"strings"

	"wedgelab/engine/prover"
	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/words"
)

// Table writes the table of pebble numbers.
func Table(c *console.Console, t *check.Table) {
	verdict := "the references keep to the paper's numbers of pebbles"
	if t.Verdict != check.Pass {
		verdict = "a reference or an example does not bear out the paper's table"
	}
	c.Verdict(t.Verdict == check.Pass, string(t.Verdict), verdict)
	c.Printf("\n")
	slit := t.Slit
	slit.Size = "360°"
	cells := append(t.Cells[:len(t.Cells):len(t.Cells)], slit)
	rows := [][]string{{"wedge", "pebbles used", "lower bound", "wedges", "runs", "states", "algorithms"}}
	for _, cell := range cells {
		rows = append(rows, []string{
			cell.Size + " " + cell.Kind, words.Number(cell.Pebbles), words.Number(cell.LowerBound),
			words.Number(cell.Wedges), words.Number(cell.Runs), span(cell.States), strings.Join(cell.Algorithms, " "),
		})
	}
	columns(c, rows)
	c.Printf("\n")
	columns(c, proofRows(cells))
	c.Printf("\n")
	c.Paragraph("", "The walled 360° wedge is the same graph as the semi-walled one, so it stands apart from its cell.")
	c.Paragraph("", strings.ReplaceAll(t.Note, ". ", ".\n"))
	for _, cell := range cells {
		if example := cell.Counterexample; example != nil {
			c.Verdict(false, string(check.Fail), example.Message)
			Next(c, "reproduce", "run", "@reference", example.Args)
		}
		for _, sample := range cell.Samples {
			if sample.Verdict != prover.Explores {
				c.Verdict(false, string(sample.Verdict), fmt.Sprintf("%s, from %s to %s: %s", cell.Kind, sample.H1, sample.H2, sample.Message))
			}
		}
	}
}

func proofRows(cells []check.Cell) [][]string {
	rows := [][]string{{"wedge", "upper bound", "of all directions", "too few"}}
	for _, cell := range cells {
		example, share := "-", "-"
		if cell.ProvedShare != nil {
			share = proving.Percent(*cell.ProvedShare)
		}
		if few := cell.TooFew; few != nil && few.Counterexample != nil {
			example = fmt.Sprintf("%s refuted: never visits %v", few.Script, few.Counterexample.NeverVisited)
		} else if few != nil {
			example = fmt.Sprintf("%s %s", few.Script, few.Verdict)
		}
		rows = append(rows, []string{cell.Size + " " + cell.Kind, fmt.Sprintf("proved on %d of %d", cell.Proved, len(cell.Samples)), share, example})
	}
	return rows
}
