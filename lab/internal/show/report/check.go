package report

import (
	"fmt"
	"strings"

	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/words"
)

// Given says back which parts of the wedge a check holds fixed.
func Given(c *console.Console, o given.Family) {
	var fixed, varied []string
	note := func(name string, isGiven bool, value fmt.Stringer) {
		if isGiven {
			fixed = append(fixed, name+" "+value.String())
		} else {
			varied = append(varied, name)
		}
	}
	note("kind", o.Kind != nil, o.Kind)
	note("h1", o.H1 != nil, o.H1)
	note("h2", o.H2 != nil, o.H2)
	if o.H1 != nil && o.H2 != nil {
		fixed = append(fixed, "angle "+words.Angle(o.Shape()))
	} else if o.Size != "" {
		fixed = append(fixed, "size "+o.Size)
	}
	note("origin", o.Origin != nil, o.Origin)
	note("start", o.Start != nil, o.Start)
	if len(varied) > 0 {
		fixed = append(fixed, "any "+strings.Join(varied, ", "))
	}
	if o.Blocked.Len() > 0 {
		fixed = append(fixed, words.Obstacles(o.Blocked))
	}
	c.Field("wedge", "%s", strings.Join(fixed, "; "))
}

// Check writes what a check has learnt. The script is named as the run command wants it.
func Check(c *console.Console, script string, r *check.Check) {
	cases(c, &r.Report)
	if r.Counterexample == nil {
		c.Verdict(r.Verdict == check.Pass, string(r.Verdict), r.Message)
		return
	}
	counterexample(c, script, r)
}

// cases writes all that comes before the verdict.
func cases(c *console.Console, r *check.Report) {
	failed := r.Failed
	if refutedByProver(r) {
		failed = 0 // its case is none of those that were run
	}
	counts := fmt.Sprintf("%s run on %s, %s skipped, %s failed", words.Number(r.Cases), words.Count(r.Wedges, "wedge"), words.Number(r.Skipped), words.Number(failed))
	if r.Undecided > 0 {
		counts += fmt.Sprintf(", %s undecided", words.Number(r.Undecided))
	}
	if r.Untried > 0 {
		counts += fmt.Sprintf(", %s left untried", words.Number(r.Untried))
	}
	c.Field("cases", "%s", counts)
	if r.Small.Exhausts != "" && r.Small.Cases > 0 && r.Obstacles.Size > 0 {
		c.Field("", "%s exhaustive, with no obstacle placed: %s", words.Number(r.Small.Cases), r.Small.Exhausts)
	} else if r.Small.Exhausts != "" && r.Small.Cases > 0 {
		c.Field("", "%s exhaustive: %s", words.Number(r.Small.Cases), r.Small.Exhausts)
	} else if r.Small.Cases > 0 {
		c.Field("", "%s small, simplest first, but too few to be exhaustive", words.Number(r.Small.Cases))
	}
	if s := r.Seeded; s.Cases > 0 {
		c.Field("", "%s seeded (--seed %d): starts up to %s from the origin, radii up to %s",
			words.Number(s.Cases), s.Seed, words.Number(s.FarthestStart), words.Number(s.WidestRadius))
	}
	if p := r.Obstacles; p.Cases > 0 {
		c.Field("", "%s among obstacles, placed on and beside the walk: up to %s a case, each within %d by %[3]d nodes",
			words.Number(p.Cases), words.Number(p.Most), p.Size)
	}
	if p := r.Proofs; p != nil {
		proofs(c, p)
	}
	if r.Cases > 0 {
		comparison(c, &r.Reference)
	}
	c.Printf("\n")
}

func proofs(c *console.Console, p *check.Proofs) {
	counts := words.Count(p.Proved, "wedge") + " proved"
	for _, more := range []struct {
		count int
		text  string
	}{{p.OneStart, "more from one start"}, {p.Refuted, "refuted"}, {p.Undecided, "undecided"}} {
		if more.count > 0 {
			counts += fmt.Sprintf(", %s %s", words.Number(more.count), more.text)
		}
	}
	if p.Sample {
		counts += ", in a sample of simple directions"
	}
	c.Field("prover", "%s", counts)
}

const simplestFound = "the simplest failing case found is this"

func refutedByProver(r *check.Report) bool { return r.Counterexample != nil && r.Proofs != nil }

// whichCase introduces a counterexample.
func whichCase(r *check.Report) string {
	if refutedByProver(r) {
		return "no run failed, but the prover refutes it on this case"
	}
	return simplestFound
}

func counterexample(c *console.Console, script string, r *check.Check) {
	example, run := r.Counterexample, r.Failing
	which := whichCase(&r.Report)
	if r.Shown == nil && !refutedByProver(&r.Report) {
		which = "interrupted before this first failing case was shrunk"
	}
	c.Verdict(false, string(r.Verdict), which)
	Place(c, run.Case.World, run.Case.Start)
	Run(c, run)
	if example.Reason != check.Reason(run.Verdict) {
		c.Verdict(false, "because", example.Message)
	}
	referenceVisits(c, example)
	reproduce(c, script, example)
}

func referenceVisits(c *console.Console, example *check.Counterexample) {
	var visits []string
	for _, visit := range example.Visits[:min(len(example.Visits), 3)] {
		visits = append(visits, fmt.Sprintf("%v at step %s", visit.Node, words.Number(visit.Step)))
	}
	if len(visits) > 0 {
		c.Field("reference", "visits %s", strings.Join(visits, ", "))
	}
}

func reproduce(c *console.Console, script string, example *check.Counterexample) {
	c.Field("reproduce", "%s", words.ShellLine(append([]string{"wedgelab", "run", script}, example.Args...)))
	if example.NeverVisited != nil {
		ProveLine(c, "the proof", script, example.Args)
	}
}
