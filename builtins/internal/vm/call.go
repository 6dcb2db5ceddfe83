package vm

import (
	"fmt"
	"slices"

	"go.starlark.net/starlark"
)

func (m *Machine) makeFunction(maker *frame, c *code) {
	fn := &function{code: c, defaults: slices.Clone(m.popN(len(c.params.optional)))}
	for _, captured := range c.captures {
		if captured.free {
			fn.free = append(fn.free, maker.free[captured.index])
		} else {
			fn.free = append(fn.free, m.stack[maker.base+captured.index].(*cell))
		}
	}
	m.spend(2*objectCost + itemCost*int64(len(fn.free)+len(fn.defaults)))
	m.push(fn)
}

// call pushes the frame of one of the script's functions, or the result of any other.
func (m *Machine) call(site *callSite) error {
	args, kwargs, err := m.arguments(site)
	if err != nil {
		return err
	}
	callee := m.pop()
	if fn, ok := callee.(*function); ok {
		return m.enter(fn, args, kwargs)
	}
	// The library may keep the arguments, or call back and so reuse the stack.
	result, err := m.callLibrary(callee, slices.Clone(args), kwargs)
	if err != nil {
		return err
	}
	m.spend(boxCost(result))
	m.push(m.meter.note(result))
	return nil
}

func (m *Machine) arguments(site *callSite) (args starlark.Tuple, kwargs []starlark.Tuple, err error) {
	var star, starStar starlark.Value
	if site.starStar {
		starStar = m.pop()
	}
	if site.star {
		star = m.pop()
	}
	for i, v := range m.popN(len(site.named)) {
		kwargs = append(kwargs, starlark.Tuple{site.named[i], v})
	}
	args = m.popN(site.positional)
	if site.starStar {
		mapping, ok := starStar.(starlark.IterableMapping)
		if !ok {
			return nil, nil, fmt.Errorf("argument after ** must be a mapping, not %s", starStar.Type())
		}
		err = m.pay(copyCost(mapping))
		if err != nil {
			return nil, nil, err
		}
		for _, item := range mapping.Items() {
			if _, ok := item[0].(starlark.String); !ok {
				return nil, nil, fmt.Errorf("keywords must be strings, not %s", item[0].Type())
			}
			kwargs = append(kwargs, item)
		}
	}
	if site.star {
		iterable, ok := star.(starlark.Iterable)
		if !ok {
			return nil, nil, fmt.Errorf("argument after * must be iterable, not %s", star.Type())
		}
		args, err = m.collect(slices.Clone(args), iterable)
	}
	return args, kwargs, err
}

func (m *Machine) enter(fn *function, args starlark.Tuple, kwargs []starlark.Tuple) error {
	if len(m.frames) >= maxCallDepth {
		return Limitf("the recursion of %s goes more than %d calls deep", fn.Name(), maxCallDepth)
	}
	// An open loop takes the room of several values.
	if len(m.stack)+itemCost*len(m.loops) > maxItems {
		return Limitf("the recursion of %s keeps more than %d values in its calls", fn.Name(), maxItems)
	}
	m.spend(int64(len(fn.code.locals)) + objectCost*int64(len(fn.code.cells)))
	if err := m.withinLimits(); err != nil {
		return err
	}
	base := len(m.stack)
	stack, err := m.bind(m.stack, fn, args, kwargs)
	if err != nil {
		return err
	}
	m.stack = stack
	m.pushFrame(fn.code, fn.free, base)
	return nil
}

// callBack runs a function to its end on behalf of a built-in function.
func (m *Machine) callBack(fn *function, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	if m.callbacks >= maxCallbacks {
		return nil, Limitf("the recursion of %s goes through more than %d callbacks", fn.Name(), maxCallbacks)
	}
	floor := len(m.frames)
	if err := m.enter(fn, args, kwargs); err != nil {
		return nil, err
	}
	m.callbacks++
	defer func() { m.callbacks-- }()
	return m.run(floor)
}
