package repl

// This file holds the debugger's commands, and what it shows.

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/lab/internal/judge/recording"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/repl/debugger"
	"wedgelab/lab/internal/show/report"
	"wedgelab/lab/internal/words"
)

func (r *repl) debug(ctx context.Context, c *call) error {
	o := r.overlay(c.options)
	subject, task, err := r.subjectAndCase(c, &o)
	if err != nil {
		return err
	}
	a, err := subject.Begin(ctx, o.Class(), o.Pebbles)
	if err != nil {
		return err
	}
	return r.openDebugger(ctx, a, task, 0)
}

func (r *repl) debugCounterexample(ctx context.Context, _ *call) error {
	run := r.counterexample
	if run == nil {
		return errors.New("there is no counterexample: the last :check must have found one")
	}
	var moves int64
	switch run.Verdict {
	case trial.Illegal, trial.Error, trial.Halted:
		moves = run.Steps + 1 // the move that it never makes
	case trial.Loops, trial.Drifts:
		moves = run.Certificate.First
	}
	task := run.Case
	task.Steps = nil // that budget is for a run, which is far quicker
	if err := r.openDebugger(ctx, run.Automaton, task, moves); err != nil {
		return err
	}
	if run.Verdict != trial.Illegal && run.Verdict != trial.Error {
		r.paragraph(string(run.Verdict), run.Outcome())
	}
	return nil
}

func (r *repl) openDebugger(ctx context.Context, a *load.Automaton, task trial.Case, moves int64) error {
	d, err := debugger.New(ctx, a, task, moves, r.printed)
	if err != nil {
		return err
	}
	r.debugger, r.again = d, ":step"
	report.Place(r.console, task.World, task.Start)
	r.paragraph("debugging", fmt.Sprintf("%s, given %s; :step, :back, :continue, :where, :done", a.Name, words.Count(a.Pebbles, "pebble")))
	r.showPoint()
	return nil
}

func (r *repl) closeDebugger() { r.debugger = nil }

func (r *repl) done(context.Context, *call) error {
	r.closeDebugger()
	r.redraw()
	return nil
}

// stack returns the calls in progress, or those in which the script failed.
func (r *repl) stack() []builtins.Place {
	if stop := r.debugger.Stop; stop != nil {
		return stop.Stack
	}
	return r.debugger.Stepper.Stack()
}

// showPoint shows where the debugger has got to.
func (r *repl) showPoint() {
	d := r.debugger
	if r.console.Terminal() {
		r.redraw()
	} else {
		r.status()
	}
	if stack := r.stack(); len(stack) > 0 {
		label, place := "moved by", stack[len(stack)-1]
		if d.Stop != nil {
			label = "stopped in"
		} else if d.Paused() {
			label = "next"
		}
		r.console.Field(label, "%v in %s:  %.100s", place, place.Function, d.Automaton.Source.Line(place))
		if moves, compass := d.Walk.Moves(), d.Stepper.Compass(); label == "moved by" && len(moves) > 0 && compass != (grid.Frame{}) {
			r.console.Field("", "%s", words.Move(moves[len(moves)-1], compass))
		}
		scopes := d.Stepper.Scopes(valueWidth)
		if innermost := scopes[len(scopes)-1:]; innermost[0].Function == place.Function || len(stack) == 1 && len(scopes) == 1 {
			r.showScopes(innermost)
		}
	} else if !d.HasSource() {
		r.showScopes(d.Stepper.Scopes(valueWidth))
	}
	if d.Stop != nil && d.Stop.Reason != builtins.Interrupted {
		label := map[builtins.Reason]string{builtins.Halted: "halted", builtins.Illegal: "illegal"}[d.Stop.Reason]
		if label == "" {
			label = "error"
		}
		r.console.Verdict(false, label, trial.StopAt(d.Stop, d.Walk.Case.World, d.Walk.Position()).Message)
	}
}

func (r *repl) where(context.Context, *call) error {
	r.status()
	report.Stack(r.console, r.debugger.Automaton.Source, r.stack())
	r.showScopes(r.debugger.Stepper.Scopes(valueWidth))
	return nil
}

// linesAround is how many lines :list shows on each side of the current one.
const linesAround = 5

var errNoLines = errors.New("a stored automaton has no lines; :where shows its state, and :states its transitions")

func (r *repl) listAround() error {
	if !r.debugger.HasSource() {
		return errNoLines
	}
	stack := r.stack()
	if len(stack) == 0 {
		return errors.New("the script has ended, so no line is current; :back goes into it again")
	}
	place := stack[len(stack)-1]
	lines := strings.Split(strings.TrimRight(r.debugger.Automaton.Source.Text(place.File), "\n"), "\n")
	for number := max(place.Line-linesAround, 1); number <= min(place.Line+linesAround, len(lines)); number++ {
		r.sourceLine(number, lines[number-1], number == place.Line)
	}
	return nil
}

func (r *repl) goTo(ctx context.Context, moves int64) error {
	err := r.debugger.GoTo(ctx, moves)
	r.showPoint()
	return err
}

func (r *repl) seek(ctx context.Context, wanted func(debugger.Event) bool) error {
	return r.goOn(func() (recording.End, error) { return r.debugger.Forward(ctx, wanted) })
}

func (r *repl) goOn(motion func() (recording.End, error)) error {
	before := r.debugger.Walk.Steps()
	end, err := motion()
	r.showPoint()
	if err != nil {
		return err
	}
	return r.sayEnd(r.debugger.Walk, end, r.debugger.Walk.Steps()-before)
}

func (r *repl) step(ctx context.Context, c *call) error {
	count, err := c.count()
	if err != nil {
		return err
	}
	return r.goTo(ctx, r.debugger.Walk.Steps()+count)
}

func (r *repl) next(ctx context.Context, c *call) error {
	count, err := c.count()
	if err != nil {
		return err
	}
	return r.seek(ctx, func(e debugger.Event) bool {
		// With no statements to count, moves are counted.
		if e.File != "" || !r.debugger.HasSource() {
			count--
		}
		return count <= 0
	})
}

func (r *repl) proceed(ctx context.Context, c *call) error {
	if len(c.words) == 0 {
		return r.goOn(func() (recording.End, error) { return r.debugger.Continue(ctx) })
	}
	wanted, isGoal, err := r.goal(c.words)
	if err != nil {
		return err
	} else if isGoal {
		return r.seek(ctx, wanted)
	}
	if len(c.words) == 2 && slices.Contains([]string{"move", "step", "to"}, c.words[0]) {
		c.words = c.words[1:]
	}
	moves, err := c.count()
	if err != nil {
		return fmt.Errorf("%w; or else write pebble, drop, pick, line N or FILE:N", err)
	}
	return r.goTo(ctx, moves)
}

func (r *repl) back(ctx context.Context, c *call) error {
	wanted, isGoal, err := r.goal(c.words)
	if err != nil {
		return err
	}
	if !isGoal {
		count, err := c.count()
		if err != nil {
			return fmt.Errorf("%w; or else write pebble, drop, pick, line N or FILE:N", err)
		}
		return r.goTo(ctx, r.debugger.Walk.Steps()-count)
	}
	found, err := r.debugger.Backward(ctx, wanted)
	if errors.Is(err, debugger.ErrTooFar) {
		return fmt.Errorf("the run has met no %s in its last %s; :back N goes farther, to search from there", strings.Join(c.words, " "), words.Count(debugger.MaxSearched, "move"))
	}
	if err == nil && !found {
		return fmt.Errorf("the run has met no %s before this point", strings.Join(c.words, " "))
	}
	r.showPoint()
	return err
}

var lineGoal = regexp.MustCompile(`^(?:line |(?:line )?(.+):)(\d{1,9})$`)

// goal reads words that name a pebble action or a line, if they do.
func (r *repl) goal(goalWords []string) (wanted func(debugger.Event) bool, isGoal bool, err error) {
	text := strings.Join(goalWords, " ")
	switch text {
	case "pebble":
		return func(e debugger.Event) bool { return e.Act != automaton.Keep }, true, nil
	case "drop", "pick":
		return func(e debugger.Event) bool { return e.Act.String() == text }, true, nil
	}
	match := lineGoal.FindStringSubmatch(text)
	if match == nil {
		return nil, false, nil
	}
	if !r.debugger.HasSource() {
		return nil, true, errNoLines
	}
	line, _ := strconv.Atoi(match[2]) // the pattern allows nothing else
	file, err := r.fileCalled(match[1])
	if err != nil {
		return nil, true, err
	}
	if !r.debugger.Automaton.Source.BeginsStatement(builtins.Place{File: file, Line: line}) {
		return nil, true, fmt.Errorf("no statement of this script begins at %s:%d; :list shows the lines", file, line)
	}
	return func(e debugger.Event) bool { return e.Line == line && e.File == file }, true, nil
}

// fileCalled finds a file of the script by its whole name or its last part. With no name, it is that of the current line.
func (r *repl) fileCalled(name string) (string, error) {
	files := r.debugger.Automaton.Source.Files()
	if stack := r.stack(); name == "" && len(stack) > 0 {
		return stack[len(stack)-1].File, nil
	} else if name == "" && slices.Contains(files, r.debugger.Automaton.Name) {
		return r.debugger.Automaton.Name, nil
	} else if name == "" {
		return builtins.PromptName, nil
	}
	for _, spell := range []func(string) string{filepath.Clean, filepath.Base, func(file string) string { return strings.Trim(file, "@<>") }} {
		if i := slices.IndexFunc(files, func(file string) bool { return spell(file) == name }); i >= 0 {
			return files[i], nil
		}
	}
	return "", fmt.Errorf("this script has no file %.60s; its files are %s", name, strings.Join(files, ", "))
}
