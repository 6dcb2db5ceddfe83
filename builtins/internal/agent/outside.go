package agent

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"go.starlark.net/starlark"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// An Outside is a World that also tells what an agent cannot sense. Its coordinates are the true ones.
type Outside interface {
	World
	Origin() wedge.Point
	Start() grid.Node
	Position() grid.Node
	Steps() int64
	Pebbles() []grid.Node
	Visits(grid.Node) bool
	InWedge(grid.Node) bool
}

// An Outside that has obstacles is also amongObstacles.
type amongObstacles interface{ Obstacles() []grid.Node }

// An outsideView is the t of a test. No name is bound to it, so only what the test hands it to can look.
type outsideView struct {
	agent   *Agent
	outside Outside // nil where no case is chosen yet
}

var errNoCase = errors.New("there is no case to look at")

func (v *outsideView) String() string        { return "<t, the view from outside>" }
func (v *outsideView) Type() string          { return "test" }
func (v *outsideView) Freeze()               {}
func (v *outsideView) Truth() starlark.Bool  { return true }
func (v *outsideView) Hash() (uint32, error) { return 0, nil }

// Key implements vm.Constant. Between two moves, what it shows changes only with the pebbles carried.
func (v *outsideView) Key() string { return "t" }

func (v *outsideView) AttrNames() []string {
	return []string{"corner", "in_wedge", "obstacles", "origin", "pebbles", "position", "start", "steps", "visited"}
}

func (v *outsideView) Attr(name string) (starlark.Value, error) {
	o := v.outside
	if o == nil {
		return nil, errNoCase
	}
	switch name {
	case "position":
		return nodeValue(o.Position()), nil
	case "start":
		return nodeValue(o.Start()), nil
	case "origin":
		return starlark.Tuple{coordinate(o.Origin().X), coordinate(o.Origin().Y)}, nil
	case "corner":
		return nodeValue(o.Origin().Floor()), nil
	case "steps":
		return starlark.MakeInt64(o.Steps()), nil
	case "pebbles":
		return v.pebbles(), nil
	case "obstacles":
		var nodes []grid.Node
		if among, has := o.(amongObstacles); has {
			nodes = among.Obstacles()
		}
		return sortedList(nodes), nil
	case "visited":
		return v.question(name, o.Visits), nil
	case "in_wedge":
		return v.question(name, o.InWedge), nil
	}
	return nil, nil
}

func nodeValue(n grid.Node) starlark.Value {
	return starlark.Tuple{starlark.MakeInt64(n.X), starlark.MakeInt64(n.Y)}
}

func coordinate(r *big.Rat) starlark.Value {
	if r.IsInt() {
		return starlark.MakeBigInt(r.Num())
	}
	nearest, _ := r.Float64()
	return starlark.Float(nearest)
}

func (v *outsideView) pebbles() starlark.Value {
	// The world learns of a drop or a pick only with the next move.
	v.outside.SetPebble(v.agent.pebble)
	return sortedList(v.outside.Pebbles())
}

func sortedList(nodes []grid.Node) starlark.Value {
	nodes = slices.SortedFunc(slices.Values(nodes), func(a, b grid.Node) int {
		return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y))
	})
	values := make([]starlark.Value, len(nodes))
	for i, n := range nodes {
		values[i] = nodeValue(n)
	}
	return starlark.NewList(values)
}

// question returns a method that takes a node, as x and y or as a pair.
func (v *outsideView) question(name string, answer func(grid.Node) bool) starlark.Value {
	return starlark.NewBuiltin(name, func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		if len(args) == 1 && len(kwargs) == 0 {
			pair, isSequence := args[0].(starlark.Indexable)
			if isSequence && pair.Len() == 2 {
				args = starlark.Tuple{pair.Index(0), pair.Index(1)}
			}
		}
		var n grid.Node
		err := starlark.UnpackArgs(name, args, kwargs, "x", &n.X, "y", &n.Y)
		if err != nil {
			return nil, fmt.Errorf("%w; a node is two integers, and t.corner is the origin rounded down", err)
		}
		// The geometry is exact only so far, and a start may lie at the limit.
		if !wedge.PointAt(grid.Node{X: n.X / 2, Y: n.Y / 2}).InRange() {
			return nil, fmt.Errorf("%s: %v is beyond the limit on coordinates", name, n)
		}
		return starlark.Bool(answer(n)), nil
	}).BindReceiver(v)
}
