package vm

import (
	"cmp"
	"slices"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// An Entry is the call of a global with one argument, to be made once its file has run. It fails if the result is False.
type Entry struct {
	Name string
	code *code
}

// argumentName is the global that holds the argument of an entry. No script can spell it.
const argumentName = "<argument>"

// CompileEntries returns an entry for each global of a file whose name has a
// prefix, in the order of the file. No machine may be running the program yet.
func (p *Program) CompileEntries(u *Unit, prefix string) []Entry {
	id := &syntax.Ident{Name: argumentName}
	id.Binding = &resolve.Binding{Scope: resolve.Global, First: id}
	globals := slices.DeleteFunc(slices.Clone(u.globals), func(g global) bool { return !g.defined || !strings.HasPrefix(g.name, prefix) })
	slices.SortStableFunc(globals, func(a, b global) int { return cmp.Compare(a.bound.Line, b.bound.Line) })
	argument := u.slot(id)
	var entries []Entry
	for _, g := range globals {
		c := p.newCompiler(u, "<toplevel>", nil)
		c.code.topLevel = true
		// Neither global is unbound when the entry is begun, so opMain only pushes them.
		c.emitAt(g.assigned, opMain, u.index[g.name])
		c.emit(opMain, argument)
		c.code.calls = append(c.code.calls, callSite{positional: 1})
		c.code.mainCall = c.emit(opCall, 0) + 1
		c.constant(starlark.False)
		c.emit(opCompare, int(syntax.EQL))
		passed := c.emit(opJumpUnless, 0)
		c.constant(starlark.Universe["fail"])
		c.constant(starlark.String(g.name + " returned False"))
		c.emit(opCall, 0)
		c.patchJumps(passed)
		entries = append(entries, Entry{g.name, c.finish()})
	}
	return entries
}

// BeginEntry makes an entry the next to run. The main file must have ended, with the entry's global bound.
func (m *Machine) BeginEntry(e Entry, argument starlark.Value) {
	m.module(m.main).globals[m.main.index[argumentName]] = argument
	m.begin(e.code)
}
