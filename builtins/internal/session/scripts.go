package session

// This file makes scripts of what a session has defined and done.

import (
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"wedgelab/builtins/internal/agent"
	"wedgelab/builtins/internal/session/internal/journal"
	"wedgelab/builtins/internal/source"
	"wedgelab/builtins/internal/vm"
)

// namesIn parses a call that was typed on a line of the prompt, and returns every name in it.
func namesIn(call *source.File) (names []string, err error) {
	tree, err := call.Parse()
	if err != nil {
		return nil, err
	}
	syntax.Walk(tree, func(node syntax.Node) bool {
		if id, ok := node.(*syntax.Ident); ok {
			names = append(names, id.Name)
		}
		return true
	})
	return names, nil
}

// Script compiles a call, typed on a line of the prompt, with the definitions
// that it needs. Its places are those of the session.
func (s *Session) Script(call string, line int, params map[string]string) (*agent.Program, error) {
	s.note(call, line)
	last := &source.File{Name: PromptName, Text: call, Skipped: line - 1}
	names, err := namesIn(last)
	if err != nil {
		return nil, err
	}
	var parts []*source.File
	for _, e := range journal.DefinitionsIn(s.journal).For(names) {
		parts = append(parts, partOf(e))
	}
	script, err := agent.CompileParts(strings.TrimSuffix(call, "()"), append(parts, last), params)
	if err != nil {
		return nil, err
	}
	return s.lendTexts(script), nil
}

// A Draft says what a script that a session writes is to do.
type Draft struct {
	Call string // what it calls; if empty, it makes the session's present walk
	All  bool   // it also holds the definitions that the call does not need
	Dir  string // the folder that it will lie in
}

// Write returns the text of a script, with a warning for each statement that it holds only as a comment.
func (s *Session) Write(d Draft) (text string, warnings []string, err error) {
	var entries []*journal.Entry
	if d.Call == "" {
		entries = journal.Walk(s.journal, s.walkStart)
	} else {
		names, err := namesIn(&source.File{Name: PromptName, Text: d.Call})
		if err != nil {
			return "", nil, err
		}
		definitions := journal.DefinitionsIn(s.journal)
		if d.All {
			names = append(names, definitions.Written()...)
		}
		entries = definitions.For(names)
	}
	predeclared := s.agent.Predeclared()
	text, warnings = journal.Write(entries, d.Call, d.Dir, func(name string) bool { return predeclared.Has(name) || starlark.Universe.Has(name) })
	return text, warnings, nil
}

// A Definition is a statement that gives names their values.
type Definition struct {
	Names []string
	Place agent.Place // of its first line
	Text  string
	// Comment is the lines above it.
	Comment string
	// Loads says that it is a load statement.
	Loads bool
}

// Definitions returns the statements that make the session's variables what they are, in their order.
func (s *Session) Definitions() []Definition {
	definitions := journal.DefinitionsIn(s.journal)
	var list []Definition
	for _, e := range definitions.For(definitions.Written()) {
		list = append(list, Definition{slices.Clone(e.Binds), agent.Place{File: e.Part.Name, Line: e.Part.Skipped + 1}, e.Text(""), e.Comment, e.Loads()})
	}
	return list
}

// Source returns where the function of a name is written, which may be in a file that was loaded. For any other value it returns fallback.
func (s *Session) Source(name string, fallback agent.Place) agent.Place {
	pos, written := vm.Definition(s.agent.Machine.Lookup(name))
	if !written {
		return fallback
	}
	return agent.Place{File: pos.Filename(), Line: int(pos.Line)}
}
