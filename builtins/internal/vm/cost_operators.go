package vm

// The library cannot be stopped inside an operation, so this file prices each
// one first, and refuses one that would take too long or too much memory.

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// length counts the items or the bytes of v. It is zero for what has neither.
func length(v starlark.Value) int64 {
	switch v := v.(type) {
	case starlark.Int:
		return 0
	case starlark.Indexable, starlark.Sequence:
		return int64(max(starlark.Len(v), 0))
	case starlark.Iterable: // a view of a string, which keeps that in its first field
		return int64(reflect.ValueOf(v).Field(0).Len())
	}
	return 0
}

func words(n starlark.Int) int64 {
	if _, small := n.Int64(); small {
		return 1
	}
	return int64(len(n.BigInt().Bits()))
}

// copyCost is the cost of copying v, but not its parts.
func copyCost(v starlark.Value) int64 {
	switch v := v.(type) {
	case starlark.Int:
		return 2 * (words(v) - 1)
	case starlark.String, starlark.Bytes:
		return length(v) / 4
	case *starlark.Dict, *starlark.Set:
		return tableCost + entryCost*length(v)
	case *starlark.List, starlark.Tuple:
		return itemCost * length(v)
	}
	return 0
}

// payForTree pays for a walk through v as a tree, down to a depth, and returns about
// how long v prints. Shared parts count each time, as the library meets them.
func (m *Machine) payForTree(v starlark.Value, depth int) (int64, error) {
	s := treeSizer{depth: depth}
	s.add(v)
	if s.tooDeep && depth == maxPrintNest || s.weight > maxCompute {
		return 0, errTooLarge
	}
	if s.deepKey {
		return 0, errDeepKey
	}
	return s.weight, m.pay(s.weight)
}

type treeSizer struct {
	depth   int
	weight  int64
	tooDeep bool
	deepKey bool
	path    []starlark.Value
}

func (s *treeSizer) add(v starlark.Value) bool {
	s.weight += 2
	switch v := v.(type) {
	case starlark.Int:
		n := words(v)
		s.weight += n*(1+n/64) + copyCost(v)
	case starlark.Float:
		s.weight += floatCost / 8
	case *function:
		s.weight += int64(len(v.Name())) / 2
	case Costly:
		s.weight += v.Cost()
	case starlark.String, starlark.Bytes:
		s.weight += length(v) / 2
	case starlark.Tuple, *starlark.List, *starlark.Dict, *starlark.Set:
		s.weight += int64(len(s.path)) / 4
		if len(s.path) == s.depth {
			s.tooDeep = true
			break
		}
		// Printing stops at a container that holds itself; comparing does not.
		var step starlark.Value
		if isContainer(v) && s.depth == maxPrintNest {
			step = v
			if slices.Contains(s.path, step) {
				break
			}
		}
		s.path = append(s.path, step)
		before := s.weight
		eachPart(v, s.add)
		s.path = s.path[:len(s.path)-1]
		// Comparing two tables searches one for each key of the other.
		if isTable(v) && s.depth == starlark.CompareLimit && s.weight <= maxCompute {
			s.weight += min(collisions(v), maxCompute)*((s.weight-before)/max(length(v), 1)) + 2*length(v)
			s.weight += bucketSize * int64(bucketsOf(v).Len())
			s.deepKey = s.deepKey || s.tooDeep && hasDeepKey(v)
		}
	case starlark.Iterable:
		if v.Type() != "range" {
			s.weight += length(v) / 2
		}
		s.weight += 8
	}
	return s.weight <= maxCompute
}

func (m *Machine) beforeBinary(op syntax.Token, x, y starlark.Value) error {
	a, xIsInt := x.(starlark.Int)
	b, yIsInt := y.(starlark.Int)
	switch {
	case xIsInt && yIsInt && inPlace(a) && inPlace(b):
		return nil
	case xIsInt && yIsInt:
		i, j := words(a), words(b)
		size := max(i, j)
		if op == syntax.STAR {
			size = i + j
		}
		if size*64 > maxIntBits {
			return fmt.Errorf("%w: a number would have more than %d bits", ErrTooLarge, maxIntBits)
		}
		// The library's fast path is for 32 bits.
		m.spend(boxCost(a)/2 + boxCost(b)/2 + 2*(i+j-2))
		if op == syntax.STAR || op == syntax.SLASHSLASH || op == syntax.PERCENT {
			m.spend(i * j / 8)
		}
	case op == syntax.STAR && xIsInt:
		return m.beforeRepeat(y, a)
	case op == syntax.STAR && yIsInt:
		return m.beforeRepeat(x, b)
	case op == syntax.IN:
		return m.beforeSearch(y, x)
	case op == syntax.PERCENT:
		return m.beforeFormat(x, "%(", starlark.Tuple{y})
	case op == syntax.PLUS:
		return m.beforeBuilding(x, length(x)+length(y))
	case isTable(x) && isTable(y):
		m.spend(tableCost)
		return m.beforeMerging(x, false, x, y)
	case op == syntax.SLASH:
		m.spend(itemCost + copyCost(x) + copyCost(y))
	default:
		m.spend(copyCost(x) + copyCost(y))
	}
	return m.withinLimits()
}

func (m *Machine) beforeRepeat(sequence starlark.Value, times starlark.Int) error {
	n, _ := starlark.AsInt32(times) // the library refuses a larger count itself
	return m.beforeBuilding(sequence, min(length(sequence), maxCompute)*int64(max(n, 0)))
}

// beforeBuilding pays for a value of the same type as like, with n items or bytes.
func (m *Machine) beforeBuilding(like starlark.Value, n int64) error {
	switch like.(type) {
	case starlark.String, starlark.Bytes:
		if n > maxItems {
			return fmt.Errorf("%w: it would have more than %d bytes", ErrTooLarge, maxItems)
		}
		return m.allocate(n / (4 * itemCost))
	case starlark.Tuple, *starlark.List:
		return m.allocate(n)
	}
	return nil
}

// beforeSearch pays for finding out whether a container has an item.
func (m *Machine) beforeSearch(container, item starlark.Value) error {
	// A long search is made here first, to see where it ends.
	const long = 1000
	switch container.(type) {
	case *starlark.List, starlark.Tuple:
		if length(container) < long {
			return m.beforeSearchOfAll(container, item)
		}
		return m.scan(container, func(other starlark.Value) (bool, error) {
			err := m.beforeComparing(other, item)
			if err != nil {
				return true, err
			}
			m.spend(2)
			equal, err := starlark.Equal(other, item)
			return equal || err != nil, nil //nolint:nilerr // the library meets the error again, and words it
		})
	case starlark.String, starlark.Bytes:
		return m.pay(length(container) / 2)
	case *starlark.Dict, *starlark.Set:
		return m.beforeKey(container, item)
	}
	return m.pay(copyCost(item))
}

func (m *Machine) beforeSearchOfAll(items, item starlark.Value) error {
	const light = 16
	weight, err := m.payForTree(item, starlark.CompareLimit)
	if err != nil {
		return err
	}
	m.spend(min(weight, light) * length(items))
	// No comparison takes longer than either side is heavy.
	if _, isFloat := item.(starlark.Float); weight > light || isFloat {
		_, err = m.payForTree(items, starlark.CompareLimit)
		return err
	}
	return m.withinLimits()
}

func (m *Machine) beforeComparing(x, y starlark.Value) error {
	a, xIsInt := x.(starlark.Int)
	b, yIsInt := y.(starlark.Int)
	_, xIsFloat := x.(starlark.Float)
	_, yIsFloat := y.(starlark.Float)
	switch {
	case xIsInt && yIsInt:
		m.spend(2 * (words(a) + words(b) - 2))
	case xIsInt && yIsFloat, xIsFloat && yIsInt: // the library makes fractions of both
		m.spend(floatCost + copyCost(x) + copyCost(y))
	case x.Type() == y.Type():
		if isContainer(x) {
			m.spend(itemCost)
		}
		if length(y) < length(x) {
			x = y
		}
		_, err := m.payForTree(x, starlark.CompareLimit)
		return err
	}
	return m.withinLimits()
}

// beforePrinting pays for printing some values so many times.
func (m *Machine) beforePrinting(values starlark.Tuple, times int64) error {
	weight, err := m.payForTree(values, maxPrintNest)
	if err != nil {
		return err
	}
	// A byte may print as four, into a buffer that grows by copying.
	return m.pay(3 * weight * times)
}

// beforeFormat pays for a format in which each marker may print all the values again.
func (m *Machine) beforeFormat(format starlark.Value, marker string, values starlark.Tuple) error {
	text, ok := format.(starlark.String)
	if !ok { // a remainder of floats, which takes a turn for each bit between their sizes
		f, _ := starlark.AsFloat(format)
		g, _ := starlark.AsFloat(values[0])
		_, high := math.Frexp(f)
		_, low := math.Frexp(g)
		return m.pay(copyCost(format) + copyCost(values[0]) + 2*int64(max(high-low, 0)))
	}
	m.spend(length(text))
	// A field that names no value takes the next, so it prints none again.
	again := strings.Count(string(text), marker) - strings.Count(string(text), "{}")*strings.Count(marker, "{")
	return m.beforePrinting(values, 1+int64(again))
}

// makingCost is what the library spends on making each item of an iterable that holds none.
func makingCost(v starlark.Value) int64 {
	switch v.(type) {
	case *starlark.List, starlark.Tuple, *starlark.Dict, *starlark.Set:
		return 0
	}
	if items, ok := v.(starlark.Indexable); ok && v.Type() == "range" && items.Len() > 0 {
		return max(boxCost(items.Index(0)), boxCost(items.Index(items.Len()-1)))
	}
	return itemCost
}

// boxCost is the price of a value that has just been made, if that shows only in the value.
func boxCost(v starlark.Value) int64 {
	switch v := v.(type) {
	case starlark.Int:
		if !inPlace(v) {
			return objectCost + 2*words(v)
		}
	case Costly:
		return v.Cost()
	}
	return 0
}

// inPlace reports whether the library keeps a number without memory of its own.
func inPlace(n starlark.Int) bool {
	small, fits := n.Int64()
	return fits && small == int64(int32(small))
}

func attributeCost(owner starlark.Value) int64 {
	if costly, ok := owner.(Costly); ok {
		return costly.Cost()
	}
	return objectCost
}
