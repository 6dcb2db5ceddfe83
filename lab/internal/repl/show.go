package repl

// This file shows the world, the variables and the definitions.

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fatih/color"

	"wedgelab/builtins"
	"wedgelab/engine/grid"
	"wedgelab/lab/internal/command"
	"wedgelab/lab/internal/judge/recording"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/report"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/show/textmap"
	"wedgelab/lab/internal/words"
)

const (
	// nearRadius is how much of the wedge a redrawn map shows, until the agent has been farther.
	nearRadius = 5
	// labelWidth is the room that the console gives a label.
	labelWidth = 11
	valueWidth = 60
	// wholeValue is the width of a variable that was asked for by name.
	wholeValue = 10_000
)

// inView returns the debugger's world and agent if that is open, and else the prompt's.
func (r *repl) inView() (*recording.Recording, load.Stepper) {
	if r.debugger != nil {
		return r.debugger.Walk, r.debugger.Stepper
	}
	return r.walk, r.session.Stepper()
}

// redraw shows a terminal the neighbourhood of the agent.
func (r *repl) redraw() {
	if r.console.Terminal() {
		r.draw(nearRadius)
	}
}

func (r *repl) draw(radius int64) {
	canvas := *r.console
	if piped, ok := canvas.Out.(textmap.Mapless); ok {
		canvas.Out = piped.Writer // :show has asked for this one
	}
	textmap.DrawWithin(&canvas, r.scene(), radius)
	r.status()
}

func (r *repl) status() {
	w, agent := r.inView()
	senses := w.Sense()
	parts := []string{fmt.Sprintf("%v after %s", w.Position(), words.Count(w.Steps(), "step")), "free " + senses.Free().String()}
	if senses.Free() == 0 {
		parts[1] = "no free port"
	}
	if senses.HasPebble() {
		parts = append(parts, "on a pebble")
	}
	parts = append(parts, fmt.Sprintf("%d carried", agent.Carried()), fmt.Sprintf("visited %s of %s", words.Number(w.Visited()), words.Number(w.Target.Size())))
	if compass := agent.Compass(); compass != (grid.Frame{}) {
		parts = append(parts, fmt.Sprintf("its N is %v and its E is %v", compass.Inverse().Port(grid.North), compass.Inverse().Port(grid.East)))
	}
	r.paragraph("at", strings.Join(parts, "; "))
}

// paragraph writes text after a label, if it has one, wrapped to fit a terminal.
func (r *repl) paragraph(label, text string) {
	write, indent := func(line string) { r.console.Field(label, "%s", line) }, labelWidth
	if label == "" {
		write, indent = r.print, 0
	}
	if !r.console.Terminal() {
		write(text)
		return
	}
	columns, _ := r.console.Size()
	for _, line := range wrap(text, columns-indent-1) {
		write(line)
		label = ""
	}
}

func wrap(text string, width int) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func (r *repl) showWedge() {
	task := r.walk.Case
	report.Place(r.console, task.World, task.Start)
	r.paragraph("target", fmt.Sprintf("%s within radius %s; the agent is given %s", words.Count(r.walk.Target.Size(), "node"),
		words.Number(task.Radius), words.Count(pebblesOf(&r.options), "pebble")))
}

func (r *repl) show(ctx context.Context, c *call) error {
	switch {
	case len(c.words) == 0:
		w, _ := r.inView()
		r.draw(w.Case.Radius)
		return nil
	case strings.HasPrefix(c.words[0], "@"):
		return command.Show(ctx, r.console, c.words[0], &r.options)
	}
	return r.listDefinitions(c.words[0])
}

func (r *repl) list(_ context.Context, _ *call) error {
	if r.debugger != nil {
		return r.listAround()
	}
	return r.listDefinitions("")
}

// listDefinitions shows those of one name, or all if that is empty.
func (r *repl) listDefinitions(name string) error {
	var known []string
	file := builtins.PromptName
	for _, d := range r.session.Definitions() {
		known = append(known, d.Names...)
		if name != "" && !slices.Contains(d.Names, name) {
			continue
		}
		if d.Place.File != file {
			file = d.Place.File
			r.print(r.console.Paint(file, color.Bold))
		}
		for i, line := range strings.Split(d.Text, "\n") {
			r.sourceLine(d.Place.Line+i, line, false)
		}
	}
	if name != "" && !slices.Contains(known, name) {
		return fmt.Errorf("no definition of %.60s was made here%s", name, builtins.Suggest(name, known))
	} else if len(known) == 0 {
		r.print("Nothing is defined yet.")
	}
	return nil
}

func (r *repl) sourceLine(number int, text string, current bool) {
	arrow := "  "
	if current {
		arrow, text = "->", r.console.Paint(text, color.Bold)
	}
	r.print(strings.TrimRight(fmt.Sprintf("%s %s  %s", arrow, r.console.Paint(fmt.Sprintf("%3d", number), color.Faint), text), " "))
}

func (r *repl) variables(_ context.Context, c *call) error {
	_, agent := r.inView()
	if len(c.words) == 0 {
		if !r.showScopes(agent.Scopes(valueWidth)) {
			r.print("No variable has a value.")
		}
		return nil
	}
	var known []string
	for _, scope := range slices.Backward(agent.Scopes(wholeValue)) {
		for _, v := range scope.Variables {
			known = append(known, v.Name)
			if v.Name == c.words[0] {
				r.print(v.Value)
				return nil
			}
		}
	}
	return fmt.Errorf("no variable %.60s has a value%s", c.words[0], builtins.Suggest(c.words[0], known))
}

// scopeEnds is how many calls are shown at each end of a deep stack.
const scopeEnds = 8

// showScopes writes the variables, without the functions among the globals, and reports whether there were any.
func (r *repl) showScopes(scopes []builtins.Scope) (shown bool) {
	for i, scope := range scopes {
		if i >= scopeEnds && i < len(scopes)-scopeEnds {
			if i == scopeEnds {
				r.console.Field("", "… %s more", words.Count(len(scopes)-2*scopeEnds, "call"))
			}
			continue
		}
		var pairs []string
		for _, v := range scope.Variables {
			if !v.Function || scope.Function != "" {
				pairs = append(pairs, v.Name+" = "+v.Value)
			}
		}
		shown = shown || len(pairs) > 0
		if len(pairs) > 0 && scope.Function == "" {
			r.console.Field("globals", "%s", strings.Join(pairs, ", "))
		} else if len(pairs) > 0 {
			r.console.Field("locals", "%s: %s", scope.Function, strings.Join(pairs, ", "))
		}
	}
	return shown
}

// scene returns the scene of the walk that is in view.
func (r *repl) scene() *scene.Scene {
	if d := r.debugger; d != nil {
		s := scene.OfRecording(d.Walk, d.Automaton.Name, d.Automaton.Source.Text(d.Automaton.Name), d.Stepper.Carried())
		if d.Stop != nil {
			s.Walk.Blocked = d.Stop.Blocked
		}
		return s
	}
	return scene.OfRecording(r.walk, "The walk at the prompt", r.session.Texts().Text(builtins.PromptName), r.session.Stepper().Carried())
}
