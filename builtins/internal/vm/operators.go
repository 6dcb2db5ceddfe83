package vm

import (
	"fmt"
	"slices"
	"sync"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"wedgelab/builtins/internal/source"
)

// delegates reach the operators that the library does not export.
var delegates = sync.OnceValues(func() (starlark.StringDict, error) {
	return starlark.ExecFileOptions(source.Dialect(), new(starlark.Thread), "", `
def index(x, i): return x[i]
def set_index(x, i, v): x[i] = v
def slice(x, low, high, step): return x[low:high:step]
def indices(n, low, high, step): return range(n)[low:high:step]
def add(x, y): x += y; return x
def unite(x, y): x |= y; return x
`, nil)
})

func (m *Machine) delegate(name string, operands starlark.Tuple) (starlark.Value, error) {
	functions, err := delegates()
	if err != nil {
		return nil, err
	}
	m.spend(libraryCallCost)
	return starlark.Call(m.thread, functions[name], operands, nil)
}

func (m *Machine) binary(op syntax.Token, x, y starlark.Value) (starlark.Value, error) {
	if err := m.beforeBinary(op, x, y); err != nil {
		return nil, err
	}
	if op == syntax.IN {
		return m.contains(y, x)
	}
	return starlark.Binary(op, x, y)
}

func (m *Machine) inPlace(op syntax.Token, x, y starlark.Value) (starlark.Value, error) {
	_, isList := x.(*starlark.List)
	_, isDict := x.(*starlark.Dict)
	var name string
	var err error
	switch {
	case isDict && op == syntax.PIPE:
		name, err = "unite", m.beforeMerging(x, false, y)
	case isList && op == syntax.PLUS:
		name, err = "add", m.beforeReading(starlark.Tuple{y}, itemCost)
	default:
		return m.binary(op, x, y)
	}
	if err != nil {
		return nil, err
	}
	m.change(x)
	return m.delegate(name, starlark.Tuple{x, y})
}

func (m *Machine) compare(op syntax.Token, x, y starlark.Value) (starlark.Value, error) {
	err := m.beforeComparing(x, y)
	if err != nil {
		return nil, err
	}
	holds, err := starlark.Compare(op, x, y)
	return starlark.Bool(holds), err
}

func (m *Machine) index(operands starlark.Tuple) (starlark.Value, error) {
	switch x := operands[0].(type) {
	case *starlark.Dict:
		err := m.beforeKey(x, operands[1])
		if err != nil {
			return nil, err
		}
		if v, found, _ := x.Get(operands[1]); found {
			return v, nil
		}
	case starlark.Indexable:
		if i, err := starlark.AsInt32(operands[1]); err == nil && 0 <= i && i < x.Len() {
			return x.Index(i), nil
		}
	}
	return m.delegate("index", operands)
}

func (m *Machine) setIndex(operands starlark.Tuple) error {
	m.change(operands[0])
	switch x := operands[0].(type) {
	case *starlark.Dict:
		return m.insert(operands, false)
	case *starlark.List:
		if i, err := starlark.AsInt32(operands[1]); err == nil && 0 <= i && i < x.Len() {
			return x.SetIndex(i, operands[2])
		}
	}
	_, err := m.delegate("set_index", operands)
	return err
}

func (m *Machine) insert(operands starlark.Tuple, mustBeNew bool) error {
	dict, key := operands[0].(*starlark.Dict), operands[1]
	if err := m.beforeKey(dict, key); err != nil {
		return err
	}
	m.change(dict)
	before := dict.Len()
	if err := dict.SetKey(key, operands[2]); err != nil {
		return err
	}
	if dict.Len() > before {
		m.spend(entryCost)
	} else if mustBeNew {
		return fmt.Errorf("duplicate key: %v", key)
	}
	return nil
}

func (m *Machine) attribute(x starlark.Value, name string) (starlark.Value, error) {
	if owner, ok := x.(starlark.HasAttrs); ok {
		if v, err := owner.Attr(name); v != nil && err == nil {
			m.spend(attributeCost(x))
			return wrapMethod(v), nil
		}
	}
	// The library words the failure, with the nearest name.
	return starlark.EvalOptions(source.Dialect(), m.thread, "", "x."+name, starlark.StringDict{"x": x})
}

func (m *Machine) unpack(x starlark.Value, want int) error {
	iterable, ok := x.(starlark.Iterable)
	if !ok {
		return fmt.Errorf("got %s in sequence assignment", x.Type())
	}
	base := len(m.stack)
	for item := range starlark.Elements(iterable) {
		m.push(item)
		if len(m.stack)-base > want {
			return fmt.Errorf("too many values to unpack (got %d, want %d)", starlark.Len(x), want)
		}
	}
	if got := len(m.stack) - base; got < want {
		return fmt.Errorf("too few values to unpack (got %d, want %d)", got, want)
	}
	slices.Reverse(m.stack[base:])
	m.spend(int64(want))
	return nil
}
