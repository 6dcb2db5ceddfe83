package session

// This file carries the definitions of one session over to another.

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"wedgelab/builtins/internal/agent"
	"wedgelab/builtins/internal/session/internal/journal"
	"wedgelab/builtins/internal/source"
)

// Length counts the statements that the session remembers.
func (s *Session) Length() int { return len(s.journal) }

// Export returns all that is defined, as a file in the folder dir, and its names. Unlike
// a script, it holds the functions that use a name which is not defined yet.
func (s *Session) Export(dir string) (text string, names []string) {
	definitions := journal.DefinitionsIn(s.journal)
	names = slices.DeleteFunc(definitions.Names(), func(name string) bool { return name == lastName })
	return journal.Join(definitions.For(names), dir), names
}

// Import runs what Export wrote, as if it were typed from a line of the prompt on, and returns the names that
// it defined. A statement that fails, or that would move or sense, is passed over with a warning.
func (s *Session) Import(ctx context.Context, src agent.Source, line int) (names, warnings []string, err error) {
	file := &source.File{Name: PromptName, Dir: src.Dir, Text: src.Text, Skipped: line - 1}
	_, err = agent.FileOf(src).Parse() // so that an error names the file
	if err != nil {
		return nil, nil, err
	}
	tree, err := file.Parse()
	if err != nil {
		return nil, nil, err
	}
	s.note(src.Text, line)
	for _, part := range file.Split(tree) {
		part.Dir = src.Dir
		in, err := compile(s.agent, part, s.typed)
		if err == nil {
			err = s.redefine(ctx, in)
		}
		if ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		if err != nil {
			first, _, _ := strings.Cut(part.Text, "\n")
			warnings = append(warnings, fmt.Sprintf("%.60s is left out: %v", first, err))
			continue
		}
		names = append(names, in.entries[0].Binds...)
	}
	return slices.Compact(slices.Sorted(slices.Values(names))), warnings, nil
}

// redefine runs one statement away from the walk, and takes it back unless it is a definition.
func (s *Session) redefine(ctx context.Context, in *Input) error {
	before, err := s.Now()
	if err != nil {
		return err
	}
	_, stop := s.runEntry(ctx, in.commands[0], in.entries[0], offGrid{})
	if stop == nil && !in.entries[0].Walks {
		return nil
	}
	s.Back(before)
	if stop == nil || stop.Reason == agent.Interrupted {
		return errNoDefinition
	}
	return errors.New(stop.Message)
}
