package session

// This file runs the inputs of a session, and keeps its journal.

import (
	"context"
	"errors"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"wedgelab/builtins/internal/agent"
	"wedgelab/builtins/internal/session/internal/journal"
	"wedgelab/builtins/internal/source"
	"wedgelab/builtins/internal/vm"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

var trueCompass = grid.Frame{}

// An Input is statements that are compiled to run in a session.
type Input struct {
	Warnings []string

	commands []vm.Command
	entries  []*journal.Entry
	echoes   bool
}

// Empty reports whether the input holds no statement.
func (in *Input) Empty() bool { return len(in.commands) == 0 }

// Names lists the globals that the input's own statements define, in their order.
func (in *Input) Names() []string { return in.names(false) }

// Binds is Names with those that the input loads.
func (in *Input) Binds() []string { return in.names(true) }

func (in *Input) names(loadedToo bool) []string {
	var names []string
	listed := map[string]bool{}
	for _, e := range in.entries {
		for _, name := range e.Binds {
			if !listed[name] && (loadedToo || !e.Loads()) {
				names, listed[name] = append(names, name), true
			}
		}
	}
	return names
}

// CompileTyped compiles text that was typed from a line of the prompt on. Its
// expressions print their values.
func (s *Session) CompileTyped(text string, line int) (*Input, error) {
	s.note(text, line)
	file := &source.File{Name: PromptName, Text: text, Skipped: line - 1}
	s.bindLastFor(file)
	in, err := compile(s.agent, file, s.typed)
	if err == nil {
		in.echoes = true
	}
	return in, err
}

// CompileFile compiles a file as if it were typed, so that all its names become the session's own.
func (s *Session) CompileFile(src agent.Source) (*Input, error) {
	in, err := compile(s.agent, agent.FileOf(src), strings.Split(src.Text, "\n"))
	if err == nil {
		s.files[src.Name] = src.Text
	}
	return in, err
}

// compile takes the comments above statements from lines, those of the whole file.
func compile(a *agent.Agent, file *source.File, lines []string) (*Input, error) {
	tree, err := file.Parse()
	if err != nil {
		return nil, err
	}
	in := new(Input)
	in.commands, in.Warnings, err = a.Machine.Extend(file, tree)
	if err != nil {
		return nil, err
	}
	taken := 0 // the lines that earlier statements reach
	for i, part := range file.Split(tree) {
		e := journal.NewEntry(in.commands[i].Stmt, part, file.Dir)
		for above := min(part.Skipped, len(lines)); above > taken && strings.HasPrefix(lines[above-1], "#"); above-- {
			e.Comment = lines[above-1] + "\n" + e.Comment
		}
		in.entries, taken = append(in.entries, e), part.Skipped+1+strings.Count(part.Text, "\n")
	}
	return in, nil
}

// Run runs an input to its end, or returns why it stopped. What it did until then stays done.
func (s *Session) Run(ctx context.Context, in *Input, w agent.World) *agent.Stop {
	for i, command := range in.commands {
		e, place := in.entries[i], len(s.journal)
		result, stop := s.runEntry(ctx, command, e, w)
		if slices.Contains(e.Binds, lastName) {
			s.last = nil
		}
		if stop != nil {
			return stop
		}
		if in.echoes && result != nil && result != starlark.None {
			w.Print(vm.Brief(result, source.MaxSize))
			s.last = &lastValue{result, e.Assigning(lastName, result), place, len(s.journal) > place}
		}
	}
	return nil
}

// runEntry runs one statement, and puts it in the journal if it has changed anything.
func (s *Session) runEntry(ctx context.Context, command vm.Command, e *journal.Entry, w agent.World) (starlark.Value, *agent.Stop) {
	m := s.agent.Machine
	var before vm.Bookmark
	if !e.OnlyBinds() {
		before, _ = m.Bookmark() // a state that is too large counts as changed
	}
	old := make([]starlark.Value, len(e.Binds))
	for i, name := range e.Binds {
		old[i] = m.Lookup(name)
	}
	actions := &recorder{World: w, compass: s.agent.Frame}
	result, sensed, stop := finish(ctx, s.agent, command, actions)

	for _, name := range e.Binds {
		e.Scalars[name] = journal.IsScalar(m.Lookup(name))
	}
	acted := actions.acted() || actions.compass != s.agent.Frame
	e.Walks = acted || sensed || stop != nil
	if e.Walks {
		for i, name := range e.Binds {
			if now := journal.Literal(m.Lookup(name)); now != "" && now != journal.Literal(old[i]) && !slices.Contains(e.Binds[:i], name) {
				e.Values = append(e.Values, journal.NewValue(name, now, e.Scalars[name], e.Part))
			}
		}
	}
	changed := acted || e.OnlyBinds()
	if !changed {
		after, err := m.Bookmark()
		changed = err != nil || after != before
	}
	if cost, _ := m.Spent(); e.OnlyBinds() && !e.Walks && !e.Loads() {
		s.saved = s.saved.after(command, cost)
	} else if changed {
		s.saved = saved{}
	}
	switch {
	case stop != nil && !acted:
		s.journal = append(s.journal, e.Values...)
		return nil, stop
	case stop != nil:
		e.Instead, e.Cut = actions.text(), stop.Reason == agent.Interrupted
	}
	if changed {
		s.journal = append(s.journal, e)
	}
	return result, stop
}

// lookEvery is how many moves are made between two looks at the context.
const lookEvery = 256

// finish runs a command to its end or to a stop, and leaves the machine at rest.
func finish(ctx context.Context, a *agent.Agent, command vm.Command, w agent.World) (result starlark.Value, sensed bool, stop *agent.Stop) {
	s := a.Stepper()
	compass := a.Frame
	a.Machine.Begin(command)
	for moves := 0; stop == nil; moves++ {
		if moves%lookEvery == 0 && ctx.Err() != nil {
			stop = &agent.Stop{Reason: agent.Interrupted, Message: ctx.Err().Error(), Stack: s.Stack()}
			break
		}
		_, stop = s.Step(ctx, w)
		sensed = sensed || a.Read != 0
	}
	if stop.Reason == agent.Halted {
		stop = nil
	} else {
		// A procedure that was cut short never got to turn the compass back.
		a.Frame = compass
		a.AbandonTake()
	}
	return a.Machine.Rest(), sensed, stop
}

var errNoDefinition = errors.New("it moves or senses here")

// define runs a definition again, silently.
func define(ctx context.Context, a *agent.Agent, part *source.File) error {
	in, err := compile(a, part, nil)
	if err != nil {
		return err
	}
	carried := a.Carried
	_, sensed, stop := finish(ctx, a, in.commands[0], offGrid{})
	a.Carried, a.Frame = carried, trueCompass
	if sensed || stop != nil && stop.Reason == agent.Interrupted {
		return errNoDefinition
	} else if stop != nil {
		return errors.New(stop.Message)
	}
	return nil
}

// offGrid is the world of a definition.
type offGrid struct{}

func (offGrid) Sense() automaton.Input          { return automaton.Sense(grid.AllPorts, false) }
func (offGrid) SetPebble(bool)                  {}
func (offGrid) Take(grid.Port, int64, int) bool { return false }
func (offGrid) Print(string)                    {}
