package builtins

// This file is the front of package session, which holds the prompt's machinery.

import (
	"context"
	"io"

	"wedgelab/builtins/internal/agent"
	"wedgelab/builtins/internal/session"
	"wedgelab/engine/charset"
)

// PromptName is the file name that places have in what was typed.
const PromptName = session.PromptName

// ErrActs is the error of Inspect for an expression that would move the agent or a pebble.
var ErrActs = session.ErrActs

// A Session is a script that is written while it runs, as at a prompt. It is not safe for concurrent use.
type Session struct{ session.Session }

// NewSession returns a session with nothing defined, and no wedge until Prepare gives it one.
func NewSession() *Session { return &Session{*session.New()} }

// A Mark is a state of a Session to go back to.
type Mark struct{ mark session.Mark }

// Equal reports whether nothing has changed between two marks.
func (m Mark) Equal(other Mark) bool { return m.mark.Equal(other.mark) }

// Now returns the present state. It fails if a value is too large to keep.
func (s *Session) Now() (Mark, error) {
	mark, err := s.Session.Now()
	return Mark{mark}, err
}

// Back returns to a state that Now gave. Marks of later states are void after it.
func (s *Session) Back(to Mark) { s.Session.Back(to.mark) }

// An Input is statements that are compiled to run in a session.
type Input struct {
	Warnings []string

	input *session.Input
}

// Empty reports whether the input holds no statement.
func (in *Input) Empty() bool { return in.input.Empty() }

// Names lists the globals that the input's own statements define, in their order.
func (in *Input) Names() []string { return in.input.Names() }

// Binds is Names with those that the input loads.
func (in *Input) Binds() []string { return in.input.Binds() }

func inputOf(in *session.Input, err error) (*Input, error) {
	if err != nil {
		return nil, err
	}
	return &Input{in.Warnings, in}, nil
}

// CompileTyped compiles text that was typed from a line of the prompt on. Its expressions print their values.
func (s *Session) CompileTyped(text string, line int) (*Input, error) {
	return inputOf(s.Session.CompileTyped(text, line))
}

// CompileFile compiles a file as if it were typed, so that all its names become the session's own.
func (s *Session) CompileFile(src Source) (*Input, error) {
	return inputOf(s.Session.CompileFile(agent.Source(src)))
}

// Run runs an input to its end, or returns why it stopped. What it did until then stays done.
func (s *Session) Run(ctx context.Context, in *Input, w World) *Stop {
	return stopOf(s.Session.Run(ctx, in.input, w))
}

// Inspect prints the value of an expression where a stepper has stopped, and changes nothing.
func (s *Session) Inspect(ctx context.Context, at *Stepper, w World, text string, line int) (*Stop, error) {
	stop, err := s.Session.Inspect(ctx, at.stepper, w, text, line)
	return stopOf(stop), err
}

// Import runs what Export wrote, and returns the names that it defined.
func (s *Session) Import(ctx context.Context, src Source, line int) (names, warnings []string, err error) {
	return s.Session.Import(ctx, agent.Source(src), line)
}

// Stepper returns what runs the session's statements, to look at.
func (s *Session) Stepper() *Stepper { return &Stepper{s.Session.Stepper()} }

// Texts returns a script that can tell the text of every Place in the session.
func (s *Session) Texts() *Script { return &Script{s.Session.Texts(), new(runaways)} }

// Source returns the place where a name's function was written, or else fallback.
func (s *Session) Source(name string, fallback Place) Place {
	return Place(s.Session.Source(name, agent.Place(fallback)))
}

// Script compiles a call, typed on a line of the prompt, with the definitions that it needs.
func (s *Session) Script(call string, line int, params map[string]string) (*Script, error) {
	return scriptOf(s.Session.Script(call, line, params))
}

// A Draft says what a script that a session writes is to do.
type Draft struct {
	Call string // what it calls; if empty, it makes the session's present walk
	All  bool   // it also holds the definitions that the call does not need
	Dir  string // the folder that it will lie in
}

// Write returns the text of a script, with a warning for each statement that it holds only as a comment.
func (s *Session) Write(d Draft) (text string, warnings []string, err error) {
	return s.Session.Write(session.Draft(d))
}

// A Definition is a statement that gives names their values.
type Definition struct {
	Names []string
	Place Place // of its first line
	Text  string
	// Comment is the lines above it.
	Comment string
	// Loads says that it is a load statement.
	Loads bool
}

// Definitions returns the statements that make the session's variables what they are, in their order.
func (s *Session) Definitions() []Definition {
	return convert(s.Session.Definitions(), func(d session.Definition) Definition {
		return Definition{d.Names, Place(d.Place), d.Text, d.Comment, d.Loads}
	})
}

// IsExpression reports whether a text is one expression, and nothing more.
func IsExpression(text string) bool { return session.IsExpression(text) }

// CodeOnly blanks out the comments and the contents of strings, keeping every line and column.
func CodeOnly(text string) string { return session.CodeOnly(text) }

// Narrow turns a stream of UTF-16 or UTF-32 into UTF-8, and passes on any other.
func Narrow(r io.Reader) io.Reader { return charset.Narrow(r) }
