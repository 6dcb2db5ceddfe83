package vm

// At a prompt the main file grows, one input at a time. Every name that is not
// local is then one of its globals, the built-in ones too, so that a function
// finds whatever the name means when it runs.

import (
	"fmt"
	"slices"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"wedgelab/builtins/internal/source"
)

// A Command is a top-level statement, compiled to run on its own.
type Command struct {
	Stmt syntax.Stmt // resolved
	code *code
}

// resultName is the global that takes the value of an expression. No script can spell it.
const resultName = "<result>"

// Extend compiles more statements of the main file, and returns them with
// their warnings. Only this machine may be running the program.
func (m *Machine) Extend(file *source.File, tree *syntax.File) ([]Command, []string, error) {
	p := m.program
	p.Warnings = nil
	clear(p.loaded) // the files may have been edited
	if err := m.resolveLate(tree); err != nil {
		return nil, nil, err
	}
	loads, err := p.compileLoads(file, tree)
	if err != nil {
		return nil, nil, err
	}
	result := &syntax.Ident{Name: resultName}
	result.Binding = &resolve.Binding{Scope: resolve.Global, First: result}
	m.main.slot(result)
	top := p.newCompiler(m.main, "<toplevel>", tree.Module.(*resolve.Module).Locals).code
	top.topLevel = true
	commands := make([]Command, len(tree.Stmts))
	for i, stmt := range tree.Stmts {
		own := *top
		c := compiler{program: p, code: &own, loaded: loads, pos: syntax.Start(stmt)}
		if e, ok := stmt.(*syntax.ExprStmt); ok {
			c.expression(e.X)
			c.store(result, false)
		} else {
			c.statement(stmt)
		}
		// It is not analysed: a later input may read any variable.
		c.constant(starlark.None)
		c.emit(opReturn, 0)
		commands[i] = Command{stmt, &own}
	}
	m.bindBuiltins()
	return commands, p.Warnings, nil
}

// resolveLate makes a global of every name that is not local. One that is not
// defined is an error, except in a function, which may be called once it is.
func (m *Machine) resolveLate(tree *syntax.File) error {
	anything := func(string) bool { return true }
	if err := resolve.File(tree, anything, anything); err != nil {
		return source.ExplainNames(err, nil)
	}
	p := m.program
	p.Warnings = source.UncalledFunctions(tree, func(name string) bool {
		_, callable := m.Lookup(name).(starlark.Callable)
		return callable
	})
	warned := map[string]bool{}
	var outside []*syntax.Ident
	for _, stmt := range tree.Stmts {
		for id, inFunction := range source.Names(stmt) {
			if id.Binding.(*resolve.Binding).Scope != resolve.Predeclared {
				continue
			}
			outside = append(outside, id)
			if m.Lookup(id.Name) != nil || inFunction && (warned[id.Name] || len(warned) >= maxWarnedNames) {
				continue
			}
			err := source.ExplainNames(resolve.ErrorList{{Pos: id.NamePos, Msg: "undefined: " + id.Name}}, m.knownNames(tree, stmt))
			if !inFunction {
				return err
			}
			warned[id.Name], p.Warnings = true, append(p.Warnings, fmt.Sprintf("%v; define it before this runs", err))
		}
	}
	for _, id := range outside {
		id.Binding = &resolve.Binding{Scope: resolve.Global, First: id}
	}
	return nil
}

// maxWarnedNames bounds the searches for a nearest name in one input.
const maxWarnedNames = 20

// knownNames lists what a misspelt name in a statement may have meant.
func (m *Machine) knownNames(tree *syntax.File, stmt syntax.Stmt) []string {
	known := slices.Concat(m.predeclared.Keys(), starlark.Universe.Keys())
	for _, v := range m.Globals() {
		known = append(known, v.Name)
	}
	for _, global := range tree.Module.(*resolve.Module).Globals {
		known = append(known, global.First.Name)
	}
	for id := range source.Names(stmt) {
		if id.Binding.(*resolve.Binding).Scope != resolve.Predeclared {
			known = append(known, id.Name)
		}
	}
	return known
}

func (m *Machine) builtin(name string) starlark.Value {
	if v, ok := m.predeclared[name]; ok {
		return v
	}
	return starlark.Universe[name]
}

// bindBuiltins gives each global that has no value the built-in one of its name, if there is one.
func (m *Machine) bindBuiltins() {
	module := m.module(m.main)
	module.globals = append(module.globals, make([]starlark.Value, len(m.main.globals)-len(module.globals))...)
	for slot, v := range module.globals {
		if v == nil {
			module.globals[slot] = m.builtin(m.main.globals[slot].name)
		}
	}
}

// Lookup returns what a name means at the top level of the main file, or nil.
func (m *Machine) Lookup(name string) starlark.Value {
	if slot, ok := m.main.index[name]; ok && slot < len(m.module(m.main).globals) {
		return m.module(m.main).globals[slot]
	}
	return m.builtin(name)
}

// Assign gives a global of the main file a value. Only this machine may be running the program.
func (m *Machine) Assign(name string, v starlark.Value) {
	if _, known := m.main.index[name]; !known {
		m.main.index[name] = len(m.main.globals)
		m.main.globals = append(m.main.globals, global{variable: variable{name: name}})
		m.bindBuiltins()
	}
	m.module(m.main).globals[m.main.index[name]] = v
}

// Globals lists what the main file has bound.
func (m *Machine) Globals() []Variable {
	var list []Variable
	for slot, v := range m.module(m.main).globals {
		if name := m.main.globals[slot].name; v != nil && v != m.builtin(name) {
			list = append(list, Variable{Name: name, Value: v})
		}
	}
	return list
}

// Begin makes a command the next to run. The machine must be at rest.
func (m *Machine) Begin(c Command) { m.begin(c.code) }

// Rest abandons whatever is running, and keeps the globals. It returns the
// value of the command, if that was an expression and has finished.
func (m *Machine) Rest() (result starlark.Value) {
	m.unwind(0)
	if slot, ok := m.main.index[resultName]; ok {
		globals := m.module(m.main).globals
		result, globals[slot] = globals[slot], nil
	}
	return result
}

// A Bookmark is the state of a machine at rest. It stays good as the main file grows.
type Bookmark struct {
	snapshot string
	globals  int
}

// Bookmark saves the state of a machine at rest.
func (m *Machine) Bookmark() (Bookmark, error) {
	snapshot, _, err := m.Snapshot()
	return Bookmark{string(snapshot), len(m.module(m.main).globals)}, err
}

// Size returns the bytes of the bookmark's snapshot.
func (b Bookmark) Size() int { return len(b.snapshot) }

// Rewind puts the machine back to one of its own bookmarks.
func (m *Machine) Rewind(to Bookmark) {
	module := m.module(m.main)
	module.globals = module.globals[:to.globals]
	m.Restore(to.snapshot)
	m.bindBuiltins()
}

// CompileParts is Compile for a main file whose parts come from several places.
// Their loads are all looked for from the current folder, and main is not called.
func (p *Program) CompileParts(parts []*source.File) (*Unit, error) {
	whole := &syntax.File{Options: source.Dialect()}
	for _, part := range parts {
		tree, err := part.Parse()
		if err != nil {
			return nil, err
		}
		whole.Stmts = append(whole.Stmts, tree.Stmts...)
	}
	unit := p.newUnit()
	var err error
	unit.top, err = p.compileTree(unit, new(source.File), whole, false)
	return unit, err
}
