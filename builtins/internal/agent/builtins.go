package agent

import (
	"fmt"

	"go.starlark.net/starlark"

	"wedgelab/builtins/internal/geometry"
	"wedgelab/builtins/internal/vm"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

type builtinFunc func(b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error)

// Predeclared returns the names that a script finds defined. Manual describes them.
func (a *Agent) Predeclared() starlark.StringDict {
	names := starlark.StringDict{"wedge": geometry.View{Shape: a.shape}}
	for p := grid.North; p <= grid.West; p++ {
		names[p.String()] = starlark.String(p.String())
	}
	for name, body := range map[string]builtinFunc{
		"take":        a.onGrid(a.take),
		"port_free":   a.onGrid(a.portFree),
		"face":        a.onGrid(a.face),
		"drop":        a.onGrid(withoutArguments(a.drop)),
		"pick":        a.onGrid(withoutArguments(a.pick)),
		"pebble_here": a.onGrid(withoutArguments(a.pebbleHere)),
		"carried":     a.onGrid(withoutArguments(func() (starlark.Value, error) { return starlark.MakeInt(a.Carried), nil })),
		"param":       a.param,
		"assume":      assume,
		"direction":   geometry.NewDirection,
	} {
		names[name] = starlark.NewBuiltin(name, func(_ *starlark.Thread, b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
			return body(b, args, kwargs)
		})
	}
	return names
}

// onGrid keeps a builtin from the top level of a loaded file, which runs once, wherever the agent is.
func (a *Agent) onGrid(body builtinFunc) builtinFunc {
	return func(b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		if a.Machine.Importing() {
			return nil, fmt.Errorf("%s: a loaded file may not move or sense while it loads; put this in a function, or in main", b.Name())
		}
		return body(b, args, kwargs)
	}
}

func withoutArguments(body func() (starlark.Value, error)) builtinFunc {
	return func(b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		if err := starlark.UnpackPositionalArgs(b.Name(), args, kwargs, 0); err != nil {
			return nil, err
		}
		return body()
	}
}

// truePort reads a port as the script faces it.
func (a *Agent) truePort(b *starlark.Builtin, v starlark.Value) (grid.Port, error) {
	letter, _ := starlark.AsString(v)
	port, ok := grid.ParsePort(letter)
	if !ok {
		return 0, fmt.Errorf("%s: %s is not a port; the ports are N, E, S and W", b.Name(), vm.Brief(v, 40))
	}
	return a.Frame.Inverse().Port(port), nil
}

func (a *Agent) take(b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var v starlark.Value
	n := int64(1)
	if len(args) == 1 && len(kwargs) == 0 {
		v = args[0]
	} else if err := starlark.UnpackArgs(b.Name(), args, kwargs, "port", &v, "n?", &n); err != nil {
		return nil, err
	}
	port, err := a.truePort(b, v)
	switch {
	case err != nil || n == 0:
		return starlark.None, err
	case n < 0:
		return nil, fmt.Errorf("take: the number of steps is %d, and cannot be negative", n)
	}
	if err := a.Machine.Suspend(); err != nil {
		return nil, fmt.Errorf("take: %w", err)
	}
	a.port, a.Pending = port, n
	return starlark.None, nil
}

func (a *Agent) portFree(b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var v starlark.Value
	if err := starlark.UnpackArgs(b.Name(), args, kwargs, "port", &v); err != nil {
		return nil, err
	}
	port, err := a.truePort(b, v)
	if err != nil {
		return nil, err
	}
	a.Read |= automaton.Input(port.Set())
	return starlark.Bool(a.input.Free().Has(port)), nil
}

func (a *Agent) sensePebble() bool {
	a.Read |= automaton.Pebble
	return a.pebble
}

func (a *Agent) pebbleHere() (starlark.Value, error) { return starlark.Bool(a.sensePebble()), nil }

func (a *Agent) drop() (starlark.Value, error) {
	if a.Carried == 0 {
		return nil, refusal{Illegal, "drop() with no pebble carried"}
	}
	if a.sensePebble() {
		return nil, refusal{Illegal, "drop() on a node that holds a pebble"}
	}
	a.pebble, a.Carried = true, a.Carried-1
	return starlark.None, nil
}

func (a *Agent) pick() (starlark.Value, error) {
	if !a.sensePebble() {
		return nil, refusal{Illegal, "pick() on a node with no pebble"}
	}
	a.pebble, a.Carried = false, a.Carried+1
	return starlark.None, nil
}

func (a *Agent) face(b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	before := geometry.View{Shape: a.shape, Frame: a.Frame}
	view := before
	if err := starlark.UnpackArgs(b.Name(), args, kwargs, "view?", &view); err != nil {
		return nil, err
	}
	a.Frame = view.Frame
	return before, nil
}

func (a *Agent) param(b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var name string
	var fallback starlark.Value
	if err := starlark.UnpackArgs(b.Name(), args, kwargs, "name", &name, "default?", &fallback); err != nil {
		return nil, err
	}
	if v, given := a.params[name]; given {
		a.Asked[name] = true
		// A default is made anew at each call, and the script may change it. So it is with a value that was set.
		return a.Machine.MutableCopy(v)
	}
	if fallback == nil {
		return nil, fmt.Errorf("param: %s has no default, so it needs --set %[1]s=VALUE", name)
	}
	return fallback, nil
}

func assume(b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var condition starlark.Value
	why := "an assumption does not hold"
	if err := starlark.UnpackArgs(b.Name(), args, kwargs, "condition", &condition, "why?", &why); err != nil {
		return nil, err
	}
	if !condition.Truth() {
		return nil, refusal{Declined, why}
	}
	return starlark.None, nil
}
