package vm

// Arguments are bound to parameters by the library: a binder, which is an empty
// function with the same parameters, returns what they were given. So every
// rule and every message is the library's own.

import (
	"fmt"
	"strings"
	"sync"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"wedgelab/builtins/internal/source"
)

type signature struct {
	count    int   // of parameters, which are the first locals
	optional []int // the parameters that have a default, in order
	plain    bool  // no *, no ** and no keyword-only parameter
	named    bool  // it has **
	binder   func() (starlark.Value, error)
}

// useDefault is what the binder returns for a parameter that was left out.
var useDefault = starlark.NewBuiltin("default", nil)

func newSignature(f *resolve.Function) signature {
	s := signature{plain: true}
	marker := "_" + f.Name
	var params, results []string
	for _, param := range f.Params {
		switch p := param.(type) {
		case *syntax.Ident:
			params = append(params, p.Name)
		case *syntax.BinaryExpr:
			id := p.X.(*syntax.Ident)
			params, s.optional = append(params, id.Name+"="+marker), append(s.optional, id.Binding.(*resolve.Binding).Index)
		case *syntax.UnaryExpr:
			s.plain, s.named = false, p.Op == syntax.STARSTAR
			if id, named := p.X.(*syntax.Ident); named {
				params = append(params, p.Op.String()+id.Name)
			} else {
				params = append(params, "*")
				continue
			}
		}
		results = append(results, f.Locals[s.count].First.Name+",")
		s.count++
	}
	name, text := f.Name, fmt.Sprintf("def %s(%s): return (%s)", f.Name, strings.Join(params, ","), strings.Join(results, ""))
	if name == "lambda" {
		name, text = "f", fmt.Sprintf("f = lambda %s: (%s)", strings.Join(params, ","), strings.Join(results, ""))
	}
	s.binder = sync.OnceValues(func() (starlark.Value, error) {
		globals, err := starlark.ExecFileOptions(source.Dialect(), new(starlark.Thread), "", text, starlark.StringDict{marker: useDefault})
		return globals[name], err
	})
	return s
}

// bind appends the values of fn's parameters to locals, which args may overlap.
func (m *Machine) bind(locals []starlark.Value, fn *function, args starlark.Tuple, kwargs []starlark.Tuple) ([]starlark.Value, error) {
	s := &fn.code.params
	if missing := s.count - len(args); s.plain && len(kwargs) == 0 && 0 <= missing && missing <= len(fn.defaults) {
		return append(append(locals, args...), fn.defaults[len(fn.defaults)-missing:]...), nil
	}
	binder, err := s.binder()
	if err != nil {
		return nil, err
	}
	// Each name is sought among all the parameters, or put into a dict.
	err = m.pay(libraryCallCost + itemCost*int64(len(args)+s.count) + (objectCost+int64(s.count))*int64(len(kwargs)))
	if err == nil && s.named {
		m.spend(tableCost)
		err = m.beforeMerging(nil, false, keysOf(kwargs))
	}
	if err != nil {
		return nil, err
	}
	result, err := starlark.Call(m.thread, binder, args, kwargs)
	if err != nil {
		return nil, err
	}
	values := result.(starlark.Tuple)
	for i, param := range s.optional {
		if b, ok := values[param].(*starlark.Builtin); ok && b == useDefault {
			values[param] = fn.defaults[i]
		}
	}
	return append(locals, values...), nil
}
