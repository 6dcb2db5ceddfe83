package geometry

// This file counts the steps that take a point across a line. It is the ceiling
// of a quotient that may be irrational, so it is found by exact comparisons alone.

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"

	"go.starlark.net/starlark"

	"wedgelab/builtins/internal/vm"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
)

type pair struct {
	x, y int64
	// Unpack leaves this for its caller to report, since the library would turn the error into text.
	tooLarge bool
}

// Unpack implements starlark.Unpacker.
func (p *pair) Unpack(v starlark.Value) error {
	items, ok := v.(starlark.Indexable)
	if !ok || items.Len() != 2 || items.Index(0).Type() != "int" || items.Index(1).Type() != "int" {
		return fmt.Errorf("got %s, want a pair of integers", v.Type())
	}
	if starlark.AsInt(items.Index(0), &p.x) != nil || starlark.AsInt(items.Index(1), &p.y) != nil {
		p.tooLarge = true
	}
	return nil
}

// side is 1 if start + n*step lies counterclockwise of the line along d, -1 if clockwise, and 0 if on it.
func (d direction) side(start, step pair, n int64) int {
	along := func(from, by int64) *big.Rat {
		moved := new(big.Int).Mul(big.NewInt(by), big.NewInt(n))
		return new(big.Rat).SetInt(moved.Add(moved, big.NewInt(from)))
	}
	x, y := along(start.x, step.x), along(start.y, step.y)
	if x.Sign() == 0 && y.Sign() == 0 {
		return 0
	}
	return exact.Cross(d.exact, exact.Vector(x, y))
}

func (d direction) stepsTo(thread *starlark.Thread, b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var start, step pair
	if err := starlark.UnpackArgs(b.Name(), args, kwargs, "start", &start, "step", &step); err != nil {
		return nil, err
	}
	if start.tooLarge || step.tooLarge {
		return nil, fmt.Errorf("steps_to: with such components %w of 64 bits", ErrTooFine)
	}
	past := d.side(pair{}, step, 1)
	if past == 0 {
		return nil, errors.New("steps_to: the step is parallel to the line, so it never crosses it")
	}
	tooFew, enough := int64(-1), int64(0)
	for d.side(start, step, enough) == -past {
		if enough == math.MaxInt64 {
			return nil, fmt.Errorf("steps_to: %w of 64 bits", ErrTooFine)
		}
		tooFew, enough = enough, 2*enough+1
	}
	for enough-tooFew > 1 {
		if middle := tooFew + (enough-tooFew)/2; d.side(start, step, middle) == -past {
			tooFew = middle
		} else {
			enough = middle
		}
	}
	// Each bit of the count took two comparisons, with points up to so far out.
	far := direction{exact.Toward(grid.Node{X: enough | 1, Y: start.x | start.y | step.x | step.y})}
	return starlark.MakeInt64(enough), vm.Pay(thread, int64(2+2*bits.Len64(uint64(enough)))*d.costBeside(far))
}
