package report

import (
	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/show/console"
)

// Merged writes a report that was joined from shards. It has no walk to draw.
func Merged(c *console.Console, whole check.Whole, r *check.Report) {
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
