package builtins

// This file is the front of package session, which holds the prompt's machinery.

import (
	"io"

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

type (
	// A Mark is a state of a Session, which Now gives and Back returns to.
	Mark = session.Mark
	// An Input is statements that CompileTyped or CompileFile has compiled, for a Session to Run.
	Input = session.Input
	// A Draft says what the script that a Session is to Write should do.
	Draft = session.Draft
	// A Definition is a statement that gives names their values.
	Definition = session.Definition
)

// Texts returns a script that can tell the text of every Place in the session.
func (s *Session) Texts() *Script { return &Script{s.Session.Texts(), new(runaways)} }

// Script compiles a call, typed on a line of the prompt, with the definitions that it needs.
func (s *Session) Script(call string, line int, params map[string]string) (*Script, error) {
	return scriptOf(s.Session.Script(call, line, params))
}

// IsExpression reports whether a text is one expression, and nothing more.
func IsExpression(text string) bool { return session.IsExpression(text) }

// CodeOnly blanks out the comments and the contents of strings, keeping every line and column.
func CodeOnly(text string) string { return session.CodeOnly(text) }

// Narrow turns a stream of UTF-16 or UTF-32 into UTF-8, and passes on any other.
func Narrow(r io.Reader) io.Reader { return charset.Narrow(r) }
