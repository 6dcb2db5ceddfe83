package vm

import "go.starlark.net/starlark"

// MutableCopy returns a copy of a value that a script may change.
func (m *Machine) MutableCopy(v starlark.Value) (starlark.Value, error) {
	c := newCopier(nil)
	v = c.value(v)
	if c.tooDeep {
		return nil, errTooLarge
	}
	return v, m.pay(c.cost)
}

func newCopier(constants map[starlark.Value]int) *copier {
	return &copier{constants: constants, copies: map[starlark.Value]starlark.Value{}, tuples: map[tupleID]starlark.Tuple{}}
}

// A copier copies values, and keeps which of them share an object.
type copier struct {
	constants map[starlark.Value]int
	copies    map[starlark.Value]starlark.Value
	tuples    map[tupleID]starlark.Tuple
	cost      int64
	depth     int
	tooDeep   bool
}

func (c *copier) values(originals []starlark.Value) starlark.Tuple {
	copies := make(starlark.Tuple, len(originals))
	for i, v := range originals {
		copies[i] = c.value(v)
	}
	return copies
}

func (c *copier) value(v starlark.Value) starlark.Value {
	c.depth, c.cost = c.depth+1, c.cost+entryCost
	defer func() { c.depth-- }()
	c.tooDeep = c.tooDeep || c.depth > maxNesting
	if c.tooDeep {
		return v
	}
	switch v := v.(type) {
	case starlark.Tuple:
		return c.tuple(v)
	case *starlark.List, *starlark.Dict, *starlark.Set, *function, *cell, *method:
		if _, frozen := c.constants[v]; frozen {
			return v
		}
		if c.copies[v] == nil {
			c.object(v)
		}
		return c.copies[v]
	}
	return v
}

func (c *copier) tuple(t starlark.Tuple) starlark.Tuple {
	if len(t) == 0 {
		return t
	}
	id := tupleID{&t[0], len(t)}
	if c.tuples[id] == nil {
		c.tuples[id] = c.values(t)
	}
	return c.tuples[id]
}

// object notes each copy before it fills it, since an object may hold itself.
// It ignores the errors of insertion: these items were in such a container before.
func (c *copier) object(v starlark.Value) {
	switch v := v.(type) {
	case *starlark.List:
		list := starlark.NewList(make([]starlark.Value, 0, v.Len()))
		c.copies[v] = list
		for i := range v.Len() {
			_ = list.Append(c.value(v.Index(i)))
		}
	case *starlark.Dict:
		dict := starlark.NewDict(v.Len())
		c.copies[v] = dict
		for key, value := range v.Entries() {
			_ = dict.SetKey(c.value(key), c.value(value))
		}
	case *starlark.Set:
		set := starlark.NewSet(v.Len())
		c.copies[v] = set
		for item := range v.Elements() {
			_ = set.Insert(c.value(item))
		}
	case *function:
		f := &function{code: v.code}
		c.copies[v] = f
		f.defaults = c.values(v.defaults)
		for _, captured := range v.free {
			f.free = append(f.free, c.value(captured).(*cell))
		}
	case *cell:
		held := new(cell)
		c.copies[v] = held
		held.value = c.value(v.value)
	case *method:
		b := &method{name: v.name}
		c.copies[v] = b
		bound, _ := c.value(v.Receiver()).(starlark.HasAttrs).Attr(v.name)
		b.Builtin = bound.(*starlark.Builtin)
	}
}
