// Package report writes results as text for people.
package report

import (
	"fmt"
	"strconv"
	"strings"

	"wedgelab/builtins"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/console"
	"wedgelab/lab/internal/textmap"
	"wedgelab/lab/internal/trial"
	"wedgelab/lab/internal/words"
)

// Angle spells the angle of a shape. Only an angle that is a whole number of degrees looks like one.
func Angle(shape wedge.Shape) string {
	const roundingNoise = 1e-11
	degrees := shape.Degrees()
	for digits := 2; digits < 12; digits++ {
		text := strings.TrimRight(strconv.FormatFloat(degrees, 'f', digits, 64), "0")
		shown, _ := strconv.ParseFloat(text, 64)
		if !strings.HasSuffix(text, ".") || max(shown-degrees, degrees-shown) < roundingNoise {
			return strings.TrimSuffix(text, ".") + "°"
		}
	}
	return fmt.Sprintf("%.0f°", degrees)
}

// Place says back a wedge and a start as they were understood.
func Place(c *console.Console, w *wedge.Wedge, start grid.Node) {
	s := w.Shape()
	c.Field("wedge", "%s %s, %s clockwise from %s to %s; origin (%v), start %v", s.Size(), s.Kind, Angle(s), s.H1, s.H2, w.Origin(), start)
}

// Script names the script that a subject turned out to be, and its pebbles.
func Script(c *console.Console, subject *trial.Subject, a *trial.Automaton) {
	name := a.Script.Name()
	if name != subject.Name {
		name += ", the reference for this wedge"
	}
	c.Field("script", "%s, given %s", name, words.Count(a.Pebbles, "pebble"))
}

// Run draws the end of a run, and writes how it came out.
func Run(c *console.Console, r *trial.Result) {
	textmap.Draw(c, textmap.OfRun(r))
	outcome := r.Outcome
	if r.Verdict == trial.Unbounded && r.Walker.Status() != walk.Stopped {
		outcome = "not shown to be a finite automaton, whatever it covers; the run: " + outcome
	}
	c.Verdict(r.Verdict == trial.Covered, string(r.Verdict), outcome)
	Stack(c, r.Automaton.Script, r.Stack)
	if len(r.Missed) > 0 {
		more := ""
		if rest := r.Target - r.Visited - int64(len(r.Missed)); rest > 0 {
			more = " and " + words.Number(rest) + " more"
		}
		c.Field("missed", "%s%s", words.List(r.Missed), more)
	}
	c.Field("pebbles", "%d used; this wedge needs %d", r.PebblesUsed, r.Automaton.Shape.FewestPebbles())
	switch r.Memory {
	case trial.Finite:
		Finite(c, r.States)
	default:
		c.Field("memory", "%s: %s seen", r.Memory, words.Count(r.States, "state"))
	}
	if r.Remembers != "" {
		c.Field("", "%s", r.Remembers)
	}
}

// Finite says that a script is a finite automaton.
func Finite(c *console.Console, states int) {
	c.Field("memory", "finite: proved to be an automaton of %s", words.Count(states, "state"))
}

// stackEnds is how many frames are shown at each end of a deep call stack.
const stackEnds = 8

// Stack writes a call stack, outermost first, with the source of each line.
func Stack(c *console.Console, script *builtins.Script, stack []builtins.Place) {
	label := "stack"
	for i, place := range stack {
		if i < stackEnds || i >= len(stack)-stackEnds {
			c.Field(label, "%v in %s:  %.100s", place, place.Function, script.Line(place))
		} else if i == stackEnds {
			c.Field(label, "… %s more", words.Count(len(stack)-2*stackEnds, "call"))
		}
		label = ""
	}
}
