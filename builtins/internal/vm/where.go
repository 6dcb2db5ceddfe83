package vm

import (
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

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
