package report

import (
	"fmt"
	"strings"

	"wedgelab/engine/exact"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/show/textmap"
	"wedgelab/lab/internal/words"
)

// Given says back which parts of the wedge a check holds fixed.
func Given(c *console.Console, f given.Family) {
	if f.Mazes != nil {
		c.Field("wedge", "any maze within %d by %[1]d nodes, any start", *f.Mazes)
		return
	}
	var fixed, varied []string
	note := func(name string, isGiven bool, value fmt.Stringer) {
		if isGiven {
			fixed = append(fixed, name+" "+value.String())
		} else {
			varied = append(varied, name)
		}
	}
	if f.Kind != nil && f.H1 != nil && f.H2 != nil {
		fixed = append(fixed, words.Shape(f.Shape()))
	} else {
		note("kind", f.Kind != nil, f.Kind)
		for i, one := range []*exact.Direction{f.H1, f.H2} {
			if name, arc := fmt.Sprint("h", i+1), []*exact.Arc{f.H1Range, f.H2Range}[i]; arc != nil {
				note(name+" in", true, arc)
			} else {
				note(name, one != nil, one)
			}
		}
	}
	if f.Kind == nil && f.H1 != nil && f.H2 != nil {
		fixed = append(fixed, "angle "+words.Angle(f.Shape()))
	} else if f.Size != "" {
		fixed = append(fixed, "size "+f.Size)
	}
	note("origin", f.Origin != nil, f.Origin)
	note("start", f.Start != nil, f.Start)
	if len(varied) > 0 {
		fixed = append(fixed, "any "+strings.Join(varied, ", "))
	}
	if f.Blocked.Len() > 0 {
		fixed = append(fixed, words.Obstacles(f.Blocked))
	}
	c.Field("wedge", "%s", strings.Join(fixed, "; "))
}

// Check writes what a check has learnt. The script is named as a command wants it, and asked
// writes what was checked. A check that was merged from shards has no walk to draw.
func Check(c *console.Console, script string, r *check.Check, asked func()) {
	if r.Counterexample != nil {
		failure(c, script, r, asked)
		return
	}
	c.Verdict(r.Verdict == check.Pass, string(r.Verdict), r.Headline())
	asked()
	if m := r.Mazes; m.Covered > 0 {
		if !c.Verbose && r.Small.Exhausts != "" {
			c.Field("tried", "%s; the largest maze had %s", r.Small.Exhausts, words.Count(m.Largest, "node"))
		}
		c.Field("halts", "%s", m.Halting())
	}
	if p := r.Proofs; p != nil && !r.Proved && p.String() != "" {
		c.Field("prover", "%v", p)
	}
	if p := r.Proofs; p != nil && !r.Proved && p.Shares() != "" {
		c.Field("proved", "%s", p.Shares())
	}
	if c.Verbose {
		cases(c, &r.Report)
	} else if r.Skipped > 0 && r.Cases > 0 {
		c.Field("skipped", "%s, which the script's assume turns down", words.Count(r.Skipped, "more case"))
	}
	if r.Cases > 0 {
		comparison(c, &r.Reference)
	}
	if r.Verdict == check.Undecided && r.FirstUndecided != nil {
		Next(c, "reproduce", "run", script, r.FirstUndecided.Args)
	}
}

func failure(c *console.Console, script string, r *check.Check, asked func()) {
	example := r.Counterexample
	c.Verdict(false, string(r.Verdict), because(example))
	if example.Reason == check.Library {
		return // no case is at fault
	}
	if run := r.Failing; run != nil {
		if example.LoopLines > 0 {
			Cause(c, run.Automaton.Source, example.Stack, example.LoopLines)
		} else {
			where(c, run)
		}
		Place(c, run.Case.World, run.Case.Start)
		if len(run.Missed) > 0 || c.Verbose {
			textmap.Draw(c, scene.OfRun(run))
		}
	} else {
		asked()
		w := example.Result.Wedge
		c.Field("wedge", "%s, clockwise from %s to %s; origin (%s), start %v", w.Kind, w.H1, w.H2, w.Origin, w.Start)
	}
	missed(c, example.Result)
	if run := r.Failing; run != nil && (c.Verbose || run.Stop == nil && run.PebblesUsed < run.Automaton.Class.FewestPebbles()) {
		pebbles(c, run)
	}
	// Walks that part at once have nothing in common to learn from.
	if w := r.Reference.Walks; w != nil && (c.Verbose || w.PartAt > 1) {
		walks(c, w)
	}
	switch {
	case r.Proofs != nil:
		c.Field("found", "by the prover, after %s had passed", words.Count(r.Cases, "case"))
	case r.Interrupted:
		c.Field("found", "in %s; the check was interrupted, so there may be a simpler one", words.Count(r.Cases, "case"))
	case r.Cases > 1:
		c.Field("found", "%s of %s failed, and this is the simplest", words.Number(r.Failed), words.Count(r.Cases, "case"))
	}
	if c.Verbose {
		var visits []string
		for _, visit := range example.Visits[:min(len(example.Visits), 3)] {
			visits = append(visits, fmt.Sprintf("%v at step %s", visit.Node, words.Number(visit.Step)))
		}
		if len(visits) > 0 {
			c.Field("reference", "visits %s", strings.Join(visits, ", "))
		}
		if r.Failing != nil {
			memory(c, r.Failing)
		}
		cases(c, &r.Report)
	}
	Next(c, "reproduce", "run", script, example.Args)
	if c.Verbose && example.NeverVisited != nil {
		Next(c, "the proof", "prove", script, example.Args)
	}
}

// because says why a case fails. A refutation begins by naming its case, which the report does once, on a line of its own.
func because(example *check.Counterexample) string {
	if _, rest, found := strings.Cut(example.Message, ", it never visits "); found && example.NeverVisited != nil {
		return "proved: it never visits " + rest
	}
	// Memory that overrules the walk is what happened.
	if r := example.Result; example.Reason == check.Reason(trial.Unbounded) && r.Stop == nil && r.Culprit != "" {
		return r.MemoryNote()
	}
	return example.Message
}

// cases says in full what was tried.
func cases(c *console.Console, r *check.Report) {
	failed := r.Failed
	if r.Counterexample != nil && r.Proofs != nil {
		failed = 0 // the prover's case is none of those that were run
	}
	c.Field("cases", "%s run on %s, %s skipped, %s failed%s%s", words.Number(r.Cases), words.Count(r.Wedges, "wedge"), words.Number(r.Skipped), words.Number(failed),
		also(r.Undecided, "undecided"), also(r.Untried, "left untried"))
	switch small := words.Number(r.Small.Cases); {
	case r.Small.Cases == 0:
	case r.Small.Exhausts == "":
		c.Field("", "%s small, simplest first, but too few to be exhaustive", small)
	case r.Obstacles.Size > 0 && !r.Obstacles.Touching:
		c.Field("", "%s exhaustive, with no obstacle placed: %s", small, r.Small.Exhausts)
	default:
		c.Field("", "%s exhaustive: %s", small, r.Small.Exhausts)
	}
	if s := r.Seeded; s.Cases > 0 && r.Mazes.Covered > s.Cases && r.Obstacles.Cases == 0 && s.FarthestStart == 0 {
		c.Field("", "%s seeded (--seed %d): mazes of up to %s", words.Number(s.Cases), s.Seed, words.Count(r.Mazes.Largest, "node"))
	} else if s.Cases > 0 {
		c.Field("", "%s seeded (--seed %d): starts up to %s from the origin, radii up to %s",
			words.Number(s.Cases), s.Seed, words.Number(s.FarthestStart), words.Number(s.WidestRadius))
	}
	if p := r.Obstacles; p.Cases > 0 && p.Touching {
		c.Field("", "%s among obstacles that may touch, placed on and beside the walk, each within %d by %[2]d nodes", words.Number(p.Cases), p.Size)
	} else if p.Cases > 0 {
		c.Field("", "%s among obstacles, placed on and beside the walk: up to %s a case, each within %d by %[3]d nodes",
			words.Number(p.Cases), words.Number(p.Most), p.Size)
	}
	if r.Looked.Walks > 0 {
		c.Field("", "%v", r.Looked)
	}
}

// also adds a count to a list, unless it is 0.
func also(count int, what string) string {
	if count == 0 {
		return ""
	}
	return ", " + words.Number(count) + " " + what
}
