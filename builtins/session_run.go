package builtins

// This file runs the inputs of a session, and keeps its journal.

import (
	"context"
	"errors"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"wedgelab/builtins/internal/journal"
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
func (in *Input) Names() []string {
	var names []string
	listed := map[string]bool{}
	for _, e := range in.entries {
		for _, name := range e.Binds {
			if !listed[name] && !e.Loads() {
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
	in, err := s.stepper.compile(&source.File{Name: PromptName, Text: text, Skipped: line - 1}, s.typed)
	if err == nil {
		in.echoes = true
	}
	return in, err
}

// CompileFile compiles a file as if it were typed, so that all its names become the session's own.
func (s *Session) CompileFile(src Source) (*Input, error) {
	in, err := s.stepper.compile(src.file(), strings.Split(src.Text, "\n"))
	if err == nil {
		s.files[src.Name] = src.Text
	}
	return in, err
}

// compile takes the comments above statements from lines, those of the whole file.
func (s *Stepper) compile(file *source.File, lines []string) (*Input, error) {
	tree, err := file.Parse()
	if err != nil {
		return nil, err
	}
	in := new(Input)
	if in.commands, in.Warnings, err = s.agent.machine.Extend(file, tree); err != nil {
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
func (s *Session) Run(ctx context.Context, in *Input, w World) *Stop {
	for i, command := range in.commands {
		result, stop := s.runEntry(ctx, command, in.entries[i], w)
		if stop != nil {
			return stop
		}
		if in.echoes && result != nil && result != starlark.None {
			w.Print(vm.Brief(result, source.MaxSize))
		}
	}
	return nil
}

// runEntry runs one statement, and puts it in the journal if it has changed anything.
func (s *Session) runEntry(ctx context.Context, command vm.Command, e *journal.Entry, w World) (starlark.Value, *Stop) {
	m := s.stepper.agent.machine
	var before vm.Bookmark
	if !e.OnlyBinds() {
		before, _ = m.Bookmark() // a state that is too large counts as changed
	}
	old := make([]starlark.Value, len(e.Binds))
	for i, name := range e.Binds {
		old[i] = m.Lookup(name)
	}
	deeds := &recorder{World: w, compass: s.stepper.Compass()}
	result, sensed, stop := s.stepper.finish(ctx, command, deeds)

	for _, name := range e.Binds {
		e.Scalars[name] = journal.IsScalar(m.Lookup(name))
	}
	acted := deeds.acted() || deeds.compass != s.stepper.Compass()
	if e.Walks = acted || sensed || stop != nil; e.Walks {
		for i, name := range e.Binds {
			if now := journal.Literal(m.Lookup(name)); now != "" && now != journal.Literal(old[i]) && !slices.Contains(e.Binds[:i], name) {
				e.Values = append(e.Values, journal.NewValue(name, now, e.Scalars[name], e.Part))
			}
		}
	}
	changed := acted || e.OnlyBinds()
	switch {
	case stop != nil && !acted:
		s.journal = append(s.journal, e.Values...)
		return nil, stop
	case stop != nil:
		e.Instead, e.Cut = deeds.text(), stop.Reason == Interrupted
	case !changed:
		after, err := m.Bookmark()
		changed = err != nil || after != before
	}
	if changed {
		s.journal = append(s.journal, e)
	}
	return result, stop
}

// lookEvery is how many moves are made between two looks at the context.
const lookEvery = 256

// finish runs a command to its end or to a stop, and leaves the machine at rest.
func (s *Stepper) finish(ctx context.Context, command vm.Command, w World) (result starlark.Value, sensed bool, stop *Stop) {
	a := s.agent
	compass := a.frame
	a.machine.Begin(command)
	for moves := 0; stop == nil; moves++ {
		if moves%lookEvery == 0 && ctx.Err() != nil {
			stop = &Stop{Interrupted, ctx.Err().Error(), s.Stack()}
			break
		}
		_, stop = s.Step(ctx, w)
		sensed = sensed || a.read != 0
	}
	if stop.Reason == Halted {
		stop = nil
	} else {
		// A procedure that was cut short never got to turn the compass back.
		a.frame, a.port, a.pending = compass, grid.North, 0
	}
	return a.machine.Rest(), sensed, stop
}

// define runs a definition again, silently.
func (s *Stepper) define(ctx context.Context, part *source.File) error {
	in, err := s.compile(part, nil)
	if err != nil {
		return err
	}
	carried := s.agent.carried
	_, sensed, stop := s.finish(ctx, in.commands[0], offGrid{})
	s.agent.carried, s.agent.frame = carried, trueCompass
	if sensed || stop != nil && stop.Reason == Interrupted {
		return errors.New("it moves or senses here")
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
