package report

import (
	"fmt"

	"wedgelab/engine/prover"
	"wedgelab/engine/verifier"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/words"
)

// Claim says back the wedges and the starts of a proof as they were understood.
func Claim(c *console.Console, scope verifier.Scope, obstacles *world.Obstacles) {
	text := words.Shape(scope.Shape)
	if !words.IsPlane(scope.Shape) || scope.Start != nil {
		text += "; " + words.Scope(scope.Origin, scope.Start)
	}
	if obstacles.Len() > 0 {
		text += "; " + words.Obstacles(obstacles)
	}
	c.Field("wedge", "%s", text)
}

// Proof writes a theorem and its argument, or what stood in the way.
func Proof(c *console.Console, subject *load.Subject, p *proving.Proof, obstacles *world.Obstacles) {
	if p.Automaton == nil {
		ranges(c, p)
		return
	}
	if p.Verdict == prover.Undecided {
		c.Verdict(false, string(p.Verdict), p.Message)
	} else {
		c.Verdict(p.Verdict == prover.Explores, string(p.Verdict), "proved: "+p.Theorem)
	}
	if p.Counterexample != nil {
		Stack(c, p.Automaton.Source, p.Counterexample.Stack)
	}
	// A theorem names its own wedge.
	if p.Verdict == prover.Undecided || c.Verbose {
		Claim(c, p.Claim, obstacles)
	}
	Script(c, subject, p.Automaton)
	if p.Verdict == prover.Undecided {
		return
	}
	if !p.Finite {
		c.Field("memory", "not proved finite; the proof is about the %s that its walks reach here", words.Count(p.States, "state"))
	} else if p.PaperStates != p.States {
		Finite(c, p.States, p.PaperStates)
	}
	argument(c, p.Argument)
	if example := p.Counterexample; example != nil {
		Next(c, "reproduce", "run", subject.Argument(), example.Args)
	}
}

func argument(c *console.Console, a *proving.Argument) {
	if a == nil {
		return
	}
	field := func(label, text string) {
		if text != "" {
			c.Field(label, "%s", text)
		}
	}
	field("origins", a.Origins)
	field("starts", a.Starts)
	field("a walk", a.Case)
	field("way in", a.WayIn)
	field("round t", a.Round)
	for i, part := range a.Parts {
		field(fmt.Sprint("  part ", i+1), part)
	}
	if a.StepsBefore != "" {
		field("steps", fmt.Sprintf("%s in round t, and %s before it", a.RoundSteps, a.StepsBefore))
	} else if a.RoundSteps != "" {
		field("steps", a.RoundSteps+" in round t")
	}
	field("region", a.Region)
	field("invariant", a.Invariant)
	for i, text := range a.Cases {
		field(map[bool]string{true: "", false: "  or"}[i == 0], text)
	}
	field("rank", a.Rank)
	field("slopes", a.Slopes)
	field("so", a.Conclusion)
}

// Verification writes what a certificate proves, or the step at fault.
func Verification(c *console.Console, v *proving.Verification) {
	c.Verdict(v.Verdict == proving.Verified, string(v.Verdict), v.Message)
	c.Printf("%s", words.Printable(v.Dump))
	if v.Dump == "" {
		argument(c, v.Argument)
	}
}
