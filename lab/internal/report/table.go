package report

import (
	"strings"

	"wedgelab/lab/internal/check"
	"wedgelab/lab/internal/console"
	"wedgelab/lab/internal/words"
)

// Table writes the table of pebble numbers.
func Table(c *console.Console, t *check.Table) {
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
	c.Paragraph("", "The walled 360° wedge is the same graph as the semi-walled one, so it stands apart from its cell.")
	c.Paragraph("", strings.ReplaceAll(t.Note, ". ", ".\n"))
	for _, cell := range cells {
		if example := cell.Counterexample; example != nil {
			c.Verdict(false, string(check.Fail), example.Message)
			reproduce(c, "@reference", example)
		}
	}
}
