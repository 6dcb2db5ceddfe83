package vm

import (
	"math"
	"math/big"

	"go.starlark.net/starlark"
)

// A decoder reads only what its own machine's encoder wrote, so it checks nothing.
type decoder struct {
	*memory
	program   *Program
	in        string
	objects   []starlark.Value
	instances []*instance
	cost      int64 // beyond what the size of the snapshot tells
}

// RestoreCost returns what the latest Restore took beyond the size of its snapshot.
func (m *Machine) RestoreCost() int64 { return m.memory.decoder.cost }

// Restore puts the machine in the state of one of its own snapshots.
func (m *Machine) Restore(snapshot string) {
	m.unwind(0)
	m.memory.epoch++
	d := &m.memory.decoder
	*d = decoder{memory: &m.memory, program: m.program, in: m.host.Load(snapshot), objects: d.objects[:0], instances: d.instances[:0]}
	frames := d.number()
	globals := m.module(m.main).globals
	for slot := range globals {
		globals[slot] = d.value()
	}
	for range frames {
		f := frame{code: m.program.codes[d.number()], pc: d.number(), base: len(m.stack), loops: len(m.loops)}
		for range d.number() {
			m.push(d.value())
		}
		f.free = d.cells(len(f.code.free))
		for range d.number() {
			m.loops = append(m.loops, d.iterator(f.code))
		}
		m.frames = append(m.frames, f)
	}
	m.meter.restoring = d.cost
	// Only now are all containers complete.
	for i := range m.loops {
		if it := &m.loops[i]; it.container != nil {
			it.lock = it.container.Iterate()
		}
	}
}

// Forget unbinds all that a snapshot leaves out. What remains is the same however the state was reached.
func (m *Machine) Forget() error {
	snapshot, _, err := m.Snapshot()
	if err != nil {
		return err
	}
	m.Restore(string(snapshot))
	for i := range m.loops {
		m.loops[i].unknown = m.loops[i].unread
	}
	return nil
}

func (d *decoder) iterator(c *code) iterator {
	it := iterator{pc: d.number(), left: d.signed()}
	it.unread = c.instructions[it.pc].arg == 1
	it.container, _ = d.value().(starlark.Iterable)
	it.items, _ = d.value().(starlark.Indexable)
	if !it.unread && it.left > 0 && it.items == nil {
		it.next, it.step = d.signed(), d.signed()
	}
	return it
}

func (d *decoder) unsigned() (n uint64) {
	for shift := 0; ; shift += 7 {
		b := d.byte()
		n |= uint64(b&127) << shift
		if b < 128 {
			return n
		}
	}
}

func (d *decoder) byte() byte {
	b := d.in[0]
	d.in = d.in[1:]
	return b
}

func (d *decoder) number() int { return int(d.unsigned()) }

func (d *decoder) signed() int64 {
	n := d.unsigned()
	return int64(n>>1) ^ -int64(n&1)
}

func (d *decoder) text() string {
	n := d.number()
	s := d.in[:n]
	d.in = d.in[n:]
	return s
}

func (d *decoder) values(n int) starlark.Tuple {
	values := make(starlark.Tuple, n)
	for i := range values {
		values[i] = d.value()
	}
	return values
}

func (d *decoder) cells(n int) []*cell {
	cells := make([]*cell, n)
	for i := range cells {
		cells[i] = d.value().(*cell)
	}
	return cells
}

var letters = func() (all [tagLetter]starlark.Value) {
	for i := range all {
		all[i] = starlark.String(rune(i))
	}
	return all
}()

func (d *decoder) value() starlark.Value {
	switch tag := d.byte(); tag {
	case tagUnbound:
		return nil
	case tagNone:
		return starlark.None
	case tagFalse, tagTrue:
		return starlark.Bool(tag == tagTrue)
	case tagInt:
		return starlark.MakeInt64(d.signed())
	case tagBigInt:
		sign := big.NewInt(d.signed())
		return starlark.MakeBigInt(sign.Mul(sign, new(big.Int).SetBytes([]byte(d.text()))))
	case tagFloat:
		return starlark.Float(math.Float64frombits(d.unsigned()))
	case tagString:
		return starlark.String(d.text())
	case tagConstant:
		return d.constants[d.number()]
	case tagInterned:
		return d.interned()
	case tagSeen:
		return d.objects[len(d.objects)-d.number()]
	case tagTuple:
		return d.values(d.number())
	case tagList, tagDict, tagSet:
		return d.container(tag)
	case tagFunction:
		f := &function{code: d.program.codes[d.number()]}
		d.objects = append(d.objects, f)
		f.defaults, f.free = d.values(len(f.code.params.optional)), d.cells(len(f.code.free))
		return f
	case tagCell:
		c := new(cell)
		d.objects = append(d.objects, c)
		c.value = d.value()
		return c
	case tagMethod:
		b := &method{name: d.text()}
		d.objects = append(d.objects, b)
		bound, _ := d.value().(starlark.HasAttrs).Attr(b.name)
		b.Builtin = bound.(*starlark.Builtin)
		return b
	default:
		return letters[tag-tagLetter]
	}
}

// container ignores the errors of insertion: these keys were in such a container before.
func (d *decoder) container(tag byte) starlark.Value {
	n := d.number()
	switch tag {
	case tagList:
		items := make([]starlark.Value, n)
		list := starlark.NewList(items)
		d.objects = append(d.objects, list)
		for i := range items {
			items[i] = d.value()
		}
		return list
	case tagDict:
		dict := starlark.NewDict(n)
		d.objects = append(d.objects, dict)
		for range n {
			_ = dict.SetKey(d.value(), d.value())
		}
		d.cost += collisionCost * collisions(dict)
		return dict
	}
	set := starlark.NewSet(n)
	d.objects = append(d.objects, set)
	for range n {
		_ = set.Insert(d.value())
	}
	d.cost += collisionCost * collisions(set)
	return set
}

func (d *decoder) interned() starlark.Value {
	templateID, number, index := d.number(), d.number(), d.number()
	if number == len(d.instances) {
		g := d.unusedInstance(templateID)
		g.snapshot = d.epoch
		d.instances = append(d.instances, g)
	}
	return d.instances[number].members[index]
}

// unusedInstance returns an unchanged value of a template that this restore has not used yet.
func (d *decoder) unusedInstance(templateID int) *instance {
	for _, g := range d.templates[templateID].instances {
		if g.snapshot != d.epoch {
			return g
		}
	}
	inner := decoder{memory: d.memory, in: d.templates[templateID].encoding}
	whole := inner.value()
	d.cost += inner.cost + int64(len(d.templates[templateID].encoding)) + uncachedCost*int64(max(len(inner.objects)-cachedObjects, 0))
	return d.intern(templateID, whole, inner.objects)
}
