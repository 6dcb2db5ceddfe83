package report

import (
	"cmp"

	"wedgelab/builtins"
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
		c.Verdict(p.Verdict == prover.Explores, string(p.Verdict), "proved: "+p.Statement)
	}
	if p.Counterexample != nil {
		Cause(c, p.Automaton.Source, p.Counterexample.Stack, p.Counterexample.LoopLines)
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
	if c.Verbose {
		c.Field("hash", "%s", p.Hash)
	}
	argument(c, p.Argument)
	if example := p.Counterexample; example != nil {
		Next(c, "reproduce", "run", subject.Argument(), example.Args)
	}
}

// loopLinesShown bounds the lines of a loop that are listed unasked.
const loopLinesShown = 12

// Cause writes where in a script a walk goes wrong. The last loopLines of the stack are those of a loop that never ends.
func Cause(c *console.Console, source Lines, stack []builtins.Place, loopLines int) {
	calls, lines := stack[:len(stack)-loopLines], stack[len(stack)-loopLines:]
	Stack(c, source, calls)
	if len(lines) == 0 {
		return
	}
	c.Field("for ever", "the walk keeps coming back to %s of %s:", map[bool]string{true: "this line", false: "these lines"}[len(lines) == 1], proving.Procedure(lines[0]))
	for i, place := range lines {
		if i == loopLinesShown && !c.Verbose {
			c.Field("", "and %s, which --verbose lists", words.Count(len(lines)-i, "more line"))
			break
		}
		c.Field("", "%v:  %.100s", place, source.Line(place))
	}
}

func argument(c *console.Console, a *proving.Argument) {
	for _, line := range a.Lines(c.Verbose) {
		if line.Within {
			line.Label = "  " + line.Label
		}
		if line.Source != "" {
			line.Text = line.Source + ": " + line.Text
		}
		c.Field(line.Label, "%s", line.Text)
	}
}

// Verification writes what a certificate proves, or the step at fault.
func Verification(c *console.Console, v *proving.Verification) {
	c.Verdict(v.Verdict == proving.Verified, string(v.Verdict), cmp.Or(v.Statement, v.Message))
	if v.Hash != "" {
		c.Field("hash", "%s", v.Hash)
	}
	if v.Against != "" {
		c.Field("script", "the theorem is about %s", v.Against)
	}
	c.Printf("%s", words.Printable(v.Dump))
	if v.Dump == "" {
		argument(c, v.Argument)
	}
}
