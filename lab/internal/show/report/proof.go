package report

import (
	"fmt"

	"wedgelab/engine/prover"
	"wedgelab/engine/verifier"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/words"
)

// Claim says back the wedges and the starts of a proof as they were understood.
func Claim(c *console.Console, scope verifier.Scope, obstacles *world.Obstacles) {
	s := scope.Shape
	text := fmt.Sprintf("%s %s, %s clockwise from %s to %s; %s", s.Size(), s.Kind, words.Angle(s), s.H1, s.H2, words.Scope(scope.Origin, scope.Start))
	if obstacles.Len() > 0 {
		text += "; " + words.Obstacles(obstacles)
	}
	c.Field("wedge", "%s", text)
}

// Proof writes an argument and its theorem, or what stood in the way. The script is named as a command wants it.
func Proof(c *console.Console, script string, p *proving.Proof) {
	if p.Verdict == prover.Undecided {
		c.Verdict(false, string(p.Verdict), p.Message)
		return
	}
	if !p.Finite {
		c.Field("memory", "not proved finite; the proof is about the %s that its walks reach here", words.Count(p.States, "state"))
	}
	example := p.Counterexample
	if example != nil && (p.Claim.Origin == nil || p.Claim.Start == nil) {
		c.Field("case", "%s", words.Scope(new(p.Case.Wedge().Origin()), &p.Case.Start))
	}
	argument(c, p.Argument)
	if example != nil {
		Stack(c, p.Automaton.Source, example.Stack)
	}
	c.Verdict(example == nil, string(p.Verdict), "proved: "+p.Theorem)
	if example != nil {
		c.Field("reproduce", "%s", words.ShellLine(append([]string{"wedgelab", "run", script}, example.Args...)))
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
	field("so", a.Conclusion)
}

// Verification writes what a certificate proves, or the step at fault.
func Verification(c *console.Console, v *proving.Verification) {
	c.Printf("%s", v.Dump)
	if v.Dump == "" {
		argument(c, v.Argument)
	}
	c.Verdict(v.Verdict == proving.Verified, string(v.Verdict), v.Message)
}

// ProveLine writes the command that puts one case to the prover.
func ProveLine(c *console.Console, label, script string, args []string) {
	c.Field(label, "%s", words.ShellLine(append([]string{"wedgelab", "prove", script}, args...)))
}
