package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/fatih/color"

	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/judge/formula"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/words"
)

// columns writes rows as aligned columns, the first row in bold.
func columns(c *console.Console, rows [][]string) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], console.Width(cell))
		}
	}
	for n, row := range rows {
		line := ""
		for i, cell := range row {
			line += cell + strings.Repeat(" ", widths[i]-console.Width(cell)+3)
		}
		if line = strings.TrimRight(line, " "); n == 0 {
			line = c.Paint(line, color.Bold)
		}
		// A row that is too wide for the terminal goes on below, indented.
		c.Printf("%s\n", strings.ReplaceAll(console.Wrap(c.Out, "", line), "\n", "\n    "))
	}
}

func span(r check.Range) string {
	if r.Least == r.Most {
		return words.Number(r.Least)
	}
	return words.Number(r.Least) + " to " + words.Number(r.Most)
}

func comparison(c *console.Console, r *check.Comparison) {
	var rows [][]string
	row := func(label string, cell func(check.Side) string) {
		cells := []string{label}
		for _, side := range []check.Side{r.Script, r.Reference} {
			if len(side.Scripts) == 0 && len(rows) > 0 {
				cells = append(cells, "-")
			} else {
				cells = append(cells, oneLine(cell(side)))
			}
		}
		rows = append(rows, cells)
	}
	row("", func(s check.Side) string {
		if len(s.Scripts) == 1 {
			return s.Scripts[0]
		}
		return s.Name
	})
	row("pebbles used", func(s check.Side) string { return span(s.Pebbles) })
	row("states", func(s check.Side) string {
		if s.Finite {
			return span(s.States) + ", proved finite"
		}
		return span(s.States) + " seen"
	})
	differs := func(s check.Side) bool { return s.PaperStates.Most > 0 && s.PaperStates != s.States }
	if differs(r.Script) || differs(r.Reference) {
		row("as the paper counts", func(s check.Side) string {
			if s.PaperStates.Most == 0 {
				return "-"
			}
			return span(s.PaperStates)
		})
	}
	for i, radius := range r.Radii {
		if !c.Verbose && i < min(len(r.Script.Steps), len(r.Radii))-1 {
			continue
		}
		row(fmt.Sprintf("steps to radius %d", radius), func(s check.Side) string {
			if i >= len(s.Steps) {
				return "-"
			}
			return words.Number(s.Steps[i])
		})
	}
	if len(r.Radii) > 1 {
		row("steps grow like", func(s check.Side) string {
			if len(s.Steps) < 2 {
				return "-"
			}
			return fmt.Sprintf("radius^%.1f", s.Exponent)
		})
	}
	if c.Verbose && (r.Script.Formula != nil || r.Reference.Formula != nil) {
		row("leading term", func(s check.Side) string {
			if s.Formula == nil {
				return "-"
			}
			return s.Formula.Leading
		})
	}
	c.Printf("\n")
	columns(c, rows)
	if r.Unobstructed {
		c.Field("reference", "knows no obstacles, so it walked each case without them")
	}
	if c.Verbose && len(r.Radii) > 0 {
		c.Field("steps on", "%s", words.ShellLine(r.Args))
		stepFormula(c, "formula", r.Script.Formula)
		stepFormula(c, "against", r.Reference.Formula)
	}
	if q := r.Ratio; q != nil {
		c.Field("ratio", "of steps over %s: best %.3g, median %.3g, worst %.3g", words.Count(q.Cases, "case"), q.Best, q.Median, q.Worst)
		if c.Verbose && q.Best != q.Worst {
			c.Field("best on", "%s", words.ShellLine(q.BestArgs))
			c.Field("worst on", "%s", words.ShellLine(q.WorstArgs))
		}
	}
	if r.Walks != nil {
		walks(c, r.Walks)
	}
}

func stepFormula(c *console.Console, label string, f *formula.Formula) {
	if f == nil || len(f.Pieces) == 0 {
		return
	}
	text := f.Pieces[0]
	switch period := len(f.Pieces); {
	case period == 2:
		text += " for even R, and " + f.Pieces[1] + " for odd R"
	case period > 2:
		text += fmt.Sprintf(" where %d divides R (--json has the other remainders)", period)
	}
	c.Field(label, "steps to radius R: %s; exact at every radius tried, from %s to %s", text, words.Number(f.From), words.Number(f.To))
}

func walks(c *console.Console, w *check.Walks) {
	switch {
	case w.Proved:
		c.Field("walks", "the same for ever: proved, since both scripts are the same automaton")
	case w.Same:
		c.Field("walks", "the same for all %s compared", words.Count(w.Steps, "step"))
	default:
		c.Field("walks", "part at step %s, from %v", words.Number(w.PartAt), *w.Position)
		for _, p := range []*check.Parting{w.Script, w.Reference} {
			does := "stops"
			if p.Move != "" {
				does = cmp.Or(p.Spelt, "takes "+p.Move)
			}
			if n := len(p.Stack); n > 0 && p.Stack[n-1].String() != p.Line {
				does += fmt.Sprintf(" (at %v)", p.Stack[n-1])
			}
			c.Field("", "%s: %s:  %.100s", p.Line, does, p.Source)
		}
	}
}
