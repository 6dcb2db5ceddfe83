package vm

import (
	"math"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// A Variable is anything that a suspended script remembers.
type Variable struct {
	Function string // empty for a global
	// Name is empty for what has none; Role then says what it is.
	Name, Role      string
	Bound, Assigned syntax.Position
	Value           starlark.Value
}

// Variables lists the globals and then what each frame holds, outermost first.
// Behind each function that is met come its captured variables and its defaults.
func (m *Machine) Variables() []Variable {
	l := lister{met: map[*function]bool{}}
	for slot, v := range m.module(m.main).globals {
		l.add("", m.main.globals[slot].variable, v)
	}
	for i, f := range m.frames {
		values, loops := m.contents(i)
		l.addFrame(&f, values)
		for _, it := range loops {
			state := starlark.Value(starlark.MakeInt64(max(it.left, it.next, -it.next)))
			if it.items != nil {
				state = it.items
			}
			l.addUnnamed(f.code, "the loop", it.pc, state)
		}
		for _, operand := range values[len(f.code.locals):] {
			l.addUnnamed(f.code, "a half-evaluated expression", max(f.pc-1, 0), operand)
		}
	}
	return l.variables
}

// Definition returns where a function of a script is written, if v is one.
func Definition(v starlark.Value) (syntax.Position, bool) {
	f, ok := v.(*function)
	if !ok {
		return syntax.Position{}, false
	}
	if slot, named := f.code.unit.index[f.code.name]; named {
		return f.code.unit.globals[slot].assigned, true
	}
	return f.code.positions[0], true
}

// TurnsLeft returns the most items that an open loop has still to come.
func (m *Machine) TurnsLeft() (most int64) {
	for _, it := range m.loops {
		most = max(most, it.left)
	}
	return most
}

type lister struct {
	variables []Variable
	met       map[*function]bool // or nil, to list nothing that is inside a function
}

func (l *lister) addFrame(f *frame, locals []starlark.Value) {
	for i, local := range f.code.locals {
		l.add(f.code.name, local, locals[i])
	}
	for i, free := range f.code.free {
		l.add(f.code.name, free, f.free[i])
	}
}

func (l *lister) addUnnamed(c *code, role string, pc int, v starlark.Value) {
	l.variables = append(l.variables, Variable{Function: c.name, Role: role, Bound: c.positions[pc], Assigned: c.positions[pc], Value: v})
	l.addInside(v)
}

func (l *lister) add(owner string, name variable, v starlark.Value) {
	if c, ok := v.(*cell); ok {
		v = c.value
	}
	if v != nil {
		l.variables = append(l.variables, Variable{Function: owner, Name: name.name, Bound: name.bound, Assigned: name.assigned, Value: v})
		l.addInside(v)
	}
}

// maxFunctionsListed keeps a long chain of closures from filling the list.
const maxFunctionsListed = 1000

func (l *lister) addInside(v starlark.Value) {
	f, ok := v.(*function)
	if !ok || l.met == nil || f.frozen || l.met[f] || len(l.met) > maxFunctionsListed {
		return
	}
	l.met[f] = true
	for i, c := range f.free {
		l.add(f.code.name, f.code.free[i], c)
	}
	for i, param := range f.code.params.optional {
		l.add(f.code.name, f.code.locals[param], f.defaults[i])
	}
}

// Magnitude measures a value, so that one which grows without bound has a
// magnitude that does too.
func Magnitude(v starlark.Value) float64 {
	met, total := map[starlark.Value]bool{}, 0.0
	for queue, budget := []starlark.Value{v}, maxNesting; len(queue) > 0 && budget > 0; queue, budget = queue[1:], budget-1 {
		switch v := queue[0].(type) {
		case starlark.Int:
			total += min(math.Abs(float64(v.Float())), 1e18) * float64(words(v))
		case starlark.Float:
			total += min(math.Abs(float64(v)), 1e18)
		case *starlark.List, *starlark.Dict, *starlark.Set, *function, *cell, *method:
			if met[v] {
				continue
			}
			met[v] = true
			total++
		}
		total += float64(length(queue[0]))
		eachPart(queue[0], func(part starlark.Value) bool {
			queue = append(queue, part)
			return len(queue) < maxNesting
		})
	}
	return total
}

// Brief prints a value in about width bytes, however large it is.
func Brief(v starlark.Value, width int) string {
	s := treeSizer{depth: maxPrintNest, weight: maxCompute - 1<<20}
	if !s.add(v) || s.tooDeep {
		return "a large " + v.Type()
	}
	text := v.String()
	if len(text) > width {
		return strings.ToValidUTF8(text[:width*2/3]+"…"+text[len(text)-width/3:], "")
	}
	return text
}
