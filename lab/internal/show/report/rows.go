package report

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/fatih/color"
	"github.com/mattn/go-runewidth"

	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/words"
)

// Rows writes the checks of several scripts as a table, a row at a time.
type Rows struct {
	c     *console.Console
	width int
}

// Summary writes the checks of several scripts.
func Summary(c *console.Console, s *check.Summary) {
	t := &Rows{c: c, width: len("script")}
	for _, row := range s.Scripts {
		t.width = max(t.width, runewidth.StringWidth(printable(row.Name)))
	}
	t.Head()
	for _, row := range s.Scripts {
		t.Row(row)
	}
	t.Foot(s)
}

// printable keeps one script's name or message from reaching into the row of another.
func printable(text string) string {
	if strings.ContainsFunc(text, unicode.IsControl) {
		return strconv.Quote(text)
	}
	return text
}

func (t *Rows) line(name, verdict string, hue []color.Attribute, figures ...any) string {
	cells := runewidth.FillRight(name, t.width) + "  " + t.c.Paint(fmt.Sprintf("%-11s", verdict), hue...)
	return strings.TrimRight(cells+fmt.Sprintf(" %6s %7s %7s %10s %6s  %s", figures...), " ")
}

// Head writes the names of the columns.
func (t *Rows) Head() {
	t.c.Printf("\n%s\n", t.c.Paint(t.line("script", "verdict", nil, "cases", "skipped", "pebbles", "states", "ratio", "reason"), color.Bold))
}

// Row writes one script's verdict, its most pebbles and states, and the median ratio of its steps.
func (t *Rows) Row(row check.Script) {
	cases, skipped, pebbles, states, ratio, reason := "-", "-", "-", "-", "-", ""
	if row.Cases+row.Skipped > 0 {
		cases, skipped = words.Number(row.Cases), words.Number(row.Skipped)
	}
	if side := row.Reference.Script; row.Cases > 0 {
		pebbles, states = words.Number(side.Pebbles.Most), words.Number(side.States.Most)
		if !side.Finite {
			states += "+"
		}
	}
	if row.Reference.Ratio != nil {
		ratio = fmt.Sprintf("%.2f", row.Reference.Ratio.Median)
	}
	switch {
	case row.Counterexample != nil:
		reason = string(row.Counterexample.Reason)
	case row.Verdict == check.Fail:
		reason = "all skipped"
	case row.Proved:
		reason = "proved"
	case row.Verdict == check.Pass:
		reason = "evidence"
	}
	hue := color.FgRed
	if row.Verdict == check.Pass {
		hue = color.FgGreen
	}
	t.c.Printf("%s\n", t.line(printable(row.Name), string(row.Verdict), []color.Attribute{hue}, cases, skipped, pebbles, states, ratio, reason))
}

// Foot says what is wrong with each script that has not passed, and gives the verdict on all.
func (t *Rows) Foot(s *check.Summary) {
	for _, row := range s.Scripts {
		if row.Verdict == check.Pass || row.Verdict == check.Interrupted {
			continue
		}
		t.c.Printf("\n")
		t.c.Field("script", "%s", printable(row.Name))
		if row.Counterexample == nil {
			t.c.Verdict(false, string(row.Verdict), printable(row.Message))
			continue
		}
		t.c.Verdict(false, string(row.Counterexample.Reason), printable(row.Counterexample.Message))
		reproduce(t.c, row.Name, row.Counterexample)
	}
	t.c.Printf("\n")
	t.c.Verdict(s.Verdict == check.Pass, string(s.Verdict), s.Message)
}
