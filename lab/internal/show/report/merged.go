package report

import (
	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/words"
)

// Merged writes a report that was joined from shards. It has no walk to draw.
func Merged(c *console.Console, shards int, whole check.Whole, r *check.Report) {
	c.Field("merged", "%s", words.Count(shards, "shard"))
	c.Field("of", "%s", whole.Command())
	cases(c, r)
	example := r.Counterexample
	if example == nil {
		c.Verdict(r.Verdict == check.Pass, string(r.Verdict), r.Message)
		return
	}
	c.Verdict(false, string(r.Verdict), whichCase(r))
	w := example.Result.Wedge
	c.Field("wedge", "%s, clockwise from %s to %s; origin (%s), start %v", w.Kind, w.H1, w.H2, w.Origin, w.Start)
	label := "because"
	if example.Reason == check.Reason(example.Result.Verdict) {
		label = string(example.Reason)
	}
	c.Verdict(false, label, example.Message)
	missed(c, example.Result)
	referenceVisits(c, example)
	reproduce(c, whole.Script, example)
}

// MergedSummary writes a summary that was joined from shards.
func MergedSummary(c *console.Console, shards int, s *check.Summary) {
	c.Field("merged", "%s", words.Count(shards, "shard"))
	var names []string
	for _, row := range s.Scripts {
		names = append(names, row.Name)
	}
	table := NewRows(c, names)
	table.Head()
	for _, row := range s.Scripts {
		table.Row(row)
	}
	table.Foot(s)
}
