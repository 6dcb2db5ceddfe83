package builtins

import (
	"io"

	"wedgelab/builtins/session"
)

// PromptName is the file name that places have in what was typed.
//
// Deprecated: Use session.PromptName.
const PromptName = session.PromptName

// A Session is a script that is written while it runs.
//
// Deprecated: Use session.Session.
type Session struct{ session.Session }

// NewSession returns a session with nothing defined.
//
// Deprecated: Use session.New.
func NewSession() *Session { return &Session{*session.New()} }

// Texts returns a script that can tell the text of every Place in the session.
func (s *Session) Texts() *Script { return &Script{s.Session.Texts()} }

// Script compiles a call, typed on a line of the prompt, with the definitions that it needs.
func (s *Session) Script(call string, line int, params map[string]string) (*Script, error) {
	program, err := s.Session.Script(call, line, params)
	if err != nil {
		return nil, err
	}
	return &Script{program}, nil
}

type (
	// A Mark is a state of a Session to go back to.
	//
	// Deprecated: Use session.Mark.
	Mark = session.Mark
	// An Input is statements that are compiled to run in a session.
	//
	// Deprecated: Use session.Input.
	Input = session.Input
	// A Draft says what a script that a session writes is to do.
	//
	// Deprecated: Use session.Draft.
	Draft = session.Draft
	// A Definition is a statement that gives names their values.
	//
	// Deprecated: Use session.Definition.
	Definition = session.Definition
)

// CodeOnly blanks out the comments and the contents of strings.
//
// Deprecated: Use session.CodeOnly.
func CodeOnly(text string) string { return session.CodeOnly(text) }

// Narrow turns a stream of UTF-16 or UTF-32 into UTF-8.
//
// Deprecated: Use session.Narrow.
func Narrow(r io.Reader) io.Reader { return session.Narrow(r) }
