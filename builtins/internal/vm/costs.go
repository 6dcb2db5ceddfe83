package vm

// The library cannot be stopped inside an operation, so this file prices each
// one first, and refuses one that would take too long or too much memory.

import (
	"fmt"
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
	case starlark.Iterable: // a view of a string, which prints as that string
		return int64(len(v.String()))
	}
	return 0
}

func words(n starlark.Int) int64 {
	if _, small := n.Int64(); small {
		return 1
	}
	return int64(len(n.BigInt().Bits()))
}

// bulk is the cost of copying v, but not its parts.
func bulk(v starlark.Value) int64 {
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

// weigh pays for a walk through v as a tree, down to a depth, and returns about
// how long v prints. Shared parts count each time, as the library meets them.
func (m *Machine) weigh(v starlark.Value, depth int) (int64, error) {
	s := scale{depth: depth}
	s.add(v)
	if s.tooDeep && depth == maxPrintNest || s.weight > maxCompute {
		return 0, errTooLarge
	}
	m.spend(s.weight)
	return s.weight, m.withinLimits()
}

type scale struct {
	depth   int
	weight  int64
	tooDeep bool
	path    []starlark.Value
}

func (s *scale) add(v starlark.Value) bool {
	s.weight += 2
	switch v := v.(type) {
	case starlark.Int:
		s.weight += words(v) * (1 + words(v)/64)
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
			if step = v; slices.Contains(s.path, step) {
				break
			}
		}
		s.path = append(s.path, step)
		eachPart(v, s.add)
		s.path = s.path[:len(s.path)-1]
	}
	return s.weight <= maxCompute
}

func (m *Machine) beforeHashing(key starlark.Value) (err error) {
	switch key.(type) {
	case starlark.Tuple, starlark.String, starlark.Bytes:
		_, err = m.weigh(key, maxPrintNest)
	}
	return err
}

func (m *Machine) beforeBinary(op syntax.Token, x, y starlark.Value) error {
	a, xIsInt := x.(starlark.Int)
	b, yIsInt := y.(starlark.Int)
	switch {
	case xIsInt && yIsInt:
		i, j := words(a), words(b)
		if (i+j)*64 > maxIntBits {
			return fmt.Errorf("%w: a number would have more than %d bits", ErrTooLarge, maxIntBits)
		}
		m.spend(2*(i+j-2) + i*j/16)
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
	default:
		m.spend(bulk(x) + bulk(y))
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

func (m *Machine) beforeSearch(container, item starlark.Value) error {
	switch container.(type) {
	case *starlark.List, starlark.Tuple:
		weight, err := m.weigh(item, starlark.CompareLimit)
		if err != nil {
			return err
		}
		m.spend(min(weight, 16) * length(container))
		if weight > 16 {
			_, err = m.weigh(container, starlark.CompareLimit)
		}
		return err
	case starlark.String, starlark.Bytes:
		m.spend(length(container) / 8)
	}
	return m.beforeHashing(item)
}

// beforeFormat pays for a format in which each marker may print all the values again.
func (m *Machine) beforeFormat(format starlark.Value, marker string, values starlark.Tuple) error {
	text, ok := format.(starlark.String)
	if !ok {
		return nil
	}
	weight, err := m.weigh(values, maxPrintNest)
	if err == nil {
		m.spend(bulk(text) + weight*int64(strings.Count(string(text), marker)))
		err = m.withinLimits()
	}
	return err
}

func (m *Machine) beforeBuiltin(b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) error {
	switch b.Name() {
	case "str", "repr", "print", "fail", "hash", "assume":
		_, err := m.weigh(append(slices.Concat(kwargs...), args...), maxPrintNest)
		return err
	case "int", "float", "abs":
		for _, arg := range args {
			n := min(length(arg), maxItems)
			m.spend(bulk(arg) + n*n/2048)
		}
	case "dict", "set":
		m.spend(tableCost)
		return m.beforeReading(args, entryCost, true)
	case "sorted", "min", "max":
		for _, kwarg := range kwargs { // a built-in key is called out of the machine's sight
			if key, ok := kwarg[1].(*starlark.Builtin); ok && len(args) > 0 {
				if err := m.beforeKeys(key, args); err != nil {
					return err
				}
			}
		}
		if b.Name() == "sorted" {
			return m.beforeReading(args, 16*itemCost, true)
		}
		return m.beforeReading(args, 1, true)
	case "enumerate", "zip":
		return m.beforeReading(args, 4*itemCost, false)
	case "list", "tuple", "reversed", "bytes", "any", "all":
		return m.beforeReading(args, itemCost, false)
	}
	return m.withinLimits()
}

func (m *Machine) beforeKeys(key *starlark.Builtin, args starlark.Tuple) (err error) {
	var items starlark.Value = args
	if len(args) == 1 {
		items = args[0]
	}
	eachPart(items, func(item starlark.Value) bool {
		err = m.beforeBuiltin(key, starlark.Tuple{item}, nil)
		return err == nil
	})
	return err
}

// beforeReading pays for going through the arguments, and through their items too if deep is set.
func (m *Machine) beforeReading(args starlark.Tuple, perItem int64, deep bool) error {
	for _, arg := range args {
		if length(arg) > maxItems {
			return m.allocate(length(arg))
		}
		m.spend(perItem * length(arg))
	}
	if deep {
		_, err := m.weigh(args, maxPrintNest)
		return err
	}
	return m.withinLimits()
}

// beforeMethod also tells the machine's memory of a change to the receiver.
func (m *Machine) beforeMethod(b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) error {
	receiver := b.Receiver()
	if text, ok := receiver.(starlark.String); ok {
		return m.beforeStringMethod(text, b.Name(), args, kwargs)
	}
	switch b.Name() {
	case "get", "index", "items", "keys", "values", "union", "intersection", "difference",
		"symmetric_difference", "issubset", "issuperset":
	default:
		m.change(receiver)
	}
	_, isList := receiver.(*starlark.List)
	switch name := b.Name(); {
	case !isContainer(receiver):
		m.spend(hostMethodCost)
	case name == "append":
		m.spend(itemCost)
	case name == "extend":
		return m.beforeReading(args, itemCost, false)
	case isList && (name == "index" || name == "remove") && len(args) > 0:
		return m.beforeSearch(receiver, args[0])
	case isList && len(args) > 0: // insert or pop shifts the items
		m.spend(itemCost + length(receiver)/16)
	case isList, name == "clear", name == "popitem", name == "pop" && len(args) == 0:
	case name == "update":
		return m.beforeReading(args, entryCost, true)
	case slices.Contains([]string{"get", "pop", "add", "setdefault", "remove", "discard"}, name) && len(args) > 0:
		m.spend(entryCost)
		return m.beforeHashing(args[0])
	default:
		m.spend(bulk(receiver))
		return m.beforeReading(args, entryCost, true)
	}
	return m.withinLimits()
}

func (m *Machine) beforeStringMethod(text starlark.String, name string, args starlark.Tuple, kwargs []starlark.Tuple) error {
	m.spend(bulk(text))
	switch {
	case name == "format":
		return m.beforeFormat(text, "{", append(slices.Concat(kwargs...), args...))
	case name == "join" && len(args) == 1:
		if err := m.beforeReading(args, 1, true); err != nil {
			return err
		}
		return m.beforeBuilding(text, length(text)*length(args[0]))
	case name == "replace" && len(args) >= 2:
		old, _ := starlark.AsString(args[0])
		return m.beforeBuilding(text, int64(strings.Count(string(text), old))*min(length(args[1]), maxCompute))
	case strings.Contains(name, "split"):
		m.spend(2 * itemCost * length(text))
	}
	return m.withinLimits()
}
