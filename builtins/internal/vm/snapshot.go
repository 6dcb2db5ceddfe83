package vm

// A snapshot is the machine's live state as bytes, from which restore.go builds
// it again. Nothing is hashed or summarised, so different states cannot collide.
// An object is written where it is first met, and referred to after that.

import (
	"encoding/binary"
	"math"

	"go.starlark.net/starlark"
)

const (
	tagUnbound byte = iota
	tagNone
	tagFalse
	tagTrue
	tagInt
	tagBigInt
	tagFloat
	tagString
	tagConstant
	tagInterned
	tagSeen // an object met before, counted back from the latest
	tagTuple
	tagList
	tagDict
	tagSet
	tagFunction
	tagCell
	tagMethod
	// tagLetter and those after it are the strings of one ASCII character, such as the ports.
	tagLetter byte = 128
)

const (
	// maxSnapshotCost bounds one snapshot, in the meter's units.
	maxSnapshotCost = 1 << 25
	// deepPartCost is the most that a part costs for lying deep, where it is slow to reach.
	deepPartCost = 64
	// Past cachedObjects, the maps of containers and a deep stack outgrow the processor's
	// caches. Each further container or level then costs uncachedCost.
	cachedObjects = 1 << 14
	uncachedCost  = 256
	// longString is the length from which a string is a constant.
	longString = 32
)

// A Size measures a snapshot.
type Size struct {
	Cost int64 // of making and keeping it, in the meter's units
	// Longest is the most that it has of one thing: calls, items of a
	// container, bytes of a string or a number, or levels of nesting.
	Longest int
	// Largest is the magnitude of its largest integer of up to 64 bits.
	Largest int64
	// Held is the size of the interned values, which are named in a few bytes and may add up over many moves.
	Held int64
}

type encoder struct {
	*memory
	out       []byte
	size      Size
	maxCost   int64
	objects   []starlark.Value // in order of first visit
	numbers   map[starlark.Value]int
	instances int
	copyCost  int64 // of the containers and tuples written so far
	uncached  int64 // a cost that takes time, but does not make the state too large
	// A value can be interned if writing it refers to no object before it and to nothing but data.
	earliest int
	depth    int
	tooLarge bool
}

// Snapshot encodes the state. The bytes are valid until the next call.
func (m *Machine) Snapshot() ([]byte, Size, error) { return m.snapshotWithin(maxSnapshotCost) }

func (m *Machine) snapshotWithin(maxCost int64) ([]byte, Size, error) {
	// A new epoch voids the marks of the last snapshot, with no pass to clear them.
	m.memory.epoch++
	e := &m.memory.encoder
	for _, object := range e.objects {
		if isContainer(object) {
			delete(e.numbers, object)
		}
	}
	if e.numbers == nil {
		e.numbers = map[starlark.Value]int{}
	}
	*e = encoder{memory: &m.memory, maxCost: maxCost, out: m.host.Save(e.out[:0]), objects: e.objects[:0], numbers: e.numbers}
	e.length(len(m.frames))
	for slot, v := range m.module(m.main).globals {
		// A variable that is never read again is left out, or it would tell equal states apart.
		e.valueIf(len(m.frames) == 0 || m.frames[0].code.liveGlobal(m.frames[0].pc, slot), v)
	}
	for i := range m.frames {
		values, loops := m.contents(i)
		e.frame(&m.frames[i], values, loops)
	}
	e.size.Cost += int64(len(e.out)) + e.uncached
	if m.memory.unchanged-e.size.Held > maxUnusedSize {
		m.memory.releaseUnused()
	}
	if e.tooLarge {
		return nil, e.size, m.fail(errTooLarge)
	}
	return e.out, e.size, nil
}

// contents returns the locals and operands of frame i, and its open loops.
func (m *Machine) contents(i int) ([]starlark.Value, []iterator) {
	f := &m.frames[i]
	if i+1 == len(m.frames) {
		return m.stack[f.base:], m.loops[f.loops:]
	}
	return m.stack[f.base:m.frames[i+1].base], m.loops[f.loops:m.frames[i+1].loops]
}

func (e *encoder) frame(f *frame, values []starlark.Value, loops []iterator) {
	e.number(f.code.id)
	e.number(f.pc)
	e.number(len(values))
	live := f.code.live.at(f.pc)
	for i, v := range values {
		// What follows the locals is operands, which are all still to be used.
		e.valueIf(i >= len(f.code.locals) || live.has(i), v)
	}
	for _, c := range f.free {
		e.value(c)
	}
	e.number(len(loops))
	for _, it := range loops {
		e.number(it.pc)
		e.signed(it.left)
		e.valueIf(it.container != nil, it.container)
		// If no further item is read, only the count that is left decides the future.
		spent := it.unread || it.left == 0
		e.valueIf(!spent && it.items != nil, it.items)
		if !spent && it.items == nil {
			e.signed(it.next)
			e.signed(it.step)
		}
	}
}

func (e *encoder) number(n int) { e.out = binary.AppendUvarint(e.out, uint64(n)) }

func (e *encoder) signed(n int64) { e.out = binary.AppendVarint(e.out, n) }

func (e *encoder) length(n int) {
	e.size.Longest = max(e.size.Longest, n)
	e.number(n)
}

func (e *encoder) text(s string) {
	e.length(len(s))
	e.out = append(e.out, s...)
}

func (e *encoder) tag(t byte) { e.out = append(e.out, t) }

func (e *encoder) valueIf(live bool, v starlark.Value) {
	if live {
		e.value(v)
	} else {
		e.tag(tagUnbound)
	}
}

func (e *encoder) value(v starlark.Value) {
	switch v := v.(type) {
	case nil:
		e.tag(tagUnbound)
	case starlark.NoneType:
		e.tag(tagNone)
	case starlark.Bool:
		if v {
			e.tag(tagTrue)
		} else {
			e.tag(tagFalse)
		}
	case starlark.Int:
		if n, small := v.Int64(); small {
			e.size.Largest = max(e.size.Largest, n, -n)
			e.tag(tagInt)
			e.signed(n)
		} else {
			e.size.Cost += boxCost(v)
			e.tag(tagBigInt)
			e.signed(int64(v.Sign()))
			e.text(string(v.BigInt().Bytes()))
		}
	case starlark.Float:
		e.tag(tagFloat)
		// By its bits, since 0.0 and -0.0 are equal and yet can be told apart.
		e.out = binary.AppendUvarint(e.out, math.Float64bits(float64(v)))
	case starlark.String:
		e.str(v)
	case starlark.Tuple:
		e.tuple(v)
	case *starlark.List, *starlark.Dict, *starlark.Set:
		e.container(v)
	case *function:
		if e.firstVisit(v, &v.mark) {
			e.function(v)
		}
	case *cell:
		if e.firstVisit(v, &v.mark) {
			e.tag(tagCell)
			e.part(v.value)
		}
	case *method:
		if e.firstVisit(v, &v.mark) {
			e.tag(tagMethod)
			e.text(v.Name())
			e.part(v.Receiver())
		}
	default:
		e.immutable(v)
	}
}

// part writes a value that another holds.
func (e *encoder) part(v starlark.Value) bool {
	e.depth++
	e.size.Longest = max(e.size.Longest, e.depth)
	e.size.Cost += min(int64(e.depth), deepPartCost)
	if e.depth > maxNesting || e.size.Cost > e.maxCost {
		e.tooLarge = true
	}
	if !e.tooLarge {
		e.value(v)
	}
	e.depth--
	return !e.tooLarge
}

func (e *encoder) str(s starlark.String) {
	switch {
	case len(s) == 1 && s[0] < tagLetter:
		e.tag(tagLetter + s[0])
	case len(s) < longString:
		e.tag(tagString)
		e.text(string(s))
	default:
		e.immutable(s)
	}
}

func (e *encoder) immutable(v starlark.Value) {
	id, isNew := e.constant(v)
	n := 0
	if v.Type() != "range" {
		n = int(length(v))
	}
	e.size.Longest = max(e.size.Longest, n)
	e.size.Cost += int64(n / 64)
	if isNew {
		e.size.Cost += entryCost + int64(n)
	}
	e.tag(tagConstant)
	e.number(id)
}

// frozen writes v as a constant, if a loaded file made it.
func (e *encoder) frozen(v starlark.Value) bool {
	id, known := e.constantIDs[v]
	if known {
		e.tag(tagConstant)
		e.number(id)
	}
	return known
}

func (e *encoder) seen(number int) {
	e.earliest = min(e.earliest, number)
	e.tag(tagSeen)
	// Counting back makes the bytes of a value the same wherever it stands.
	e.number(len(e.objects) - number)
}

// firstVisit numbers an object of the machine's own, or writes a reference to it.
func (e *encoder) firstVisit(v starlark.Value, at *mark) bool {
	switch at.snapshot {
	case frozenMark:
		e.tag(tagConstant)
		e.number(at.number)
		return false
	case e.epoch:
		e.seen(at.number)
		return false
	}
	*at = mark{e.epoch, len(e.objects)}
	// It is no plain data, so nothing that holds it can be interned.
	e.objects, e.earliest = append(e.objects, v), -1
	e.size.Cost += 2
	return true
}

func (e *encoder) function(f *function) {
	e.tag(tagFunction)
	e.number(f.code.id)
	for _, v := range f.defaults {
		e.part(v)
	}
	for _, c := range f.free {
		e.part(c)
	}
}

func (e *encoder) tuple(t starlark.Tuple) {
	if len(t) > 0 && len(e.tuples) > 0 {
		if g := e.tuples[tupleID{&t[0], len(t)}]; g != nil {
			e.interned(member{g, 0})
			return
		}
	}
	e.data(tagTuple, t)
}

func (e *encoder) container(v starlark.Value) {
	if e.frozen(v) {
		return
	}
	if owner, interned := e.owners[v]; interned {
		e.interned(owner)
	} else if number, met := e.numbers[v]; met {
		e.seen(number)
	} else if _, isList := v.(*starlark.List); isList {
		e.data(tagList, v)
	} else if _, isDict := v.(*starlark.Dict); isDict {
		e.data(tagDict, v)
	} else {
		e.data(tagSet, v)
	}
}

// data writes a tuple or a container with its parts, and interns it if it can.
func (e *encoder) data(tag byte, v starlark.Value) {
	start, firstObject, outerEarliest, outerLongest := len(e.out), len(e.objects), e.earliest, e.size.Longest
	e.earliest, e.size.Longest = firstObject, 0
	costBefore := e.copyCost
	e.copyCost += objectCost + copyCost(v)
	if tag != tagTuple {
		// It is numbered before its parts, which may lead back to it. A tuple has no identity to keep.
		e.numbers[v], e.objects = firstObject, append(e.objects, v)
		e.size.Cost += objectCost
	}
	if e.depth > cachedObjects/4 || tag != tagTuple && max(len(e.objects), len(e.owners)/32) > cachedObjects {
		e.uncached += uncachedCost
	}
	e.size.Cost += itemCost
	e.tag(tag)
	e.length(starlark.Len(v))
	eachPart(v, e.part)
	// A large value that stands alone is stored once, and its bytes give way to its number.
	if len(e.out)-start >= internSize && e.earliest == firstObject && !e.tooLarge {
		e.size.Cost += int64(len(e.out) - start)
		g := e.intern(e.templateID(e.out[start:], e.size.Longest, e.copyCost-costBefore), v, e.objects[firstObject:])
		for _, container := range e.objects[firstObject:] {
			delete(e.numbers, container)
		}
		e.out, e.objects = e.out[:start], e.objects[:firstObject]
		if tag == tagTuple {
			e.interned(member{g, 0})
		} else {
			e.interned(e.owners[v])
		}
	}
	e.earliest, e.size.Longest = min(e.earliest, outerEarliest), max(e.size.Longest, outerLongest)
}

func (e *encoder) interned(of member) {
	g := of.instance
	if g.snapshot != e.epoch {
		g.mark = mark{e.epoch, e.instances}
		e.instances++
		e.size.Held += e.templates[g.template].copyCost
	}
	e.earliest, e.size.Longest = -1, max(e.size.Longest, e.templates[g.template].longest)
	e.tag(tagInterned)
	e.number(g.template)
	e.number(g.number)
	e.number(of.index)
}
