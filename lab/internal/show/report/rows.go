package report

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fatih/color"

	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/words"
)

// Summary writes the verdict on several scripts, a row for each, and what is wrong with those that have not passed.
func Summary(c *console.Console, s *check.Summary, asked func()) {
	c.Verdict(s.Verdict == check.Pass, string(s.Verdict), s.Message)
	asked()
	if len(s.PassedOver) > 0 {
		c.Field("not read", "%s: only the .star files of a folder are checked, so name any other script by itself", words.ShellLine(s.PassedOver))
	}
	rows := [][]string{{"script", "verdict", "cases", "skipped", "pebbles", "states", "ratio", "reason"}}
	for _, row := range s.Scripts {
		hue := color.FgRed
		if row.Verdict == check.Pass {
			hue = color.FgGreen
		}
		cells := []string{oneLine(row.Name), c.Paint(string(row.Verdict), hue)}
		for _, figure := range figures(row, words.Number) {
			cells = append(cells, cmp.Or(figure, "-"))
		}
		if row.Cases > 0 && !row.Reference.Script.Finite {
			cells[5] += "+"
		}
		rows = append(rows, append(cells, reason(row)))
	}
	c.Printf("\n")
	columns(c, rows)
	for _, row := range s.Scripts {
		if row.Verdict == check.Pass || row.Verdict == check.Interrupted {
			continue
		}
		c.Printf("\n")
		c.Field("script", "%s", oneLine(row.Name))
		c.Verdict(false, string(row.Verdict), headline(row))
		if example := row.Counterexample; example != nil && example.Reason != check.Library {
			Next(c, "reproduce", "run", row.Name, example.Args)
		}
	}
}

// oneLine keeps a script's name from reaching into the row of another.
func oneLine(name string) string {
	return strings.NewReplacer("\n", `\n`, "\t", `\t`).Replace(words.Printable(name))
}

// figures returns a script's cases, skipped cases, most pebbles, most states and median ratio of steps. One that is not known is empty.
func figures(row check.Script, spell func(int) string) []string {
	cells := make([]string, 5)
	if row.Cases+row.Skipped > 0 {
		cells[0], cells[1] = spell(row.Cases), spell(row.Skipped)
	}
	if side := row.Reference.Script; row.Cases > 0 {
		cells[2], cells[3] = spell(side.Pebbles.Most), spell(side.States.Most)
	}
	if row.Reference.Ratio != nil {
		cells[4] = fmt.Sprintf("%.2f", row.Reference.Ratio.Median)
	}
	return cells
}

func reason(row check.Script) string {
	switch {
	case row.Counterexample != nil:
		return string(row.Counterexample.Reason)
	case row.Verdict == check.Fail:
		return "all skipped"
	case row.Proved:
		return "proved"
	case row.Verdict == check.Pass:
		return "evidence"
	}
	return ""
}

func headline(row check.Script) string {
	if row.Counterexample != nil {
		return because(row.Counterexample)
	}
	return row.Headline()
}

// CSV writes a row for each script, for a spreadsheet.
func CSV(w io.Writer, scripts []check.Script) error {
	rows := [][]string{{"script", "verdict", "reason", "cases", "skipped", "pebbles", "states", "ratio", "finite", "paper_states", "message", "reproduce"}}
	for _, row := range scripts {
		reproduce, paper := "", ""
		if most := row.Reference.Script.PaperStates.Most; most > 0 {
			paper = strconv.Itoa(most)
		}
		if row.Counterexample != nil && row.Counterexample.Reason != check.Library {
			reproduce = words.Command("run", row.Name, row.Counterexample.Args)
		}
		rows = append(rows, slices.Concat([]string{asText(row.Name), string(row.Verdict), reason(row)}, figures(row, strconv.Itoa),
			[]string{strconv.FormatBool(row.Reference.Script.Finite), paper, asText(headline(row)), reproduce}))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// formulaStart matches where a spreadsheet would see a formula: at the start of a cell,
// which is also after a semicolon in the countries that separate cells with one.
var formulaStart = regexp.MustCompile(`(^|;)([\s"]*[=+\-@])`)

// asText puts an apostrophe wherever a student's text would be taken for a formula.
func asText(text string) string { return formulaStart.ReplaceAllString(oneLine(text), "$1'$2") }
