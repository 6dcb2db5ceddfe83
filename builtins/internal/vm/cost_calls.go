package vm

// This file prices the calls of the library's functions and methods.
// BenchmarkDearestCalls holds the prices to the time and memory that they take.

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"go.starlark.net/starlark"
)

// callLibrary is the one way in which a script's call reaches what is not a function of its own.
func (m *Machine) callLibrary(callee starlark.Value, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	m.spend(libraryCallCost)
	if b, ok := callee.(*starlark.Builtin); ok {
		err := m.beforeBuiltin(b.Name(), args, kwargs)
		if err != nil {
			return nil, err
		}
	}
	result, err := starlark.Call(m.thread, callee, args, kwargs)
	if err != nil {
		return nil, err
	}
	return wrapMethod(result), m.withinLimits()
}

// argument returns where an argument is, whether it is given by position or by name, or nil.
func argument(args starlark.Tuple, kwargs []starlark.Tuple, position int, name string) *starlark.Value {
	if 0 <= position && position < len(args) {
		return &args[position]
	}
	for _, kwarg := range kwargs {
		if kwarg[0] == starlark.String(name) {
			return &kwarg[1]
		}
	}
	return nil
}

func valueAt(place *starlark.Value) starlark.Value {
	if place == nil {
		return starlark.None
	}
	return *place
}

// beforeBuiltin may replace a key function among the arguments.
func (m *Machine) beforeBuiltin(name string, args starlark.Tuple, kwargs []starlark.Tuple) error {
	first := valueAt(argument(args, nil, 0, ""))
	switch name {
	case "str":
		if _, isText := first.(starlark.String); isText {
			return nil
		}
		return m.beforePrinting(args, 1)
	case "repr":
		return m.beforePrinting(args, 1)
	case "print", "fail":
		m.spend(length(valueAt(argument(nil, kwargs, 0, "sep"))) * int64(len(args)))
		return m.beforePrinting(args, 1)
	case "hash", "ord", "param":
		return m.pay(length(first) / 2)
	case "getattr", "hasattr":
		return m.pay(attributeCost(first) + length(valueAt(argument(args, nil, 1, "")))/2)
	case "dir":
		return m.pay(2 * tableCost)
	case "int", "float", "abs":
		x := valueAt(argument(args, kwargs, 0, "x"))
		n := min(length(x), maxItems)
		if _, isInt := x.(starlark.Int); !isInt {
			m.spend(objectCost)
		}
		return m.pay(copyCost(x) + n + n*n/2048)
	case "range":
		return checkRange(args)
	case "dict", "set":
		m.spend(tableCost + entryCost*int64(len(kwargs)))
		return m.beforeMerging(nil, name == "dict", first, keysOf(kwargs))
	case "sorted":
		items := valueAt(argument(args, kwargs, 0, "iterable"))
		m.spend(2 * objectCost)
		// The library's stable sort compares each item some log n times, and moves it more often.
		rounds := int64(bits.Len64(uint64(length(items))))
		err := m.beforeReading(starlark.Tuple{items}, itemCost+rounds*rounds/4)
		if err != nil {
			return err
		}
		return m.beforeOrdering(items, argument(args, kwargs, 1, "key"), max(rounds, 1))
	case "min", "max":
		if len(args) != 1 {
			first = args
		}
		return m.beforeOrdering(first, argument(nil, kwargs, 0, "key"), 1)
	case "any", "all":
		return m.scan(first, func(item starlark.Value) (bool, error) { return bool(item.Truth()) == (name == "any"), nil })
	case "zip":
		// It ends with its shortest argument.
		rows := int64(0)
		if len(args) > 0 {
			rows = length(slices.MinFunc(args, func(a, b starlark.Value) int { return int(length(a) - length(b)) }))
		}
		if rows > maxItems {
			return m.allocate(rows)
		}
		return m.pay((rows + 1) * (2*itemCost*int64(len(args)) + objectCost))
	case "enumerate":
		return cmp.Or(m.beforeReading(args, 4*itemCost), checkEnumerate(args))
	case "list", "tuple", "reversed", "bytes":
		return m.beforeReading(args, itemCost)
	}
	return m.withinLimits()
}

func keysOf(kwargs []starlark.Tuple) (keys starlark.Tuple) {
	for _, kwarg := range kwargs {
		keys = append(keys, kwarg[0])
	}
	return keys
}

// checkRange refuses a range whose length the library would get wrong.
func checkRange(args starlark.Tuple) error {
	if len(args) < 2 {
		return nil
	}
	var start, stop int64
	if starlark.AsInt(args[0], &start) == nil && starlark.AsInt(args[1], &stop) == nil {
		if span := max(start, stop) - min(start, stop); span < 0 {
			return fmt.Errorf("%w: the ends of a range must be less than 2^63 apart", ErrTooLarge)
		}
	}
	return nil
}

// beforeOrdering pays for comparing each item so many times. A key function is
// called out of the machine's sight, so it is replaced by one that pays as it goes.
func (m *Machine) beforeOrdering(items starlark.Value, key *starlark.Value, times int64) error {
	compared := func(v starlark.Value) error {
		weight, err := m.payForTree(v, starlark.CompareLimit)
		if err != nil {
			return err
		}
		return m.pay(weight * (times - 1))
	}
	function, ok := valueAt(key).(starlark.Callable)
	if !ok {
		return m.scan(items, func(item starlark.Value) (bool, error) { return false, compared(item) })
	}
	*key = starlark.NewBuiltin(function.Name(), func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
		result, err := m.callLibrary(function, slices.Clone(args), nil)
		if err != nil {
			return nil, err
		}
		return result, compared(result)
	})
	return nil
}

// scan pays for the items that the library will read, up to the one at which it will stop.
func (m *Machine) scan(v starlark.Value, stops func(starlark.Value) (bool, error)) error {
	iterable, ok := v.(starlark.Iterable)
	if !ok {
		return nil
	}
	perItem := 3 + makingCost(v)/2
	m.spend(objectCost)
	for item := range starlark.Elements(iterable) {
		stop, err := stops(item)
		if err == nil {
			err = m.pay(perItem)
		}
		if stop || err != nil {
			return err
		}
	}
	return nil
}

// beforeReading pays for making so much of each item of the arguments.
func (m *Machine) beforeReading(args starlark.Tuple, perItem int64) error {
	for _, arg := range args {
		n := length(arg)
		if n > maxItems {
			return m.allocate(n)
		}
		m.spend(itemCost + (perItem+makingCost(arg))*n)
	}
	return m.withinLimits()
}

// beforeMethod also tells the machine's memory of a change to the receiver.
func (m *Machine) beforeMethod(b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) error {
	switch b.Name() {
	case "get", "index", "items", "keys", "values", "union", "intersection", "difference",
		"symmetric_difference", "issubset", "issuperset":
	default:
		m.change(b.Receiver())
	}
	switch receiver := b.Receiver().(type) {
	case starlark.String:
		return m.beforeStringMethod(receiver, b.Name(), args, kwargs)
	case *starlark.List:
		return m.beforeListMethod(receiver, b.Name(), args)
	case *starlark.Dict, *starlark.Set:
		return m.beforeTableMethod(receiver, b.Name(), args, kwargs)
	}
	return m.pay(hostMethodCost)
}

func (m *Machine) beforeListMethod(list *starlark.List, name string, args starlark.Tuple) error {
	switch {
	case len(args) == 0:
		return nil
	case name == "append":
		return m.pay(itemCost)
	case name == "extend":
		return m.beforeReading(args, itemCost)
	case name == "index" && len(args) > 1: // it may begin past the first item that is equal
		return m.beforeSearchOfAll(list, args[0])
	case name == "index":
		return m.beforeSearch(list, args[0])
	case name == "remove":
		m.spend(length(list) / 8)
		return m.beforeSearch(list, args[0])
	}
	// Insert and pop shift the items.
	return m.pay(itemCost + length(list)/16)
}

func (m *Machine) beforeTableMethod(table starlark.Value, name string, args starlark.Tuple, kwargs []starlark.Tuple) error {
	// These go through the whole array, however few keys are left in it.
	wholeArray := bucketSize * int64(bucketsOf(table).Len())
	first := valueAt(argument(args, nil, 0, ""))
	_, isDict := table.(*starlark.Dict)
	switch {
	case name == "clear":
		return m.pay(wholeArray)
	case name == "popitem", name == "pop" && !isDict:
		return m.beforeKey(table, keyOfPair(table))
	case name == "items", name == "keys", name == "values":
		return m.pay(copyCost(table))
	case name == "update":
		return m.beforeMerging(table, isDict, append(slices.Clone(args), keysOf(kwargs))...)
	case name == "issuperset":
		return m.scan(first, func(key starlark.Value) (bool, error) {
			err := m.beforeKey(table, key)
			if err != nil {
				return true, err
			}
			m.spend(objectCost)
			found, _ := table.(*starlark.Set).Has(key) // the library words the error
			return !found, nil
		})
	case name == "issubset":
		m.spend(wholeArray)
		return m.beforeMerging(table, false, first)
	case name == "union", name == "intersection", strings.HasSuffix(name, "difference"):
		m.spend(tableCost)
		return m.beforeMerging(table, false, append(starlark.Tuple{table}, args...)...)
	}
	m.spend(entryCost)
	return m.beforeKey(table, first)
}

func (m *Machine) beforeStringMethod(text starlark.String, name string, args starlark.Tuple, kwargs []starlark.Tuple) error {
	first := valueAt(argument(args, nil, 0, ""))
	switch name {
	case "format":
		return m.beforeFormat(text, "{", append(slices.Concat(kwargs...), args...))
	case "join":
		size := int64(0)
		err := m.scan(first, func(item starlark.Value) (bool, error) {
			part, isText := item.(starlark.String)
			size += int64(len(part) + len(text))
			return !isText, m.pay(2 + int64(len(part))/2)
		})
		if err != nil {
			return err
		}
		return m.beforeBuilding(text, length(text)*min(length(first), size))
	case "replace":
		old, _ := starlark.AsString(first)
		count := int64(strings.Count(string(text), old))
		var most int64
		if starlark.AsInt(valueAt(argument(args, nil, 2, "")), &most) == nil && most >= 0 {
			count = min(count, most)
		}
		m.spend(length(text) + 2*count)
		return m.beforeBuilding(text, count*min(length(valueAt(argument(args, nil, 1, ""))), maxCompute))
	case "split", "rsplit", "splitlines":
		// At spaces, rsplit first makes room for as many parts as it may find.
		var parts int64
		if name == "rsplit" && first == starlark.None && starlark.AsInt(valueAt(argument(args, nil, 1, "")), &parts) == nil {
			err := m.allocate(max(parts, 0))
			if err != nil {
				return err
			}
		}
		return m.pay(2 * itemCost * length(text))
	case "strip", "lstrip", "rstrip":
		// Each character may be sought among all those given.
		return m.pay(length(first)/4 + length(text)*(1+min(length(first), maxItems)/32))
	case "startswith", "endswith":
		_, err := m.payForTree(first, 1)
		return err
	case "elems", "elem_ords", "removeprefix", "removesuffix":
		return m.pay(copyCost(text))
	case "capitalize", "lower", "title", "upper", "islower", "isupper", "istitle":
		return m.pay(2 * length(text))
	}
	return m.pay(length(text) / 2)
}
