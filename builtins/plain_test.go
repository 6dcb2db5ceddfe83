package builtins_test

// The plain interpreter of go.starlark.net, with the builtins written as simply
// as they can be, is the oracle for the table and the baseline for its speed.

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"go.starlark.net/starlark"

	"wedgelab/builtins"
	"wedgelab/builtins/internal/geometry"
	"wedgelab/builtins/internal/source"
	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

func placed(t testing.TB, kind wedge.Kind, h1, h2 string) *wedge.Wedge {
	t.Helper()
	first, err1 := exact.ParseDirection(h1)
	second, err2 := exact.ParseDirection(h2)
	w, err := wedge.New(wedge.Shape{Kind: kind, H1: first, H2: second}, wedge.PointAt(grid.Node{}))
	if err := errors.Join(err1, err2, err); err != nil {
		t.Fatal(err)
	}
	return w
}

var (
	errEnough  = errors.New("enough steps")
	errIllegal = errors.New("illegal")
)

type plainAgent struct {
	wedge   *wedge.Wedge
	at      grid.Node
	carried int
	ground  []grid.Node
	left    int64        // steps
	log     func(string) // may be nil

	frame     grid.Frame
	arrivedAt bool // a pebble lay here when the agent came
}

func (a *plainAgent) pebbleHere() bool { return slices.Contains(a.ground, a.at) }

func (a *plainAgent) port(v starlark.Value) (grid.Port, error) {
	letter, _ := starlark.AsString(v)
	if port, ok := grid.ParsePort(letter); ok {
		return a.frame.Inverse().Port(port), nil
	}
	return 0, fmt.Errorf("%v is not a port", v)
}

func (a *plainAgent) take(args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var v starlark.Value
	n := 1
	if err := starlark.UnpackArgs("take", args, kwargs, "port", &v, "n?", &n); err != nil {
		return nil, err
	}
	port, err := a.port(v)
	for ; err == nil && n > 0; n-- {
		if !a.wedge.Free(a.at).Has(port) {
			return nil, errIllegal
		}
		if a.log != nil {
			move := automaton.Move{Port: port}
			if here := a.pebbleHere(); here && !a.arrivedAt {
				move.Act = automaton.Drop
			} else if !here && a.arrivedAt {
				move.Act = automaton.Pick
			}
			a.log(move.String())
		}
		a.at = a.at.Add(port.Shift())
		a.arrivedAt = a.pebbleHere()
		if a.left--; a.left == 0 {
			err = errEnough
		}
	}
	return starlark.None, err
}

func (a *plainAgent) predeclared() starlark.StringDict {
	shape := a.wedge.Shape()
	names := starlark.StringDict{"wedge": geometry.View{Shape: &shape}, "direction": starlark.NewBuiltin("direction",
		func(_ *starlark.Thread, b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
			return geometry.NewDirection(b, args, kwargs)
		})}
	for _, port := range "NESW" {
		names[string(port)] = starlark.String(port)
	}
	for name, body := range map[string]func(starlark.Tuple, []starlark.Tuple) (starlark.Value, error){
		"take": a.take,
		"port_free": func(args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
			port, err := a.port(args[0])
			return starlark.Bool(a.wedge.Free(a.at).Has(port)), err
		},
		"pebble_here": func(starlark.Tuple, []starlark.Tuple) (starlark.Value, error) {
			return starlark.Bool(a.pebbleHere()), nil
		},
		"carried": func(starlark.Tuple, []starlark.Tuple) (starlark.Value, error) {
			return starlark.MakeInt(a.carried), nil
		},
		"assume": func(starlark.Tuple, []starlark.Tuple) (starlark.Value, error) { return starlark.None, nil },
		"param":  func(args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) { return args[1], nil },
		"drop": func(starlark.Tuple, []starlark.Tuple) (starlark.Value, error) {
			if a.carried == 0 || a.pebbleHere() {
				return nil, errIllegal
			}
			a.carried, a.ground = a.carried-1, append(a.ground, a.at)
			return starlark.None, nil
		},
		"pick": func(starlark.Tuple, []starlark.Tuple) (starlark.Value, error) {
			if !a.pebbleHere() {
				return nil, errIllegal
			}
			a.carried, a.ground = a.carried+1, slices.DeleteFunc(a.ground, func(n grid.Node) bool { return n == a.at })
			return starlark.None, nil
		},
		"face": func(args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
			before := geometry.View{Shape: &shape, Frame: a.frame}
			if len(args) > 0 {
				a.frame = args[0].(geometry.View).Frame
			}
			return before, nil
		},
	} {
		names[name] = starlark.NewBuiltin(name, func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
			return body(args, kwargs)
		})
	}
	return names
}

// run returns nil if the script halts, and errEnough once the steps are made.
func (a *plainAgent) run(src builtins.Source) error {
	names, loaded := a.predeclared(), map[string]starlark.StringDict{}
	thread := &starlark.Thread{Print: func(_ *starlark.Thread, line string) { a.log("print " + line) }}
	thread.Load = func(thread *starlark.Thread, name string) (starlark.StringDict, error) {
		src, err := builtins.Open(name)
		if err == nil && loaded[name] == nil {
			loaded[name], err = starlark.ExecFileOptions(source.Dialect(), thread, name, src.Text, names)
		}
		return loaded[name], err
	}
	_, program, err := starlark.SourceProgramOptions(source.Dialect(), src.Name, src.Text, names.Has)
	if err != nil {
		return err
	}
	globals, err := program.Init(thread, names)
	if main := globals["main"]; err == nil && main != nil {
		_, err = starlark.Call(thread, main, nil, nil)
	}
	return err
}
