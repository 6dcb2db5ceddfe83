package vm

// This file evaluates an expression where a machine has stopped. The expression
// runs on another machine, with copies of all that it could change.

import (
	"context"
	"errors"
	"maps"
	"slices"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"wedgelab/builtins/internal/source"
)

// ErrSuspended is the error of an expression that would suspend its machine.
var ErrSuspended = errors.New("the expression would suspend the machine")

// A Fork is a copy of a machine's variables, in which one expression can be evaluated.
type Fork struct {
	Machine *Machine
	names   starlark.StringDict
}

// Fork copies the machine, but not its calls in progress. A name means what it does in
// the innermost call, and failing that what it does in the nearest call that has it.
func (m *Machine) Fork() (*Fork, error) {
	// Other machines may be running the program, so the fork adds its code to a copy.
	program := *m.program
	program.codes, program.units = slices.Clip(program.codes), slices.Clip(program.units)
	program.Files, program.loaded = maps.Clone(program.Files), maps.Clone(program.loaded)
	fork := NewMachine(&program, m.main, m.predeclared, m.host)
	fork.unwind(0)
	fork.memory.constants, fork.memory.constantIDs = slices.Clip(m.memory.constants), maps.Clone(m.memory.constantIDs)
	// No snapshot holds what the expression reaches by name. So, as in a callback, no loop is checked for a cycle.
	fork.callbacks = 1
	c := newCopier(m.memory.constantIDs)
	fork.modules = nil
	for _, original := range m.modules {
		loaded := *original
		loaded.globals = c.values(original.globals)
		fork.modules = append(fork.modules, &loaded)
	}
	names := starlark.StringDict{}
	bind := func(name string, v starlark.Value) {
		if held, ok := v.(*cell); ok {
			v = held.value
		}
		if v != nil {
			names[name] = v
		}
	}
	bindGlobals := func(u *Unit) {
		for slot, v := range fork.module(u).globals {
			bind(u.globals[slot].name, v)
		}
	}
	bindGlobals(m.main)
	for i, f := range m.frames {
		if i == len(m.frames)-1 {
			// A caller's variable must not hide what the innermost call sees.
			maps.DeleteFunc(names, func(name string, _ starlark.Value) bool { return m.builtin(name) != nil })
			bindGlobals(f.code.unit)
		}
		for j, v := range f.code.free {
			bind(v.name, c.value(f.free[j]))
		}
		for _, j := range m.localsInScope(i) {
			name := f.code.locals[j].name
			delete(names, name) // one that is not assigned yet still hides those outside
			bind(name, c.value(m.stack[f.base+j]))
		}
	}
	if c.tooDeep {
		return nil, errTooLarge
	}
	return &Fork{fork, names}, nil
}

// localsInScope lists a frame's own locals, and then those of its comprehensions that are under way.
func (m *Machine) localsInScope(frame int) []int {
	c := m.frames[frame].code
	_, open := m.contents(frame)
	var inner []int
	ofComprehension := map[int]bool{}
	for pc, in := range c.instructions {
		if in.op != opLoop || slices.ContainsFunc(c.starts, func(s start) bool { return s.pos == c.positions[pc] }) {
			continue
		}
		isOpen := slices.ContainsFunc(open, func(it iterator) bool { return it.pc == pc })
		// The targets are assigned right after the opNext that follows.
		for _, target := range c.instructions[pc+2:] {
			if target.op == opUnpack {
				continue
			}
			if target.op != opSetLocal && target.op != opSetCell {
				break
			}
			ofComprehension[int(target.arg)] = true
			if isOpen {
				inner = append(inner, int(target.arg))
			}
		}
	}
	var own []int
	for j := range c.locals {
		if !ofComprehension[j] {
			own = append(own, j)
		}
	}
	return append(own, inner...)
}

// Has reports whether a name has a value.
func (f *Fork) Has(name string) bool { return f.names.Has(name) || f.Machine.builtin(name) != nil }

// Define runs some definitions apart from all else, and takes those of their names that have no value yet.
func (f *Fork) Define(ctx context.Context, parts []*source.File) error {
	m := f.Machine
	unit, err := m.program.CompileParts(parts)
	if err != nil {
		return err
	}
	_, err = f.finish(ctx, unit.top)
	if err != nil {
		return err
	}
	for slot, v := range m.module(unit).globals {
		if name := unit.globals[slot].name; v != nil && !f.Has(name) {
			f.names[name] = v
		}
	}
	return nil
}

// Evaluate returns the value of a file that is one expression.
func (f *Fork) Evaluate(ctx context.Context, file *source.File) (starlark.Value, error) {
	m := f.Machine
	tree, err := file.Parse()
	if err != nil {
		return nil, err
	}
	// The variables are predeclared for this code alone, since all other code is resolved already.
	predeclared := maps.Clone(m.predeclared)
	maps.Copy(predeclared, f.names)
	err = resolve.File(tree, predeclared.Has, starlark.Universe.Has)
	if err != nil {
		return nil, source.ExplainNames(err, slices.Concat(predeclared.Keys(), starlark.Universe.Keys()))
	}
	unit := m.program.newUnit()
	c := m.program.newCompiler(unit, "<expression>", tree.Module.(*resolve.Module).Locals)
	c.pos = syntax.Start(tree.Stmts[0])
	c.expression(tree.Stmts[0].(*syntax.ExprStmt).X)
	c.emit(opReturn, 0)
	for _, code := range m.program.codes[c.code.id:] {
		code.inline(f.names)
	}
	return f.finish(ctx, c.code)
}

// inline makes constants of some predeclared names.
func (c *code) inline(values starlark.StringDict) {
	for pc, in := range c.instructions {
		if in.op != opPredeclared {
			continue
		}
		if v := values[string(c.constants[in.arg].(starlark.String))]; v != nil {
			c.constants[in.arg], c.instructions[pc].op = v, opConstant
		}
	}
}

// finish runs top-level code to its end.
func (f *Fork) finish(ctx context.Context, top *code) (starlark.Value, error) {
	m := f.Machine
	m.ctx = ctx
	m.meter.reset()
	m.begin(top)
	result, err := m.run(0)
	if err == nil && result == nil {
		err = m.fail(ErrSuspended)
	}
	return result, err
}
