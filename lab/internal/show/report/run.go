// Package report writes results as text for people.
package report

import (
	"wedgelab/builtins"
	"wedgelab/engine/grid"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/show/textmap"
	"wedgelab/lab/internal/words"
)

// Place says back a wedge and a start as they were understood.
func Place(c *console.Console, w world.World, start grid.Node) {
	shape := w.Wedge().Shape()
	c.Field("wedge", "%s %s, %s", shape.Size(), shape.Kind, words.Place(w, start))
}

// Script names the script that a subject turned out to be, and its pebbles.
func Script(c *console.Console, subject *load.Subject, a *load.Automaton) {
	name := a.Name
	if name != subject.Name {
		name += ", the reference for this wedge"
	}
	c.Field("script", "%s, given %s", name, words.Count(a.Pebbles, "pebble"))
}

// Run draws the end of a run, and writes how it came out.
func Run(c *console.Console, r *trial.Run) {
	textmap.Draw(c, scene.OfRun(r))
	outcome := r.Outcome()
	if r.Verdict == trial.Unbounded && r.Stop == nil {
		outcome = "not shown to be a finite automaton, whatever it covers; the run: " + outcome
	}
	c.Verdict(r.Verdict == trial.Covered, string(r.Verdict), outcome)
	Stack(c, r.Automaton.Source, r.Stack)
	missed(c, &r.Result)
	c.Field("pebbles", "%d used; this wedge needs %d%s", r.PebblesUsed, r.Automaton.Class.FewestPebbles(), WithoutObstacles(r.Case.World))
	switch r.Memory {
	case trial.Finite:
		Finite(c, r.States)
	default:
		c.Field("memory", "%s: %s seen", r.Memory, words.Count(r.States, "state"))
	}
	if r.MemoryNote() != "" {
		c.Field("", "%s", r.MemoryNote())
	}
}

func missed(c *console.Console, r *trial.Result) {
	if len(r.Missed) > 0 {
		more := ""
		if rest := r.Target - r.Visited - int64(len(r.Missed)); rest > 0 {
			more = " and " + words.Number(rest) + " more"
		}
		c.Field("missed", "%s%s", words.List(r.Missed), more)
	}
}

// WithoutObstacles returns the words that keep a theorem on wedges from being said of a world with obstacles.
func WithoutObstacles(w world.World) string {
	if w.Class().Obstacles {
		return " without obstacles"
	}
	return ""
}

// Finite says that a script is a finite automaton.
func Finite(c *console.Console, states int) {
	c.Field("memory", "finite: proved to be an automaton of %s", words.Count(states, "state"))
}

// Lines finds the source line of a place.
type Lines interface {
	Line(builtins.Place) string
}

// stackEnds is how many frames are shown at each end of a deep call stack.
const stackEnds = 8

// Stack writes a call stack, outermost first, with the source of each line.
func Stack(c *console.Console, source Lines, stack []builtins.Place) {
	label := "stack"
	for i, place := range stack {
		if i < stackEnds || i >= len(stack)-stackEnds {
			c.Field(label, "%v in %s:  %.100s", place, place.Function, source.Line(place))
		} else if i == stackEnds {
			c.Field(label, "… %s more", words.Count(len(stack)-2*stackEnds, "call"))
		}
		label = ""
	}
}
