// Package geometry holds the Starlark values through which a script knows its
// wedge: exact directions, and views of the wedge under turns and mirrors.
package geometry

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"wedgelab/builtins/internal/vm"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
)

// maxComponentBits keeps exact arithmetic on a script's numbers fast.
const maxComponentBits = 1024

// ErrTooFine is in the chain of an error whose cause is that an answer has too many bits.
var ErrTooFine = vm.Limitf("the answer does not fit in the limit")

type direction struct{ exact exact.Direction }

func (d direction) Key() string           { return "direction(" + d.exact.Canonical() + ")" }
func (d direction) Type() string          { return "direction" }
func (d direction) Freeze()               {}
func (d direction) Truth() starlark.Bool  { return true }
func (d direction) Hash() (uint32, error) { return starlark.String(d.String()).Hash() }

func (d direction) String() string {
	d.exact.Expose()
	return d.Key()
}

// Cost implements vm.Costly. Reducing a fraction and taking a root are quadratic.
func (d direction) Cost() int64 {
	bits, _ := d.exact.Bits()
	return int64(150 + 4*bits + bits*bits/1024)
}

// costBeside is the cost of comparing d with another direction.
func (d direction) costBeside(other direction) int64 {
	bits, isBearing := d.exact.Bits()
	otherBits, otherIsBearing := other.exact.Bits()
	cost := d.Cost() + other.Cost()
	// Directions of so many bits may be near enough to need a series of as many.
	if n := int64(bits + otherBits); isBearing != otherIsBearing {
		cost += 1000 + n*n/16
	}
	return cost
}

func (d direction) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	if op != syntax.EQL && op != syntax.NEQ {
		return false, errors.New("directions have no order; compare them with cross or dot")
	}
	// A bearing is never a vector, which spares the series.
	e := other.(direction).exact
	_, isBearing := d.exact.Bits()
	_, otherIsBearing := e.Bits()
	return ((isBearing == otherIsBearing || d.exact.Watched() || e.Watched()) && exact.Equal(d.exact, e)) == (op == syntax.EQL), nil
}

func (d direction) Unary(op syntax.Token) (starlark.Value, error) {
	if op != syntax.MINUS {
		return nil, nil
	}
	return direction{d.exact.In(grid.Frame{Turns: 2})}, nil
}

// Unpack accepts a direction, a port, or a pair of integers.
func (d *direction) Unpack(v starlark.Value) error {
	if other, ok := v.(direction); ok {
		*d = other
		return nil
	}
	letter, _ := starlark.AsString(v)
	if port, ok := grid.ParsePort(letter); ok {
		d.exact = exact.Toward(port.Shift())
		return nil
	}
	if pair, ok := v.(starlark.Indexable); ok && pair.Len() == 2 {
		x, xIsInt := pair.Index(0).(starlark.Int)
		y, yIsInt := pair.Index(1).(starlark.Int)
		if xIsInt && yIsInt {
			return d.setVector(x.BigInt(), y.BigInt())
		}
	}
	return fmt.Errorf("got %s, want a direction, a port or a pair of integers", v.Type())
}

func (d *direction) setVector(x, y *big.Int) error {
	switch bits := max(x.BitLen(), y.BitLen()); {
	case bits == 0:
		return errors.New("the zero vector has no direction")
	case bits > maxComponentBits:
		return vm.Limitf("a component of a direction passes the limit of %d bits", maxComponentBits)
	}
	d.exact = exact.Vector(new(big.Rat).SetInt(x), new(big.Rat).SetInt(y))
	return nil
}

// NewDirection is the builtin direction(x, y).
func NewDirection(b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	if len(args) == 2 {
		args = starlark.Tuple{args}
	}
	var d direction
	err := starlark.UnpackPositionalArgs(b.Name(), args, kwargs, 1, &d)
	return d, err
}

func (d direction) AttrNames() []string {
	return []string{"cross", "dot", "sign_x", "sign_y", "simplest_to", "steps_to", "turned", "vector"}
}

func (d direction) Attr(name string) (starlark.Value, error) {
	switch name {
	case "sign_x":
		return starlark.MakeInt64(d.exact.Signs().X), nil
	case "sign_y":
		return starlark.MakeInt64(d.exact.Signs().Y), nil
	case "vector":
		d.exact.Expose()
		if x, y, rational := d.exact.Integers(); rational {
			return starlark.Tuple{starlark.MakeBigInt(x), starlark.MakeBigInt(y)}, nil
		}
		return starlark.None, nil
	case "cross":
		return method(d, name, 1, func(thread *starlark.Thread, other direction) (starlark.Value, error) {
			return starlark.MakeInt(exact.Cross(d.exact, other.exact)), vm.Pay(thread, d.costBeside(other))
		}), nil
	case "dot":
		return method(d, name, 1, func(thread *starlark.Thread, other direction) (starlark.Value, error) {
			return starlark.MakeInt(exact.Dot(d.exact, other.exact)), vm.Pay(thread, d.costBeside(other))
		}), nil
	case "simplest_to":
		return method(d, name, 1, d.simplestTo), nil
	case "steps_to":
		return starlark.NewBuiltin(name, d.stepsTo).BindReceiver(d), nil
	case "turned":
		return method(d, name, 1, func(_ *starlark.Thread, quarters int) (starlark.Value, error) {
			return direction{d.exact.In(grid.Frame{}.Turned(quarters))}, nil
		}), nil
	}
	return nil, nil
}

func (d direction) simplestTo(thread *starlark.Thread, other direction) (starlark.Value, error) {
	v, ok := exact.Simplest(d.exact, other.exact)
	if !ok {
		return nil, fmt.Errorf("simplest_to: the two directions are too close together: %w of 60 bits", ErrTooFine)
	}
	// The descent compares a few vectors with each end for each bit of the answer.
	found, rounds := direction{exact.Toward(v)}, int64(6+2*bits.Len64(uint64(v.Distance(grid.Node{}))))
	return starlark.Tuple{starlark.MakeInt64(v.X), starlark.MakeInt64(v.Y)}, vm.Pay(thread, rounds*(d.costBeside(found)+other.costBeside(found)))
}

// method binds a function that takes one argument, or none if arity is 0.
func method[T direction | int](receiver starlark.Value, name string, arity int, body func(*starlark.Thread, T) (starlark.Value, error)) *starlark.Builtin {
	return starlark.NewBuiltin(name, func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		var arg T
		if err := starlark.UnpackPositionalArgs(name, args, kwargs, arity, []any{&arg}[:arity]...); err != nil {
			return nil, err
		}
		return body(thread, arg)
	}).BindReceiver(receiver)
}
