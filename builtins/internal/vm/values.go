package vm

// The library's functions and bound methods hide what they hold and what they
// change, so the machine has its own. To a script they look the same.

import (
	"fmt"

	"go.starlark.net/starlark"
)

// A mark numbers an object within one snapshot.
type mark struct {
	snapshot uint64
	number   int
}

// frozenMark marks an object that a loaded file made. Its number is that of a constant.
const frozenMark = ^uint64(0)

func (k *mark) freezeAs(constant int) { *k = mark{frozenMark, constant} }

type function struct {
	mark
	code     *code
	defaults starlark.Tuple
	free     []*cell
	frozen   bool
}

func (f *function) Name() string          { return f.code.name }
func (f *function) String() string        { return "<function " + f.code.name + ">" }
func (f *function) Type() string          { return "function" }
func (f *function) Truth() starlark.Bool  { return true }
func (f *function) Hash() (uint32, error) { return starlark.String(f.code.name).Hash() }

func (f *function) Freeze() {
	if !f.frozen {
		f.frozen = true
		f.defaults.Freeze()
		for _, c := range f.free {
			c.Freeze()
		}
	}
}

// CallInternal serves a call from a built-in function, such as the key of sorted.
func (f *function) CallInternal(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	return machineOf(thread).callBack(f, args, kwargs)
}

// A cell holds a variable that closures share. Scripts never see the cell itself.
type cell struct {
	mark
	value  starlark.Value
	frozen bool
}

func (c *cell) String() string        { return "cell" }
func (c *cell) Type() string          { return "cell" }
func (c *cell) Truth() starlark.Bool  { return true }
func (c *cell) Hash() (uint32, error) { return 0, fmt.Errorf("unhashable type: %s", c.Type()) }

func (c *cell) Freeze() {
	// Many closures may share one cell.
	if c.value != nil && !c.frozen {
		c.frozen = true
		c.value.Freeze()
	}
}

// A method is a built-in function bound to a receiver. It tells the machine of
// the change it may make, whoever calls it.
type method struct {
	mark
	*starlark.Builtin
	name string
}

// Hash does not need the receiver, which a restore may still be building.
func (b *method) Hash() (uint32, error) { return starlark.String(b.name).Hash() }

func (b *method) CallInternal(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	m := machineOf(thread)
	if err := m.beforeMethod(b.Builtin, args, kwargs); err != nil {
		return nil, err
	}
	return b.Builtin.CallInternal(thread, args, kwargs)
}

// wrapMethod wraps a bound method that has just come from the library.
func wrapMethod(v starlark.Value) starlark.Value {
	if b, ok := v.(*starlark.Builtin); ok && b.Receiver() != nil {
		return &method{Builtin: b, name: b.Name()}
	}
	return v
}

// A Constant is an immutable value of the host. Those with equal keys must
// behave alike, and Go must be able to compare them. The host's methods must be bound to a Constant.
type Constant interface {
	starlark.Value
	Key() string
}

// A Costly is a value of the host that takes more than a moment to make, print, hash or ask for a field.
type Costly interface {
	starlark.Value
	Cost() int64
}

// An iterator is an open loop, as plain data.
type iterator struct {
	left int64 // items to come
	// A range is just these two. Any other loop reads items from the back.
	next, step int64
	items      starlark.Indexable
	unread     bool // nothing reads the items
	unknown    bool // and they are no longer known
	pc         int  // of its opLoop
	// The library forbids changes to a container for as long as lock is not Done.
	container starlark.Iterable
	lock      starlark.Iterator
}

func (it *iterator) advance() starlark.Value {
	it.left--
	if it.items != nil {
		return it.items.Index(it.items.Len() - 1 - int(it.left))
	}
	it.next += it.step
	return starlark.MakeInt64(it.next - it.step)
}

func (m *Machine) openLoop(v starlark.Value, pc int, unread bool) error {
	iterable, ok := v.(starlark.Iterable)
	if n, isInt := v.(starlark.Int); isInt {
		return fmt.Errorf("int value is not iterable; to repeat so many times, write range(%s)", Brief(n, 20))
	}
	if !ok {
		return fmt.Errorf("%s value is not iterable", v.Type())
	}
	it := iterator{pc: pc, unread: unread}
	it.items, ok = v.(starlark.Indexable)
	if !ok {
		items, err := m.collect(nil, iterable)
		if err != nil {
			return err
		}
		it.items = items
	}
	it.left = int64(it.items.Len())
	if v.Type() == "range" {
		first, _ := it.items.Index(0).(starlark.Int).Int64()
		second, _ := it.items.Index(1).(starlark.Int).Int64()
		it.items, it.next, it.step = nil, first, second-first
	}
	if isContainer(v) {
		it.container, it.lock = iterable, iterable.Iterate()
	}
	m.loops = append(m.loops, it)
	return nil
}

// closeLoops closes all but the first n.
func (m *Machine) closeLoops(n int) {
	for _, it := range m.loops[n:] {
		if it.lock != nil {
			it.lock.Done()
		}
	}
	m.loops = m.loops[:n]
}

// collect appends the items of an iterable to a tuple.
func (m *Machine) collect(items starlark.Tuple, iterable starlark.Iterable) (starlark.Tuple, error) {
	m.spend(itemCost * int64(len(items)))
	err := m.beforeReading(starlark.Tuple{iterable}, itemCost)
	if err != nil {
		return nil, err
	}
	for item := range starlark.Elements(iterable) {
		items = append(items, item)
	}
	return items, nil
}

// isContainer reports whether v is of a type that can change.
func isContainer(v starlark.Value) bool {
	switch v.(type) {
	case *starlark.List, *starlark.Dict, *starlark.Set:
		return true
	}
	return false
}

// eachPart calls visit on the values that v holds directly, until it returns false.
func eachPart(v starlark.Value, visit func(starlark.Value) bool) {
	switch v := v.(type) {
	case *starlark.Dict:
		for key, value := range v.Entries() {
			if !visit(key) || !visit(value) {
				return
			}
		}
	case *starlark.List:
		for i := 0; i < v.Len() && visit(v.Index(i)); {
			i++
		}
	case *starlark.Set:
		v.Elements()(visit)
	case starlark.Tuple:
		v.Elements()(visit)
	case *function:
		parts := append(starlark.Tuple{}, v.defaults...)
		for _, c := range v.free {
			parts = append(parts, c)
		}
		parts.Elements()(visit)
	case *cell:
		if v.value != nil {
			visit(v.value)
		}
	case *method:
		visit(v.Receiver())
	}
}
