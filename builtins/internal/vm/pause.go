package vm

// This file is the machine's share of the debugger: pausing before a statement,
// and telling what each call holds.

import (
	"errors"
	"slices"

	"go.starlark.net/syntax"
)

// A start is where a statement begins. Nested ones may begin at one instruction.
type start struct {
	pc  int
	pos syntax.Position
}

type pauser struct {
	wants func(syntax.Position) bool
	// asked counts the starts at the next instruction that were asked about. It is not zero only while paused.
	asked int
	at    syntax.Position
}

var errPaused = errors.New("paused")

// PauseWhen makes the machine ask before each statement whether to pause, or
// never ask if wants is nil. Resume then returns an error, but unlike after any
// other, it can be called again. Callbacks and loading files cannot pause.
func (m *Machine) PauseWhen(wants func(syntax.Position) bool) {
	switch {
	case wants == nil:
		m.pauser = nil
	case m.pauser == nil:
		m.pauser = &pauser{wants: wants}
	default:
		m.pauser.wants = wants
	}
}

// Paused returns the statement that the machine has paused before, if it has.
func (m *Machine) Paused() (syntax.Position, bool) {
	if m.pauser == nil {
		return syntax.Position{}, false
	}
	return m.pauser.at, m.pauser.asked > 0
}

// BeginsStatement reports whether a machine can pause at a line.
func (p *Program) BeginsStatement(file string, line int) bool {
	return slices.ContainsFunc(p.codes, func(c *code) bool {
		return slices.ContainsFunc(c.starts, func(s start) bool { return int(s.pos.Line) == line && s.pos.Filename() == file })
	})
}

func (m *Machine) pauses(f *frame) bool {
	if m.callbacks > 0 || m.Importing() {
		return false
	}
	p, starts := m.pauser, f.code.starts
	first, _ := slices.BinarySearchFunc(starts, f.pc, func(s start, pc int) int { return s.pc - pc })
	for _, s := range starts[first+p.asked:] {
		if s.pc != f.pc {
			break
		}
		p.asked++
		if p.wants(s.pos) {
			p.at = s.pos
			return true
		}
	}
	p.asked = 0
	return false
}

// Scopes returns the variables of each function that is running, outermost
// first, after the globals of the main file. What is not bound is left out.
func (m *Machine) Scopes() [][]Variable {
	scopes := [][]Variable{m.Globals()}
	for _, f := range m.frames {
		if !f.code.topLevel {
			var l lister // which does not look inside functions
			l.addFrame(&f, m.stack[f.base:])
			scopes = append(scopes, l.variables)
		}
	}
	return scopes
}
