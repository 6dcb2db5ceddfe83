package repl

// This file tries a script from the start, in a world of its own.

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"strings"

	"wedgelab/builtins"
	"wedgelab/lab/internal/command"
	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/report"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

var procedureCall = regexp.MustCompile(`^([[:alpha:][:^ascii:]_][\w[:^ascii:]]*)\s*(\(.*\))?$`)

// asCall returns the call that a word stands for, if it names a procedure and may give its arguments.
func (r *repl) asCall(word string) (call string, ok bool) {
	match := procedureCall.FindStringSubmatch(word)
	if match == nil || !r.session.Callable(match[1]) {
		return "", false
	}
	if match[2] == "" {
		word += "()"
	}
	return word, true
}

func (r *repl) procedures() []string {
	var names []string
	for _, v := range r.session.Stepper().Scopes(0)[0].Variables {
		if v.Function {
			names = append(names, v.Name)
		}
	}
	return names
}

func (r *repl) noProcedure(word, besides string) error {
	name, _, _ := strings.Cut(word, "(")
	return fmt.Errorf("no procedure%s is called %.60s%s", besides, name, builtins.Suggest(name, r.procedures()))
}

// subjectOf compiles what a command names: by default what the last one named, or else main.
func (r *repl) subjectOf(c *call, o *options.Options) (*load.Subject, error) {
	word := c.path()
	if word == "" {
		word = r.subject
		if word == "" && r.session.Callable("main") {
			word = "main"
		} else if word == "" {
			return nil, fmt.Errorf("a script is missing: :%s takes a procedure defined here, a file or an @name", c.command.name)
		}
	}
	if call, ok := r.asCall(word); ok {
		script, err := r.session.Script(call, r.line, o.Params)
		if err != nil {
			return nil, err
		}
		r.subject, r.call = word, call
		return load.OfScript(script, o.Params), nil
	}
	if err := checkReadable(word); err != nil {
		return nil, err
	}
	subject, err := load.Open(word, nil, o.Params)
	if _, statErr := os.Stat(word); statErr != nil && procedureCall.MatchString(word) && !strings.Contains(err.Error(), "@") {
		return nil, r.noProcedure(word, " or file")
	} else if err == nil {
		r.subject = word
	}
	return subject, err
}

func (r *repl) consoleFor(o *options.Options) *console.Console {
	return console.New(r.out, r.errOut, o.Color)
}

func passes(passed bool) error {
	if !passed {
		return errReported
	}
	return nil
}

func (r *repl) run(ctx context.Context, c *call) error {
	o := r.overlay(c.options)
	subject, err := r.subjectOf(c, &o)
	if err != nil {
		return err
	}
	result, err := command.Run(ctx, r.consoleFor(&o), subject, &o)
	r.noteRun(ctx, result)
	if err != nil {
		return err
	}
	return passes(result.Verdict == trial.Covered)
}

// checkOptions holds the prompt's kind and directions fixed, unless the command
// says which wedges it means. The origin and the start are the adversary's.
func (r *repl) checkOptions(c *call) options.Options {
	given, o := c.options, r.overlay(c.options)
	o.Origin, o.Start = given.Origin, given.Start
	if given.Mazes != nil {
		o.Blocked = given.Blocked // the mazes take the place of the prompt's whole world
	}
	if c.anyWedge || given.Mazes != nil || given.Kind != nil || given.H1 != nil || given.H2 != nil || given.Case().Ranged() || given.Size != "" {
		o.Kind, o.H1, o.H2, o.Pebbles = given.Kind, given.H1, given.H2, given.Pebbles
	} else {
		shape := o.Shape()
		o.Kind, o.H1, o.H2 = &shape.Kind, &shape.H1, &shape.H2
	}
	// The prompt's radius and budget suit a walk by hand, and a check chooses its own.
	o.Radius, o.Steps = given.Radius, given.Steps
	return o
}

func (r *repl) check(ctx context.Context, c *call) error {
	o := r.checkOptions(c)
	subject, err := r.subjectOf(c, &o)
	if err != nil {
		return err
	}
	found, err := command.Check(ctx, r.consoleFor(&o), subject, &o)
	if found != nil {
		r.counterexample = found.Failing
		r.noteRun(ctx, found.Shown)
	}
	if err != nil {
		return err
	}
	if r.counterexample != nil && !o.JSON {
		r.console.Field("", "That line works at this prompt, and :counterexample opens the case in the debugger.")
	}
	return passes(found.Verdict == check.Pass)
}

func (r *repl) subjectAndCase(c *call, o *options.Options) (*load.Subject, trial.Case, error) {
	subject, err := r.subjectOf(c, o)
	if err != nil {
		return nil, trial.Case{}, err
	}
	r.console.Warn(subject.Warnings...)
	task, err := trial.CaseOf(o.Case())
	return subject, task, err
}

func (r *repl) states(ctx context.Context, c *call) error {
	o := r.overlay(c.options)
	subject, task, err := r.subjectAndCase(c, &o)
	if err != nil {
		return err
	}
	a, err := subject.Build(ctx, o.Class(), load.SettingsOf(o.Agent(), o.Case()))
	if err != nil {
		return err
	}
	report.Script(r.console, subject, a)
	if stop := a.FirstStop; stop != nil && stop.Reason != builtins.Halted {
		r.sayStop(a.Source, stop)
		return errReported
	}
	if a.Finite() {
		report.Finite(r.console, a.Minimal().States(), a.PaperStates())
		return r.showTransitions(a.Minimal(), c.all)
	}
	result, err := task.Run(ctx, a, trial.Hooks{})
	if err != nil {
		return err
	}
	r.console.Field("memory", "%s, by the evidence of %s: %s", result.Memory, words.Count(result.States, "state"), result.MemoryNote())
	return passes(result.Memory != trial.Growing)
}
