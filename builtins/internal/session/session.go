// Package session is a script that is written while it runs, as at a prompt. It
// keeps a journal of what was typed, so that an input can be taken back, the
// definitions can be run again on another wedge, and all can be saved as a script.
package session

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"wedgelab/builtins/internal/agent"
	"wedgelab/builtins/internal/session/internal/journal"
	"wedgelab/builtins/internal/source"
	"wedgelab/engine/wedge"
)

// PromptName is the file name that places have in what was typed.
const PromptName = "<prompt>"

// A Session is a script that is written while it runs. It is not safe for concurrent use.
type Session struct {
	sessionState
	typed []string          // the lines of PromptName
	files map[string]string // the texts that have been run in it, by name
}

type sessionState struct {
	agent     *agent.Agent
	journal   []*journal.Entry
	walkStart int        // the first entry of the present walk
	last      *lastValue // nil if _ has it already
	saved     saved
}

// New returns a session with nothing defined, and no wedge until Prepare gives it one.
func New() *Session { return &Session{files: map[string]string{}} }

// Prepare begins a walk with a new agent. What is defined is defined again, since
// it may depend on the wedge; there is a warning for each statement that now fails.
func (s *Session) Prepare(ctx context.Context, shape wedge.Shape, pebbles int, params map[string]string) (warnings []string, err error) {
	program, err := agent.Compile(agent.Source{Name: PromptName}, params)
	if err != nil {
		return nil, err
	}
	a, err := agent.New(ctx, program, shape, pebbles)
	if err != nil {
		return nil, err
	}
	a.Machine.Rest()
	definitions := journal.DefinitionsIn(s.journal)
	for _, e := range definitions.For(definitions.Names()) {
		err := define(ctx, a, partOf(e))
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			warnings = append(warnings, fmt.Sprintf("%s:%d is not defined on this wedge: %v", e.Part.Name, e.Part.Skipped+1, err))
		}
	}
	s.agent, s.walkStart, s.last, s.saved = a, len(s.journal), nil, saved{}
	return warnings, nil
}

// partOf returns a statement as it must stand in the current folder.
func partOf(e *journal.Entry) *source.File {
	return &source.File{Name: e.Part.Name, Skipped: e.Part.Skipped, Text: e.Text("")}
}

// Restart begins a new walk with the same variables.
func (s *Session) Restart(pebbles int) {
	a := s.agent
	a.Carried, a.Frame, s.walkStart, s.saved = pebbles, trueCompass, len(s.journal), saved{}
}

// Forget drops all definitions, as of the next Prepare.
func (s *Session) Forget() { s.journal = nil }

// Stepper returns what runs the session's statements, to look at.
func (s *Session) Stepper() *agent.Stepper { return s.agent.Stepper() }

// note keeps text as the lines of the prompt from the given one on.
func (s *Session) note(text string, line int) {
	for len(s.typed) < line {
		s.typed = append(s.typed, "")
	}
	s.typed = append(s.typed[:line-1], strings.Split(text, "\n")...)
}

// lendTexts lets a script find the lines that came from the session.
func (s *Session) lendTexts(script *agent.Program) *agent.Program {
	for name, text := range s.files {
		agent.SetText(script, name, text)
	}
	agent.SetText(script, PromptName, strings.Join(s.typed, "\n"))
	return script
}

// Texts returns a script that can tell the text of every Place in the session.
func (s *Session) Texts() *agent.Program { return s.lendTexts(s.agent.Program) }

// Names lists every name that has a value, the built-in ones too.
func (s *Session) Names() []string {
	names := slices.Concat(s.agent.Predeclared().Keys(), starlark.Universe.Keys())
	for _, v := range s.agent.Machine.Globals() {
		names = append(names, v.Name)
	}
	return slices.Compact(slices.Sorted(slices.Values(names)))
}

// Defines reports whether a name has a value.
func (s *Session) Defines(name string) bool { return s.agent.Machine.Lookup(name) != nil }

// Callable reports whether a name is that of a function.
func (s *Session) Callable(name string) bool {
	_, callable := s.agent.Machine.Lookup(name).(starlark.Callable)
	return callable
}

// Fields lists the fields and methods of a value, given as a name with any fields after dots.
func (s *Session) Fields(path string) []string {
	names := strings.Split(path, ".")
	owner, ok := s.agent.Machine.Lookup(names[0]).(starlark.HasAttrs)
	for _, name := range names[1:] {
		if ok {
			field, _ := owner.Attr(name) // a failure leaves nil, which has no fields
			owner, ok = field.(starlark.HasAttrs)
		}
	}
	if !ok {
		return nil
	}
	return owner.AttrNames()
}

// CodeOnly blanks out the comments and the contents of strings, keeping every line and column.
func CodeOnly(text string) string { return source.CodeOnly(text) }
