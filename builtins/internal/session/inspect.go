package session

import (
	"context"
	"errors"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"wedgelab/builtins/internal/agent"
	"wedgelab/builtins/internal/session/internal/journal"
	"wedgelab/builtins/internal/source"
	"wedgelab/builtins/internal/vm"
)

// ErrActs is the error of an expression that Inspect refuses, since it would move the agent or a pebble.
var ErrActs = agent.ErrActs

// IsExpression reports whether a text is one expression, and nothing more.
func IsExpression(text string) bool {
	tree, err := (&source.File{Name: PromptName, Text: text}).Parse()
	if err != nil || len(tree.Stmts) != 1 {
		return false
	}
	_, isExpression := tree.Stmts[0].(*syntax.ExprStmt)
	return isExpression
}

// Inspect prints the value of an expression, typed on a line of the prompt, where a stepper has
// stopped. It changes neither the stepper nor the world. A name that the stepper's script
// lacks means what the session defines it as. A failure while it runs is a stop.
func (s *Session) Inspect(ctx context.Context, at *agent.Stepper, w agent.World, text string, line int) (*agent.Stop, error) {
	if !IsExpression(text) {
		return nil, errors.New("that is not an expression")
	}
	s.note(text, line)
	file := &source.File{Name: PromptName, Text: text, Skipped: line - 1}
	s.bindLastFor(file)
	names, err := namesIn(file)
	if err != nil {
		return nil, err
	}
	value, err := agent.Evaluate(ctx, at, w, file, func(lacks func(string) bool) (parts []*source.File) {
		lacking := slices.DeleteFunc(names, func(name string) bool { return !lacks(name) })
		for _, e := range journal.DefinitionsIn(s.journal).For(lacking) {
			parts = append(parts, partOf(e))
		}
		return parts
	})
	if _, ran := errors.AsType[*vm.Error](err); ran {
		return agent.StopFor(err), nil
	}
	if err != nil || value == starlark.None {
		return nil, err
	}
	w.Print(vm.Brief(value, source.MaxSize))
	s.last = nil
	if literal := journal.Literal(value); literal != "" {
		s.last = &lastValue{value: value, entry: journal.NewValue(lastName, literal, journal.IsScalar(value), file), place: len(s.journal)}
	}
	return nil, nil
}
