// Package report writes results as text for people.
//
// A report gives its verdict on the first line, then where in the script that came about,
// the case and its map, and last the one command to run next. It says each thing once,
// and keeps its details for a console that is Verbose.
package report

import (
	"wedgelab/builtins"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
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
	c.Field("wedge", "%s", words.Setting(w, start))
}

// Script names the script that a subject turned out to be, and its pebbles.
func Script(c *console.Console, subject *load.Subject, a *load.Automaton) {
	name := a.Name
	if name != subject.Name {
		name += ", the reference here"
	}
	c.Field("script", "%s, given %s", name, words.Count(a.Pebbles, "pebble"))
}

// Next writes a command to run next.
func Next(c *console.Console, label, command, script string, args []string) {
	c.Field(label, "%s", words.Command(command, script, args))
}

// Run writes how a run came out, and draws its end.
func Run(c *console.Console, subject *load.Subject, r *trial.Run) {
	// Memory that overrules the walk is what happened, and the walk is then a detail.
	if r.Verdict == trial.Unbounded && r.Stop == nil {
		c.Verdict(false, string(r.Verdict), r.MemoryNote())
		c.Field("the walk", "%s", r.Outcome())
	} else {
		c.Verdict(r.Verdict == trial.Covered, string(r.Verdict), r.Outcome())
	}
	if r.Afterwards != nil {
		c.Field("halts", "%s", r.Afterwards.Message)
	}
	where(c, r)
	Place(c, r.Case.World, r.Case.Start)
	Script(c, subject, r.Automaton)
	textmap.Draw(c, scene.OfRun(r))
	missed(c, &r.Result)
	if m := world.ObstaclesOf(r.Case.World).Map(); m != nil && r.Verdict == trial.Drifts && m.Bounds().Contains(r.Case.Start) {
		c.Field("map", "has a way out, and all around it is free; --closed-map in place of --map makes a maze of it")
	}
	pebbles(c, r)
	memory(c, r)
	if r.MemoryNote() != "" && (r.Verdict != trial.Unbounded || r.Stop != nil) {
		c.Field("", "%s", r.MemoryNote())
	}
}

// where shows the lines of the script at which a run has stopped, or is going on to no end.
func where(c *console.Console, r *trial.Run) {
	stack := r.Stack
	if w := r.Walker; w.Status() == walk.Walking && !r.Interrupted && (r.Certificate != nil || r.Memory == trial.Finite) {
		if step := r.Explain(w); step.Stop == nil && len(step.Stack) > 0 {
			c.Field("next move", "%s", words.Move(r.Machine.Step(w.State(), w.Input()).Move, step.Compass))
			stack = step.Stack
		}
	}
	Stack(c, r.Automaton.Source, stack)
}

func pebbles(c *console.Console, r *trial.Run) {
	used, what := r.PebblesUsed, "this wedge"
	if r.Sensed != nil {
		used = max(used, r.Pebbles-r.Sensed.Carried) // with a drop just before the stop
	}
	if r.Case.InMaze() {
		c.Field("pebbles", "%d used; a search of every maze needs 2", used)
		return
	}
	if words.IsPlane(r.Automaton.Class.Shape) {
		what = "the plane"
	}
	c.Field("pebbles", "%d used; %s needs %d%s", used, what, r.Automaton.Class.FewestPebbles(), WithoutObstacles(r.Case.World))
}

func memory(c *console.Console, r *trial.Run) {
	if r.Memory == trial.Finite {
		Finite(c, r.States, r.PaperStates)
	} else {
		c.Field("memory", "%s: %s seen", r.Memory, words.Count(r.States, "state"))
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
func Finite(c *console.Console, states, paperStates int) {
	text := words.Count(states, "state")
	if paperStates != states {
		text += ", or " + words.Number(paperStates) + " as the paper counts them"
	}
	c.Field("memory", "finite: proved to be an automaton of %s", text)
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
