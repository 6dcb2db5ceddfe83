package vm

import (
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"wedgelab/builtins/internal/source"
)

// maxLoadDepth bounds a chain of files that load each other.
const maxLoadDepth = 200

// A Unit is one compiled file.
type Unit struct {
	// NeverCalled says which functions of a main file nothing calls, or is empty.
	NeverCalled string

	id      int
	top     *code
	globals []global
	index   map[string]int
}

type global struct {
	variable
	defined bool // by the file itself, rather than only by a load
	shared  bool // some function reads it
}

// A Program is a set of compiled files. Once it is complete, any number of
// machines may run it at the same time.
type Program struct {
	// Files holds the text of every file, by the name that positions use.
	Files map[string]*source.File
	// Warnings lists what compiles but is surely a slip.
	Warnings []string
	// Dropped lists those of the Warnings that are about a comparison whose value nothing uses.
	Dropped []string
	// Mentioned holds the predeclared names that the files use.
	Mentioned map[string]bool

	predeclared starlark.StringDict
	open        func(from *source.File, path string) (*source.File, error)
	codes       []*code
	units       []*Unit
	loaded      map[string]*Unit // by source.File.Identity
	loading     []*source.File
}

// NewProgram returns an empty program. Its files may use the names of
// predeclared, whose values each machine has its own of, and load the files that open finds.
func NewProgram(predeclared starlark.StringDict, open func(from *source.File, path string) (*source.File, error)) *Program {
	return &Program{predeclared: predeclared, open: open, Mentioned: map[string]bool{}, Files: map[string]*source.File{}, loaded: map[string]*Unit{}}
}

// Compile adds a file, with all that it loads. If callMain is set, its code
// ends by calling the function main, should it define one.
func (p *Program) Compile(file *source.File, callMain bool) (*Unit, error) {
	tree, err := file.Parse()
	if err != nil {
		return nil, err
	}
	unit := p.newUnit()
	unit.top, err = p.compileTree(unit, file, tree, callMain)
	if err != nil {
		return nil, err
	}
	return unit, nil
}

func (p *Program) newUnit() *Unit {
	unit := &Unit{id: len(p.units), index: map[string]int{}}
	p.units = append(p.units, unit)
	return unit
}

// compileTree compiles top-level statements, which may use the globals that unit has already.
func (p *Program) compileTree(unit *Unit, file *source.File, tree *syntax.File, callMain bool) (*code, error) {
	p.Files[file.Name] = file
	isGlobal := func(name string) bool { _, ok := unit.index[name]; return ok }
	// The resolver compares each unknown name with all others, so it is told of the first few only.
	unknown := 0
	isPredeclared := func(name string) bool {
		if p.predeclared.Has(name) || starlark.Universe.Has(name) {
			return p.predeclared.Has(name)
		}
		unknown++
		return unknown > maxWarnedNames
	}
	err := resolve.REPLChunk(tree, isGlobal, isPredeclared, starlark.Universe.Has)
	if err != nil {
		return nil, source.ExplainNames(err, slices.Concat(p.predeclared.Keys(), starlark.Universe.Keys(), unit.Names()))
	}
	p.Warnings = append(p.Warnings, source.UncalledFunctions(tree, func(name string) bool {
		_, callable := p.predeclared[name].(starlark.Callable)
		return callable
	})...)
	dropped := source.DroppedComparisons(tree)
	p.Dropped, p.Warnings = append(p.Dropped, dropped...), slices.Concat(p.Warnings, dropped, source.DroppedAnswers(tree))
	loads, err := p.compileLoads(file, tree)
	if err != nil {
		return nil, err
	}
	c := p.newCompiler(unit, "<toplevel>", tree.Module.(*resolve.Module).Locals)
	c.code.topLevel, c.loaded = true, loads
	c.statements(tree.Stmts)
	slot, hasMain := unit.index["main"]
	hasMain = hasMain && unit.globals[slot].defined
	if callMain {
		unit.NeverCalled = source.NeverCalled(tree, hasMain)
	}
	if callMain && hasMain {
		p.Warnings = append(p.Warnings, source.SecondMain(tree)...)
		c.callMain(slot)
	}
	return c.finish(), nil
}

func (p *Program) compileLoads(file *source.File, tree *syntax.File) (map[*syntax.LoadStmt]*Unit, error) {
	p.loading = append(p.loading, file)
	defer func() { p.loading = p.loading[:len(p.loading)-1] }()
	loads := map[*syntax.LoadStmt]*Unit{}
	for _, stmt := range tree.Stmts {
		load, ok := stmt.(*syntax.LoadStmt)
		if !ok {
			continue
		}
		unit, err := p.compileLoad(file, load)
		if err != nil {
			return nil, err
		}
		for _, name := range load.From {
			if slot, ok := unit.index[name.Name]; !ok || !unit.globals[slot].defined {
				return nil, fmt.Errorf("%s: load: name %s not found in module %s%s",
					name.NamePos, name.Name, load.ModuleName(), source.Suggest(name.Name, unit.Names()))
			}
		}
		loads[load] = unit
	}
	return loads, nil
}

func (p *Program) compileLoad(from *source.File, load *syntax.LoadStmt) (*Unit, error) {
	file, err := p.open(from, load.ModuleName())
	if err != nil {
		return nil, fmt.Errorf("%s: cannot load %s: %w", load.Load, load.ModuleName(), err)
	}
	if i := slices.IndexFunc(p.loading, func(f *source.File) bool { return f.Identity == file.Identity }); i >= 0 {
		var cycle strings.Builder
		for _, f := range p.loading[i:] {
			cycle.WriteString(f.Name + " -> ")
		}
		return nil, fmt.Errorf("%s: a cycle of loads, in which a file loads itself: %s%s", load.Load, &cycle, file.Name)
	}
	if len(p.loading) > maxLoadDepth {
		return nil, fmt.Errorf("%s: files load each other more than %d deep", load.Load, maxLoadDepth)
	}
	if p.loaded[file.Identity] == nil {
		p.loaded[file.Identity], err = p.Compile(file, false)
		if err != nil {
			return nil, err
		}
	}
	return p.loaded[file.Identity], nil
}

// Names lists the globals that the file defines.
func (u *Unit) Names() []string {
	var names []string
	for _, g := range u.globals {
		if g.defined {
			names = append(names, g.name)
		}
	}
	return names
}

func (u *Unit) slot(id *syntax.Ident) int {
	i, ok := u.index[id.Name]
	if !ok {
		i, u.index[id.Name] = len(u.globals), len(u.globals)
		first := id.Binding.(*resolve.Binding).First.NamePos
		u.globals = append(u.globals, global{variable: variable{id.Name, first, first}})
	}
	return i
}
