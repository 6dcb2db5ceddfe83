package vm

// At a few of its limits the library gives a wrong answer, and no error. This
// file gives the right answer there, or else an error that is a limit.

import (
	"fmt"
	"math"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

var (
	errDeepKey  = Limitf("a key that is compared nests more than %d deep", starlark.CompareLimit)
	errOverflow = fmt.Errorf("%w: a number would pass the limit of 64 bits", ErrTooLarge)
)

func asRange(v starlark.Value) (starlark.Indexable, bool) {
	r, ok := v.(starlark.Indexable)
	return r, ok && v.Type() == "range"
}

// contains is the operator in. The library finds no number of over 32 bits in a
// range, and takes a key that it cannot compare for one that is not in a dict.
func (m *Machine) contains(container, item starlark.Value) (starlark.Value, error) {
	if dict, ok := container.(*starlark.Dict); ok {
		_, found, err := dict.Get(item)
		// What cannot be hashed is in no dict.
		if err != nil && isLimit(err) {
			return nil, errDeepKey
		}
		return starlark.Bool(found), nil
	}
	if r, ok := asRange(container); ok && r.Len() > 0 {
		n, err := starlark.NumberToInt(item)
		if err == nil && !inPlace(n) {
			m.spend(4 * boxCost(n))
			return starlark.Bool(inRange(r, n)), nil
		}
	}
	return starlark.Binary(syntax.IN, item, container)
}

func inRange(r starlark.Indexable, n starlark.Int) bool {
	first := r.Index(0).(starlark.Int)
	offset := n.Sub(first)
	if offset.Sign() == 0 || r.Len() == 1 {
		return offset.Sign() == 0
	}
	step := r.Index(1).(starlark.Int).Sub(first)
	index, fits := offset.Div(step).Int64()
	return fits && 0 <= index && index < int64(r.Len()) && offset.Mod(step).Sign() == 0
}

// slice takes the operands of x[low:high:step]. In a range the library's new ends and step may overflow.
func (m *Machine) slice(operands starlark.Tuple) (starlark.Value, error) {
	whole, isRange := asRange(operands[0])
	low, high, step := operands[1], operands[2], operands[3]
	result, err := m.delegate("slice", operands)
	if err != nil {
		return nil, err
	}
	m.spend(copyCost(result))
	if !isRange {
		return result, nil
	}
	m.spend(4 * objectCost)
	chosen, err := m.delegate("indices", starlark.Tuple{starlark.MakeInt(whole.Len()), low, high, step})
	if err != nil {
		return nil, err
	}
	part, indices := result.(starlark.Indexable), chosen.(starlark.Indexable)
	if part.Len() != indices.Len() {
		return nil, errOverflow
	}
	return result, nil
}

// checkEnumerate refuses a count that the library would let wrap round.
func checkEnumerate(args starlark.Tuple) error {
	var start int64
	if len(args) == 2 && starlark.AsInt(args[1], &start) == nil && start > 0 && length(args[0])-1 > math.MaxInt64-start {
		return errOverflow
	}
	return nil
}

// hasDeepKey reports whether a dict or a set has a key that cannot be compared with its equal.
// In comparing two tables, the library takes such a key for one that the other lacks.
func hasDeepKey(table starlark.Value) bool {
	for key := range starlark.Elements(table.(starlark.Iterable)) {
		if _, isTuple := key.(starlark.Tuple); isTuple {
			_, err := starlark.Equal(key, key)
			if err != nil {
				return true
			}
		}
	}
	return false
}
